use crate::Bitboard;

/// Which legal moves are wanted.
///
/// ```
/// use bitfen_core::{Position, Rank, Role, Selection};
///
/// let start = Position::START;
/// let double_pushes = Selection::QUIET.from(start.by_role(Role::Pawn)).to(Rank::Fourth);
/// assert_eq!(start.moves(double_pushes).len(), 8);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Selection {
    pub(super) kind: Kind,
    pub(super) from: Bitboard,
    pub(super) to: Bitboard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    All,
    Noisy,
    Quiet,
}

impl Selection {
    /// Every move.
    pub const ALL: Self = Self { kind: Kind::All, from: Bitboard::FULL, to: Bitboard::FULL };
    /// Captures, en passant included, and every promotion.
    pub const NOISY: Self = Self { kind: Kind::Noisy, ..Self::ALL };
    /// The moves that neither capture nor promote. Castling is one.
    pub const QUIET: Self = Self { kind: Kind::Quiet, ..Self::ALL };

    /// Those of these moves that start on one of `squares`.
    #[inline]
    pub fn from(self, squares: impl Into<Bitboard>) -> Self {
        Self { from: self.from & squares, ..self }
    }

    /// Those of these moves whose [`to`](crate::Move::to) is one of `squares`. For castling that
    /// is the rook's square.
    #[inline]
    pub fn to(self, squares: impl Into<Bitboard>) -> Self {
        Self { to: self.to & squares, ..self }
    }
}
