//! Cuts the fields from the end of a text that holds nothing else. Only the last step needs the
//! length of the placement, so the CPU does the others while it reads that.

use super::{
    counters,
    parse::{Cut, en_passant_square},
};

#[inline(always)]
pub(super) fn cut(text: &[u8], placement_len: usize) -> Option<Cut> {
    let rest = text.len();
    let text = if *text.last()? > b' ' { text } else { text.trim_ascii_end() };
    let (counters, len) = counters::at_back(*text.last_chunk()?).unzip();
    let text = text.get(..text.len().wrapping_sub(len.unwrap_or(0)))?;

    let (text, en_passant) = match *text {
        [ref text @ .., b'-'] => (text, None),
        [ref text @ .., file, rank] => (text, Some(en_passant_square(file, rank)?)),
        _ => return None,
    };

    let head_len = text.len().wrapping_sub(placement_len);
    if !(5..=8).contains(&head_len) {
        return None;
    }
    let head = u64::from_le_bytes(*text.last_chunk()?) >> (64 - 8 * head_len);
    Some(Cut { head, head_len, en_passant, counters, rest })
}
