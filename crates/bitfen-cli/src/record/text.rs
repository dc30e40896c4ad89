//! Lines that start with their position: FEN, EPD and training text.

use bitfen::{Level, Reading, Setup, SyntaxError, epd::Epd};

use super::{Fault, Policy, Record};
use crate::input::Layout;

#[inline]
pub(super) fn find(line: &[u8], layout: Layout, policy: Policy) -> Result<Record<'_>, Box<Fault>> {
    match &policy.reader().parse_prefix(line) {
        Ok((reading, [])) => Ok(Record::new(reading, 0..line.len())),
        prefix => find_with_rest(line, *prefix, layout, policy).map_err(Fault::syntax),
    }
}

fn find_with_rest<'a>(
    line: &'a [u8],
    prefix: Result<(Reading<Setup>, &[u8]), SyntaxError>,
    layout: Layout,
    policy: Policy,
) -> Result<Record<'a>, SyntaxError> {
    let reader = policy.reader();
    let whole = || reader.parse(line).map(|reading| Record::new(&reading, 0..line.len()));
    if layout == Layout::Fen {
        return whole();
    }
    // An EPD record has no counters, so only a tolerant reader can tell where its position ends.
    let lenient =
        prefix.or_else(|_| reader.level(policy.level.max(Level::Tolerant)).parse_prefix(line));
    let (reading, rest) = match (layout, lenient) {
        (Layout::Epd, Err(error)) => return Err(Epd::parse(line, reader).err().unwrap_or(error)),
        (_, Err(error)) => return Err(prefix.err().unwrap_or(error)),
        (_, Ok(lenient)) => lenient,
    };

    if rest.first().is_some_and(|byte| matches!(byte, b'_' | b'%' | 0xc2))
        && let Ok(record) = whole()
    {
        // The rest was only a separator that this level forgives.
        return Ok(record);
    }
    let end = if rest.is_empty() {
        line.len()
    } else {
        line[..line.len() - rest.len()].trim_ascii_end().len()
    };
    let record = Record::new(&reading, 0..end);
    if layout != Layout::Epd && are_columns(&line[end..]) {
        prefix.map(|_| record)
    } else if layout == Layout::Epd
        || are_operations(rest)
        || (layout == Layout::MostlyEpd && rest.is_empty())
    {
        let epd = Epd::parse(line, reader)?;
        Ok(Record {
            setup: *epd.value.setup(),
            leniencies: epd.leniencies,
            epd_line: Some(line),
            ..record
        })
    } else {
        whole()
    }
}

/// Scores and results, also as a spreadsheet saves them.
fn are_columns(after: &[u8]) -> bool {
    let is_number =
        |text: &[u8]| matches!(text.trim_ascii_start(), [b'0'..=b'9' | b'-' | b'+', ..]);
    match after.trim_ascii_start() {
        [b'|' | b'[' | b',', ..] => true,
        [b';', rest @ ..] => is_number(rest),
        rest => after[..after.len() - rest.len()].contains(&b'\t') && is_number(rest),
    }
}

/// One stray letter is more likely a bad counter than an opcode whose `;` was left out.
fn are_operations(rest: &[u8]) -> bool {
    match rest {
        // A no-break space parts fields but not operations, whose error will point it out.
        [b';', ..] | [0xc2, 0xa0, ..] => true,
        [first, second, ..] => {
            first.is_ascii_alphabetic() && (!second.is_ascii_whitespace() || rest.contains(&b';'))
        }
        _ => false,
    }
}
