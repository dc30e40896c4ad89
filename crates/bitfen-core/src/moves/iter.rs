use core::{iter::FusedIterator, slice};

use crate::{LegalMove, Move, MoveList, Position};

impl<'a> IntoIterator for &'a MoveList<'_> {
    type Item = LegalMove<'a>;
    type IntoIter = MoveIter<'a>;

    #[inline]
    fn into_iter(self) -> MoveIter<'a> {
        self.iter()
    }
}

/// An iterator over a [`MoveList`].
#[derive(Clone, Debug)]
#[must_use]
pub struct MoveIter<'a> {
    pub(super) position: &'a Position,
    pub(super) moves: slice::Iter<'a, Move>,
}

impl<'a> Iterator for MoveIter<'a> {
    type Item = LegalMove<'a>;

    #[inline]
    fn next(&mut self) -> Option<LegalMove<'a>> {
        self.moves.next().map(|&mv| LegalMove { position: self.position, mv })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.moves.size_hint()
    }
}

impl ExactSizeIterator for MoveIter<'_> {}
impl FusedIterator for MoveIter<'_> {}

impl<'a> IntoIterator for MoveList<'a> {
    type Item = LegalMove<'a>;
    type IntoIter = IntoMoves<'a>;

    #[inline]
    fn into_iter(self) -> IntoMoves<'a> {
        IntoMoves { list: self, taken: 0 }
    }
}

/// An iterator that owns its [`MoveList`].
#[derive(Clone, Debug)]
#[must_use]
pub struct IntoMoves<'a> {
    list: MoveList<'a>,
    taken: usize,
}

impl<'a> Iterator for IntoMoves<'a> {
    type Item = LegalMove<'a>;

    #[inline]
    fn next(&mut self) -> Option<LegalMove<'a>> {
        self.list.get(self.taken).inspect(|_| self.taken += 1)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len() - self.taken;
        (left, Some(left))
    }
}

impl ExactSizeIterator for IntoMoves<'_> {}
impl FusedIterator for IntoMoves<'_> {}
