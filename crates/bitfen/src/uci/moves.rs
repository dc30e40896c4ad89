use core::iter::{self, FusedIterator};

use crate::{
    Square, SyntaxError,
    coordinates::{UciMove, decode_squares},
    error::Cause,
    text::next_word,
};

/// A space and two squares.
const USUAL_LEN: usize = 5;

/// An iterator over the moves of a [`Command`](super::Command). A malformed one is an error that
/// gives its index and text.
#[derive(Clone, Debug)]
#[must_use]
pub struct Moves<'a> {
    /// Trimmed once, so that a last move is usual too and no white space is scanned twice.
    line: &'a [u8],
    /// The end of the last word taken.
    at: usize,
    taken: usize,
}

impl<'a> Moves<'a> {
    pub(super) fn new(line: &'a [u8], at: usize) -> Self {
        Self { line: &line[..line.trim_ascii_end().len().max(at)], at, taken: 0 }
    }

    /// The coming moves, for as long as each is four characters between two spaces.
    #[inline(always)]
    pub(super) fn usual(&self) -> impl Iterator<Item = (Square, Square)> + use<'a> {
        let mut rest = &self.line[self.at..];
        iter::from_fn(move || {
            let word = match rest.first_chunk() {
                Some(&word) => word,
                None => <[u8; USUAL_LEN]>::try_from(rest)
                    .map(|[a, b, c, d, e]| [a, b, c, d, e, b' ', 0, 0])
                    .ok()?,
            };
            rest = &rest[USUAL_LEN..];
            decode_squares(word)
        })
    }

    pub(super) fn skip_usual(&mut self, count: usize) {
        self.at += USUAL_LEN * count;
        self.taken += count;
    }

    /// An error for the move that `next` gave last.
    #[cold]
    pub(super) fn error_at_last(&self, cause: Cause) -> SyntaxError {
        let space = self.line[..self.at].iter().rposition(u8::is_ascii_whitespace);
        let start = space.map_or(0, |space| space + 1);
        SyntaxError::new(cause, self.line, start..self.at).at_move(self.taken - 1)
    }
}

impl Iterator for Moves<'_> {
    type Item = Result<UciMove, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = next_word(self.line, self.at);
        if word.is_empty() {
            return None;
        }
        self.at = word.end;
        self.taken += 1;
        Some(UciMove::decode(&self.line[word]).ok_or_else(|| self.error_at_last(Cause::UciSyntax)))
    }
}

impl FusedIterator for Moves<'_> {}
