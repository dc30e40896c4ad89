//! Testing one move without generating the others.

use crate::{Bitboard, CastlingSide, Move, MoveKind, Position, Role, Square, attacks};

impl Position {
    /// Whether `mv` is one of the [legal moves](Self::legal_moves).
    ///
    /// Any 16 bits are safe to test, such as a move from a hash table after a collision.
    ///
    /// ```
    /// use bitfen_core::{Move, Position, Square};
    ///
    /// assert!(Position::start().is_legal(Move::new(Square::G1, Square::F3)));
    /// assert!(!Position::start().is_legal(Move::from_bits(0xffff)));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_legal(&self, mv: Move) -> bool {
        let (from, to) = (mv.from(), mv.to());
        match mv.kind() {
            MoveKind::Promotion(_) => self.is_legal_step(mv),
            _ if mv.has_stray_bits() => false,
            MoveKind::Normal => self.is_legal_step(mv),
            MoveKind::EnPassant => {
                self.en_passant_capturers.contains(from) && self.en_passant == Some(to)
            }
            MoveKind::Castling => {
                from == self.king(self.turn)
                    && self.castling_rooks(self.turn).contains(to)
                    && self.can_castle_with(to)
            }
        }
    }

    /// Whether `mv`, a move of this position, takes a piece.
    #[inline]
    #[must_use]
    pub fn is_capture(&self, mv: Move) -> bool {
        self.by_color(!self.turn).contains(mv.to()) || mv.kind() == MoveKind::EnPassant
    }

    /// Tests a normal move or a promotion. Which piece moves is hard to predict, so only the
    /// king gets a branch.
    #[inline(always)]
    fn is_legal_step(&self, mv: Move) -> bool {
        let (us, from, to) = (self.turn, mv.from(), mv.to());
        let (ours, occupied) = (self.by_color(us), self.occupied());
        let role = self.role_or_pawn(from);

        let is_pawn = self.by_role(Role::Pawn).contains(from);
        let pawn_reach =
            (attacks::pawn(us, from) & occupied) | (attacks::pawn_pushes(us, from) - occupied);
        let reach = attacks::reach(role, from) | pawn_reach.only_if(is_pawn);
        let promotes = is_pawn & Bitboard::BACK_RANKS.contains(to);
        let is_possible = ours.contains(from)
            & (reach - ours).contains(to)
            & !attacks::between(from, to).intersects(occupied)
            & (promotes == mv.promotion().is_some());
        if !is_possible {
            return false;
        }

        if role == Role::King {
            return self.attackers(to, !us, occupied - from).is_empty();
        }
        if (self.checkers | (self.pinned & from)).is_empty() {
            return true;
        }
        let king = self.king(us);
        self.check_remedies(king).contains(to)
            && (!self.pinned.contains(from) || attacks::line(king, from).contains(to))
    }

    /// Where a piece other than the king must land to answer check; anywhere if there is none.
    #[inline(always)]
    pub(crate) fn check_remedies(&self, king: Square) -> Bitboard {
        match self.checkers.first() {
            None => Bitboard::FULL,
            Some(_) if self.checkers.has_several() => Bitboard::EMPTY,
            Some(checker) => attacks::between(king, checker) | checker,
        }
    }

    /// Whether the side to move can castle now with `rook`, which has the right.
    #[inline(always)]
    pub(crate) fn can_castle_with(&self, rook: Square) -> bool {
        let king = self.king(self.turn);
        let (king_to, rook_to) = castling_destinations(king, rook);
        let king_path = attacks::between(king, king_to) | king_to;
        let rook_path = attacks::between(rook, rook_to) | rook_to;
        // In Chess960 the rook may have been shielding the king's destination.
        let others = self.occupied() - king - rook;
        !others.intersects(king_path | rook_path)
            && self.checkers.is_empty()
            && king_path.iter().all(|square| self.attackers(square, !self.turn, others).is_empty())
    }
}

/// Where the king and the rook land.
#[inline(always)]
pub(super) fn castling_destinations(king: Square, rook: Square) -> (Square, Square) {
    let side = CastlingSide::of(king, rook);
    (
        Square::new(side.king_destination(), king.rank()),
        Square::new(side.rook_destination(), king.rank()),
    )
}
