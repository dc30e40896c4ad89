//! What castling letters mean on a given board.
//!
//! The meaning is the same in every variant, so a written field always reads back. Whether a rook
//! away from its corner may castle is for the rules to say.

use crate::{CastlingSide, Color, File, Role};

/// One colour's back rank. In each set, bit 0 is the a file.
#[derive(Clone, Copy)]
pub struct BackRank {
    pub kings: u8,
    pub rooks: u8,
}

impl BackRank {
    #[inline(always)]
    pub const fn of(boards: &[u64; 8], color: Color) -> Self {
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
    pub const fn kingside_files(self) -> u8 {
        let kings = if self.kings == 0 { 1 << File::E.index() } else { self.kings };
        (kings | kings.wrapping_neg()) & !1
    }

    /// The side that a file letter means.
    pub const fn side_of(self, file: File) -> CastlingSide {
        match (self.kingside_files() >> file.index()) & 1 {
            0 => CastlingSide::Queen,
            _ => CastlingSide::King,
        }
    }

    /// The file that `K` or `Q` means: the outermost rook on that side, or else the corner.
    pub const fn outermost(self, side: CastlingSide) -> File {
        match side {
            CastlingSide::King => outermost_of(self.rooks & self.kingside_files(), side),
            CastlingSide::Queen => outermost_of(self.rooks & !self.kingside_files(), side),
        }
    }

    /// Whether the king is on this rank, and a rook on `file`.
    pub const fn backs(self, file: File) -> bool {
        self.kings != 0 && (self.rooks >> file.index()) & 1 != 0
    }
}

/// Among `files`, the one nearest to the corner of `side`; the corner itself if there is none.
pub const fn outermost_of(files: u8, side: CastlingSide) -> File {
    let distance = match side {
        CastlingSide::King => files.leading_zeros(),
        CastlingSide::Queen => files.trailing_zeros(),
    };
    File::ALL[side.corner().index() ^ (distance as usize % 8)]
}
