//! What each level forgives, and that it says so.

use bitfen::{CastlingSide, Color, Leniency, Level, Reader, Variant};

use crate::support::LEVELS;

#[test]
fn each_leniency_is_reported_from_its_own_level_on() {
    use Leniency::*;
    let board = "4k3/8/8/8/4P3/8/8/R3K2R";
    for (text, fields, expected) in [
        (
            "#",
            "w - - 0 1",
            &[MissingSide, MissingCastling, MissingEnPassant, MissingHalfmove, MissingFullmove][..],
        ),
        ("# b K e3", "b K e3 0 1", &[MissingHalfmove, MissingFullmove]),
        ("# b K e3 7", "b K e3 7 1", &[MissingFullmove]),
        ("# w - - 0 0", "w - - 0 1", &[ZeroFullmove]),
        ("# B - E3 0 1", "b - e3 0 1", &[UpperCase]),
        ("# w QKH - 0 1", "w KQ - 0 1", &[CastlingOrder]),
        ("22k3/8/8/8/4P3/8/8/R3K2R w - - 0 1", "w - - 0 1", &[SplitRun]),
        ("#/ w - - 0 1", "w - - 0 1", &[TrailingSlash]),
        ("#_w%20-\u{a0}- 0 1", "w - - 0 1", &[Separator]),
        ("# w - - 0 1\u{a0}", "w - - 0 1", &[Separator]),
        ("# w – — 0 1", "w - - 0 1", &[Dash]),
        ("\u{feff}# w - - 0 1", "w - - 0 1", &[ByteOrderMark]),
        (" ‘# w - - 0 1’ ", "w - - 0 1", &[Quoted]),
        ("[FEN \"# w - -\"]", "w - - 0 1", &[MissingHalfmove, MissingFullmove, Quoted]),
        ("# w Kq - 0 1", "w K - 0 1", &[DroppedCastling(Color::Black, CastlingSide::Queen)]),
        ("# w GH - 0 1", "w K - 0 1", &[DroppedCastling(Color::White, CastlingSide::King)]),
        ("# w HG - 0 1", "w K - 0 1", &[DroppedCastling(Color::White, CastlingSide::King)]),
        ("# b - e4 0 1", "b - e3 0 1", &[MovedEnPassant]),
        ("# w - e4 0 1", "w - - 0 1", &[DroppedEnPassant]),
        ("# b - d3 0 1", "b - - 0 1", &[DroppedEnPassant]),
    ] {
        let text = text.replace('#', board);
        for level in LEVELS {
            let result = Reader::new().level(level).load(&text);
            assert_eq!(result.is_ok(), level >= expected[0].level(), "{text} at {level:?}");
            if let Ok(reading) = result {
                assert_eq!(bitfen::write(&reading.value), *format!("{board} {fields}"));
                assert_eq!(reading.leniencies.iter().collect::<Vec<_>>(), expected, "{text}");
            }
        }
    }
}

#[test]
fn an_impossible_check_stands_and_is_reported() {
    let fen = "8/r3KPk1/8/3n4/7b/8/8/8 w - - 0 1";
    let reading = Reader::new().level(Level::Repair).load(fen).unwrap();
    assert_eq!(bitfen::write(&reading.value), fen);
    assert!(reading.leniencies.repairs().eq([Leniency::ImpossibleCheck]));
}

#[test]
fn two_real_rooks_on_one_side_are_beyond_repair() {
    let reader = Reader::new().level(Level::Repair).variant(Variant::Chess960);
    assert_eq!(reader.load("4k3/8/8/8/8/8/8/4K1RR w GH - 0 1").unwrap_err().code(), "castling");
}

#[test]
fn every_level_sees_the_same_rest() {
    for rest in ["\u{a0}\t+0+0", "\u{a0}", "_", "+0+0_x"] {
        let line = format!("8/8/8/8/8/8/8/8 w - - 0 1 {rest}");
        let expected = if rest.starts_with('+') { Err("variant") } else { Ok(rest.as_bytes()) };
        for level in LEVELS {
            let result = Reader::new().level(level).parse_prefix(&line);
            assert_eq!(result.map(|(_, rest)| rest).map_err(|error| error.code()), expected);
        }
    }
}

#[test]
fn a_prefix_ends_where_other_text_starts() {
    for (fields, rest) in [
        ("w - - 3 4", ""),
        ("w - - 3 4 ", "5"),
        ("w - - 3 4", ";D1 20"),
        ("w - - 3 4", ",0.5"),
        ("w - - ", "bm e4;"),
        ("w - - 3 ", "[0.5]"),
        ("w", "| 12"),
    ] {
        let reader = Reader::new().level(Level::Tolerant);
        let fen = format!("8/8/8/8/8/8/8/8 {fields}");
        assert_eq!(
            reader.parse_prefix(&format!("{fen}{rest}")),
            Ok((reader.parse(&fen).unwrap(), rest.as_bytes()))
        );
    }
}
