//! Turns four bit planes into a mailbox of letters, and shuffles each rank's into its shape.

use core::arch::x86_64::*;

use super::{every, lanes, look_up};
use crate::{
    Setup,
    kernel::{Buffer, Style, fields, ranks, splat},
};

const LETTERS: &[u8; 16] = b"PNBRQK..pnbrqk..";

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(in crate::kernel::x86_64) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    let [first, second] = mailbox(setup);
    let occupied = setup.occupied().0.to_le_bytes();
    let [one, two, five, six] = spell(first, [0, 1, 4, 5].map(|rank| occupied[rank]));
    let [three, four, seven, eight] = spell(second, [2, 3, 6, 7].map(|rank| occupied[rank]));

    let (texts, mut len) = ([one, two, three, four, five, six, seven, eight], 0);
    for rank in (0..8).rev() {
        len = ranks::put_rank(out, len, texts[rank], occupied[rank]);
    }
    fields::write(setup, style, out, len - 1)
}

/// A letter for each square: ranks 1, 2, 5 and 6, then the others.
#[inline]
#[target_feature(enable = "avx2")]
fn mailbox(setup: &Setup) -> [__m256i; 2] {
    let [_, knights, bishops, rooks, queens, kings, _, black] = *setup.bitboards();
    // Each square's index in `LETTERS`. Lane n has files n and n + 4, in a byte for each rank.
    let mut nibbles = every(0);
    for plane in [black, queens | kings, bishops | rooks, knights | rooks | kings] {
        let bits = _mm256_srlv_epi64(_mm256_set1_epi64x(plane as i64), lanes([0, 1, 2, 3]));
        nibbles =
            _mm256_or_si256(_mm256_add_epi8(nibbles, nibbles), _mm256_and_si256(bits, every(0x11)));
    }

    // Now four bytes for each rank.
    let halves = _mm256_permutevar8x32_epi32(nibbles, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
    let [low, high] = [0x0d09_0501_0c08_0400, 0x0f0b_0703_0e0a_0602];
    let nibbles = _mm256_shuffle_epi8(halves, lanes([low, high, low, high]));
    let queenside = look_up(LETTERS, _mm256_and_si256(nibbles, every(15)));
    let kingside = look_up(LETTERS, _mm256_and_si256(_mm256_srli_epi16::<4>(nibbles), every(15)));
    [_mm256_unpacklo_epi32(queenside, kingside), _mm256_unpackhi_epi32(queenside, kingside)]
}

/// The text of four ranks.
#[inline]
#[target_feature(enable = "avx2")]
fn spell(letters: __m256i, occupied: [u8; 4]) -> [[u8; 8]; 4] {
    let shapes = lanes(occupied.map(|occupied| ranks::SHAPES[usize::from(occupied)]));
    // A shuffle spans two lanes, so the second of each pair reads eight bytes on.
    let files = _mm256_or_si256(shapes, lanes([0, splat(8), 0, splat(8)]));
    let others = _mm256_add_epi8(_mm256_and_si256(shapes, every(15)), every(b'/'));
    // A letter is above any of the others, and the shuffle gives 0 where there is none.
    let text = _mm256_max_epu8(_mm256_shuffle_epi8(letters, files), others);
    // SAFETY: the sizes are equal, and any bits are valid bytes.
    unsafe { core::mem::transmute(text) }
}
