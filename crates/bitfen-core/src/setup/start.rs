//! Start positions.

use crate::{
    Castling, CastlingRights, CastlingSide, Color, File, Piece, Rank, Role, Setup, Square,
};

impl Setup {
    /// The start of a standard game.
    pub const START: Self = Self {
        boards: [
            0x00ff_0000_0000_ff00,
            0x4200_0000_0000_0042,
            0x2400_0000_0000_0024,
            0x8100_0000_0000_0081,
            0x0800_0000_0000_0008,
            0x1000_0000_0000_0010,
            0x0000_0000_0000_ffff,
            0xffff_0000_0000_0000,
        ],
        castling: Castling::standard(CastlingRights::all()),
        ..Self::EMPTY
    };

    /// Adds `color`'s pieces and rights for Scharnagl's start `number`, if it is below 960.
    pub(crate) fn with_army(mut self, color: Color, number: u16) -> Option<Self> {
        let mut rook_side = CastlingSide::Queen;
        for (file, role) in File::ALL.into_iter().zip(back_rank(number.into())?) {
            let pawn = Square::new(file, Rank::Second.relative_to(color));
            self.set_piece(pawn, Some(Piece::new(color, Role::Pawn)));
            self.set_piece(Square::new(file, color.back_rank()), Some(Piece::new(color, role?)));
            if role == Some(Role::Rook) {
                self.castling = self.castling.with(color, rook_side, file);
                rook_side = CastlingSide::King;
            }
        }
        Some(self)
    }
}

fn back_rank(number: usize) -> Option<[Option<Role>; 8]> {
    let mut knight_pairs = (0..5).flat_map(|left| (left + 1..5).map(move |right| (left, right)));
    let (left_knight, right_knight) = knight_pairs.nth(number / 96)?;

    let mut rank = [None; 8];
    rank[number % 4 * 2 + 1] = Some(Role::Bishop);
    rank[number / 4 % 4 * 2] = Some(Role::Bishop);
    for (role, free_squares_to_skip) in [
        (Role::Queen, number / 16 % 6),
        (Role::Knight, right_knight),
        (Role::Knight, left_knight),
        (Role::Rook, 0),
        (Role::King, 0),
        (Role::Rook, 0),
    ] {
        *rank.iter_mut().filter(|square| square.is_none()).nth(free_squares_to_skip)? = Some(role);
    }
    Some(rank)
}
