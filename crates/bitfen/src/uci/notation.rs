use core::{fmt, str::FromStr};

use crate::{
    CastlingSide, File, Move, Position, Role, Square, SyntaxError, Variant,
    error::{Cause, Illegality},
    text::Ascii,
};

/// A move as UCI spells it, with no position to say what it does.
///
/// In standard chess castling is written `e1g1`, and `e1h1` is read too. In Chess960 it is always
/// the king taking its own rook.
///
/// ```
/// use bitfen::{Variant, uci::UciMove};
///
/// let position = bitfen::load("4k3/8/8/8/8/8/8/4K2R w K - 0 1")?;
/// let castling = "e1g1".parse::<UciMove>()?.to_move(&position, Variant::Standard)?;
/// assert_eq!(UciMove::new(castling, Variant::Standard).to_string(), "e1g1");
/// assert_eq!(UciMove::new(castling, Variant::Chess960).to_string(), "e1h1");
/// # Ok::<(), bitfen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UciMove {
    /// A move such as `e2e4` or `e7e8q`.
    Normal {
        /// The first square.
        from: Square,
        /// The second square.
        to: Square,
        /// The piece that the letter names.
        promotion: Option<Role>,
    },
    /// `0000`: the side to move passes.
    Null,
}

impl UciMove {
    /// The spelling of `mv`. Castling that standard chess lacks is always king takes rook.
    #[must_use]
    pub fn new(mv: Move, variant: Variant) -> Self {
        let (from, mut to) = (mv.from(), mv.to());
        if let Some(side) = mv.castling_side()
            && variant == Variant::Standard
            && (from.file(), to.file()) == (File::E, side.corner())
        {
            to = Square::new(side.king_destination(), to.rank());
        }
        Self::Normal { from, to, promotion: mv.promotion() }
    }

    /// The legal move that this spells in `position`.
    ///
    /// # Errors
    ///
    /// There is none. A null move is no [`Move`] either: use [`play`](Self::play) to allow it.
    pub fn to_move(self, position: &Position, variant: Variant) -> Result<Move, SyntaxError> {
        self.legal_move(position, variant).map_err(|why| self.error(why))
    }

    /// The position after this move, which may be a null move.
    ///
    /// # Errors
    ///
    /// The move is not legal, or is a null move in check.
    pub fn play(self, position: &Position, variant: Variant) -> Result<Position, SyntaxError> {
        let mut next = *position;
        self.play_in_place(&mut next, variant).map_err(|why| self.error(why))?;
        Ok(next)
    }

    pub(crate) fn legal_move(
        self,
        position: &Position,
        variant: Variant,
    ) -> Result<Move, Illegality> {
        let mv = self.candidate(position, variant).filter(|&mv| position.is_legal(mv));
        mv.ok_or_else(|| self.illegality(position))
    }

    #[inline(always)]
    pub(super) fn play_in_place(
        self,
        position: &mut Position,
        variant: Variant,
    ) -> Result<(), Illegality> {
        if let Some(mv) = self.candidate(position, variant)
            && position.play_in_place(mv).is_ok()
        {
            return Ok(());
        }
        let passed = position.play_null().filter(|_| self == Self::Null);
        *position = passed.ok_or_else(|| self.illegality(position))?;
        Ok(())
    }

    /// The only move that this could be, legal or not.
    #[inline(always)]
    fn candidate(self, position: &Position, variant: Variant) -> Option<Move> {
        let Self::Normal { from, to, promotion } = self else { return None };
        if let Some(role) = promotion {
            return Move::new_promotion(from, to, role);
        }
        if position.by_role(Role::King).contains(from) {
            if position.by_color(position.turn()).contains(to) {
                return Some(Move::new_castling(from, to));
            }
            if variant == Variant::Standard
                && from.file() == File::E
                && from.index().abs_diff(to.index()) == 2
            {
                let side = if to > from { CastlingSide::King } else { CastlingSide::Queen };
                return Some(Move::new_castling(from, Square::new(side.corner(), from.rank())));
            }
        } else if position.en_passant() == Some(to) && position.by_role(Role::Pawn).contains(from) {
            return Some(Move::new_en_passant(from, to));
        }
        Some(Move::new(from, to))
    }

    #[cold]
    fn illegality(self, position: &Position) -> Illegality {
        let us = position.turn();
        if let Self::Normal { from, to, promotion } = self {
            let promoted = Move::new_promotion(from, to, Role::Queen);
            if !position.by_color(us).contains(from) {
                return Illegality::NoPiece(us, from);
            } else if promotion.is_none() && promoted.is_some_and(|mv| position.is_legal(mv)) {
                return Illegality::NoPromotion;
            }
        }
        Illegality::general(position)
    }

    fn error(self, why: Illegality) -> SyntaxError {
        let text = self.text();
        SyntaxError::new(Cause::Illegal(why), text.as_str().as_bytes(), 0..text.as_str().len())
    }

    pub(crate) fn decode(word: &[u8]) -> Option<Self> {
        match *word {
            [b'0', b'0', b'0', b'0'] => Some(Self::Null),
            [a, b, c, d] => Self::decode_squares([a, b, c, d]),
            [a, b, c, d, letter] => {
                let Self::Normal { from, to, .. } = Self::decode_squares([a, b, c, d])? else {
                    return None;
                };
                let promotion =
                    Move::new_promotion(from, to, Role::from_char(letter.into())?)?.promotion();
                Some(Self::Normal { from, to, promotion })
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn decode_squares(text: [u8; 4]) -> Option<Self> {
        // A byte below its range borrows, and so fails the same test as one above it.
        let indices = u32::from_le_bytes(text).wrapping_sub(u32::from_le_bytes(*b"a1a1"));
        if indices & 0xf8f8_f8f8 != 0 {
            return None;
        }
        let squares = (indices | indices >> 5) as usize;
        let (from, to) =
            (Square::from_index(squares % 64)?, Square::from_index((squares >> 16) % 64)?);
        Some(Self::Normal { from, to, promotion: None })
    }

    fn text(self) -> Ascii<5> {
        let mut text = Ascii::new();
        match self {
            Self::Null => text.text("0000"),
            Self::Normal { from, to, promotion: None } => text.square(from).square(to),
            Self::Normal { from, to, promotion: Some(role) } => {
                text.square(from).square(to).char(role.to_char())
            }
        };
        text
    }
}

/// A promotion letter may have either case.
impl FromStr for UciMove {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let text = text.as_bytes();
        Self::decode(text).ok_or_else(|| SyntaxError::new(Cause::UciSyntax, text, 0..text.len()))
    }
}

impl fmt::Display for UciMove {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text().as_str())
    }
}
