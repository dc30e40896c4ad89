//! One thread's work on one piece of input.

use super::Task;
use crate::{
    args::Format,
    input::{Layout, Piece, count_breaks},
    record::{Fault, Finder, Policy, Record},
    report::{Findings, hints},
};

/// How many records held a position.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) good: u64,
    pub(crate) bad: u64,
}

pub(crate) struct Batch {
    pub(crate) policy: Policy,
    pub(crate) finder: Finder,
    pub(crate) output: Vec<u8>,
    pub(crate) findings: Findings,
    pub(super) rejects: Vec<u8>,
    pub(super) tally: Tally,
}

impl Batch {
    pub(super) fn new(policy: Policy, layout: Layout, format: Format) -> Self {
        Self {
            policy,
            finder: Finder::new(layout),
            output: Vec::new(),
            findings: Findings::new(format),
            rejects: Vec::new(),
            tally: Tally::default(),
        }
    }

    pub(super) fn run(
        mut self,
        task: &impl Task,
        piece: Piece,
        hand_over: &mut dyn FnMut(Self),
    ) -> Self {
        match piece {
            Piece::Records(text) => {
                let (framing, mut rest) = (self.finder.layout.framing(), text.as_slice());
                while let Some(record) = framing.take_record(&mut rest) {
                    task.record(record, &mut self);
                    self.findings.line += framing.lines_in(record);
                    if self.output.len() + self.findings.size() > 1 << 20 {
                        let next = Self::new(self.policy, self.finder.layout, self.findings.format);
                        hand_over(std::mem::replace(&mut self, next));
                    }
                }
            }
            Piece::TooLong(start) => {
                let lines = count_breaks(&start);
                let message = match lines {
                    0 => "the line is longer than 1 MiB",
                    _ => "the row is longer than 1 MiB, as a quote in it is not closed",
                };
                self.findings.fault(&start, &Fault::other("too-long", message, 0..0), Vec::new);
                (self.findings.line, self.tally.bad, self.rejects) = (lines, 1, start);
            }
            Piece::TooLongRest(rest) => {
                (self.findings.line, self.rejects) = (count_breaks(&rest), rest)
            }
        }
        self
    }

    /// Reads and checks `line`, reports its problems, and calls `then` unless it is bad.
    /// A line that holds no position, such as a comment, gives `None`.
    #[inline]
    pub(crate) fn judge(
        &mut self,
        line: &[u8],
        then: impl FnOnce(Option<&Record<'_>>, &mut Vec<u8>),
    ) {
        match &self.finder.judge(line, self.policy) {
            Ok(record) => {
                if let Some(record) = record {
                    self.accept(line, record);
                }
                then(record.as_ref(), &mut self.output);
            }
            Err(fault) => self.reject(line, fault),
        }
    }

    /// Counts a good line, and warns of what was changed in it.
    #[inline]
    pub(crate) fn accept(&mut self, line: &[u8], record: &Record<'_>) {
        self.tally.good += 1;
        if !record.leniencies.is_empty() {
            self.findings.warnings(line, record, || hints(line, &mut self.finder, self.policy));
        }
    }

    /// Counts a bad line, and reports why with the options that would accept it.
    #[cold]
    pub(crate) fn reject(&mut self, line: &[u8], fault: &Fault) {
        self.findings.fault(line, fault, || match self.finder.judge(line, self.policy) {
            // The position is fine, and the command found the fault elsewhere.
            Ok(_) => Vec::new(),
            Err(_) => hints(line, &mut self.finder, self.policy),
        });
        self.tally.bad += 1;
        self.rejects.extend_from_slice(line);
        self.rejects.push(b'\n');
    }
}
