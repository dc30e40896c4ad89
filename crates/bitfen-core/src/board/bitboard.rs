use core::{fmt, iter::FusedIterator, ops};

use crate::{File, Rank, Square};

/// A set of squares, one bit each: a1 is bit 0, h1 is bit 7 and h8 is bit 63.
///
/// `&`, `|`, `^`, `-` and `!` are the set operators. The right side may also be a [`Square`], a
/// [`File`] or a [`Rank`].
///
/// ```
/// use bitfen_core::{Bitboard, File, Rank, Square};
///
/// let set = (Bitboard::from(File::E) & Rank::Fourth) | Square::A1;
/// assert_eq!(set.iter().collect::<Vec<_>>(), [Square::A1, Square::E4]);
/// assert_eq!((set - Square::A1).0, 1 << 28);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Bitboard(pub u64);

impl Bitboard {
    /// No square.
    pub const EMPTY: Self = Self(0);
    /// Every square.
    pub const FULL: Self = Self(!0);
    /// The dark squares, a1 among them.
    pub const DARK: Self = Self(0xaa55_aa55_aa55_aa55);

    pub(crate) const BACK_RANKS: Self = Self(0xff00_0000_0000_00ff);

    /// The set of one square. This is `From<Square>` for constants.
    #[inline]
    #[must_use]
    pub const fn from_square(square: Square) -> Self {
        Self(1 << square.index())
    }

    /// The squares of a file. This is `From<File>` for constants.
    #[inline]
    #[must_use]
    pub const fn from_file(file: File) -> Self {
        Self(0x0101_0101_0101_0101 << file.index())
    }

    /// The squares of a rank. This is `From<Rank>` for constants.
    #[inline]
    #[must_use]
    pub const fn from_rank(rank: Rank) -> Self {
        Self(0xff << (8 * rank.index()))
    }

