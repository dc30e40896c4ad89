//! Making a move, and keeping everything that a position caches in step.

use core::hint::select_unpredictable;

use super::{castlers, legality::castling_destinations};
use crate::{
    Bitboard, Castling, CastlingRights, IllegalMove, Move, MoveKind, Piece, Position, Role, Square,
    attacks,
};

/// How much of a position a move keeps up to date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Upkeep {
    Everything,
    /// Leaves the keys stale, for positions that never leave `perft`.
    MovesOnly,
}

impl Position {
    /// The position after `mv`. Both counters stop at 65,535.
    ///
    /// A generated move needs no second test: see [`LegalMove::play`](crate::LegalMove::play).
    ///
    /// # Errors
    ///
    /// The move is not legal here.
    #[inline]
    pub fn play(&self, mv: Move) -> Result<Self, IllegalMove> {
        if self.is_legal(mv) {
            Ok(self.after(mv, Upkeep::Everything))
        } else {
            Err(IllegalMove(mv))
        }
    }

    /// The position after the side to move passes, or `None` if it is in check.
    /// The counters advance as they do for a quiet move.
    #[inline]
    #[must_use]
    pub fn play_null(&self) -> Option<Self> {
        if self.is_check() {
            return None;
        }
        let mut next = *self;
        next.setup.halfmove_clock = self.halfmove_clock.saturating_add(1);
        next.pass_turn(None, Upkeep::Everything);
        Some(next)
    }

    /// `play` without the copy, for `bitfen`'s replay of a game. Not public API.
    #[doc(hidden)]
    #[inline(always)]
    pub fn play_in_place(&mut self, mv: Move) -> Result<(), IllegalMove> {
        if !self.is_legal(mv) {
            return Err(IllegalMove(mv));
        }
        self.apply(mv, Upkeep::Everything);
        Ok(())
    }

    /// The position after `mv`, which must be legal.
    #[inline(always)]
    pub(crate) fn after(&self, mv: Move, upkeep: Upkeep) -> Self {
        let mut next = *self;
        next.apply(mv, upkeep);
        next
    }

    #[inline(always)]
    fn apply(&mut self, mv: Move, upkeep: Upkeep) {
        let (us, from, to) = (self.turn, mv.from(), mv.to());
        let mover = Piece::new(us, self.role_or_pawn(from));
        let victim = Piece::new(!us, self.role_or_pawn(to));
        let captured = self.by_color(!us) & to;
        let is_pawn = mover.role == Role::Pawn;

        self.toggle(mover, from.into(), upkeep);
        match mv.kind() {
            MoveKind::Normal => {
                self.toggle(victim, captured, upkeep);
                self.toggle(mover, to.into(), upkeep);
            }
            MoveKind::Promotion(role) => {
                self.toggle(victim, captured, upkeep);
                self.toggle(Piece::new(us, role), to.into(), upkeep);
            }
            MoveKind::EnPassant => {
                self.toggle(Piece::new(!us, Role::Pawn), to.offset(-us.forward()).into(), upkeep);
                self.toggle(mover, to.into(), upkeep);
            }
            MoveKind::Castling => {
                let (king_to, rook_to) = castling_destinations(from, to);
                self.toggle(Piece::new(us, Role::Rook), to.into(), upkeep);
                self.toggle(Piece::new(us, Role::Rook), rook_to.into(), upkeep);
                self.toggle(mover, king_to.into(), upkeep);
            }
        }

        if self.castlers.intersects(Bitboard::from(from) | to) {
            self.revoke_rights(mover, from, to, upkeep);
        }
        let resets_clock = is_pawn | !captured.is_empty();
        self.setup.halfmove_clock =
            select_unpredictable(resets_clock, 0, self.halfmove_clock.saturating_add(1));
        let is_double_push = is_pawn & (from.index() ^ to.index() == 16);
        let passed_over = Square::wrapping((from.index() + to.index()) / 2);
        self.pass_turn(select_unpredictable(is_double_push, Some(passed_over), None), upkeep);
    }

    /// The one place where pieces change, so that the boards and keys cannot drift apart.
    #[inline(always)]
    fn toggle(&mut self, piece: Piece, square: Bitboard, upkeep: Upkeep) {
        self.setup.toggle(piece, square);
        if upkeep == Upkeep::Everything {
            self.keys.toggle_piece(piece, square);
        }
    }

    #[inline(always)]
    fn revoke_rights(&mut self, mover: Piece, from: Square, to: Square, upkeep: Upkeep) {
        let mut lost = CastlingRights::empty();
        for (color, side) in Castling::SLOTS {
            let rook = self.castling.rook_or_corner(color, side);
            let is_lost = (rook == from) | (rook == to) | (mover == Piece::new(color, Role::King));
            lost |= select_unpredictable(is_lost, CastlingRights::of(color, side), lost);
        }
        if upkeep == Upkeep::Everything {
            self.keys.toggle_castling(lost & self.castling.rights());
        }
        self.setup.castling = self.castling.without(lost);
        self.castlers = castlers(&self.setup);
    }

    #[inline(always)]
    fn pass_turn(&mut self, en_passant: Option<Square>, upkeep: Upkeep) {
        let (moved, next) = (self.turn, !self.turn);
        self.setup.turn = next;
        self.setup.fullmove_number = self.fullmove_number.saturating_add(moved as u16);

        let threats = self.threats(self.king(next), moved, self.occupied());
        self.checkers = threats.attackers;
        self.pinned = threats.shields & self.by_color(next);

        // Double pushes are common and unpredictable, but a pawn beside one is rare. With no
        // square, a1 or h8 stands in: no pawn attacks its own back rank.
        self.setup.en_passant = en_passant;
        self.en_passant_capturers = Bitboard::EMPTY;
        let target = en_passant.unwrap_or(Square::wrapping(63 * next.index()));
        if attacks::pawn(moved, target).intersects(self.pieces(next, Role::Pawn)) {
            self.en_passant_capturers = self.legal_capturers(target);
        }

        if upkeep == Upkeep::Everything {
            self.keys.toggle_turn();
            debug_assert!(self.is_consistent());
        }
    }

    /// Whether the position is what a fresh check of its setup gives.
    fn is_consistent(&self) -> bool {
        Self::repaired(&self.setup, crate::Variant::Chess960) == Ok(*self)
    }
}
