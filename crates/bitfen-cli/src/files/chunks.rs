//! Cutting a stream into pieces that threads can take one each, in bounded memory.

use std::io::{self, Read};

use crate::formats::{Format, More};

pub(crate) enum Piece {
    /// Whole entries.
    Entries(Vec<u8>),
    /// The start of an entry that is over the limit.
    TooLong(Vec<u8>),
    /// More of that entry. The last such piece ends in LF.
    TooLongRest(Vec<u8>),
}

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// How many bytes are read at a time.
    pub(crate) chunk: usize,
    /// The most bytes in an entry.
    pub(crate) entry: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    AtEntry,
    /// At an entry, or at the LF of a CRLF that was cut in two.
    AfterCr,
    InTooLong,
}

pub(crate) struct Chunks<R> {
    /// `None` once it has ended: a terminal would go on if asked again.
    reader: Option<R>,
    limits: Limits,
    pending: Vec<u8>,
    state: State,
}

impl<R: Read> Chunks<R> {
    pub(crate) fn new(reader: R, limits: Limits) -> Self {
        Self { reader: Some(reader), limits, pending: Vec::new(), state: State::AtEntry }
    }

    /// What has been read and not yet handed out.
    pub(crate) fn pending(&self) -> &[u8] {
        &self.pending
    }

    /// Reads once, so that a line typed at a terminal is answered at once. Gives the number of
    /// new bytes, which is 0 at the end.
    pub(crate) fn read_more(&mut self) -> io::Result<usize> {
        let Some(reader) = &mut self.reader else { return Ok(0) };
        let old_len = self.pending.len();
        self.pending.resize(old_len + self.limits.chunk, 0);
        let result = loop {
            match reader.read(&mut self.pending[old_len..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        let added = *result.as_ref().unwrap_or(&0);
        self.pending.truncate(old_len + added);
        if added == 0 {
            self.reader = None;
        }
        result
    }

    /// Hands out the first `len` pending bytes, which end with a line break or with the stream.
    pub(crate) fn take(&mut self, len: usize) -> Vec<u8> {
        let rest = self.pending.split_off(len);
        let taken = std::mem::replace(&mut self.pending, rest);
        self.state = if taken.ends_with(b"\r") { State::AfterCr } else { State::AtEntry };
        taken
    }

    pub(crate) fn next_piece(&mut self, format: &dyn Format) -> io::Result<Option<Piece>> {
        if self.state == State::InTooLong {
            return self.rest_of_too_long().map(Some);
        }
        loop {
            if self.state == State::AfterCr && !self.pending.is_empty() {
                self.pending.drain(..usize::from(self.pending[0] == b'\n'));
                self.state = State::AtEntry;
            }
            let window = self.pending.len().min(self.limits.entry + 1);
            let mut complete = format.whole_len(&self.pending[..window]);
            if complete == 0 && window > self.limits.entry {
                // What lies beyond the limit has no say in where an entry ends.
                let cut = format.cut(&self.pending[..window], More::No);
                complete = cut.filter(|cut| cut.len < window).map_or(0, |cut| cut.next);
            }
            if complete > 0 {
                return Ok(Some(Piece::Entries(self.take(complete))));
            } else if window > self.limits.entry {
                let start = self.take(window);
                self.state = State::InTooLong;
                return Ok(Some(Piece::TooLong(start)));
            } else if self.read_more()? == 0 {
                return Ok((window > 0).then(|| Piece::Entries(self.take(window))));
            }
        }
    }

    fn rest_of_too_long(&mut self) -> io::Result<Piece> {
        if self.pending.is_empty() && self.read_more()? == 0 {
            self.pending.push(b'\n');
        }
        let Some(end) = memchr::memchr2(b'\n', b'\r', &self.pending) else {
            return Ok(Piece::TooLongRest(std::mem::take(&mut self.pending)));
        };
        let mut last = self.take(end + 1);
        last[end] = b'\n';
        Ok(Piece::TooLongRest(last))
    }
}
