//! Moves, and the generation of the legal ones.

mod encoding;
mod generate;
mod iter;
mod legal;
mod list;

pub use encoding::{IllegalMove, Move, MoveKind};
pub(crate) use generate::{Selection, count};
pub use iter::{IntoMoves, MoveIter};
pub use legal::LegalMove;
pub use list::MoveList;

use crate::{Color, Position, cpu};

impl Position {
    /// Every legal move, in no promised order.
    #[inline]
    #[must_use]
    pub fn legal_moves(&self) -> MoveList<'_> {
        self.select(Selection::All)
    }

    /// The legal captures, en passant included, and every legal promotion.
    #[inline]
    #[must_use]
    pub fn captures_and_promotions(&self) -> MoveList<'_> {
        self.select(Selection::Noisy)
    }

    /// The legal moves that neither capture nor promote. Castling is one.
    #[inline]
    #[must_use]
    pub fn quiet_moves(&self) -> MoveList<'_> {
        self.select(Selection::Quiet)
    }

    /// The number of legal moves, found without listing them.
    #[must_use]
    pub fn count_legal_moves(&self) -> usize {
        cpu::accelerated(
            #[inline(always)]
            move || match self.turn() {
                Color::White => count(self, Color::White),
                Color::Black => count(self, Color::Black),
            },
        )
    }

    #[inline(always)]
    pub(crate) fn select(&self, selection: Selection) -> MoveList<'_> {
        let mut list = MoveList::new(self);
        list.fill(selection);
        list
    }
}
