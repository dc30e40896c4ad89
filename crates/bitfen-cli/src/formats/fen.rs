//! A FEN on each line, and nothing after it.

use bitfen::Writer;

use super::{
    Format, Take,
    line::{self, Exact},
};
use crate::record::{Outcome, Policy, Record};

pub(super) struct Fen;

impl Format for Fen {
    fn read(&self, entry: &[u8], policy: Policy, take: Take<'_>) -> Outcome {
        line::read_entry(entry, policy, Some(Exact::Fen), take)
    }

    fn looser(&self) -> Option<(&'static dyn Format, &'static str)> {
        super::without_from()
    }
}

#[inline]
pub(super) fn write(record: &Record<'_>, writer: Writer, output: &mut Vec<u8>) {
    output.extend_from_slice(writer.write(&record.setup).as_bytes());
}