    /// The squares in either set. This is `|` for constants.
    #[inline]
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The squares in both sets. This is `&` for constants.
    #[inline]
    #[must_use]
    pub const fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The squares that are not in `other`. This is `-` for constants.
    #[inline]
    #[must_use]
    pub const fn difference(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The set moved by `files` towards the h file and by `ranks` towards the eighth rank. Squares
    /// that leave the board are lost.
    ///
    /// ```
    /// use bitfen_core::{Bitboard, File, Square};
    ///
    /// const EDGES: Bitboard = Bitboard::from_file(File::A).union(Bitboard::from_file(File::H));
    /// assert_eq!(EDGES.shifted(1, 0), File::B.into());
    /// assert_eq!(Bitboard::from(Square::E4).shifted(-1, 2), Square::D6.into());
    /// ```
    #[inline]
    #[must_use]
    pub const fn shifted(self, files: i8, ranks: i8) -> Self {
        let (across, along) = (files.unsigned_abs() as u32, 8 * ranks.unsigned_abs() as u32);
        let every_rank = Self::from_file(File::A).0;
        let bits = if files < 0 {
            (self.0 & (every_rank * u8::MAX.unbounded_shl(across) as u64)).unbounded_shr(across)
        } else {
            (self.0 & (every_rank * u8::MAX.unbounded_shr(across) as u64)).unbounded_shl(across)
        };
        Self(if ranks < 0 { bits.unbounded_shr(along) } else { bits.unbounded_shl(along) })
    }

    /// Whether `square` is in the set.
    #[inline]
    #[must_use]
    pub const fn contains(self, square: Square) -> bool {
        (self.0 >> square.index()) & 1 != 0
    }

    /// Whether the set has no square.
    #[inline]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether the two sets share a square.
    #[inline]
    #[must_use]
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The number of squares in the set.
    #[inline]
    #[must_use]
    pub const fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// The square with the lowest index.
    #[inline]
    #[must_use]
    pub const fn first(self) -> Option<Square> {
        match self.0 {
            0 => None,
            _ => Some(self.first_or_a1()),
        }
    }

    /// The square with the highest index.
    #[inline]
    #[must_use]
    pub const fn last(self) -> Option<Square> {
        match self.0 {
            0 => None,
            bits => Some(Square::wrapping(bits.ilog2() as usize)),
        }
    }

    /// The set as seen from the other side: rank 1 trades places with rank 8.
    #[inline]
    #[must_use]
    pub const fn flipped(self) -> Self {
        Self(self.0.swap_bytes())
    }

    /// The squares, from a1 to h8.
    #[inline]
    pub const fn iter(self) -> Squares {
        Squares(self)
    }

    #[inline]
    pub(crate) const fn first_or_a1(self) -> Square {
        Square::wrapping(self.0.trailing_zeros() as usize)
    }

    #[inline]
    pub(crate) const fn without_first(self) -> Self {
        Self(self.0 & self.0.wrapping_sub(1))
    }

    #[inline]
    pub(crate) const fn has_several(self) -> bool {
        !self.without_first().is_empty()
    }

    /// Adds `step` to every index. The caller keeps squares from leaving the board.
    #[inline]
    pub(crate) const fn offset(self, step: i8) -> Self {
        Self(self.0.rotate_left(step as u32 % 64))
    }

    /// The set if `condition` holds and no square otherwise, without a branch to mispredict.
    #[inline]
    pub(crate) fn only_if(self, condition: bool) -> Self {
        core::hint::select_unpredictable(condition, self, Self::EMPTY)
    }
}

impl From<Square> for Bitboard {
    #[inline]
    fn from(square: Square) -> Self {
        Self::from_square(square)
    }
}

impl From<File> for Bitboard {
    #[inline]
    fn from(file: File) -> Self {
        Self::from_file(file)
    }
}

impl From<Rank> for Bitboard {
    #[inline]
    fn from(rank: Rank) -> Self {
        Self::from_rank(rank)
    }
}

macro_rules! set_operator {
    ($op:ident::$method:ident, $assign:ident::$assign_method:ident, |$a:ident, $b:ident| $bits:expr) => {
        impl<T: Into<Bitboard>> ops::$op<T> for Bitboard {
            type Output = Self;

            #[inline]
            fn $method(self, other: T) -> Self {
                let ($a, $b) = (self.0, other.into().0);
                Self($bits)
            }
        }

        impl<T: Into<Bitboard>> ops::$assign<T> for Bitboard {
            #[inline]
            fn $assign_method(&mut self, other: T) {
                *self = ops::$op::$method(*self, other);
            }
        }
    };
}

set_operator!(BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| a & b);
set_operator!(BitOr::bitor, BitOrAssign::bitor_assign, |a, b| a | b);
set_operator!(BitXor::bitxor, BitXorAssign::bitxor_assign, |a, b| a ^ b);
set_operator!(Sub::sub, SubAssign::sub_assign, |a, b| a & !b);

impl ops::Not for Bitboard {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl fmt::Debug for Bitboard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(*self).finish()
    }
}

/// Lists the squares: `a1, e4`.
impl fmt::Display for Bitboard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for square in *self {
            write!(f, "{separator}{square}")?;
            separator = ", ";
        }
        Ok(())
    }
}

impl FromIterator<Square> for Bitboard {
    fn from_iter<I: IntoIterator<Item = Square>>(squares: I) -> Self {
        squares.into_iter().fold(Self::EMPTY, ops::BitOr::bitor)
    }
}

impl IntoIterator for Bitboard {
    type Item = Square;
    type IntoIter = Squares;

    #[inline]
    fn into_iter(self) -> Squares {
        self.iter()
    }
}

/// An iterator over the squares of a [`Bitboard`], from a1 to h8.
#[derive(Clone, Debug)]
#[must_use]
pub struct Squares(Bitboard);

impl Iterator for Squares {
    type Item = Square;

    #[inline]
    fn next(&mut self) -> Option<Square> {
        let square = self.0.first()?;
        self.0 = self.0.without_first();
        Some(square)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.0.count() as usize;
        (count, Some(count))
    }
}

impl DoubleEndedIterator for Squares {
    #[inline]
    fn next_back(&mut self) -> Option<Square> {
        let square = self.0.last()?;
        self.0 ^= square;
        Some(square)
    }
}

impl ExactSizeIterator for Squares {}
impl FusedIterator for Squares {}
