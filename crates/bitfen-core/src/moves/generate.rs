//! The one move generator. Listing and counting differ only in their sink.

use crate::{Bitboard, Color, File, Move, Position, Rank, Role, Square, attacks};

/// Which legal moves are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Selection {
    All,
    /// Captures and promotions.
    Noisy,
    Quiet,
}

/// Takes the legal moves, a set at a time.
pub(super) trait Sink {
    fn piece_moves(&mut self, from: Square, targets: Bitboard);
    /// Pawn moves to `targets`, each of which adds `step` to the pawn's index.
    fn pawn_moves(&mut self, step: i8, targets: Bitboard);
    /// Like `pawn_moves`, with four moves to each target.
    fn promotions(&mut self, step: i8, targets: Bitboard);
    fn single(&mut self, mv: Move);
}

struct Counter(u32);

impl Sink for Counter {
    #[inline(always)]
    fn piece_moves(&mut self, _: Square, targets: Bitboard) {
        self.0 += targets.count();
    }

    #[inline(always)]
    fn pawn_moves(&mut self, _: i8, targets: Bitboard) {
        self.0 += targets.count();
    }

    #[inline(always)]
    fn promotions(&mut self, _: i8, targets: Bitboard) {
        self.0 += 4 * targets.count();
    }

    #[inline(always)]
    fn single(&mut self, _: Move) {
        self.0 += 1;
    }
}

#[inline(always)]
pub(crate) fn count(position: &Position, us: Color) -> usize {
    let mut counter = Counter(0);
    generate(position, us, Selection::All, &mut counter);
    counter.0 as usize
}

/// `us` is the side to move. Callers pass a constant, which makes every shift and rank one too.
#[inline(always)]
pub(super) fn generate(position: &Position, us: Color, selection: Selection, sink: &mut impl Sink) {
    let generator = Generator::new(position, us, selection);
    generator.pawns(sink);
    generator.pieces(sink);
    generator.king(sink);
}

struct Generator<'a> {
    position: &'a Position,
    us: Color,
    selection: Selection,
    king: Square,
    occupied: Bitboard,
    /// Where a move must end to be selected, promotions apart.
    wanted: Bitboard,
    /// Where a move must end to answer check.
    remedies: Bitboard,
}

impl<'a> Generator<'a> {
    #[inline(always)]
    fn new(position: &'a Position, us: Color, selection: Selection) -> Self {
        let (king, occupied) = (position.king(us), position.occupied());
        let wanted = match selection {
            Selection::All => !position.by_color(us),
            Selection::Noisy => position.by_color(!us),
            Selection::Quiet => !occupied,
        };
        let remedies = position.check_remedies(king);
        Self { position, us, selection, king, occupied, wanted, remedies }
    }

    #[inline(always)]
    fn pawns(&self, sink: &mut impl Sink) {
        let Self { position, us, .. } = *self;
        let pawns = position.pieces(us, Role::Pawn);
        let forward = us.forward();

        // A pinned pawn can still move along the line to its king.
        let free = pawns - position.pinned();
        let [_, file, rising, falling] = attacks::lines(self.king);
        let (towards_a, towards_h) = match us {
            Color::White => (falling, rising),
            Color::Black => (rising, falling),
        };
        let pushes = (free | pawns & file).offset(forward) - self.occupied;
        let double_pushes = (pushes & Rank::Third.relative_to(us)).offset(forward) - self.occupied;
        let enemies = position.by_color(!us);
        let left = ((free | pawns & towards_a) - File::A).offset(forward - 1) & enemies;
        let right = ((free | pawns & towards_h) - File::H).offset(forward + 1) & enemies;

        let targets = (self.wanted & self.remedies) - Bitboard::BACK_RANKS;
        sink.pawn_moves(forward - 1, left & targets);
        sink.pawn_moves(forward + 1, right & targets);
        sink.pawn_moves(forward, pushes & targets);
        sink.pawn_moves(2 * forward, double_pushes & targets);
        if self.selection == Selection::Quiet {
            return;
        }

        let last_rank = self.remedies & Bitboard::BACK_RANKS;
        if (left | right | pushes).intersects(last_rank) {
            sink.promotions(forward - 1, left & last_rank);
            sink.promotions(forward + 1, right & last_rank);
            sink.promotions(forward, pushes & last_rank);
        }
        for from in position.en_passant_capturers() {
            if let Some(to) = position.en_passant() {
                sink.single(Move::new_en_passant(from, to));
            }
        }
    }

    #[inline(always)]
    fn pieces(&self, sink: &mut impl Sink) {
        let Self { position, occupied, .. } = *self;
        let targets = self.wanted & self.remedies;
        let free = position.by_color(self.us) - position.pinned();
        let (bishops, rooks) =
            (position.sliding_like(Role::Bishop), position.sliding_like(Role::Rook));

        for from in free & position.by_role(Role::Knight) {
            sink.piece_moves(from, attacks::knight(from) & targets);
        }
        for from in free & bishops {
            sink.piece_moves(from, attacks::bishop(from, occupied) & targets);
        }
        for from in free & rooks {
            sink.piece_moves(from, attacks::rook(from, occupied) & targets);
        }

        let able_to_slide =
            bishops & attacks::diagonals(self.king) | rooks & attacks::straights(self.king);
        for from in position.pinned() & able_to_slide {
            let along_pin = attacks::line(self.king, from) & attacks::queen(from, occupied);
            sink.piece_moves(from, along_pin & targets);
        }
    }

    #[inline(always)]
    fn king(&self, sink: &mut impl Sink) {
        let steps = attacks::king(self.king) & self.wanted;
        if !steps.is_empty() {
            sink.piece_moves(self.king, steps - self.attacked_without_king());
        }
        if self.selection != Selection::Noisy {
            for rook in self.position.castling_rooks(self.us) {
                if self.position.can_castle_with(rook) {
                    sink.single(Move::new_castling(self.king, rook));
                }
            }
        }
    }

    /// What the enemy attacks once the king no longer shades the squares behind it.
    #[inline(always)]
    fn attacked_without_king(&self) -> Bitboard {
        let (position, them) = (self.position, !self.us);
        let (enemies, occupied) = (position.by_color(them), self.occupied - self.king);
        let pawns = position.pieces(them, Role::Pawn);

        let mut attacked = attacks::king(position.king(them))
            | (pawns - File::A).offset(them.forward() - 1)
            | (pawns - File::H).offset(them.forward() + 1);
        for from in enemies & position.by_role(Role::Knight) {
            attacked |= attacks::knight(from);
        }
        let sliders = |role| position.sliding_like(role) & enemies;
        attacked | attacks::of_sliders(sliders(Role::Rook), sliders(Role::Bishop), occupied)
    }
}
