//! Making a move, and keeping everything that a position caches in step.

use core::hint::select_unpredictable;

use super::{castlers, legality::castling_destinations};
use crate::{
    Bitboard, Color, IllegalMove, Move, MoveKind, Piece, Position, Role, Square, attacks, cpu,
};

/// How much of a position a move keeps up to date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Upkeep {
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
        if self.is_legal(mv) { Ok(self.after(mv)) } else { Err(IllegalMove(mv)) }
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
        next.pass_turn(self.turn, None);
        Some(next)
    }

    /// The position after `mv`, which must be legal.
    pub(crate) fn after(&self, mv: Move) -> Self {
        cpu::accelerated(
            #[inline(always)]
            move || {
                let mut next = *self;
                next.apply(self.turn, mv, Upkeep::Everything);
                next
            },
        )
    }

    /// Plays a legal move. `us` is the side to move, which a hot loop passes as a constant.
    #[inline(always)]
    pub(super) fn apply(&mut self, us: Color, mv: Move, upkeep: Upkeep) {
        let (from, to) = (mv.from(), mv.to());
        let mover = Piece::new(us, self.role_or_pawn(from));
        let is_pawn = self.by_role(Role::Pawn).contains(from);
        let is_capture = self.by_color(!us).contains(to);

        if is_capture {
            self.toggle(Piece::new(!us, self.role_or_pawn(to)), to, upkeep);
        }
        self.toggle(mover, from, upkeep);
        match mv.kind() {
            MoveKind::Normal => self.toggle(mover, to, upkeep),
            MoveKind::Promotion(role) => self.toggle(Piece::new(us, role), to, upkeep),
            MoveKind::EnPassant => {
                self.toggle(Piece::new(!us, Role::Pawn), to.offset(-us.forward()), upkeep);
                self.toggle(mover, to, upkeep);
            }
            MoveKind::Castling => {
                let (king_to, rook_to) = castling_destinations(from, to);
                self.toggle(Piece::new(us, Role::Rook), to, upkeep);
                self.toggle(Piece::new(us, Role::Rook), rook_to, upkeep);
                self.toggle(mover, king_to, upkeep);
            }
        }

        if self.castlers.intersects(Bitboard::from(from) | to) {
            let lost = self.castling.lost_by(mover, from, to);
            self.keys.toggle_castling(lost);
            self.setup.castling = self.castling.without(lost);
            self.castlers = castlers(&self.setup);
        }
        self.setup.halfmove_clock =
            select_unpredictable(is_pawn | is_capture, 0, self.halfmove_clock.saturating_add(1));
        let is_double_push = is_pawn & (from.index() ^ to.index() == 16);
        let passed_over = to.offset(-us.forward());
        self.pass_turn(us, select_unpredictable(is_double_push, Some(passed_over), None));

        // Double pushes are common, but an enemy pawn beside one is rare.
        let neighbours = attacks::pawn(us, passed_over) & self.pieces(!us, Role::Pawn);
        if !neighbours.only_if(is_double_push).is_empty() {
            self.en_passant_capturers = self.legal_capturers(passed_over);
        }
        debug_assert!(upkeep == Upkeep::MovesOnly || self.is_consistent());
    }

    /// Changes the boards and the keys together, so that they cannot drift apart.
    #[inline(always)]
    fn toggle(&mut self, piece: Piece, square: Square, upkeep: Upkeep) {
        self.setup.toggle(piece, square.into());
        if upkeep == Upkeep::Everything {
            self.keys.toggle_piece(piece, square.into());
        }
    }

    #[inline(always)]
    fn pass_turn(&mut self, us: Color, en_passant: Option<Square>) {
        self.setup.turn = !us;
        self.setup.fullmove_number = self.fullmove_number.saturating_add(us as u16);
        self.setup.en_passant = en_passant;
        self.en_passant_capturers = Bitboard::EMPTY;
        self.find_threats(!us);
        self.keys.toggle_turn();
    }

    #[inline(always)]
    pub(super) fn find_threats(&mut self, turn: Color) {
        let threats = self.threats(self.king(turn), !turn, self.occupied());
        self.checkers = threats.attackers;
        self.pinned = threats.shields & self.by_color(turn);
    }

    /// Whether the position is what a fresh check of its setup gives.
    pub(super) fn is_consistent(&self) -> bool {
        Self::repaired(&self.setup, crate::Variant::Chess960) == Ok(*self)
    }
}
