//! A position and its operations on each line.

use bitfen::{FenText, Writer};

use super::{
    Format, Take,
    line::{self, Exact},
};
use crate::record::{Outcome, Policy, Record};

pub(super) struct Epd;

impl Format for Epd {
    fn read(&self, entry: &[u8], policy: Policy, take: Take<'_>) -> Outcome {
        line::read_entry(entry, policy, Some(Exact::Epd), take)
    }

    fn looser(&self) -> Option<(&'static dyn Format, &'static str)> {
        super::without_from()
    }
}

/// The operations were read from at most `entry_len` bytes.
pub(super) fn write(record: &Record<'_>, entry_len: usize, writer: Writer, output: &mut Vec<u8>) {
    // Each operation can gain a space and a `;`, and each counter an opcode.
    let start = output.len();
    output.resize(start + 3 * entry_len + 2 * FenText::MAX_LEN, 0);
    let written = record.epd().write(writer, &mut output[start..]).expect("the room is ample");
    let len = written.as_bytes().len();
    output.truncate(start + len);
}
