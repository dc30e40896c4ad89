//! The code, place and wording of syntax errors.

use bitfen::{Level, Reader};

/// Each case marks its span with `«` and `»`.
#[test]
fn each_fault_has_its_code_span_and_message() {
    for (marked, code, message) in [
        ("«»", "field-count", "there is no FEN: the board is missing"),
        ("8/7«X»/8/8/8/8/8/8 w - - 0 1", "piece", "`X` on rank 7 is not a piece"),
        ("8/8/7«К»/8/8/8/8/8 w - - 0 1", "piece", "`\\u{41a}` on rank 6 is not a piece"),
        ("«\x1b»[31m", "piece", "`\\x1b` on rank 8"),
        ("8/«p6»/8/8/8/8/8/X w", "rank-width", "rank 7 has 7 squares, not 8"),
        ("«8pp»X/8", "rank-width", "rank 8 has 10 squares, not 8"),
        ("«8/8/8» w - - 0 1", "rank-count", "the board has 3 ranks, not 8"),
        ("8/8/8/8/8/8/8/8«/RNBQKBNR» w - - 0 1", "rank-count", "the board has 9 ranks, not 8"),
        ("8/8/8/8/8/8/8/8«/» w - - 0 1", "rank-count", "a slash follows the last rank"),
        ("8/8/8/p«34»/8/8/8/8 w - - 0 1", "split-run", "`34` on rank 5 splits a run"),
        ("8/8/8/8/8/8/8/8 «white» - - 0 1", "side", "the side to move is `white`, not `w` or `b`"),
        ("8/8/8/8/8/8/8/8 w K«-» - 0 1", "castling", "`-` is not a castling right"),
        ("8/8/8/8/8/8/8/8 w k«K» - 0 1", "castling", "`K` is out of the order `KQkq`"),
        ("8/8/8/8/8/8/8/8 w H«G» - 0 1", "castling", "`G` gives a second castling right"),
        (
            "8/8/8/8/8/8/8/8 w - «e4» 0 1",
            "en-passant",
            "is `e4`, not `-` or a square on rank 3 or 6",
        ),
        ("8/8/8/8/8/8/8/8 w - - «65536» 1", "halfmove", "is `65536`, not a number from 0 to 65535"),
        ("8/8/8/8/8/8/8/8 w - - 0 «0»", "fullmove", "is `0`, not a number from 1 to 65535"),
        ("8/8/8/8/8/8/8/8 w - -«» \n", "field-count", "the FEN ends before the halfmove clock"),
        (
            "8/8/8/8/8/8/8/8 w - - 0 1 «and then a good deal more text» ",
            "field-count",
            "`and then a good deal mo...` follows",
        ),
        ("8/8/8/8/8/8/8/8«[»Qq] w - - 0 1", "variant", "crazyhouse"),
        ("8/8/8/8/8/8/8/8«/Qq» w - - 0 1", "variant", "crazyhouse"),
        ("«Q~»7/8/8/8/8/8/8/8 w - - 0 1", "variant", "crazyhouse"),
        ("8/8/8/8/8/8/8/8 w - - «3+3» 0 1", "variant", "three-check"),
        ("8/8/8/8/8/8/8/8 w - - 0 1 «+0+0»", "variant", "three-check"),
        ("8/8/8/8/8/8/8/8 w - - 0 1 «+00+10»", "variant", "three-check"),
        ("8/8/8/8/8/8/8/8 w - - 0 1 «+0+»", "field-count", "follows the last field"),
    ] {
        let error = bitfen::parse(marked.replace(['«', '»'], "")).unwrap_err();
        let span = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        assert_eq!((error.code(), error.span()), (code, span), "{marked}");
        assert!(error.to_string().contains(message), "{marked}: {error}");
    }
}

#[test]
fn the_longest_message_is_whole() {
    let line = [b"position startpos moves ".as_slice(), &[0xff; 40]].concat();
    let message = bitfen::uci::position(line).unwrap_err().to_string();
    assert!(message.starts_with("move 1: ") && message.ends_with("\\xff\\xff...`"), "{message}");
    let line = [b"8/8/8/8/8/8/8/8 w - - ;".as_slice(), &[0xff; 40]].concat();
    let message = bitfen::epd::Epd::parse(&line, Reader::new()).unwrap_err().to_string();
    assert!(message.ends_with("digits or `_`"), "{message}");
}

#[test]
fn an_open_quote_or_tag_is_an_error() {
    for text in ["\"8/8/8/8/8/8/8/8 w - - 0 1", "[FEN \"8/8/8/8/8/8/8/8 w - - 0 1\""] {
        let error = Reader::new().level(Level::Tolerant).parse(text).unwrap_err();
        assert_eq!((error.code(), error.span()), ("field-count", text.len()..text.len()));
    }
}
