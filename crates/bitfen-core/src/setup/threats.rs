//! Who attacks a square.

use crate::{
    Bitboard, Color, Role, Setup, Square, attacks,
    cpu::{self, Cpu},
};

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
        let pawns = attacks::pawn(!color, square) & self.by_role(Role::Pawn);
        (pawns | self.other_attackers(square, occupied)) & self.by_color(color) & occupied
    }

    /// The [`attackers`](Self::attackers) of both colours.
    #[inline]
    #[must_use]
    pub fn all_attackers(&self, square: Square, occupied: Bitboard) -> Bitboard {
        let pawns = |color: Color| attacks::pawn(!color, square) & self.pieces(color, Role::Pawn);
        (pawns(Color::White) | pawns(Color::Black) | self.other_attackers(square, occupied))
            & occupied
    }

    /// Every square that a piece of `color` attacks or defends.
    #[inline]
    #[must_use]
    pub fn attacked_by(&self, color: Color) -> Bitboard {
        let kings = self.pieces(color, Role::King).iter().map(attacks::king);
        let others = cpu::vectorized(
            #[inline(always)]
            move |cpu| self.attacked_without_king(cpu, color, self.occupied()),
        );
        kings.fold(others, |all, attacked| all | attacked)
    }

    /// What the pieces of `color` attack, apart from its king.
    #[inline(always)]
    pub(crate) fn attacked_without_king(
        &self,
        cpu: Cpu,
        color: Color,
        occupied: Bitboard,
    ) -> Bitboard {
        let own = self.by_color(color);
        let (bishops, rooks) = (self.sliding_like(Role::Bishop), self.sliding_like(Role::Rook));
        attacks::pawns(color, self.pieces(color, Role::Pawn))
            | cpu.attacked([self.by_role(Role::Knight) & own, bishops & own, rooks & own], occupied)
    }

    /// The attackers of either colour that are not pawns.
    #[inline(always)]
    fn other_attackers(&self, square: Square, occupied: Bitboard) -> Bitboard {
        attacks::knight(square) & self.by_role(Role::Knight)
            | attacks::king(square) & self.by_role(Role::King)
            | attacks::bishop(square, occupied) & self.sliding_like(Role::Bishop)
            | attacks::rook(square, occupied) & self.sliding_like(Role::Rook)
    }

    /// Like `attackers`. It walks the few sliders that are in line with the square, so a program
    /// that only checks the rules links no slider table.
    #[inline(always)]
    pub(crate) fn attackers_by_walk(
        &self,
        square: Square,
        color: Color,
        occupied: Bitboard,
    ) -> Bitboard {
        let leapers = attacks::pawn(!color, square) & self.by_role(Role::Pawn)
            | attacks::knight(square) & self.by_role(Role::Knight)
            | attacks::king(square) & self.by_role(Role::King);
        let mut attackers = leapers & self.by_color(color);
        for slider in self.sliders_in_line(square, color) {
            attackers |= Bitboard::from(slider)
                .only_if(!attacks::between(square, slider).intersects(occupied));
        }
        attackers & occupied
    }

    /// The sliders of `color` that would attack `square` on an empty board.
    #[inline(always)]
    pub(crate) const fn sliders_in_line(&self, square: Square, color: Color) -> Bitboard {
        let bishops = attacks::diagonals(square).intersection(self.sliding_like(Role::Bishop));
        let rooks = attacks::straights(square).intersection(self.sliding_like(Role::Rook));
        bishops.union(rooks).intersection(self.by_color(color))
    }

    /// The bishops or rooks of both colours, and the queens.
    #[inline(always)]
    pub(crate) const fn sliding_like(&self, role: Role) -> Bitboard {
        self.by_role(role).union(self.by_role(Role::Queen))
    }
}
