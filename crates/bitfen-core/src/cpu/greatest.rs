//! The greatest of many words. It is too short a job to pick a CPU for at run time.
//!
//! x86-64 has no maximum of 64-bit integers before AVX-512, but every such CPU has one of floats.
//! Positive floats sort as their bits do, so the words are made to be those.

/// How many words are compared at a time.
const BLOCK: usize = 8;

/// The top byte that makes any 56 bits an ordinary, positive `f64`.
pub(crate) const AS_FLOAT: u64 = 0x40 << 56;

/// Each word has [`AS_FLOAT`] for its top byte.
#[inline(always)]
pub(crate) fn greatest(words: &[u64]) -> u64 {
    match words.last_chunk() {
        // The last block may overlap the one before it.
        Some(last) => of_blocks(words.as_chunks().0.iter().chain([last])),
        None => words.iter().fold(0, |best, &word| best.max(word)),
    }
}

#[inline(always)]
#[allow(unsafe_code)]
fn of_blocks<'a>(blocks: impl Iterator<Item = &'a [u64; BLOCK]>) -> u64 {
    cfg_select! {
        all(target_arch = "x86_64", target_feature = "avx") => {
            use core::{arch::x86_64::*, mem::transmute};
            // SAFETY: the build assumes AVX. The sizes are equal, and any bits are a valid vector.
            unsafe {
                let best = blocks.fold(_mm256_setzero_pd(), |best, &block| {
                    let [a, b] = transmute::<[u64; BLOCK], [__m256d; 2]>(block);
                    _mm256_max_pd(best, _mm256_max_pd(a, b))
                });
                let best = _mm_max_pd(_mm256_castpd256_pd128(best), _mm256_extractf128_pd::<1>(best));
                _mm_cvtsd_f64(_mm_max_sd(best, _mm_unpackhi_pd(best, best))).to_bits()
            }
        }
        all(target_arch = "x86_64", target_feature = "sse2") => {
            use core::{arch::x86_64::*, mem::transmute};
            // SAFETY: the build assumes SSE2. The sizes are equal, and any bits are a valid vector.
            unsafe {
                let best = blocks.fold(_mm_setzero_pd(), |best, &block| {
                    let [a, b, c, d] = transmute::<[u64; BLOCK], [__m128d; 4]>(block);
                    _mm_max_pd(best, _mm_max_pd(_mm_max_pd(a, b), _mm_max_pd(c, d)))
                });
                _mm_cvtsd_f64(_mm_max_sd(best, _mm_unpackhi_pd(best, best))).to_bits()
            }
        }
        _ => {
            blocks.flatten().fold(0, |best, &word| best.max(word))
        }
    }
}
