use crate::{Bitboard, Move, Position, Role, Square, syntax::text::Ascii};

/// The pieces of one role that can move to one square, among which SAN has to choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidates {
    origins: Bitboard,
    role: Role,
    to: Square,
    is_capture: bool,
}

impl Candidates {
    /// The pieces that could move as `mv` does. `role` is that of its own piece.
    pub fn of(position: &Position, mv: Move, role: Role) -> Self {
        let rivals = position.pieces(position.turn(), role).iter();
        let origins = match role {
            Role::Pawn => mv.from().into(),
            _ => rivals.filter(|&from| position.is_legal(Move::new(from, mv.to()))).collect(),
        };
        Self { origins, role, to: mv.to(), is_capture: position.is_capture(mv) }
    }

    /// Writes the move from `from`, with no more of its origin than tells it from the others.
    pub const fn spell<const N: usize>(self, from: Square, text: &mut Ascii<N>) {
        let rivals = self.origins.0 & !Bitboard::from_square(from).0;
        let shares_file = (rivals >> from.file().index()) & 0x0101_0101_0101_0101 != 0;
        let shares_rank = (rivals >> (8 * from.rank().index())) & 0xff != 0;
        let is_pawn = matches!(self.role, Role::Pawn);

        if !is_pawn {
            text.char(self.role.to_char().to_ascii_uppercase());
        }
        if (is_pawn && self.is_capture) || (rivals != 0 && (!shares_file || shares_rank)) {
            text.char(from.file().to_char());
        }
        if shares_file {
            text.char(from.rank().to_char());
        }
        text.text(if self.is_capture { "x" } else { "" }).square(self.to);
    }

    /// Writes them all: `Nbd2 or Nfd2`.
    pub const fn list<const N: usize>(self, text: &mut Ascii<N>) {
        let mut left = self.origins;
        while let Some(from) = left.first() {
            self.spell(from, text);
            left.0 &= left.0 - 1;
            text.text(match left.count() {
                0 => "",
                1 => " or ",
                _ => ", ",
            });
        }
    }
}
