//! Telling from a file's first lines how it holds its positions.

use bitfen::{Level, Position, Reader};

use super::{
    cells::Cells,
    framing::{End, Framing},
};
use crate::args::Source;

/// How far a header is looked for, not counting blank lines and comments.
const TITLE_LINES: usize = 32;
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Each line is a FEN, an EPD record, training text or a JSON object.
    Mixed,
    /// The same in a file named `.epd`, where four fields alone are a whole record.
    MostlyEpd,
    Fen,
    Epd,
    Json,
    Table(Table),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Table {
    pub(crate) delimiter: u8,
    /// The index of the `fen` column.
    pub(crate) column: usize,
    pub(crate) columns: usize,
}

impl Layout {
    /// The layout of lines that is asked for, or that needs no look at the file.
    pub(crate) fn of_lines(source: Option<Source>) -> Self {
        match source {
            Some(Source::Fen) => Self::Fen,
            Some(Source::Epd) => Self::Epd,
            Some(Source::Jsonl) => Self::Json,
            Some(Source::Csv) | None => Self::Mixed,
        }
    }

    pub(crate) fn framing(self) -> Framing {
        match self {
            Self::Table(Table { delimiter, .. }) => Framing::Rows { delimiter },
            _ => Framing::Lines,
        }
    }
}

pub(crate) enum Finding {
    /// Positions, one a line.
    Lines,
    /// A table, whose title and header take this many bytes.
    Table(Table, usize),
    /// Something that bitfen does not read, and what to do with it.
    Foreign(&'static str),
}

pub(crate) const NO_FEN_COLUMN: &str =
    "it is a table with no column named `fen`; name the column of positions so in a header line";

/// What the first lines show. `Err` holds the best guess if more lines could still change it.
pub(crate) fn examine(head: &[u8]) -> Result<Finding, Finding> {
    let mut has_open_row = false;
    let finding = examine_lines(head, |from_line| {
        let is_open = |delimiter| {
            matches!(Framing::Rows { delimiter }.first_end(from_line), End::OpenQuote(_))
        };
        has_open_row |= DELIMITERS.into_iter().any(is_open);
    })?;
    // A quoted cell that goes on past `head` may yet turn out to be part of a header.
    if has_open_row { Err(finding) } else { Ok(finding) }
}

/// `visit` sees the text from each line on that could start a header.
fn examine_lines(head: &[u8], mut visit: impl FnMut(&[u8])) -> Result<Finding, Finding> {
    let mut guess = Finding::Lines;
    let (mut rest, mut others) = (head, 0);
    loop {
        let from_line = rest;
        let Some(line) = Framing::Lines.take_record(&mut rest).map(<[u8]>::trim_ascii) else {
            return Err(guess);
        };
        if is_blank_or_comment(line)
            && !matches!(line, [b'#', next, ..] if DELIMITERS.contains(next))
        {
            continue;
        }
        if !starts_with_board(line) && !line.starts_with(b"{") {
            visit(from_line);
            if let Some((table, len)) = header(from_line) {
                // A title can be the word FEN too, so the last such line is the header.
                rest = &from_line[len..];
                guess = Finding::Table(table, head.len() - rest.len());
                continue;
            }
        }

        others += 1;
        if matches!(guess, Finding::Table(..)) || others > TITLE_LINES {
            return Ok(guess);
        } else if is_pgn(line) {
            return Ok(Finding::Foreign(
                "it is a PGN file, which holds games; extract their positions first, \
                 as with `pgn-extract -Wepd FILE`",
            ));
        } else if is_json_document(line) {
            return Ok(Finding::Foreign(
                "it is one JSON document, not JSON Lines; put each object on a line of its own, \
                 as with `jq -c '.[]' FILE`",
            ));
        } else if line.starts_with(b"{") || (starts_with_board(line) && !line.starts_with(b"[")) {
            return Ok(Finding::Lines);
        } else if line.contains(&0) {
            guess =
                Finding::Foreign("it is binary data, not text; export its positions as FEN or EPD");
        } else if line.split(|byte| DELIMITERS.contains(byte)).skip(1).any(starts_with_board) {
            guess = Finding::Foreign(NO_FEN_COLUMN);
        }
    }
}

/// A spreadsheet's empty row is blank too.
#[inline]
pub(crate) fn is_blank_or_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"#")
        || line
            .iter()
            .all(|byte| DELIMITERS.contains(byte) || *byte == b'"' || byte.is_ascii_whitespace())
}

pub(crate) fn names_fen_column(cell: &[u8]) -> bool {
    let name = String::from_utf8_lossy(cell);
    name.trim_matches(|c: char| c.is_whitespace() || "\"'\u{feff}".contains(c))
        .eq_ignore_ascii_case("fen")
}

/// The table that the row at the front of `text` is the header of, and that row's length.
fn header(text: &[u8]) -> Option<(Table, usize)> {
    let candidates = DELIMITERS.into_iter().rev().filter_map(|delimiter| {
        let mut rest = text;
        let row = Framing::Rows { delimiter }.take_record(&mut rest)?;
        // Building a reader of cells is slow.
        row.windows(3).find(|word| word.eq_ignore_ascii_case(b"fen"))?;
        let (mut column, mut columns) = (None, 0);
        Cells::new(delimiter).find_map(row, |index, _, cell| {
            column = column.or(names_fen_column(cell).then_some(index));
            columns += 1;
            None::<()>
        });
        Some((Table { delimiter, column: column?, columns }, text.len() - rest.len()))
    });
    candidates.max_by_key(|(table, _)| table.columns)
}

/// Whether `text` starts with a placement, whatever is wrong after it.
fn starts_with_board(text: &[u8]) -> bool {
    use bitfen::SyntaxErrorKind::{Piece, RankCount, RankWidth};
    let result = Reader::new().level(Level::Repair).parse_prefix(text);
    !text.trim_ascii().is_empty()
        && !result.is_err_and(|error| matches!(error.kind(), Piece | RankWidth | RankCount))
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

#[cfg(test)]
mod tests {
    use super::{Finding, Table, examine};

    #[test]
    fn a_header_that_is_cut_inside_quotes_is_not_judged_yet() {
        let file = b"\"two\n1. e4\nlines\",fen\n1,8/8/8/8/8/8/8/8 w - - 0 1\n";
        assert!(examine(&file[..11]).is_err());
        assert!(matches!(examine(file), Ok(Finding::Table(Table { column: 1, .. }, 22))));
    }
}
