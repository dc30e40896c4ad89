//! How files hold positions. Each format is one module that turns bytes into records and, if it
//! can be written, records into bytes.

mod breaks;
mod detect;
mod encoder;
mod epd;
mod fen;
mod json_lines;
mod line;
mod lines;
mod perft_blocks;
mod prose;
mod search;
mod table;

use std::borrow::Cow;

pub(crate) use breaks::{count_breaks, lines_of};
pub(crate) use detect::{Column, Detected, Request, Source, detect, of_argument};
pub(crate) use encoder::{Encoder, Target};

use crate::record::{Outcome, Policy, Record};

/// A file is a run of entries, such as lines or rows, and an entry holds any number of records.
pub(crate) trait Format: Send + Sync {
    /// Where the first entry of `bytes` ends, or `None` if that depends on bytes yet to come.
    fn cut(&self, bytes: &[u8], more: More) -> Option<Cut> {
        breaks::cut_line(bytes, more)
    }

    /// The length of the whole entries at the front of `bytes`, which more may follow.
    fn whole_len(&self, bytes: &[u8]) -> usize {
        breaks::whole_lines(bytes).len()
    }

    /// An entry of several lines, as it is to be read and written.
    fn tidy<'a>(&self, entry: &'a [u8]) -> Cow<'a, [u8]> {
        entry.into()
    }

    /// Gives `take` each record of `entry`. A comment has none.
    fn read(&self, entry: &[u8], policy: Policy, take: Take<'_>) -> Outcome;

    /// A format that takes more than this one, and the hint for an entry that only it takes.
    fn looser(&self) -> Option<(&'static dyn Format, &'static str)> {
        None
    }
}

/// Whoever takes the records, and may refuse one.
pub(crate) type Take<'a> = &'a mut dyn FnMut(&Record<'_>) -> Outcome;

/// Whether more bytes may follow those at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum More {
    Maybe,
    No,
}

/// The end of an entry.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    /// Its length, without the line break after it.
    pub(crate) len: usize,
    /// Where the next entry starts.
    pub(crate) next: usize,
    pub(crate) lines: u64,
}

/// [`Format::whole_len`], for a format whose entries have to be walked.
fn walk(format: &impl Format, bytes: &[u8]) -> usize {
    let mut len = 0;
    while let Some(cut) = format.cut(&bytes[len..], More::Maybe) {
        len += cut.next;
    }
    len
}

/// The hint for an entry that is only refused because `--from` was given.
fn without_from() -> Option<(&'static dyn Format, &'static str)> {
    Some((&lines::Lines::Mixed, "without `--from` the line is accepted"))
}
