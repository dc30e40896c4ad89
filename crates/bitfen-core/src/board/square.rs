use core::{error::Error, fmt, str::FromStr};

use crate::{File, Rank};

indexed_enum! {
    /// A square of the board. Its index runs from 0 for a1, through 7 for h1, to 63 for h8.
    ///
    /// ```
    /// use bitfen_core::{File, Rank, Square};
    ///
    /// assert_eq!(Square::new(File::E, Rank::Fourth), Square::E4);
    /// assert_eq!("e4".parse(), Ok(Square::E4));
    /// assert_eq!(Square::E4.to_string(), "e4");
    /// ```
    Square[64] {
        A1 B1 C1 D1 E1 F1 G1 H1
        A2 B2 C2 D2 E2 F2 G2 H2
        A3 B3 C3 D3 E3 F3 G3 H3
        A4 B4 C4 D4 E4 F4 G4 H4
        A5 B5 C5 D5 E5 F5 G5 H5
        A6 B6 C6 D6 E6 F6 G6 H6
        A7 B7 C7 D7 E7 F7 G7 H7
        A8 B8 C8 D8 E8 F8 G8 H8
    }
}

impl Square {
    /// The square where `file` and `rank` cross.
    #[inline]
    #[must_use]
    pub const fn new(file: File, rank: Rank) -> Self {
        Self::wrapping(8 * rank.index() + file.index())
    }

    /// The square named by a letter from `a` to `h` and a digit from `1` to `8`.
    #[inline]
    #[must_use]
    pub const fn from_chars(file: char, rank: char) -> Option<Self> {
        match (File::from_char(file), Rank::from_char(rank)) {
            (Some(file), Some(rank)) => Some(Self::new(file, rank)),
            _ => None,
        }
    }

    /// The square's file.
    #[inline]
    #[must_use]
    pub const fn file(self) -> File {
        match File::from_index(self.index() % 8) {
            Some(file) => file,
            None => unreachable!(),
        }
    }

    /// The square's rank.
    #[inline]
    #[must_use]
    pub const fn rank(self) -> Rank {
        match Rank::from_index(self.index() / 8) {
            Some(rank) => rank,
            None => unreachable!(),
        }
    }

    /// The same file as seen from the other side: a1 becomes a8.
    #[inline]
    #[must_use]
    pub const fn flipped(self) -> Self {
        Self::wrapping(self.index() ^ 56)
    }

    /// The same rank on the other wing: a1 becomes h1.
    #[inline]
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self::wrapping(self.index() ^ 7)
    }

    /// The square named by the low six bits of `index`.
    #[inline]
    pub(crate) const fn wrapping(index: usize) -> Self {
        match Self::from_index(index % 64) {
            Some(square) => square,
            None => unreachable!(),
        }
    }

    #[inline]
    pub(crate) const fn offset(self, step: i8) -> Self {
        Self::wrapping(self.index().wrapping_add_signed(step as isize))
    }
}

impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = [self.file().to_char() as u8, self.rank().to_char() as u8];
        f.pad(str::from_utf8(&name).map_err(|_| fmt::Error)?)
    }
}

impl FromStr for Square {
    type Err = ParseSquareError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match *name.as_bytes() {
            [file, rank] => Self::from_chars(file.into(), rank.into()).ok_or(ParseSquareError),
            _ => Err(ParseSquareError),
        }
    }
}

/// The error for text that does not name a square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ParseSquareError;

impl fmt::Display for ParseSquareError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected a square from a1 to h8")
    }
}

impl Error for ParseSquareError {}
