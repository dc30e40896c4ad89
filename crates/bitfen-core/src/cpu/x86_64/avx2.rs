//! The eight boards are two vectors.

use core::{arch::x86_64::*, mem::transmute};

use super::Avx2;
use crate::{Bitboard, Square};

impl Avx2 {
    #[inline(always)]
    pub(in crate::cpu) fn moved(self, boards: &[u64; 8], from: Square, to: Square) -> [u64; 8] {
        // SAFETY: `self` proves the instructions. The sizes are equal, and any bits are valid.
        unsafe {
            let from = _mm256_set1_epi64x(Bitboard::from(from).0 as i64);
            let to = _mm256_set1_epi64x(Bitboard::from(to).0 as i64);
            let mut halves = transmute::<[u64; 8], [__m256i; 2]>(*boards);
            for half in &mut halves {
                let holds_mover = _mm256_cmpeq_epi64(_mm256_and_si256(*half, from), from);
                let path = _mm256_and_si256(holds_mover, _mm256_or_si256(from, to));
                *half = _mm256_xor_si256(_mm256_andnot_si256(to, *half), path);
            }
            transmute::<[__m256i; 2], [u64; 8]>(halves)
        }
    }
}
