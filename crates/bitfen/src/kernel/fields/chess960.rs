//! Any strict castling field, without a branch on its letters.

use bitfen_core::__table as table;

use crate::{Castling, CastlingRights, CastlingSide, Color, File, fen::castling::BackRank};

/// White's file letters in bits 0 to 7, Black's in 8 to 15, and `KQkq` from bit 16.
static LETTERS: [u32; 256] = table![byte in 256 => match byte as u8 {
    file @ b'A'..=b'H' => 1 << (file - b'A'),
    file @ b'a'..=b'h' => 256 << (file - b'a'),
    b'K' => 1 << 16,
    b'Q' => 1 << 17,
    b'k' => 1 << 18,
    b'q' => 1 << 19,
    _ => 0,
}];

/// The rights that the `len` bytes of `field` give. The bytes after them are 0 or a space.
#[inline(always)]
pub(super) fn parse(field: [u8; 4], len: usize, boards: &[u64; 8]) -> Option<Castling> {
    let (mut seen, mut in_order) = (0, true);
    for byte in field {
        let letter = LETTERS[usize::from(byte)];
        in_order &= (letter >> 16).wrapping_sub(1) >= seen >> 16;
        seen |= letter;
    }

    let (mut castling, mut absent) = (Castling::NONE, CastlingRights::empty());
    for color in Color::ALL {
        let rank = BackRank::of(boards, color);
        let named = (seen >> (8 * color.index())) as u8;
        for side in CastlingSide::ALL {
            let right = CastlingRights::of(color, side);
            let is_outermost = (seen >> 16) as u8 & right.bits() != 0;
            let files = if is_outermost { rank.rooks } else { named };
            let (files, distance) = match side {
                CastlingSide::King => {
                    (files & rank.kingside_files(), (files & rank.kingside_files()).leading_zeros())
                }
                CastlingSide::Queen => (
                    files & !rank.kingside_files(),
                    (files & !rank.kingside_files()).trailing_zeros(),
                ),
            };
            castling = castling.with(
                color,
                side,
                File::ALL[side.corner().index() ^ (distance as usize % 8)],
            );
            absent.set(right, !is_outermost & (files == 0));
        }
    }
    // A letter that is unknown, repeated or second on its side leaves the count short.
    let letters = len - usize::from(field[..2] == *b"- ");
    (in_order & (4 - absent.bits().count_ones() as usize == letters))
        .then(|| castling.without(absent))
}
