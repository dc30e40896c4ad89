//! Slider attacks by kindergarten bitboards: one multiplication gathers the six inner squares of
//! a line into a table index. The tables take 8 KiB, which leaves the cache to the engine.

use super::{HORIZONTAL, VERTICAL, lines, walk};
use crate::{__table as table, Bitboard, Square};

const FILE_A: u64 = 0x0101_0101_0101_0101;
const FILE_B: u64 = FILE_A << 1;
const DIAGONAL_C2_H7: u64 = 0x0080_4020_1008_0400;

/// By file and blockers, the files attacked along a rank or diagonal, repeated on every rank.
static ACROSS: [[u64; 64]; 8] = table![file in 8 => table![blockers in 64 =>
    walk(file, &HORIZONTAL, 7, (blockers as u64) << 1) * FILE_A
]];

/// By rank and blockers, the squares attacked along the a file.
static ALONG_FILE: [[u64; 64]; 8] = table![rank in 8 => {
    let mut row = [0; 64];
    let inner = FILE_A << 16 >> 8;
    let mut blockers = inner;
    loop {
        row[file_index(blockers)] = walk(8 * rank, &VERTICAL, 7, blockers);
        if blockers == 0 {
            break row;
        }
        blockers = (blockers - 1) & inner;
    }
}];

#[inline(always)]
const fn file_index(occupied: u64) -> usize {
    ((occupied & FILE_A).wrapping_mul(DIAGONAL_C2_H7) >> 58) as usize
}

/// Attacks along a `line` that has at most one square on each file.
#[inline(always)]
const fn across(square: Square, line: Bitboard, occupied: Bitboard) -> u64 {
    let blockers = (occupied.0 & line.0).wrapping_mul(FILE_B) >> 58;
    ACROSS[square.file().index()][blockers as usize] & line.0
}

/// The half of a rook's attacks that is on its rank.
#[inline(always)]
pub(crate) const fn along_rank(square: Square, occupied: Bitboard) -> Bitboard {
    let (blockers, rank) = ((occupied.0 >> (square.index() & 56) >> 1) % 64, lines(square)[0]);
    Bitboard(ACROSS[square.file().index()][blockers as usize] & rank.0)
}

/// The squares that a bishop attacks from `square`.
#[inline(always)]
#[must_use]
pub const fn bishop(square: Square, occupied: Bitboard) -> Bitboard {
    let [_, _, diagonal, antidiagonal] = lines(square);
    Bitboard(across(square, diagonal, occupied) | across(square, antidiagonal, occupied))
}

/// The squares that a rook attacks from `square`.
#[inline(always)]
#[must_use]
pub const fn rook(square: Square, occupied: Bitboard) -> Bitboard {
    let file = square.file().index();
    let along_file = ALONG_FILE[square.rank().index()][file_index(occupied.0 >> file)];
    Bitboard(along_rank(square, occupied).0 | along_file << file)
}

/// The squares that a queen attacks from `square`.
#[inline(always)]
#[must_use]
pub const fn queen(square: Square, occupied: Bitboard) -> Bitboard {
    Bitboard(bishop(square, occupied).0 | rook(square, occupied).0)
}
