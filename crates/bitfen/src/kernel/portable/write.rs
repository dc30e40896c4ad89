//! Lays out digits and slashes from the occupancy, then scans each piece's set bits to drop its
//! letter into place.

use crate::{
    Color, Piece, Role, Setup,
    kernel::{Buffer, Style, fields, ranks, splat},
};

/// Past the end of every FEN: where the letter of an absent piece goes.
const NOWHERE: u8 = 127;

#[inline(never)]
pub(in crate::kernel) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    // For each square, the place of its letter. An empty set scans as square 64.
    let mut places = [NOWHERE; 65];
    let mut len = 0;
    for (rank, occupied) in setup.occupied().0.to_le_bytes().into_iter().enumerate().rev() {
        let shape = ranks::SHAPES[usize::from(occupied)];
        let rank_places = (shape >> 4 & splat(7)) + splat(1) * len as u64;
        places[8 * rank..][..8].copy_from_slice(&rank_places.to_le_bytes());
        // A piece leaves a stray character, on top of which its letter goes.
        let text = (shape & splat(15)) + splat(b'/');
        len = ranks::put_rank(out, len, text.to_le_bytes(), occupied);
    }

    for color in Color::ALL {
        write_letters(setup, color, &places, out);
    }
    fields::write(setup, style, out, len - 1)
}

#[inline(never)]
fn write_letters(setup: &Setup, color: Color, places: &[u8; 65], out: &mut Buffer) {
    // The usual number of each role is written whether it is there or not, which costs less than
    // a loop whose end is mispredicted.
    let mut scan = |role: Role, usual: usize| {
        let letter = Piece::new(color, role).to_char() as u8;
        let mut write_first = |squares: u64| {
            out[usize::from(places[squares.trailing_zeros() as usize]) % 128] = letter;
            squares & squares.wrapping_sub(1)
        };
        let mut squares = (0..usual).fold(setup.pieces(color, role).0, |left, _| write_first(left));
        while squares != 0 {
            squares = write_first(squares);
        }
    };
    scan(Role::Pawn, 8);
    scan(Role::Knight, 2);
    scan(Role::Bishop, 2);
    scan(Role::Rook, 2);
    scan(Role::Queen, 1);
    scan(Role::King, 1);
}
