//! `bitfen stats`.

use serde_json::json;

use crate::support::{MATCH, bitfen, clean, json_lines};

#[test]
fn everything_is_counted_as_json() {
    let run = bitfen(&["stats", "--format", "json"], MATCH.repeat(1000) + "1. e5");
    let bucket = |min: i32, max: i32, count: u32| json!({ "min": min, "max": max, "count": count });
    let expected = json!({
        "games": 2000, "positions": 11000, "scored": 8000, "bad": 1,
        "game_results": { "1-0": 1000, "1/2-1/2": 1000, "0-1": 0, "none": 0 },
        "position_results": { "1-0": 7000, "1/2-1/2": 4000, "0-1": 0, "none": 0 },
        "to_move": { "white": 6000, "black": 5000 },
        "mates": { "white": 2000, "black": 0 },
        "pieces": [bucket(31, 31, 4000), bucket(32, 32, 7000)],
        "plies": [bucket(0, 19, 11000)],
        "scores": [bucket(-50, 49, 3000), bucket(50, 149, 3000)],
    });
    assert_eq!((run.status, json_lines(&run.stdout)), (1, vec![expected]));
}

#[test]
fn bars_are_drawn_to_scale() {
    let text = clean(&["stats"], MATCH);
    let row = |start: &str| text.lines().find(|line| line.trim_start().starts_with(start)).unwrap();
    assert!(row("32 ").contains("63.6%"), "{text}");
    assert_eq!([row("32 "), row("31 ")].map(|row| row.matches('█').count()), [40, 23]);
}
