//! The eight boards are two vectors, and the four lines through a square are one.

use core::{arch::x86_64::*, mem::transmute};

use super::Avx2;
use crate::{Bitboard, Color, Role, Setup, Square, attacks};

impl Avx2 {
    #[inline(always)]
    pub(in crate::cpu) fn is_slid_to(self, setup: &Setup, square: Square, color: Color) -> bool {
        // SAFETY: `self` proves the instructions. The sizes are equal, and any bits are valid.
        unsafe {
            let splat = |bits: u64| _mm256_set1_epi64x(bits as i64);
            let of = |role: Role| splat(setup.by_role(role).0);
            let lines = transmute::<[Bitboard; 4], __m256i>(attacks::lines(square));
            let own = _mm256_and_si256(lines, splat(setup.by_color(color).0));
            let rest = _mm256_and_si256(lines, splat(setup.by_color(!color).0));
            let sliding = _mm256_blend_epi32::<0xf0>(of(Role::Rook), of(Role::Bishop));
            let sliders = _mm256_and_si256(own, _mm256_or_si256(sliding, of(Role::Queen)));
            let others = _mm256_or_si256(_mm256_xor_si256(own, sliders), rest);
            let not_below = splat(!0 << square.index());
            // Upwards, a borrow runs from the square to the first other piece. Downwards, the set
            // with the nearer piece is the greater number.
            let up = _mm256_and_si256(sliders, _mm256_add_epi64(others, not_below));
            let down = _mm256_cmpgt_epi64(
                _mm256_andnot_si256(not_below, sliders),
                _mm256_andnot_si256(not_below, others),
            );
            let found = _mm256_or_si256(up, down);
            _mm256_testz_si256(found, found) == 0
        }
    }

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
