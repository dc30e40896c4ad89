use core::{fmt, ops::Not};

use crate::Rank;

indexed_enum! {
    /// One of the two sides. It displays as `White` or `Black`, and `!color` is the opponent.
    Color[2] { White Black }
}

impl Color {
    /// The rank on which this side's king starts.
    #[inline]
    #[must_use]
    pub const fn back_rank(self) -> Rank {
        Rank::First.relative_to(self)
    }

    /// The change in square index of a pawn's single step.
    #[inline]
    pub(crate) const fn forward(self) -> i8 {
        match self {
            Self::White => 8,
            Self::Black => -8,
        }
    }
}

impl Not for Color {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        match self {
            Self::White => Self::Black,
            Self::Black => Self::White,
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::White => "White",
            Self::Black => "Black",
        })
    }
}
