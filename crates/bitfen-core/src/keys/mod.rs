//! Zobrist hashing with Polyglot's numbers. Users store these keys, so they never change.

mod polyglot;

use crate::{Bitboard, CastlingRights, Color, Piece, Role, Setup, Square};
use polyglot::NUMBERS;

/// By colour, role and square. Entry 64 is 0, so that an empty set needs no branch.
static PIECES: [[[u64; 65]; 6]; 2] = {
    let mut table = [[[0; 65]; 6]; 2];
    let mut index = 0;
    while index < 768 {
        table[1 - index / 64 % 2][index / 128][index % 64] = NUMBERS[index];
        index += 1;
    }
    table
};

static CASTLING: [u64; 16] = {
    let mut table = [0; 16];
    let mut rights = 1_usize;
    while rights < 16 {
        table[rights] =
            table[rights & (rights - 1)] ^ NUMBERS[768 + rights.trailing_zeros() as usize];
        rights += 1;
    }
    table
};

static EN_PASSANT: [u64; 8] = {
    let [.., a, b, c, d, e, f, g, h, _] = NUMBERS;
    [a, b, c, d, e, f, g, h]
};

const WHITE_TO_MOVE: u64 = NUMBERS[780];

/// The keys of a setup, apart from its en passant square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Keys {
    pub(crate) all: u64,
    pub(crate) pawns: u64,
}

impl Keys {
    pub(crate) fn of(setup: &Setup) -> Self {
        let pawns = Self::of_pawns(setup);
        let pieces = of_role(setup, Role::Knight)
            ^ of_role(setup, Role::Bishop)
            ^ of_role(setup, Role::Rook)
            ^ of_role(setup, Role::Queen)
            ^ of_role(setup, Role::King);
        let turn = WHITE_TO_MOVE * u64::from(setup.turn == Color::White);
        let mut keys = Self { all: pawns ^ pieces ^ turn, pawns };
        keys.toggle_castling(setup.castling.rights());
        keys
    }

    #[inline(always)]
    pub(crate) fn of_pawns(setup: &Setup) -> u64 {
        of_role(setup, Role::Pawn)
    }

    /// The keys of `Setup::START`.
    pub(crate) const START: Self =
        Self { all: 0x463b_9618_1691_fc9c, pawns: 0x37fc_40da_841e_1692 };

    /// Adds or removes `piece` on `square`, a set of at most one.
    #[inline(always)]
    pub(crate) fn toggle_piece(&mut self, piece: Piece, square: Bitboard) {
        let key = of_first(piece, square);
        self.all ^= key;
        self.pawns ^= core::hint::select_unpredictable(piece.role == Role::Pawn, key, 0);
    }

    #[inline(always)]
    pub(crate) fn toggle_castling(&mut self, rights: CastlingRights) {
        self.all ^= CASTLING[usize::from(rights.bits() & 15)];
    }

    #[inline(always)]
    pub(crate) fn toggle_turn(&mut self) {
        self.all ^= WHITE_TO_MOVE;
    }

    #[inline(always)]
    pub(crate) fn with_en_passant(&self, square: Option<Square>) -> u64 {
        self.all ^ square.map_or(0, |square| EN_PASSANT[square.file().index()])
    }
}

#[inline(always)]
fn of_first(piece: Piece, squares: Bitboard) -> u64 {
    PIECES[piece.color.index()][piece.role.index()][squares.0.trailing_zeros() as usize]
}

#[inline(always)]
fn of_role(setup: &Setup, role: Role) -> u64 {
    let mut key = 0;
    for color in Color::ALL {
        let mut squares = setup.pieces(color, role);
        // A fixed number of look-ups costs less than a loop whose end is mispredicted.
        for _ in 0..role.starting_count() {
            key ^= of_first(Piece::new(color, role), squares);
            squares = squares.without_first();
        }
        for promoted in squares {
            key ^= of_first(Piece::new(color, role), promoted.into());
        }
    }
    key
}
