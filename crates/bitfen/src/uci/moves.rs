use core::iter::FusedIterator;

use super::UciMove;
use crate::{SyntaxError, error::Cause, text::next_word};

/// An iterator over the moves of a [`Command`](super::Command). A malformed one is an error that
/// gives its index and text.
#[derive(Clone, Debug)]
#[must_use]
pub struct Moves<'a> {
    line: &'a [u8],
    /// The end of the last word taken.
    at: usize,
    taken: usize,
}

impl<'a> Moves<'a> {
    pub(super) fn new(line: &'a [u8], at: usize) -> Self {
        Self { line, at, taken: 0 }
    }

    /// An error for the move that `next` gave last.
    #[cold]
    pub(super) fn error_at_last(self, cause: Cause) -> SyntaxError {
        let space = self.line[..self.at].iter().rposition(u8::is_ascii_whitespace);
        let start = space.map_or(0, |space| space + 1);
        SyntaxError::new(cause, self.line, start..self.at).at_move(self.taken - 1)
    }
}

impl Iterator for Moves<'_> {
    type Item = Result<UciMove, SyntaxError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // Nearly every move is four characters between two spaces.
        if let Some(&[b' ', a, b, c, d, b' ']) = self.line.get(self.at..)?.first_chunk()
            && let Some(mv) = UciMove::decode_squares([a, b, c, d])
        {
            self.at += 5;
            self.taken += 1;
            return Some(Ok(mv));
        }
        let word = next_word(self.line, self.at);
        if word.is_empty() {
            return None;
        }
        self.at = word.end;
        self.taken += 1;
        Some(
            UciMove::decode(&self.line[word])
                .ok_or_else(|| self.clone().error_at_last(Cause::UciSyntax)),
        )
    }
}

impl FusedIterator for Moves<'_> {}
