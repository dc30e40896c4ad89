//! Spreads the boards into a mailbox of letters, and shuffles each rank's into its shape.

use core::arch::x86_64::*;

use super::{every, lanes, look_up};
use crate::{
    Setup,
    kernel::{Buffer, Style, fields, put, ranks, splat},
};

const LETTERS: &[u8; 16] = b"PNBRQK..pnbrqk..";

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(in crate::kernel::x86_64) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    let [_, knights, bishops, rooks, queens, kings, white, black] = *setup.bitboards();
    // The four bits of each square's index in `LETTERS`, highest first.
    let planes = [black, queens | kings, bishops | rooks, knights | rooks | kings];
    let occupied = (white | black).to_le_bytes().map(usize::from);

    let mut len = 0;
    for half in [[7, 6, 5, 4], [3, 2, 1, 0]] {
        let rank_of_lane = lanes(half.map(splat));
        let file_bits = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
        let mut indices = every(0);
        for plane in planes {
            let bits = _mm256_shuffle_epi8(_mm256_set1_epi64x(plane as i64), rank_of_lane);
            let is_set = _mm256_cmpeq_epi8(_mm256_and_si256(bits, file_bits), file_bits);
            indices = _mm256_sub_epi8(_mm256_add_epi8(indices, indices), is_set);
        }

        let occupied = half.map(|rank| occupied[usize::from(rank)]);
        let characters =
            _mm256_and_si256(lanes(occupied.map(|occupied| ranks::SHAPES[occupied])), every(15));
        // A shuffle spans two lanes, so the second of each pair reads eight bytes on.
        let files = _mm256_or_si256(characters, lanes([0, splat(8), 0, splat(8)]));
        let letters = _mm256_shuffle_epi8(look_up(LETTERS, indices), files);
        let digits = _mm256_add_epi8(characters, every(b'1' - 8));
        let text = _mm256_blendv_epi8(letters, digits, _mm256_cmpgt_epi8(characters, every(7)));

        // SAFETY: the sizes are equal, and any bits are valid bytes.
        let text = unsafe { core::mem::transmute::<__m256i, [[u8; 8]; 4]>(text) };
        for (rank, occupied) in text.into_iter().zip(occupied) {
            put(out, len % 64, rank);
            len += usize::from(ranks::LENGTHS[occupied]);
            out[(len - 1) % 128] = b'/';
        }
    }
    fields::write(setup, style, out, len - 1)
}
