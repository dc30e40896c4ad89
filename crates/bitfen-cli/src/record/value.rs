//! A position inside a table's cell or a JSON string.

use std::ops::Range;

use super::{Fault, Policy, Record};

/// `span` is the value's place, quotes included, and `text` its content.
pub(super) fn read_value(
    line: &[u8],
    mut span: Range<usize>,
    text: &[u8],
    policy: Policy,
) -> Result<Record<'static>, Box<Fault>> {
    if let [b'"', .., b'"'] = line[span.clone()] {
        span = span.start + 1..span.end - 1;
    }
    let is_verbatim = line[span.clone()] == *text;
    match policy.reader().parse(text) {
        Ok(reading) if is_verbatim => {
            let start = span.end - text.trim_ascii_start().len();
            Ok(Record::new(&reading, start..start + text.trim_ascii().len()))
        }
        Ok(reading) => Ok(Record::new(&reading, span)),
        Err(error) if is_verbatim => Err(Box::new(Fault::Syntax(
            error,
            span.start + error.span().start..span.start + error.span().end,
        ))),
        Err(error) => Err(Box::new(Fault::Syntax(error, span))),
    }
}
