//! The shape of a rank's text, for each of the 256 ways to occupy it.

use bitfen_core::__table as table;

/// The rank's characters: a digit for a run, and for a piece the index of its file.
pub(super) static TEMPLATES: [u64; 256] = table![occupied in 256 => shape(occupied).template];
/// For each file, the place of its character in the rank's text.
pub(super) static PLACES: [u64; 256] = table![occupied in 256 => shape(occupied).places];
/// The number of characters, with the slash that follows.
pub(super) static LENGTHS: [u8; 256] = table![occupied in 256 => shape(occupied).len + 1];

struct Shape {
    template: u64,
    places: u64,
    len: u8,
}

const fn shape(occupied: usize) -> Shape {
    let (mut template, mut places) = ([0; 8], [0; 8]);
    let (mut file, mut len) = (0, 0);
    while file < 8 {
        places[file] = len as u8;
        let run = ((occupied | 256) >> file).trailing_zeros() as usize;
        template[len] = if run == 0 { file as u8 } else { b'0' + run as u8 };
        file += if run == 0 { 1 } else { run };
        len += 1;
    }
    Shape {
        template: u64::from_le_bytes(template),
        places: u64::from_le_bytes(places),
        len: len as u8,
    }
}
