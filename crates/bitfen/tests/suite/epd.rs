//! Reading and writing EPD.

use bitfen::{Level, Position, Reader, Setup, Variant, WriteError, Writer, epd::Epd, uci::UciMove};

const FOUR_FIELDS: &str = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq -";

fn record(rest: &str) -> Epd<'static> {
    Epd::parse(&*format!("{FOUR_FIELDS}{rest}").leak(), Reader::new()).unwrap().value
}

fn written(record: Epd<'_>) -> String {
    String::from_utf8(record.write(Writer::new(), &mut [0; 256]).unwrap().as_bytes().to_vec())
        .unwrap()
}

#[test]
fn every_dialect_is_written_in_standard_form() {
    for (rest, standard) in [
        (" \r\n", ""),
        (r#" bm e4 d4; c0 "a; b"; noop;"#, r#" bm e4 d4; c0 "a; b"; noop;"#),
        (" ;D1 20 ;D2 400", " D1 20; D2 400;"),
        (" 0 1;;id x", " id x;"),
        (" 5 9 id x;", " id x; hmvc 5; fmvn 9;"),
        (" hmvc 0; fmvn 7;", " hmvc 0; fmvn 7;"),
        (" 5 9 hmvc 1; fmvn 2;", " hmvc 5; fmvn 9;"),
        (" hmvc +5; fmvn +9;", " hmvc 5; fmvn 9;"),
        (" hmvc 1; hmvc 5;", " hmvc 5;"),
        ("\tbm\te4\t d4 ;\tc0  \"a  b\"", r#" bm e4 d4; c0 "a  b";"#),
    ] {
        assert_eq!(written(record(rest)), format!("{FOUR_FIELDS}{standard}"));
    }
}

#[test]
fn a_new_position_keeps_the_operations() {
    let moved =
        record(r#" hmvc 9; id "x";"#).with_setup(&bitfen::fen!("k7/8/8/8/8/8/8/K7 b - - 3 4"));
    assert_eq!(written(moved), r#"k7/8/8/8/8/8/8/K7 b - - hmvc 3; id "x"; fmvn 4;"#);
}

#[test]
fn moves_are_a_set_or_a_sequence() {
    let record = record(r#" bm e4, b1c3; am e5 d4; pv "e4 a6 e5 d5" exd6 e.p. Ke2 Nf3;"#);
    let moves = |opcode| -> Vec<String> {
        let moves = record.get(opcode).unwrap().moves(&Position::START);
        moves
            .map(|mv| {
                mv.map_or_else(
                    |error| error.to_string(),
                    |mv| UciMove::new(mv, Variant::Standard).to_string(),
                )
            })
            .collect()
    };
    assert_eq!(moves("bm"), ["e2e4", "b1c3"]);
    assert_eq!(moves("am"), ["move 1: `e5` is not a legal move for White", "d2d4"]);
    assert_eq!(
        moves("pv"),
        ["e2e4", "a7a6", "e4e5", "d7d5", "e5d6", "move 6: `Ke2` is not a legal move for Black"]
    );
}

#[test]
fn malformed_operations_are_underlined() {
    for (rest, place) in [
        ("id x; 7up;", "7up"),
        ("sixteen_letters_ 1;", "sixteen_letters_"),
        ("id \"open \n", "\"open"),
        ("id \"a \"b\"\";", "b\"\""),
        ("hmvc 1 2;", "1 2"),
        ("hmvc;", ""),
        ("hmvc ++5;", "++5"),
        ("hmvc -5;", "-5"),
        ("fmvn 0;", "0"),
    ] {
        let line = format!("{FOUR_FIELDS} {rest}");
        let error = Epd::parse(&line, Reader::new()).unwrap_err();
        assert_eq!((error.code(), &line[error.span()]), ("operation", place));
    }
    assert!(
        Epd::parse(&format!("{FOUR_FIELDS} fmvn 0;"), Reader::new().level(Level::Tolerant)).is_ok()
    );
}

#[test]
fn a_refused_operation_leaves_the_line_as_it_was() {
    let mut buffer = [0; 80];
    let mut line = Epd::new(&Setup::START).write(Writer::new(), &mut buffer).unwrap();
    line.push("x", [&b"R\xe9ti"[..], b"a b", b""]).unwrap();
    assert_eq!(line.push("1x", ["a"]), Err(WriteError::Opcode));
    assert_eq!(line.push("hmvc", ["1"]), Err(WriteError::Opcode));
    for operand in ["\"", "\n", "\t", "\0", "\x1b", "\x7f"] {
        assert_eq!(line.push("c0", [operand]), Err(WriteError::Operand));
    }
    assert_eq!(line.push("c0", ["far too long to fit"]), Err(WriteError::BufferTooSmall));
    assert_eq!(&line.as_bytes()[FOUR_FIELDS.len()..], b" x R\xe9ti \"a b\" \"\";");
}
