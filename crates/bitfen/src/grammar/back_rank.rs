//! What castling letters mean on a given board.
//!
//! The meaning is the same in every variant, so a written field always reads back. Whether a rook
//! away from its corner may castle is for the rules to say.

use crate::{CastlingNotation, CastlingSide, Color, File, Role, Setup};

/// One colour's back rank. In each set, bit 0 is the a file.
#[derive(Clone, Copy)]
pub(crate) struct BackRank {
    pub(crate) kings: u8,
    pub(crate) rooks: u8,
}

impl BackRank {
    #[inline(always)]
    pub(crate) const fn of(boards: &[u64; 8], color: Color) -> Self {
        let own = boards[6 + color.index()];
        let shift = 56 * color.index();
        Self {
            kings: ((boards[Role::King.index()] & own) >> shift) as u8,
            rooks: ((boards[Role::Rook.index()] & own) >> shift) as u8,
        }
    }

    /// The files whose letters mean a kingside right. A king that has left the rank counts as on
    /// the e file, and a corner always belongs to its own side.
    #[inline(always)]
    pub(crate) const fn kingside_files(self) -> u8 {
        let kings = if self.kings == 0 { 1 << File::E.index() } else { self.kings };
        (kings | kings.wrapping_neg()) & !1
    }

    /// The side that a file letter means.
    pub(crate) const fn side_of(self, file: File) -> CastlingSide {
        match (self.kingside_files() >> file.index()) & 1 {
            0 => CastlingSide::Queen,
            _ => CastlingSide::King,
        }
    }

    /// The file that `K` or `Q` means: the outermost rook on that side, or else the corner.
    pub(crate) const fn outermost(self, side: CastlingSide) -> File {
        match side {
            CastlingSide::King => outermost_of(self.rooks & self.kingside_files(), side),
            CastlingSide::Queen => outermost_of(self.rooks & !self.kingside_files(), side),
        }
    }

    /// Whether the king is on this rank, and a rook on `file`.
    pub(crate) const fn backs(self, file: File) -> bool {
        self.kings != 0 && (self.rooks >> file.index()) & 1 != 0
    }
}

/// Among `files`, the one nearest to the corner of `side`; the corner itself if there is none.
pub(crate) const fn outermost_of(files: u8, side: CastlingSide) -> File {
    let distance = match side {
        CastlingSide::King => files.leading_zeros(),
        CastlingSide::Queen => files.trailing_zeros(),
    };
    File::ALL[side.corner().index() ^ (distance as usize % 8)]
}

/// The castling field in any notation and for any rights, as up to four letters in a word.
pub(crate) fn spell(setup: &Setup, notation: CastlingNotation) -> u32 {
    let mut letters = 0;
    for color in [Color::Black, Color::White] {
        for side in [CastlingSide::Queen, CastlingSide::King] {
            if let Some(letter) = letter(setup, color, side, notation) {
                letters = letters << 8 | u32::from(letter);
            }
        }
    }
    if letters == 0 { b'-'.into() } else { letters }
}

#[inline(never)]
fn letter(
    setup: &Setup,
    color: Color,
    side: CastlingSide,
    notation: CastlingNotation,
) -> Option<u8> {
    let file = setup.castling().rook(color, side)?.file();
    let rank = BackRank::of(setup.bitboards(), color);
    let upper_case = match notation {
        CastlingNotation::Xfen if file == rank.outermost(side) => b"KQ"[side as usize],
        _ => b'A' + file as u8,
    };
    // Only editing can put a rook on the wrong side of its king, and no letter says that.
    (rank.side_of(file) == side).then_some(upper_case + 32 * color as u8)
}
