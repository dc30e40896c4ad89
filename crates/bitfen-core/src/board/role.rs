use core::fmt;

indexed_enum! {
    /// A kind of piece, whatever its colour. It displays as `pawn`, `knight` and so on.
    Role[6] { Pawn Knight Bishop Rook Queen King }
}

impl Role {
    /// The role named by one of `pnbrqk`, in either case.
    #[inline]
    #[must_use]
    pub const fn from_char(letter: char) -> Option<Self> {
        match letter.to_ascii_lowercase() {
            'p' => Some(Self::Pawn),
            'n' => Some(Self::Knight),
            'b' => Some(Self::Bishop),
            'r' => Some(Self::Rook),
            'q' => Some(Self::Queen),
            'k' => Some(Self::King),
            _ => None,
        }
    }

    /// The role's lower-case letter.
    #[inline]
    #[must_use]
    pub const fn to_char(self) -> char {
        b"pnbrqk"[self.index()] as char
    }

    /// How many of this role each side starts with.
    #[inline]
    pub(crate) const fn starting_count(self) -> u32 {
        [8, 2, 2, 2, 1, 1][self.index()]
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["pawn", "knight", "bishop", "rook", "queen", "king"][self.index()])
    }
}
