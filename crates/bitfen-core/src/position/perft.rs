//! Counting the leaves of the move tree.

use super::play::Upkeep;
use crate::{
    Position, cpu,
    moves::{Selection, count},
};

impl Position {
    /// The number of sequences of `depth` legal moves, the usual test of a move generator.
    ///
    /// It recurses, with about 1 KiB of stack for each ply in a release build.
    ///
    /// ```
    /// assert_eq!(bitfen_core::Position::start().perft(3), 8902);
    /// ```
    #[must_use]
    pub fn perft(&self, depth: u8) -> u64 {
        match depth {
            0 => 1,
            1 => self.count_legal_moves() as u64,
            _ => cpu::accelerated(
                #[inline(always)]
                move || {
                    let mut nodes = 0_u64;
                    for &mv in self.select(Selection::All).as_slice() {
                        let child = self.after(mv, Upkeep::MovesOnly);
                        let leaves =
                            if depth == 2 { count(&child) as u64 } else { child.perft(depth - 1) };
                        nodes = nodes.saturating_add(leaves);
                    }
                    nodes
                },
            ),
        }
    }
}
