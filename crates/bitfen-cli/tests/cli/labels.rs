//! The scores and results that text carries.

use crate::support::{KINGS, START, bitfen, converted, labels};

#[test]
fn every_spelling_gives_the_same_labels() {
    let fen = format!("{KINGS} 0 9");
    for line in [
        "F | -23 | 0.5",
        "F|-23|1/2-1/2",
        "F | 0.5 | -23",
        "F [0.5] -23",
        "F -23 [0.5]",
        "F,-23,0.5",
        "F;-23;0,5",
        "F\t-23\t0.5",
        "F\t-23.0\t0,5",
        "\"F\",\"-23\",\"0.5\"",
        "F | -23 | 0.5 | e8e7",
        "F ; score: -23 result: 0.5",
        "K ce 23; c9 \"1/2-1/2\";",
        "K c2 \"0.500\"; ce +23;",
        "id,fen,Result,ply,Eval\n7,F,1/2-1/2,16,-23",
        "{\"fen\":\"F\",\"cp\":-23,\"result\":\"1/2-1/2\"}",
        "fen F\r\nmove e8e7\r\nscore 23\r\nply 17\r\nresult 0\r\ne\r\n",
    ] {
        let text = line.replacen('F', &fen, 1);
        let text = text.strip_prefix('K').map_or(text.clone(), |rest| format!("{KINGS}{rest}"));
        assert_eq!(labels(&[], text), ["-23 | 0.5"], "{line}");
    }
}

#[test]
fn wins_and_mates_are_whites() {
    for (tail, expected) in [
        ("| 1 | 0", "1 | 0.0"),
        ("| 0 | 1.0", "0 | 1.0"),
        ("[1] 0", "0 | 1.0"),
        ("| #-3 | 0-1", "-32767 | 0.0"),
        ("| 32767 | 1.0", "32767 | 1.0"),
        (",#3,1", "32767 | 1.0"),
        ("| 5 | 1.0 # 7 0-1", "5 | 1.0"),
        ("| +M2 | 1", "32767 | 1.0"),
    ] {
        assert_eq!(labels(&[], format!("{KINGS} 0 9 {tail}")), [expected], "{tail}");
    }
    assert_eq!(labels(&[], format!("fen {KINGS}\nscore 54\nresult 1\ne")), ["-54 | 0.0"]);
}

#[test]
fn a_label_that_could_be_misread_is_an_error() {
    for tail in [
        "| 23 | -1",
        "| 23 | 2.0",
        "| 23 | 0.7",
        "| 0.23 | 1.0",
        "| 1.00 | 1.0",
        "| 40000 | 1.0",
        "| 1.0 | 0",
        "| 3 | 4 | 1",
    ] {
        let line = format!("{START} {tail}");
        let run = bitfen(&["convert", "--to", "bullet"], &line);
        assert!(
            run.status == 1 && run.bytes.is_empty() && run.stderr.contains("error[label]"),
            "{tail}: {}",
            run.stderr
        );
        assert_eq!(converted(&["--to", "fen"], &line), format!("{START}\n").as_bytes());
    }
}

#[test]
fn epd_carries_the_result_once() {
    let input = format!("{KINGS} 0 1 [1.0]\n{KINGS} c9 \"0-1\"; id x;\n{KINGS}\n");
    let expected = format!("{KINGS} c9 \"1-0\";\n{KINGS} c9 \"0-1\"; id x;\n{KINGS}\n");
    assert_eq!(converted(&["--to", "epd"], input), expected.as_bytes());
}
