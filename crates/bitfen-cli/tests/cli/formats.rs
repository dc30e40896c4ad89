//! Files as people save them.

use crate::support::{KINGS, ODD_KINGS, START, bitfen, clean, problems};

/// In each, `@` stands for a position.
const FILES: [&str; 12] = [
    "# Réti\n@\n\n@\n",
    "@ bm Kd7;  id \"a; b\";\n@ ;D1 5\n",
    "@ | -23 | 0.5\n@ [0.5]\n",
    "@;-23;0,5\n;;\n@ 0 1 \t -23\t0.5\n",
    "PuzzleId,FEN,Moves\n00a,@,e8d7\n#2,\"@\",\"a, \"\"b\"\"\"\n",
    "Réti's puzzles;;\n\nscore;\"Fen\";note\n0,5;@;\"two\nlines\"\n;;\n# a comment\n1; @ ;\n",
    "sep=,\nfen,id\n@,1\nfen,id\n@,2\n",
    "FEN\t\nid\tfen\n1\t@\n2\t@\n",
    "FEN\n@\n\"@\"\n",
    "fen | score\n@ | 1\n@ | 2\n",
    "#,fen\n1,@\n2,@\n",
    "{\"fen\":\"@\",\"evals\":[{\"fen\":1.50}]}\n\n{ \"id\": \"é\", \"FEN\" : \"@\" }\n",
];

fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (windows, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
    vec![
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|latin1| latin1 as u8).collect(),
        utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        windows.into(),
        marked.into(),
    ]
}

#[test]
fn every_saving_of_every_format_gives_the_same_positions() {
    for file in FILES {
        for saved in savings(&file.replace('@', KINGS)) {
            let expected = format!("{KINGS} 0 1\n").repeat(2);
            assert_eq!(
                clean(&["fmt", "--to", "fen"], &saved),
                expected,
                "{}",
                saved.escape_ascii()
            );
        }
    }
}

#[test]
fn fmt_changes_only_the_position() {
    for file in FILES {
        assert_eq!(clean(&["fmt"], file.replace('@', ODD_KINGS)), file.replace('@', KINGS));
    }
    let legacy = [KINGS.as_bytes(), b" c0 \"R\xe9ti\";\n# \xff\n"].concat();
    assert_eq!(bitfen(&["fmt"], &legacy).bytes, legacy);
}

#[test]
fn only_separators_and_escapes_go_with_the_position() {
    for (line, expected) in [
        (format!("{START}  "), START.into()),
        (format!("{KINGS}_"), KINGS.into()),
        (format!("{KINGS}\n\u{feff} {KINGS}"), format!("{KINGS}\n {KINGS}")),
        (
            format!("{{\"fen\":\"{}\"}}", START.replace('/', "\\/")),
            format!("{{\"fen\":\"{START}\"}}"),
        ),
    ] {
        assert_eq!(clean(&["fmt"], line), expected + "\n");
    }
}

#[test]
fn conversion_to_epd_loses_no_counter() {
    let input = format!("{KINGS} 5 9\n{KINGS} ;D1 5\n");
    let epd = clean(&["fmt", "--to", "epd"], &input);
    assert_eq!(epd, format!("{KINGS} hmvc 5; fmvn 9;\n{KINGS} D1 5;\n"));
    assert_eq!(clean(&["fmt", "--to", "fen"], epd), format!("{KINGS} 5 9\n{KINGS} 0 1\n"));
}

#[test]
fn other_kinds_of_file_get_one_message() {
    for (file, word) in [
        (b"\xfd7zXZ\0\n".to_vec(), "xz"),
        (b"PK\x03\x04".to_vec(), "spreadsheet"),
        (b"\x7fELF\x02\0\0\n\x01\n".to_vec(), "binary"),
        (format!("[\n {{\"fen\": \"{START}\"}}\n]\n").into(), "JSON Lines"),
    ] {
        let run = bitfen(&["check"], file);
        assert_eq!((run.status, &*run.stdout, run.stderr.lines().count()), (2, "", 1), "{word}");
        assert!(run.stderr.contains(word), "{}", run.stderr);
    }
}

#[test]
fn bad_rows_and_objects_are_placed_by_line_and_column() {
    let table =
        format!("title\r\nnote,fen\r\n\"a\r\né\",8/8/X\r\nshort\r\n,\"{START}\r\n,{START}\r\n");
    assert_eq!(problems(&[], table), ["4:8 piece", "5:6 csv", "6:2 csv"]);
    let objects = "{\"fen\":\"8/X\"}\n{\"fen\":7}\n{\"id\":1}\n{\"fen\":";
    assert_eq!(problems(&[], objects), ["1:11 piece", "2:8 json", "3:8 json", "4:7 json"]);
}

#[test]
fn from_overrides_detection() {
    let line = format!("{START} id x;");
    assert_eq!(problems(&["--from", "fen"], &line), ["1:58 field-count"]);
    assert_eq!(problems(&["--from", "jsonl"], &line), ["1:1 json"]);
    assert_eq!(problems(&["--from", "epd"], format!("{START} | 1")), ["1:58 operation"]);
    assert_eq!(problems(&["--from", "epd", "--strict"], KINGS), [""; 0]);
    assert_eq!(bitfen(&["check", "--from", "csv"], &line).status, 2);
}
