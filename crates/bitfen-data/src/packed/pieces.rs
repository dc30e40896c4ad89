//! How every record starts: the occupancy, then a nibble for each piece in the order of the squares.
//!
//! A nibble is 0 to 5 for `PNBRQK` or 6 for a rook that may castle, plus 8 for the second side.

use bitfen::{Bitboard, Role, Setup};

use crate::{Error, error::Cause};

pub(super) const LEN: usize = 24;

/// A record with its pieces filled in. `boards` are as in [`Setup::bitboards`].
#[inline(always)]
pub(super) fn pack(boards: &[u64; 8], castling_rooks: u64) -> Result<[u8; 32], Error> {
    let [_, knights, bishops, rooks, queens, kings, first, second] = *boards;
    let occupied = first | second;
    let planes = [
        knights | rooks & !castling_rooks | kings,
        bishops | rooks,
        queens | kings | castling_rooks,
        second,
    ];
    let (planes, count) = gather(planes, occupied);
    if count > 32 {
        return Err(too_many());
    }

    let mut record = [0; 32];
    record[..8].copy_from_slice(&occupied.to_le_bytes());
    for (index, nibbles) in record[8..LEN].as_chunks_mut().0.iter_mut().enumerate() {
        let spread =
            |plane: usize| NIBBLES[usize::from((planes[plane] >> (8 * index)) as u8)] << plane;
        *nibbles = (spread(0) | spread(1) | spread(2) | spread(3)).to_le_bytes();
    }
    Ok(record)
}

/// Each bit of a byte, as the low bit of a nibble.
static NIBBLES: [u32; 256] = bitfen::__table![byte in 256 => {
    let (mut spread, mut bit) = (0, 0);
    while bit < 8 {
        spread |= (byte as u32 >> bit & 1) << (4 * bit);
        bit += 1;
    }
    spread
}];

/// Moves the bits of each plane that are in `mask` to the low end, and counts them.
///
/// This is PEXT, which many CPUs lack or run very slowly. Within each byte, three rounds move every
/// bit by the gaps below it; then the bytes are joined. No branch depends on the position.
#[inline(always)]
fn gather(mut planes: [u64; 4], mut mask: u64) -> ([u64; 4], u32) {
    const LOW: u64 = 0x0101_0101_0101_0101;
    let mut gaps = !mask << 1 & !LOW;
    for distance in [1, 2, 4] {
        // Where the number of gaps below is odd, counting each `distance` of them as one.
        let mut odd = gaps ^ (gaps << 1 & (0xfe * LOW));
        odd ^= odd << 2 & (0xfc * LOW);
        odd ^= odd << 4 & (0xf0 * LOW);
        let moving = odd & mask;
        let slide = |bits: u64| bits & !moving | (bits & moving) >> distance;
        (planes, mask, gaps) = (planes.map(slide), slide(mask), gaps & !odd);
    }

    let mut counts = mask - (mask >> 1 & (0x55 * LOW));
    counts = (counts & (0x33 * LOW)) + (counts >> 2 & (0x33 * LOW));
    let ends = ((counts + (counts >> 4)) & (0x0f * LOW)).wrapping_mul(LOW);
    // Two planes share a word. More than 32 pieces would mix them, but those are refused.
    let mut joined = [0; 2];
    for (byte, start) in (ends << 8).to_le_bytes().into_iter().enumerate() {
        for (pair, joined) in joined.iter_mut().enumerate() {
            let [low, high] = [0, 1].map(|half| planes[2 * pair + half] >> (8 * byte) & 0xff);
            *joined |= (low | high << 32) << (start % 64);
        }
    }
    ([joined[0], joined[0] >> 32, joined[1], joined[1] >> 32], (ends >> 56) as u32)
}

/// The pieces of `record`, with the second side as Black, and the rooks that may castle.
pub(super) fn unpack(record: &[u8; 32]) -> Result<(Setup, Bitboard), Error> {
    let occupied = Bitboard(u64::from_le_bytes(core::array::from_fn(|index| record[index])));
    if occupied.count() > 32 {
        return Err(too_many());
    }
    let (mut by_code, mut second) = ([0; 8], 0);
    for (index, square) in occupied.iter().enumerate() {
        let nibble = record[8 + index / 2] >> (index % 2 * 4);
        by_code[usize::from(nibble & 7)] |= 1 << square.index();
        second |= u64::from(nibble >> 3 & 1) << square.index();
    }

    let castling_rooks = by_code[6];
    by_code[Role::Rook.index()] |= castling_rooks;
    (by_code[6], by_code[7]) = (occupied.0 ^ second, second);
    // A nibble of 7 leaves its square with no role.
    let setup = Setup::from_bitboards(by_code).map_err(|_| unknown_piece())?;
    Ok((setup, Bitboard(castling_rooks)))
}

pub(super) fn unknown_piece() -> Error {
    Error::new(Cause::Packed("a piece has a code that the format lacks"), 8..LEN)
}

fn too_many() -> Error {
    Error::new(Cause::Packed("there are more than 32 pieces"), 0..8)
}
