//! Loads each rank into a lane, slides every letter right by the empty squares before it, and
//! reads the boards off the resulting mailbox.

use core::arch::x86_64::*;

use super::{every, lanes, look_up};
use crate::{
    SyntaxError,
    kernel::job::Job,
    kernel::{boards_of_planes, fields, portable},
};

/// By the low four bits of a lower-case letter, with `b` taken as `c` to set it apart from `r`.
const LETTERS: &[u8; 16] = b"pqrb.......k..n.";
/// The same pieces as role + 1, in bits 4 to 6. Bit 7 is for Black, and bits 0 to 2 for the slide.
const ROLES: &[u8; 16] = &[0x10, 0x50, 0x40, 0x30, 0, 0, 0, 0, 0, 0, 0, 0x60, 0, 0, 0x20, 0];

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(in crate::kernel::x86_64) fn parse<J: Job>(
    text: &[u8],
    job: J,
) -> Result<J::Output<'_>, SyntaxError> {
    'fast: {
        let mut terminators = terminators(text);
        if terminators.count_ones() < 8 {
            break 'fast;
        }
        let mut starts = [0; 8];
        for rank in (0..7).rev() {
            starts[rank] = terminators.trailing_zeros() as usize + 1;
            terminators &= terminators - 1;
        }
        let len = terminators.trailing_zeros() as usize;
        if starts[0] + 8 > text.len() {
            break 'fast;
        }

        let mut words = [0; 8];
        let mut not_slashes = 0;
        for (rank, start) in starts.into_iter().enumerate() {
            // SAFETY: `starts[0]` is the largest, and eight bytes follow it. All but `starts[7]`
            // come one after a byte of the text.
            unsafe {
                words[rank] = text.as_ptr().add(start).cast::<u64>().read_unaligned();
                not_slashes |= if rank < 7 { *text.get_unchecked(start - 1) ^ b'/' } else { 0 };
            }
        }
        let low = Half::read(lanes([words[0], words[1], words[2], words[3]]));
        let high = Half::read(lanes([words[4], words[5], words[6], words[7]]));

        let faults = _mm256_or_si256(low.faults, high.faults);
        let characters = 64 - top_bits(low.padding, high.padding).count_ones() as usize;
        if not_slashes != 0 || characters + 7 != len || _mm256_testz_si256(faults, faults) == 0 {
            break 'fast;
        }
        return fields::parse(text, len, boards(low.mailbox, high.mailbox), job);
    }
    // Also a valid placement that is longer than 63 bytes, or too near the end for its last load.
    core::hint::cold_path();
    portable::parse(text, job)
}

/// Among the first 64 bytes, those that end a rank: all below `0`, and all that are not ASCII.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
fn terminators(text: &[u8]) -> u64 {
    let Some(last) = text.len().checked_sub(16) else { return 0 };
    let mut found = 0;
    for offset in [0, 16, 32, 48] {
        // Near the end the loads overlap, in place of reading past it.
        let offset = last.min(offset);
        // SAFETY: 16 bytes of the text follow `last`.
        let bytes = unsafe { _mm_loadu_si128(text.as_ptr().add(offset).cast()) };
        found |=
            (_mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8(b'0' as i8))) as u64) << offset;
    }
    found
}

/// Four ranks.
struct Half {
    /// A byte for each square, as in `ROLES`.
    mailbox: __m256i,
    /// The top bit is set in each byte past the end of its rank.
    padding: __m256i,
    /// Any set bit is a fault.
    faults: __m256i,
}

impl Half {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn read(text: __m256i) -> Self {
        let terminators = _mm256_cmpgt_epi8(every(b'0'), text);
        let padding = _mm256_or_si256(terminators, _mm256_sub_epi64(every(0), terminators));
        let text = _mm256_andnot_si256(padding, text);

        let lower_case = _mm256_or_si256(text, every(0x20));
        let hash = _mm256_max_epu8(lower_case, every(b'c'));
        let is_piece = _mm256_cmpeq_epi8(look_up(LETTERS, hash), lower_case);
        let run_less_one = _mm256_sub_epi8(text, every(b'1'));
        let is_run = _mm256_cmpeq_epi8(_mm256_min_epu8(run_less_one, every(7)), run_less_one);

        let mut slides = _mm256_and_si256(run_less_one, is_run);
        let widths = _mm256_sub_epi8(slides, _mm256_or_si256(is_piece, is_run));
        slides = _mm256_add_epi8(slides, _mm256_slli_epi64::<8>(slides));
        slides = _mm256_add_epi8(slides, _mm256_slli_epi64::<16>(slides));
        slides = _mm256_add_epi8(slides, _mm256_slli_epi64::<32>(slides));

        let wrong_width =
            _mm256_xor_si256(_mm256_sad_epu8(widths, every(0)), _mm256_set1_epi64x(8));
        let split_run = _mm256_and_si256(is_run, _mm256_slli_epi64::<8>(is_run));
        let unknown = _mm256_andnot_si256(_mm256_or_si256(is_piece, is_run), text);

        let black = _mm256_and_si256(_mm256_slli_epi16::<2>(text), every(0x80));
        let codes = _mm256_or_si256(_mm256_or_si256(look_up(ROLES, hash), black), slides);
        // Longest slides first, so that no letter lands on one that has yet to leave.
        let mailbox = slide::<8>(slide::<16>(slide::<32>(_mm256_and_si256(codes, is_piece))));
        Self {
            mailbox,
            padding,
            faults: _mm256_or_si256(_mm256_or_si256(wrong_width, split_run), unknown),
        }
    }
}

/// Moves by `BITS / 8` squares the codes whose slide includes that power of two.
#[inline]
#[target_feature(enable = "avx2")]
fn slide<const BITS: i32>(codes: __m256i) -> __m256i {
    let moving = _mm256_sign_epi8(codes, _mm256_and_si256(codes, every(BITS as u8 / 8)));
    _mm256_or_si256(_mm256_xor_si256(codes, moving), _mm256_slli_epi64::<BITS>(moving))
}

#[inline]
#[target_feature(enable = "avx2")]
fn top_bits(low: __m256i, high: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32
}

#[inline]
#[target_feature(enable = "avx2,bmi1")]
fn boards(low: __m256i, high: __m256i) -> [u64; 8] {
    let black = top_bits(low, high);
    let fours = top_bits(_mm256_slli_epi16::<1>(low), _mm256_slli_epi16::<1>(high));
    let twos = top_bits(_mm256_slli_epi16::<2>(low), _mm256_slli_epi16::<2>(high));
    let ones = top_bits(_mm256_slli_epi16::<3>(low), _mm256_slli_epi16::<3>(high));
    boards_of_planes([ones, twos, fours], black)
}
