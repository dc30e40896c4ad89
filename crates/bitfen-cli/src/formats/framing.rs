//! Where one record ends and the next begins. A line ends in LF, CRLF or CR.

use memchr::{memchr, memchr2, memchr2_iter, memchr3, memrchr2};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    /// A record is a line.
    Lines,
    /// A record is a row, whose quoted cells may hold line breaks.
    Rows { delimiter: u8 },
}

/// How the first record of some text ends.
pub(crate) enum End {
    /// At a line break with this index.
    Break(usize),
    /// With the text.
    Text,
    /// Not yet: the quote with this index is open.
    OpenQuote(usize),
}

impl Framing {
    #[inline]
    pub(crate) fn first_end(self, text: &[u8]) -> End {
        let Self::Rows { delimiter } = self else {
            return memchr2(b'\n', b'\r', text).map_or(End::Text, End::Break);
        };
        let mut at = 0;
        while let Some(found) = memchr3(b'\n', b'\r', b'"', &text[at..]).map(|offset| at + offset) {
            if text[found] != b'"' {
                return End::Break(found);
            }
            at = found;
            let opens_cell = found == 0 || text[found - 1] == delimiter;
            // A doubled quote closes the cell and opens it again.
            while opens_cell && text.get(at) == Some(&b'"') {
                let Some(len) = memchr(b'"', &text[at + 1..]) else { return End::OpenQuote(found) };
                at += len + 2;
            }
            at = at.max(found + 1);
        }
        End::Text
    }

    /// The length of the records at the front of `text` that have their line break.
    pub(crate) fn complete_len(self, text: &[u8]) -> usize {
        if self == Self::Lines || memchr(b'"', text).is_none() {
            return memrchr2(b'\n', b'\r', text).map_or(0, |last| last + 1);
        }
        let mut len = 0;
        while let End::Break(end) = self.first_end(&text[len..]) {
            len += end + 1;
        }
        len
    }

    /// Takes the first record from `text`, and gives it without its line break.
    #[inline]
    pub(crate) fn take_record<'a>(self, text: &mut &'a [u8]) -> Option<&'a [u8]> {
        let end = match self.first_end(text) {
            _ if text.is_empty() => return None,
            End::Break(end) => end,
            End::Text | End::OpenQuote(_) => text.len(),
        };
        let (record, rest) = text.split_at(end);
        *text = rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or_default();
        Some(record)
    }

    /// How many lines `record` covers.
    #[inline]
    pub(crate) fn lines_in(self, record: &[u8]) -> u64 {
        if self == Self::Lines { 1 } else { 1 + count_breaks(record) }
    }
}

pub(crate) fn count_breaks(text: &[u8]) -> u64 {
    memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n")).count() as u64
}
