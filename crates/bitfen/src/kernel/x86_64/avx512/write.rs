//! Gives every square its letter or the length of the run that starts there, then squeezes out the
//! squares inside runs.

use core::arch::x86_64::*;

use super::bytes;
use crate::{
    Role, Setup,
    kernel::{Buffer, Style, character_starts, fields, put},
};

/// The matrix of bits that maps a piece code to its letter. Black adds the bit of lower case.
const LETTERS: i64 = {
    let mut rows = [0_u8; 8];
    let mut index = 0;
    while index < 6 * 8 {
        let (role, bit) = (index / 8, index % 8);
        rows[bit] |= ((Role::ALL[role].to_char().to_ascii_uppercase() as u8 >> bit) & 1) << role;
        index += 1;
    }
    rows[5] |= 1 << 7;
    i64::from_be_bytes(rows)
};

/// Seven ranks of nine cells fill the vector: every ninth cell is a slash.
const SLASHES: u64 = 0x4020_1008_0402_0100;

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,avx512bitalg")]
#[target_feature(enable = "gfni,bmi1,bmi2,lzcnt,popcnt")]
pub(in crate::kernel::x86_64) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    // SAFETY: the sizes are equal, and any bits are a valid vector.
    let boards = unsafe { core::mem::transmute::<[u64; 8], __m512i>(*setup.bitboards()) };
    // From here on the eighth rank comes first.
    let occupied = setup.occupied().flipped().0;
    let by_rank = _mm512_permutexvar_epi8(bytes![i => (7 - i % 8) * 8 + 7 - i / 8], boards);
    let codes = _mm512_gf2p8affine_epi64_epi8::<0>(bytes![i => 1 << (i % 8)], by_rank);

    // The file of the next piece is the number of zeros below the lowest bit from this file on.
    let rank_occupancy =
        _mm512_shuffle_epi8(_mm512_set1_epi64(occupied as i64), bytes![i => i / 8]);
    let ahead = _mm512_and_si512(rank_occupancy, bytes![i => 0xff << (i % 8)]);
    let below_next = _mm512_andnot_si512(ahead, _mm512_sub_epi8(ahead, _mm512_set1_epi8(1)));
    let runs = _mm512_add_epi8(_mm512_popcnt_epi8(below_next), bytes![i => b'0' as usize - i % 8]);
    let cells =
        _mm512_mask_gf2p8affine_epi64_epi8::<0>(runs, occupied, codes, _mm512_set1_epi64(LETTERS));

    let starts = character_starts(occupied);
    let kept = _pdep_u64(starts, !SLASHES & !0 >> 1) | SLASHES;
    let slash = _mm512_set1_epi8(b'/' as i8);
    let spread = _mm512_mask_permutexvar_epi8(slash, !SLASHES, bytes![i => i - i / 9], cells);
    let seven_ranks = _mm512_maskz_compress_epi8(kept, spread);
    let last_rank = _mm512_castsi512_si128(_mm512_maskz_compress_epi8(starts & 0xff << 56, cells));

    // SAFETY: the sizes are equal, and any bits are valid bytes.
    put(out, 0, unsafe { core::mem::transmute::<__m512i, [u8; 64]>(seven_ranks) });
    put(out, kept.count_ones() as usize, _mm_cvtsi128_si64(last_rank).to_le_bytes());
    fields::write(setup, style, out, starts.count_ones() as usize + 7)
}
