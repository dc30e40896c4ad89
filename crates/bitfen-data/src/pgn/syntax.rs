//! The small parts of PGN that cutting games apart and reading one must agree on.

use core::ops::Range;

const LOW: u64 = u64::from_le_bytes([1; 8]);

/// The index of the first of `wanted` at or after `at`, or else the length.
#[inline(always)]
pub(super) fn find<const N: usize>(text: &[u8], mut at: usize, wanted: [u8; N]) -> usize {
    while let Some(&word) = text.get(at..).and_then(<[u8]>::first_chunk) {
        // A byte that is equal becomes 0, and the first such byte is the first to borrow.
        let zeros = wanted.map(|byte| u64::from_le_bytes(word) ^ (LOW * u64::from(byte)));
        let found =
            zeros.iter().fold(0, |found, word| found | word.wrapping_sub(LOW) & !word) & LOW << 7;
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    (at..text.len()).find(|&at| wanted.contains(&text[at])).unwrap_or(text.len())
}

#[inline]
pub(super) fn line_end(text: &[u8], at: usize) -> usize {
    find(text, at, *b"\n\r")
}

pub(super) fn starts_line(text: &[u8], at: usize) -> bool {
    matches!(text[..at], [] | [.., b'\n' | b'\r'] | [0xef, 0xbb, 0xbf])
}

/// Whether `byte` is no part of a word.
#[inline(always)]
pub(super) fn ends_word(byte: u8) -> bool {
    static ENDS: [bool; 256] = bitfen::__table![byte in 256 =>
        matches!(byte as u8, 0..=b' ' | b'{' | b'}' | b'(' | b')' | b'[' | b';' | b'$' | b'*' | b',')
    ];
    ENDS[usize::from(byte)]
}

/// How many bytes come before white space, if that is under eight.
#[inline(always)]
pub(super) fn short_word_len(text: &[u8]) -> Option<usize> {
    let word = u64::from_le_bytes(*text.first_chunk()?);
    let spaces = word.wrapping_sub(LOW * u64::from(b'!')) & !word & LOW << 7;
    (spaces != 0).then_some(spaces.trailing_zeros() as usize / 8)
}

pub(super) fn starts_tag(text: &[u8], at: usize) -> bool {
    text[at] == b'['
        && text[at + 1..].iter().find(|&&byte| byte != b' ').is_some_and(u8::is_ascii_alphabetic)
}

/// What comes before the moves.
pub(super) enum Item {
    /// White space, a comment or a line that starts with `%`, up to this index.
    Skipped(usize),
    /// The start of a comment, which the caller follows to its end.
    Comment,
    Tag(Tag),
    /// A line that starts like a tag and is none.
    BrokenTag(Range<usize>),
    Moves,
}

pub(super) struct Tag {
    pub(super) name: Range<usize>,
    pub(super) value: Range<usize>,
    pub(super) end: usize,
}

#[inline]
pub(super) fn item(text: &[u8], at: usize) -> Item {
    match text[at..] {
        [0..=b' ', ..] => Item::Skipped(at + 1),
        [0xef, 0xbb, 0xbf, ..] => Item::Skipped(at + 3),
        [b'[', ..] => {
            tag(text, at).map_or_else(|| Item::BrokenTag(at..line_end(text, at)), Item::Tag)
        }
        [b';', ..] => Item::Skipped(line_end(text, at)),
        [b'%', ..] if starts_line(text, at) => Item::Skipped(line_end(text, at)),
        [b'{', ..] => Item::Comment,
        _ => Item::Moves,
    }
}

/// The value ends at the first quote on its line that a `]` follows, and that is not escaped if
/// there is a choice.
#[inline]
fn tag(text: &[u8], start: usize) -> Option<Tag> {
    let quote = |at| Some(find(text, at, *b"\"\n\r")).filter(|&at| text.get(at) == Some(&b'"'));
    let opening = quote(start)?;
    let padded = &text[start + 1..opening];
    let name_start = opening - padded.trim_ascii_start().len();
    let name = name_start..name_start + padded.trim_ascii().len();

    let (mut at, mut escaped) = (opening, None);
    while let Some(closing) = quote(at + 1) {
        at = closing;
        let bracket = at + 1 + text[at + 1..].iter().take_while(|&&byte| byte == b' ').count();
        if text.get(bracket) == Some(&b']') {
            let tag = Tag { name: name.clone(), value: opening + 1..at, end: bracket + 1 };
            if text[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 0 {
                return Some(tag);
            }
            escaped = escaped.or(Some(tag));
        }
    }
    escaped
}

/// The end of the game termination marker that has its dash or star at `at`, if one has.
#[inline]
pub(super) fn marker_end(text: &[u8], at: usize) -> Option<usize> {
    let (before, after) = match (&text[..at], &text[at..]) {
        (_, [b'*', ..]) => return Some(at + 1),
        ([.., b'1'], [b'-', b'0', ..]) | ([.., b'0'], [b'-', b'1', ..]) => (1, 2),
        ([.., b'1', b'/', b'2'], [b'-', b'1', b'/', b'2', ..]) => (3, 4),
        ([.., 0xc2, 0xbd], [b'-', 0xc2, 0xbd, ..]) => (2, 3),
        _ => return None,
    };
    let is_apart = text[..at - before].last().is_none_or(|&byte| ends_word(byte) || byte == b'.')
        && text.get(at + after).is_none_or(|&byte| ends_word(byte));
    is_apart.then_some(at + after)
}
