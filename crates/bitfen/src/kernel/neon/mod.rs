//! The kernel for 64-bit ARM. Each rank has a 64-bit lane of one of four vectors.
//!
//! It is built only where the whole build assumes NEON, which makes its instructions safe to use.

mod parse;
mod write;

use core::{arch::aarch64::*, mem::transmute};

use super::{Buffer, Job, Style};
use crate::{Setup, SyntaxError};

#[inline(always)]
pub(super) fn parse<J: Job>(text: &[u8], job: J) -> Result<J::Output<'_>, SyntaxError> {
    // SAFETY: the build assumes NEON.
    unsafe { parse::parse(text, job) }
}

#[inline(always)]
pub(super) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    // SAFETY: the build assumes NEON.
    unsafe { write::write(setup, style, out) }
}

const fn vector(bytes: [u8; 16]) -> uint8x16_t {
    // SAFETY: the sizes are equal, and any bits are a valid vector.
    unsafe { transmute(bytes) }
}

const fn lanes(words: [u64; 2]) -> uint8x16_t {
    // SAFETY: the same.
    unsafe { transmute(words) }
}

const fn words(vector: uint8x16_t) -> [u64; 2] {
    // SAFETY: the sizes are equal, and any bits are valid numbers.
    unsafe { transmute(vector) }
}
