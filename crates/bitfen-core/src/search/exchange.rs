//! Static exchange evaluation.

use crate::{Bitboard, Color, LegalMove, MoveKind, Position, Role, Square, attacks, cpu};

impl LegalMove<'_> {
    /// Whether the move wins at least `threshold` once the captures on its square are played out.
    /// `values` holds the worth of each role, by [`Role::index`]; the king's is not used.
    ///
    /// Each side may stop, or recapture with its first role from pawn to king. Only legal captures
    /// count, so pins and discovered checks are respected. A promotion gains the difference of the
    /// values, and a pawn that recaptures on the last rank becomes a queen. Castling wins 0.
    ///
    /// ```
    /// use bitfen_core::{Position, Square::{D1, D5}};
    ///
    /// const VALUES: [i32; 6] = [100, 300, 300, 500, 900, 0];
    /// let position: Position = "4k3/8/4p3/3n4/8/8/8/3RK3 w - - 0 1".parse()?;
    /// let capture = position.find_move(D1, D5, None).unwrap();
    /// assert!(capture.wins_at_least(-200, &VALUES));
    /// assert!(!capture.wins_at_least(-199, &VALUES));
    /// # Ok::<(), bitfen_core::Error>(())
    /// ```
    #[doc(alias = "see", alias = "see_ge")]
    #[inline]
    #[must_use]
    pub fn wins_at_least(self, threshold: i32, values: &[i32; 6]) -> bool {
        cpu::accelerated(
            #[inline(always)]
            move |_| self.play_out(threshold.into(), values),
        )
    }

    #[inline(always)]
    fn play_out(self, mut needed: i64, values: &[i32; 6]) -> bool {
        let (position, from, to) = (self.position, self.from(), self.to());
        let value = |role: Role| i64::from(values[role.index()]);
        let mover = self.moved();
        let mut on_square = self.promotion().unwrap_or(mover.role);
        let captured = self.captured().map_or(0, |piece| value(piece.role));
        let mut gain = captured + value(on_square) - value(mover.role);
        if mover.role == Role::King {
            // Its move was legal, so nothing can take back.
            return gain >= needed;
        }

        let mut occupied = (position.occupied() - from) | to;
        if self.kind() == MoveKind::EnPassant {
            occupied -= Square::new(to.file(), from.rank());
        }
        let promotes = Bitboard::BACK_RANKS.contains(to);
        let promotion = if promotes { value(Role::Queen) - value(Role::Pawn) } else { 0 };

        // `side` has just won `gain`. It succeeds if that is enough and the reply does not succeed
        // in winning back more than the surplus.
        let mut side = mover.color;
        while gain >= needed {
            needed = gain - needed + 1;
            gain = value(on_square);
            let reply = (gain + promotion.max(0) >= needed)
                .then(|| position.first_capturer(!side, to, occupied));
            let Some((role, from)) = reply.flatten() else { return side == mover.color };
            (side, on_square, occupied) = (!side, role, occupied - from);
            if role == Role::Pawn && promotes {
                (gain, on_square) = (gain + promotion, Role::Queen);
            }
        }
        side != mover.color
    }
}

impl Position {
    /// The first of `side`'s pieces among `occupied` that can legally take what stands on `target`.
    #[inline(always)]
    fn first_capturer(
        &self,
        side: Color,
        target: Square,
        occupied: Bitboard,
    ) -> Option<(Role, Square)> {
        let (attackers, king) = (self.all_attackers(target, occupied), self.king(side));
        let own = attackers & self.by_color(side);
        // Only a slider can give check from another square than the target.
        let sliders = (self.sliders_in_line(king, !side) & occupied) - target;
        for role in [Role::Pawn, Role::Knight, Role::Bishop, Role::Rook, Role::Queen] {
            for from in own & self.by_role(role) {
                if sliders
                    .iter()
                    .all(|slider| attacks::between(king, slider).intersects(occupied - from))
                {
                    return Some((role, from));
                }
            }
        }
        let is_safe = || self.attackers(target, !side, occupied - king).is_empty();
        (own.contains(king) && is_safe()).then_some((Role::King, king))
    }
}
