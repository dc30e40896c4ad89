//! Spreads the boards into a mailbox of letters, and looks each rank's up in the order of its shape.

use core::arch::aarch64::*;

use super::{lanes, vector, words};
use crate::{
    Setup,
    kernel::{Buffer, Style, fields, ranks, splat},
};

const LETTERS: uint8x16_t = vector(*b"PNBRQK..pnbrqk..");

#[inline(never)]
#[target_feature(enable = "neon")]
pub(super) fn write(setup: &Setup, style: Style, out: &mut Buffer) -> usize {
    let [_, knights, bishops, rooks, queens, kings, white, black] = *setup.bitboards();
    // A board is a byte a rank, so a lane of the mailbox is a file.
    let two_files = |first: u8| {
        let has =
            |plane: u64| vtstq_u8(lanes([plane; 2]), lanes([splat(1 << first), splat(2 << first)]));
        let mut indices = vsliq_n_u8::<1>(has(queens | kings), has(black));
        indices = vsliq_n_u8::<1>(has(bishops | rooks), indices);
        indices = vsliq_n_u8::<1>(has(knights | rooks | kings), indices);
        vqtbl1q_u8(LETTERS, vandq_u8(indices, vdupq_n_u8(15)))
    };
    let mailbox = uint8x16x4_t(two_files(0), two_files(2), two_files(4), two_files(6));
    let occupied = (white | black).to_le_bytes();

    let mut len = 0;
    for rank in [7, 5, 3, 1] {
        let pair = [occupied[rank], occupied[rank - 1]];
        let shapes = lanes(pair.map(|occupied| ranks::SHAPES[usize::from(occupied)]));
        let characters = vandq_u8(shapes, vdupq_n_u8(15));
        // Where there is no piece the index is past the mailbox, which leaves a digit or a slash.
        let ranks = lanes([splat(rank as u8), splat(rank as u8 - 1)]);
        let squares = vbslq_u8(vdupq_n_u8(0x80), shapes, vsliq_n_u8::<3>(ranks, characters));
        let text = vqtbx4q_u8(vaddq_u8(characters, vdupq_n_u8(b'/')), mailbox, squares);
        for (text, occupied) in words(text).into_iter().zip(pair) {
            len = ranks::put_rank(out, len, text.to_le_bytes(), occupied);
        }
    }
    fields::write(setup, style, out, len - 1)
}
