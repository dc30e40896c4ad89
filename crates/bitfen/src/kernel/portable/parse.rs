//! One table step a character, with no branch on what it is, then a transposition of bits.

use bitfen_core::__table as table;

use crate::{
    SyntaxError,
    kernel::job::Job,
    kernel::{character_starts, decline, fields, piece_code, splat},
};

const LONGEST_PLACEMENT: usize = 71;

/// The parser's whole state is one sum, with three parts. Its low byte is `8 * file + rank`,
/// where ranks count down from the eighth.
const FILE: u32 = 8;
const NEXT_RANK: u32 = 1_u32.wrapping_sub(8 * FILE);
/// The squares so far, counted apart because the file wraps around.
const SQUARE: u32 = 1 << 13;
/// Only grows, so that a fault cannot cancel out.
const FAULT: u32 = 1 << 24;

static STEPS: [u32; 128] = table![byte in 128 => match byte as u8 {
    b'/' => NEXT_RANK,
    run @ b'1'..=b'8' => (run - b'0') as u32 * (FILE + SQUARE),
    letter if piece_code(letter) != 0 => FILE + SQUARE,
    _ => FAULT,
}];

const SLASH: u8 = 0xff;
static CODES: [u8; 128] =
    table![byte in 128 => if byte == b'/' as usize { SLASH } else { piece_code(byte as u8) }];

#[inline(never)]
pub(in crate::kernel) fn parse<J: Job>(text: &[u8], job: J) -> Result<J::Output<'_>, SyntaxError> {
    // A word for each file, and a byte of it for each rank. Slashes land on a ninth file.
    let mut cells = [0; 256];
    let (mut state, mut len) = (0_u32, 0);
    for &byte in &text[..text.len().min(LONGEST_PLACEMENT)] {
        if !(b'!'..=0x7f).contains(&byte) {
            break;
        }
        cells[state as usize % 256] = CODES[usize::from(byte)];
        state = state.wrapping_add(STEPS[usize::from(byte)]);
        len += 1;
    }

    let (files, _) = cells.as_chunks::<8>();
    let boards = transposed(core::array::from_fn(|file| u64::from_be_bytes(files[file])));
    // With no split run, there is exactly one character for each piece, run and slash.
    let is_valid = state == 64 * SQUARE + 8 * FILE + 7
        && u64::from_le_bytes(files[8]) == splat(SLASH) >> 8
        && len == character_starts(boards[6] | boards[7]).count_ones() as usize + 7;
    if !is_valid {
        return decline(text, job);
    }
    fields::parse(text, len, boards, job)
}

/// Within every byte position, bit `b` of word `w` trades places with bit `w` of word `b`.
#[inline(always)]
fn transposed(mut words: [u64; 8]) -> [u64; 8] {
    for (distance, mask) in [(4, splat(0x0f)), (2, splat(0x33)), (1, splat(0x55))] {
        for low in 0..8 {
            if low & distance == 0 {
                let differences = ((words[low] >> distance) ^ words[low | distance]) & mask;
                words[low | distance] ^= differences;
                words[low] ^= differences << distance;
            }
        }
    }
    words
}
