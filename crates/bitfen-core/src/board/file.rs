use core::fmt;

indexed_enum! {
    /// A column of the board. It displays as `a` to `h`.
    File[8] { A B C D E F G H }
}

impl File {
    /// The file named by a letter from `a` to `h`.
    #[inline]
    #[must_use]
    pub const fn from_char(letter: char) -> Option<Self> {
        Self::from_index((letter as usize).wrapping_sub('a' as usize))
    }

    /// The file's lower-case letter.
    #[inline]
    #[must_use]
    pub const fn to_char(self) -> char {
        (b'a' + self as u8) as char
    }
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_char().fmt(f)
    }
}
