//! Playing through a game faster than move by move.
//!
//! A GUI sends the whole game before every search, so this loop is most of a `position` command.
//! It keeps only what the next move and the key need, small enough to stay in registers.

mod planes;

use core::hint::select_unpredictable;

use planes::Planes;

use super::{legality::reach, play::end_rights};
use crate::{
    Bitboard, Castling, Color, Piece, Position, Role, Setup, Square, attacks, cpu, keys::Keys,
};

impl Position {
    /// Plays `moves` for as long as each is legal, is of the normal kind and allows no capture en
    /// passant, and gives how many were. For `bitfen`'s `position` command; not public API.
    #[doc(hidden)]
    #[inline(never)]
    pub fn play_while_normal(
        &mut self,
        moves: impl Iterator<Item = (Square, Square)>,
        each_key: impl FnMut(u64),
    ) -> usize {
        cpu::accelerated(
            #[inline(always)]
            move |_| {
                let (mut run, mut moves, mut each_key) = (Run::new(self), moves, each_key);
                if self.turn == Color::White || run.step(Color::Black, &mut moves, &mut each_key) {
                    while run.step(Color::White, &mut moves, &mut each_key)
                        && run.step(Color::Black, &mut moves, &mut each_key)
                    {}
                }
                if run.played > 0 {
                    *self = run.finish(self);
                }
                run.played
            },
        )
    }
}

struct Run {
    planes: Planes,
    colors: [Bitboard; 2],
    kings: [Square; 2],
    castling: Castling,
    castling_rooks: Bitboard,
    /// At least the kings and rooks that have a right.
    castlers: Bitboard,
    keys: Keys,
    played: usize,
    /// How many moves had been played after the last capture or pawn move; 0 if there was none.
    last_reset: usize,
    /// The square passed over, if the last move was a double push.
    passed_over: Bitboard,
}

impl Run {
    #[inline(always)]
    fn new(start: &Position) -> Self {
        Self {
            planes: Planes::of(start),
            colors: Color::ALL.map(|color| start.by_color(color)),
            kings: Color::ALL.map(|color| start.king(color)),
            castling: start.castling,
            castling_rooks: start.castling_rooks,
            castlers: (start.castling_rooks | start.by_role(Role::King))
                .only_if(!start.castling_rooks.is_empty()),
            keys: start.keys,
            played: 0,
            last_reset: 0,
            passed_over: Bitboard::EMPTY,
        }
    }

    #[inline(always)]
    fn step(
        &mut self,
        us: Color,
        moves: &mut impl Iterator<Item = (Square, Square)>,
        each_key: &mut impl FnMut(u64),
    ) -> bool {
        let Some((from, to)) = moves.next() else { return false };
        let (ours, theirs) = (self.colors[us.index()], self.colors[(!us).index()]);
        let mover = Piece::new(us, self.planes.role_or_pawn(from));
        let pawn = self.planes.by_role(Role::Pawn) & from;
        let is_possible = ours.contains(from)
            && (reach(mover, from, ours | theirs) - ours).contains(to)
            && !attacks::between(from, to).intersects(ours | theirs);
        if !is_possible {
            return false;
        }

        let pushed = pawn.offset(2 * us.forward()) & to;
        let their_pawns = self.planes.by_role(Role::Pawn) & theirs;
        // A shift that wraps to the next rank only costs a needless stop.
        if pushed.intersects(their_pawns.offset(1) | their_pawns.offset(-1)) {
            return false;
        }

        // One test covers checks, pins and king moves.
        let king = select_unpredictable(self.kings[us.index()] == from, to, self.kings[us.index()]);
        let (ours, captured, theirs) = (ours ^ from ^ to, theirs & to, theirs - to);
        if attacks::king(king).contains(self.kings[(!us).index()])
            || self.planes.is_attacked(king, !us, theirs, ours | theirs)
        {
            return false;
        }

        self.keys.toggle_piece(Piece::new(!us, self.planes.role_or_pawn(to)), captured);
        self.keys.move_piece(mover, from, to);
        self.keys.toggle_turn();
        if self.castlers.contains(from) | self.castlers.contains(to) {
            core::hint::cold_path();
            let lost = self.castling_rooks & (ours.only_if(king == to) | from | to);
            end_rights(&mut self.castling, &mut self.keys, lost, self.kings);
            self.castling_rooks ^= lost;
            self.castlers = (self.castlers - from - to).only_if(!self.castling_rooks.is_empty());
        }
        self.planes = self.planes.moved(from, to);
        (self.colors[us.index()], self.colors[(!us).index()]) = (ours, theirs);
        self.kings[us.index()] = king;
        self.played += 1;
        self.last_reset =
            select_unpredictable((pawn | captured).is_empty(), self.last_reset, self.played);
        self.passed_over = pushed.offset(-us.forward());
        each_key(self.keys.all);
        true
    }

    #[inline(always)]
    fn finish(&self, start: &Position) -> Position {
        let add = |counter: u16, plies: usize| {
            counter.saturating_add(plies.try_into().unwrap_or(u16::MAX))
        };
        let clock_before = if self.last_reset == 0 { start.halfmove_clock } else { 0 };
        let plies_since_white = self.played + start.turn.index();
        let [pawns, knights, bishops, rooks, queens, kings] =
            Role::ALL.map(|role| self.planes.by_role(role).0);
        let setup = Setup {
            boards: [
                pawns,
                knights,
                bishops,
                rooks,
                queens,
                kings,
                self.colors[0].0,
                self.colors[1].0,
            ],
            turn: Color::ALL[plies_since_white % 2],
            en_passant: self.passed_over.first(),
            castling: self.castling,
            halfmove_clock: add(clock_before, self.played - self.last_reset),
            fullmove_number: add(start.fullmove_number, plies_since_white / 2),
        };
        let king = setup.pieces(setup.turn, Role::King).first_or_a1();
        let position = Position {
            setup,
            checkers: setup.attackers(king, !setup.turn, setup.occupied()),
            castling_rooks: self.castling_rooks,
            en_passant_capturers: Bitboard::EMPTY,
            en_passant_key: 0,
            keys: Keys { all: self.keys.all, pawns: Keys::of_pawns(&setup) },
        };
        debug_assert!(position.is_consistent());
        position
    }
}
