//! Who attacks a square.
//!
//! These walk the few sliders that are in line with the square, so a program that only checks
//! the rules links no slider table.

use crate::{Bitboard, Color, Role, Setup, Square, attacks};

/// The enemy's hold on one square.
pub(crate) struct Threats {
    pub(crate) attackers: Bitboard,
    /// The pieces of either colour that alone keep a slider from attacking the square.
    pub(crate) shields: Bitboard,
}

impl Setup {
    /// The pieces of `color` that attack `square` when the squares in `occupied` block sliders.
    ///
    /// Pass [`occupied`](Self::occupied) for the board as it stands. A piece that is left out of
    /// `occupied` does not attack either, as an exchange evaluation needs.
    ///
    /// ```
    /// use bitfen_core::{Color, Setup, Square};
    ///
    /// let start = Setup::START;
    /// let attackers = start.attackers(Square::F3, Color::White, start.occupied());
    /// assert_eq!(attackers.to_string(), "g1, e2, g2");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn attackers(&self, square: Square, color: Color, occupied: Bitboard) -> Bitboard {
        self.threats(square, color, occupied).attackers & occupied
    }

    #[inline(always)]
    pub(crate) fn threats(&self, square: Square, enemy: Color, occupied: Bitboard) -> Threats {
        let enemies = self.by_color(enemy);
        let leapers = attacks::pawn(!enemy, square) & self.by_role(Role::Pawn)
            | attacks::knight(square) & self.by_role(Role::Knight)
            | attacks::king(square) & self.by_role(Role::King);
        let sliders = attacks::diagonals(square) & self.sliding_like(Role::Bishop)
            | attacks::straights(square) & self.sliding_like(Role::Rook);

        let mut threats = Threats { attackers: leapers & enemies, shields: Bitboard::EMPTY };
        for slider in sliders & enemies {
            let blockers = attacks::between(square, slider) & occupied;
            threats.attackers |= Bitboard::from(slider).only_if(blockers.is_empty());
            threats.shields |= blockers.only_if(!blockers.has_several());
        }
        threats
    }

    /// The bishops or rooks of both colours, and the queens.
    #[inline(always)]
    pub(crate) fn sliding_like(&self, role: Role) -> Bitboard {
        self.by_role(role) | self.by_role(Role::Queen)
    }
}
