//! Lays out digits and slashes from the occupancy, then scans each piece's set bits to drop its
//! letter into place.

use crate::{
    Color, Piece, Role, Setup,
    kernel::{Buffer, Style, fields, put, ranks, splat},
};

/// Past the end of every FEN: where the letter of an absent piece goes.
const NOWHERE: u8 = 127;

#[inline(never)]
pub(in crate::kernel) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    // For each square, the place of its letter. An empty set scans as square 64.
    let mut places = [NOWHERE; 65];
    let mut len = 0;
    for (rank, occupied) in setup.occupied().0.to_le_bytes().into_iter().enumerate().rev() {
        let occupied = usize::from(occupied);
        let rank_places = ranks::PLACES[occupied] + splat(1) * len as u64;
        places[8 * rank..][..8].copy_from_slice(&rank_places.to_le_bytes());
        put(out, len % 64, ranks::TEMPLATES[occupied].to_le_bytes());
        len += usize::from(ranks::LENGTHS[occupied]);
        out[(len - 1) % 128] = b'/';
    }

    scan::<8>(setup, Role::Pawn, &places, out);
    scan::<2>(setup, Role::Knight, &places, out);
    scan::<2>(setup, Role::Bishop, &places, out);
    scan::<2>(setup, Role::Rook, &places, out);
    scan::<1>(setup, Role::Queen, &places, out);
    scan::<1>(setup, Role::King, &places, out);
    fields::write(setup, style, out, len - 1)
}

/// Writes the letters of one role. The `USUAL` number a side are written whether they are there
/// or not, which costs less than a loop whose end is mispredicted.
#[inline(always)]
fn scan<const USUAL: usize>(setup: &Setup, role: Role, places: &[u8; 65], out: &mut Buffer) {
    for color in Color::ALL {
        let letter = Piece::new(color, role).to_char() as u8;
        let mut write_first = |squares: u64| {
            out[usize::from(places[squares.trailing_zeros() as usize]) % 128] = letter;
            squares & squares.wrapping_sub(1)
        };
        let mut squares = setup.pieces(color, role).0;
        for _ in 0..USUAL {
            squares = write_first(squares);
        }
        while squares != 0 {
            squares = write_first(squares);
        }
    }
}
