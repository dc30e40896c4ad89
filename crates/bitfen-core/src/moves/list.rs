//! Generated moves, tied to their position so that playing one needs no second test.

use core::fmt;

use super::generate::{Selection, Sink, generate};
use crate::{Bitboard, Color, LegalMove, Move, MoveIter, Position, Role, Square, cpu};

/// Legal moves of one position, on the stack.
///
/// The list can be reordered and thinned but not added to, so every move in it stays legal.
///
/// ```
/// use bitfen_core::Position;
///
/// let position = Position::START;
/// let mut moves = position.legal_moves();
/// moves.sort_by_key(|mv| mv.to());
/// let first = moves.get(0).unwrap();
/// assert_eq!(first.to().to_string(), "a3");
/// assert!(first.play().piece_at(first.to()).is_some());
/// ```
#[derive(Clone)]
pub struct MoveList<'a> {
    position: &'a Position,
    /// The material rule keeps a position's moves below 256; the most known is 218.
    len: u8,
    moves: [Move; 256],
}

impl<'a> MoveList<'a> {
    #[inline(always)]
    pub(super) fn new(position: &'a Position) -> Self {
        Self { position, len: 0, moves: [Move::default(); 256] }
    }

    pub(super) fn fill(&mut self, selection: Selection) {
        cpu::accelerated(
            #[inline(always)]
            move || {
                let mut filler = Filler { moves: &mut self.moves, len: 0 };
                match self.position.turn() {
                    Color::White => generate(self.position, Color::White, selection, &mut filler),
                    Color::Black => generate(self.position, Color::Black, selection, &mut filler),
                }
                self.len = filler.len;
            },
        );
    }

    /// The number of moves.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len as usize
    }

    /// Whether there is no move.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bare moves.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[Move] {
        &self.moves[..self.len()]
    }

    /// The move at `index`, ready to play.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<LegalMove<'a>> {
        self.as_slice().get(index).map(|&mv| LegalMove { position: self.position, mv })
    }

    /// The moves, ready to play.
    #[inline]
    pub fn iter(&self) -> MoveIter<'_> {
        MoveIter { position: self.position, moves: self.as_slice().iter() }
    }

    /// Sorts the moves, lowest key first. Moves with equal keys end in no promised order.
    ///
    /// `key` is called once for each move, so it may read a table that other threads write.
    #[inline]
    pub fn sort_by_key<K: Ord>(&mut self, key: impl FnMut(Move) -> K) {
        let moves = &mut self.moves[..usize::from(self.len)];
        // Clearing room for 256 keys would cost more than sorting a usual list.
        if moves.len() <= 64 { sort::<K, 64>(moves, key) } else { sort::<K, 256>(moves, key) }
    }

    /// Removes the move at `index` and puts the last one in its place, for picking the best
    /// move each time in place of sorting.
    #[inline]
    pub fn swap_remove(&mut self, index: usize) -> Option<LegalMove<'a>> {
        let removed = self.get(index)?;
        self.len -= 1;
        self.moves[index] = self.moves[self.len()];
        Some(removed)
    }

    /// Keeps the moves for which `keep` is true, in their order.
    pub fn retain(&mut self, mut keep: impl FnMut(Move) -> bool) {
        for index in 0..core::mem::take(&mut self.len) {
            let mv = self.moves[usize::from(index)];
            self.moves[self.len()] = mv;
            self.len += u8::from(keep(mv));
        }
    }
}

/// An insertion sort of up to `N` moves. Unlike the standard sort, no `Ord` can make it panic.
#[inline]
fn sort<K: Ord, const N: usize>(moves: &mut [Move], mut key: impl FnMut(Move) -> K) {
    let mut keys = [const { None }; N];
    for next in 0..moves.len().min(N) {
        let (mv, mut at) = (moves[next], next);
        let new = Some(key(mv));
        while at > 0 && keys[at - 1] > new {
            (keys[at], moves[at]) = (keys[at - 1].take(), moves[at - 1]);
            at -= 1;
        }
        (keys[at], moves[at]) = (new, mv);
    }
}

impl fmt::Debug for MoveList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}

struct Filler<'a> {
    moves: &'a mut [Move; 256],
    len: u8,
}

impl Sink for Filler<'_> {
    #[inline(always)]
    fn piece_moves(&mut self, from: Square, targets: Bitboard) {
        for to in targets {
            self.single(Move::new(from, to));
        }
    }

    #[inline(always)]
    fn pawn_moves(&mut self, step: i8, targets: Bitboard) {
        for to in targets {
            self.single(Move::new(to.offset(-step), to));
        }
    }

    #[inline(always)]
    fn promotions(&mut self, step: i8, targets: Bitboard) {
        for to in targets {
            for role in [Role::Queen, Role::Knight, Role::Rook, Role::Bishop] {
                if let Some(mv) = Move::new_promotion(to.offset(-step), to, role) {
                    self.single(mv);
                }
            }
        }
    }

    #[inline(always)]
    fn single(&mut self, mv: Move) {
        self.moves[usize::from(self.len)] = mv;
        self.len += 1;
    }
}
