use core::fmt;

use crate::Color;

indexed_enum! {
    /// A row of the board, counted from White's side. It displays as `1` to `8`.
    Rank[8] { First Second Third Fourth Fifth Sixth Seventh Eighth }
}

impl Rank {
    /// The rank named by a digit from `1` to `8`.
    #[inline]
    #[must_use]
    pub const fn from_char(digit: char) -> Option<Self> {
        Self::from_index((digit as usize).wrapping_sub('1' as usize))
    }

    /// The rank's digit.
    #[inline]
    #[must_use]
    pub const fn to_char(self) -> char {
        (b'1' + self as u8) as char
    }

    /// This rank counted from `color`'s side: Black's second rank is the seventh.
    #[inline]
    #[must_use]
    pub const fn relative_to(self, color: Color) -> Self {
        match Self::from_index(self.index() ^ (7 * color.index())) {
            Some(rank) => rank,
            None => unreachable!(),
        }
    }
}

impl fmt::Display for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_char().fmt(f)
    }
}
