//! The shape of a rank's text, for each of the 256 ways to occupy it.

use bitfen_core::__table as table;

/// Two lists of eight, in the low and the high halves of the bytes.
///
/// The low half of byte `n` is the rank's `n`th character: 0 to 7 for the piece on that file, and
/// 8 to 15 for a run of 1 to 8. The high half is the place in the text of file `n`'s character.
pub(super) static SHAPES: [u64; 256] = table![occupied in 256 => shape(occupied).0];
/// The number of characters, with the slash that follows.
pub(super) static LENGTHS: [u8; 256] = table![occupied in 256 => shape(occupied).1 + 1];

const fn shape(occupied: usize) -> (u64, u8) {
    let mut bytes = [0; 8];
    let (mut file, mut len) = (0, 0);
    while file < 8 {
        let run = ((occupied | 256) >> file).trailing_zeros() as usize;
        bytes[len] |= if run == 0 { file } else { 7 + run } as u8;
        bytes[file] |= (len as u8) << 4;
        file += if run == 0 { 1 } else { run };
        len += 1;
    }
    (u64::from_le_bytes(bytes), len as u8)
}
