//! Rows of CSV and TSV.

use super::{Fault, Policy, finder::Found, value::read_value};
use crate::input::{Cells, End, Framing, Table, is_blank_or_comment, names_fen_column};

pub(super) fn find(row: &[u8], table: Table, cells: &mut Cells, policy: Policy) -> Found<'static> {
    let Table { delimiter, column, columns } = table;
    if let End::OpenQuote(at) = (Framing::Rows { delimiter }).first_end(row) {
        let message = "this quote is never closed, so its cell takes the rest of the file";
        return Err(Fault::other("csv", message, at..at + 1));
    }
    // A row may start with an id such as `#12`.
    let has_id = column > 0 && row.starts_with(b"#") && !row.starts_with(b"# ");
    let is_last = |index, _, _: &[u8]| (index + 1 == columns).then_some(());
    if is_blank_or_comment(row) && !(has_id && cells.find_map(row, is_last).is_some()) {
        return Ok(None);
    }

    let found = cells.find_map(row, |index, span, text| match index == column {
        false => None,
        true if text.len() < 15 && names_fen_column(text) => Some(Ok(None)),
        true => Some(read_value(row, span, text, policy).map(Some)),
    });
    found.unwrap_or_else(|| {
        let message = format!("the row ends before column {}, which is `fen`", column + 1);
        Err(Fault::other("csv", message, row.len()..row.len()))
    })
}
