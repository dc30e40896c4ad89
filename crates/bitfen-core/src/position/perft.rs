//! Counting the leaves of the move tree.

use super::play::Upkeep;
use crate::{
    Color, Position, cpu,
    moves::{Selection, count},
};

impl Position {
    /// The number of sequences of `depth` legal moves, the usual test of a move generator.
    ///
    /// It recurses, with about 1 KiB of stack for each ply in a release build.
    ///
    /// ```
    /// assert_eq!(bitfen_core::Position::START.perft(3), 8902);
    /// ```
    #[must_use]
    pub fn perft(&self, depth: u8) -> u64 {
        match depth {
            0 => 1,
            1 => self.count_legal_moves() as u64,
            _ => cpu::accelerated(
                #[inline(always)]
                move || match self.turn {
                    Color::White => self.sum_children(Color::White, depth - 1),
                    Color::Black => self.sum_children(Color::Black, depth - 1),
                },
            ),
        }
    }

    #[inline(always)]
    fn sum_children(&self, us: Color, depth: u8) -> u64 {
        let mut nodes = 0_u64;
        for &mv in self.select(Selection::All).as_slice() {
            let mut child = *self;
            child.apply(us, mv, Upkeep::MovesOnly);
            nodes = nodes.saturating_add(if depth == 1 {
                count(&child, !us) as u64
            } else {
                child.perft(depth)
            });
        }
        nodes
    }
}
