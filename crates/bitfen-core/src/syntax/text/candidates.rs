use crate::{Bitboard, Move, Position, Role, Square, attacks, syntax::text::Ascii};

/// The pieces of one role that can move to one square, among which SAN has to choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidates {
    origins: Bitboard,
    /// A bit for each of those in turn, of which there are at most eight.
    meant: u8,
    role: Role,
    to: Square,
    is_capture: bool,
}

impl Candidates {
    /// The pieces that could move as `mv` does. `role` is that of its own piece.
    #[inline]
    pub fn of(position: &Position, mv: Move, role: Role) -> Self {
        let rivals =
            (position.pieces(position.turn(), role) & attacks::reach(role, mv.to())) - mv.from();
        let able = rivals.iter().filter(|&from| position.is_legal(Move::new(from, mv.to())));
        let origins = able.collect::<Bitboard>() | mv.from();
        Self { origins, meant: u8::MAX, role, to: mv.to(), is_capture: position.is_capture(mv) }
    }

    /// The same, of which a text could mean only those on `squares`.
    pub fn among(self, squares: Bitboard) -> Self {
        let meant = self
            .origins
            .iter()
            .rfold(0, |meant, from| meant << 1 | u8::from(squares.contains(from)));
        Self { meant, ..self }
    }

    /// Writes the move from `from`, with no more of its origin than tells it from the others.
    #[inline]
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
        if self.is_capture {
            text.char('x');
        }
        text.char(self.to.file().to_char()).char(self.to.rank().to_char());
    }

    /// Writes all that could be meant: `Nbd2 or Nfd2`.
    pub const fn list<const N: usize>(self, text: &mut Ascii<N>) {
        let (mut left, mut meant) = (self.origins, self.meant);
        while let Some(from) = left.first() {
            if meant & 1 != 0 {
                self.spell(from, text);
                text.text(match meant >> 1 {
                    0 => "",
                    rest if rest.is_power_of_two() => " or ",
                    _ => ", ",
                });
            }
            (left, meant) = (left.without_first(), meant >> 1);
        }
    }
}
