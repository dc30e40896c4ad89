//! Text that bitfen does not read, and what to do with it.

use bitfen::Position;

/// The advice for a file that starts with `lines`, the last of which may be one with a position.
pub(super) fn advice<'a>(
    mut lines: impl Iterator<Item = &'a [u8]> + Clone,
    has_position: bool,
) -> Option<&'static str> {
    if lines.clone().any(is_pgn) {
        Some(
            "it is a PGN file, which holds games; extract their positions first, \
             as with `pgn-extract -Wepd FILE`",
        )
    } else if lines.clone().any(is_json_document) {
        Some(
            "it is one JSON document, not JSON Lines; put each object on a line of its own, \
             as with `jq -c '.[]' FILE`",
        )
    } else if !has_position && lines.any(|line| line.contains(&0)) {
        Some("it is binary data, not text; export its positions as FEN or EPD")
    } else {
        None
    }
}

fn is_pgn(line: &[u8]) -> bool {
    if let Some(moves) = line.strip_prefix(b"1.") {
        let first = moves.trim_ascii_start().split(u8::is_ascii_whitespace).next();
        return first.is_some_and(|first| bitfen::san::parse(&Position::START, first).is_ok());
    }
    matches!(line, [b'[', b'A'..=b'Z', .., b'"', b']']) && !line.starts_with(b"[FEN")
}

fn is_json_document(line: &[u8]) -> bool {
    match line {
        [b'[', rest @ ..] => matches!(rest.trim_ascii_start(), [] | [b'{' | b'"', ..]),
        _ => line == b"{",
    }
}
