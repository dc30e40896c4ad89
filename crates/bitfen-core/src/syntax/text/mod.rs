//! Small tools for bytes of text. Those that `fen!` needs are `const`.

mod ascii;
mod candidates;

use core::ops::Range;

pub use ascii::Ascii;
pub use candidates::Candidates;

/// `&text[start..end]`, which is not yet `const`. A range past the end is cut short.
#[inline]
pub const fn slice(text: &[u8], start: usize, end: usize) -> &[u8] {
    let end = if end < text.len() { end } else { text.len() };
    let start = if start < end { start } else { end };
    text.split_at(end).0.split_at(start).1
}

/// The value of a run of decimal digits, if it fits a move counter.
pub const fn counter(mut digits: &[u8]) -> Option<u16> {
    let mut value = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = digits {
        value = value * 10 + (*digit - b'0') as u32;
        if value > u16::MAX as u32 {
            break;
        } else if rest.is_empty() {
            return Some(value as u16);
        }
        digits = rest;
    }
    None
}

/// The length of the UTF-8 character at the front of `text`; 1 for a byte that starts none.
pub const fn char_len(text: &[u8]) -> usize {
    let [lead, ..] = text else { return 0 };
    let len = lead.leading_ones() as usize;
    if len > 1 && str::from_utf8(slice(text, 0, len)).is_ok() { len } else { 1 }
}

/// The index of the first byte at or after `start` for which `stop` is true, or else the length.
#[inline]
pub fn find(text: &[u8], start: usize, stop: impl Fn(u8) -> bool) -> usize {
    let rest = slice(text, start, text.len());
    rest.iter().position(|&byte| stop(byte)).map_or(text.len(), |offset| start + offset)
}

/// The span of the first word at or after `start`. It is empty if only white space is left.
#[inline]
pub fn next_word(text: &[u8], start: usize) -> Range<usize> {
    let start = find(text, start, |byte| !byte.is_ascii_whitespace());
    start..find(text, start, |byte| byte.is_ascii_whitespace())
}

/// Copies `text` after the first `used` bytes of `buffer`, and gives the new number used if it fit.
#[inline]
pub fn append(buffer: &mut [u8], used: usize, text: &[u8]) -> Option<usize> {
    buffer.get_mut(used..)?.get_mut(..text.len())?.copy_from_slice(text);
    Some(used + text.len())
}
