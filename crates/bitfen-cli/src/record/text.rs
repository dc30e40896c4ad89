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
    // An EPD record has no counters, so only a tolerant reader can tell where its position ends.
    let lenient =
        prefix.or_else(|_| reader.level(policy.level.max(Level::Tolerant)).parse_prefix(line));
    let (reading, rest) = match (layout, lenient) {
        (Layout::Fen, _) => return whole(),
        (Layout::Epd, Err(error)) => return Err(Epd::parse(line, reader).err().unwrap_or(error)),
        (_, Err(error)) => return Err(prefix.err().unwrap_or(error)),
        (_, Ok(lenient)) => lenient,
    };

    let end = if rest.is_empty() {
        line.len()
    } else {
        line[..line.len() - rest.len()].trim_ascii_end().len()
    };
    let record = Record::new(&reading, 0..end);
    if layout == Layout::Epd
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
    } else if matches!(rest, [b'|' | b'[' | b',', ..]) {
        prefix.map(|_| record)
    } else {
        whole()
    }
}

/// One stray letter is more likely a bad counter than an opcode whose `;` was left out.
fn are_operations(rest: &[u8]) -> bool {
    match rest {
        [b';', ..] => true,
        [first, second, ..] => {
            first.is_ascii_alphabetic() && (!second.is_ascii_whitespace() || rest.contains(&b';'))
        }
        _ => false,
    }
}
