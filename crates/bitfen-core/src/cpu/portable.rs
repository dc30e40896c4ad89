//! The methods of `Cpu` in plain Rust, which the others are tested against.

use super::Room;
use crate::{Bitboard, Color, Move, Role, Setup, Square, attacks, setup};

#[inline(always)]
pub(super) fn role(boards: &[u64; 8], square: Square) -> Role {
    setup::role_or_pawn(boards, square)
}

#[inline(always)]
pub(super) fn moved(boards: &[u64; 8], from: Square, to: Square) -> [u64; 8] {
    let (from, to) = (from.index(), to.index());
    core::array::from_fn(|index| {
        let board = boards[index];
        board & !(1 << from | 1 << to) | (board >> from & 1) << to
    })
}

#[inline(always)]
pub(super) fn attacked(
    knights: Bitboard,
    bishops: Bitboard,
    rooks: Bitboard,
    occupied: Bitboard,
) -> Bitboard {
    attacks::of_knights(knights) | attacks::of_sliders(rooks, bishops, occupied)
}

#[inline(always)]
pub(super) fn spread(targets: Bitboard, factor: u16, base: u16, room: &mut Room) -> usize {
    let mut len = 0;
    for to in targets {
        room[len % 16].write(Move::from_bits((to as u16 * factor).wrapping_add(base)));
        len += 1;
    }
    len
}

#[inline(always)]
pub(super) fn is_slid_to(setup: &Setup, square: Square, color: Color) -> bool {
    !setup.sliders_to(square, color, setup.occupied()).is_empty()
}
