use core::ops::Deref;

use crate::{Move, Position};

/// A generated move, with the position in which it is legal. `*legal` is the bare [`Move`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LegalMove<'a> {
    pub(super) position: &'a Position,
    pub(super) mv: Move,
}

impl LegalMove<'_> {
    /// The position after the move. Unlike [`Position::play`] it tests nothing and cannot fail.
    #[inline]
    #[must_use]
    pub fn play(self) -> Position {
        self.position.after(self.mv)
    }
}

impl Deref for LegalMove<'_> {
    type Target = Move;

    #[inline]
    fn deref(&self) -> &Move {
        &self.mv
    }
}
