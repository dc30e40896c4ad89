//! The kernel for Haswell, Zen and later. Each rank has a 64-bit lane of one of two vectors.
//!
//! It uses neither PEXT nor PDEP, which are very slow on AMD before Zen 3.

pub(super) mod parse;
pub(super) mod write;

use core::arch::x86_64::*;

#[inline]
#[target_feature(enable = "avx2")]
fn every(byte: u8) -> __m256i {
    _mm256_set1_epi8(byte as i8)
}

#[inline]
#[target_feature(enable = "avx2")]
fn lanes([a, b, c, d]: [u64; 4]) -> __m256i {
    _mm256_setr_epi64x(a as i64, b as i64, c as i64, d as i64)
}

/// `table[index % 16]` for each byte, or 0 where the index has its top bit set.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &[u8; 16], indices: __m256i) -> __m256i {
    let table = u128::from_le_bytes(*table);
    let (low, high) = (table as u64, (table >> 64) as u64);
    _mm256_shuffle_epi8(lanes([low, high, low, high]), indices)
}
