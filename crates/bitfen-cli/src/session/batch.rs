//! One thread's work on one piece of input.

use std::{mem, ops::AddAssign};

use super::Task;
use crate::{
    args::Style,
    files::input::Piece,
    formats::{Format, More, count_breaks},
    record::{Fault, Policy},
    report::{Findings, hints},
};

/// A batch whose results outgrow this is handed over in parts.
const LARGE: usize = 1 << 20;

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) good: u64,
    pub(crate) bad: u64,
    /// Lines of a file that shows no sign of a position.
    pub(crate) foreign: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.good += other.good;
        self.bad += other.bad;
        self.foreign += other.foreign;
    }
}

/// The results of some entries.
pub(super) struct Batch {
    pub(super) output: Vec<u8>,
    pub(super) findings: Findings,
    pub(super) rejects: Vec<u8>,
    pub(super) tally: Tally,
}

/// What all threads need for one input.
pub(super) struct Work<'a, T> {
    pub(super) task: &'a T,
    pub(super) format: &'a dyn Format,
    pub(super) policy: Policy,
    pub(super) style: Style,
}

impl<T: Task> Work<'_, T> {
    pub(super) fn batch(&self) -> Batch {
        let findings = Findings::new(self.style);
        Batch { output: Vec::new(), findings, rejects: Vec::new(), tally: Tally::default() }
    }

    pub(super) fn run(&self, piece: Piece, hand_over: &mut dyn FnMut(Batch)) -> Batch {
        let mut batch = self.batch();
        match piece {
            Piece::Entries(bytes) => {
                let mut rest = bytes.as_slice();
                while let Some(cut) = self.format.cut(rest, More::No) {
                    match cut.lines {
                        1 => self.entry(&rest[..cut.len], &mut batch),
                        _ => self.entry(&self.format.tidy(&rest[..cut.len]), &mut batch),
                    }
                    batch.findings.line += cut.lines;
                    rest = &rest[cut.next..];
                    if batch.output.len() + batch.findings.size() > LARGE {
                        hand_over(mem::replace(&mut batch, self.batch()));
                    }
                }
            }
            Piece::TooLong(start) => {
                let fault = Fault::other("too-long", "the line is longer than 1 MiB", 0..0);
                batch.findings.error(&start, &fault, Vec::new);
                (batch.findings.line, batch.tally.bad, batch.rejects) =
                    (count_breaks(&start), 1, start);
            }
            Piece::TooLongRest(rest) => {
                (batch.findings.line, batch.rejects) = (count_breaks(&rest), rest)
            }
        }
        batch
    }

    #[inline(always)]
    fn entry(&self, entry: &[u8], batch: &mut Batch) {
        let good_before = batch.tally.good;
        let outcome = self.format.read(entry, self.policy, &mut |record| {
            self.task.record(entry, record, &mut batch.output)?;
            batch.tally.good += 1;
            if !record.leniencies.is_empty() || record.notes().is_some() {
                batch
                    .findings
                    .warnings(entry, record, || hints::for_repair(entry, self.format, self.policy));
            }
            Ok(())
        });
        match outcome {
            Ok(()) if batch.tally.good == good_before => self.task.other(entry, &mut batch.output),
            Ok(()) => {}
            Err(fault) => self.reject(entry, &fault, batch),
        }
    }

    /// Counts a bad entry, and reports why with the options that would accept it.
    #[cold]
    fn reject(&self, entry: &[u8], fault: &Fault, batch: &mut Batch) {
        self.task.refused(fault, &mut batch.output);
        batch.findings.error(entry, fault, || hints::for_refusal(entry, self.format, self.policy));
        match fault {
            Fault::NoPosition => batch.tally.foreign += 1,
            _ => batch.tally.bad += 1,
        }
        batch.rejects.extend_from_slice(entry);
        batch.rejects.push(b'\n');
    }
}
