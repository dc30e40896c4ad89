//! A setup that obeys the rules, and what can be done with one.

mod legality;
mod outcome;
mod perft;
mod play;
mod replay;

use core::{fmt, ops::Deref};

use crate::{
    Bitboard, Castling, Color, Role, RuleErrors, Setup, Square, Variant,
    keys::Keys,
    rules::{Inspection, Problems, inspect},
};

/// A [`Setup`] that is known to obey the rules, with its checkers, pins and hash keys.
///
/// It dereferences to its setup, so every way to read a setup works on a position too. Playing
/// a move gives a new position and leaves the old one as it was.
///
/// ```
/// use bitfen_core::{Color, Position, Setup, Variant};
///
/// let position = Position::new(&Setup::START, Variant::Standard)?;
/// for legal in position.legal_moves() {
///     assert_eq!(legal.play().turn(), Color::Black);
/// }
/// # Ok::<(), bitfen_core::RuleErrors>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    setup: Setup,
    checkers: Bitboard,
    pinned: Bitboard,
    /// The kings and rooks that have a castling right: a move that touches none changes no right.
    castlers: Bitboard,
    /// The pawns that can legally capture en passant.
    en_passant_capturers: Bitboard,
    keys: Keys,
}

impl Position {
    /// The start of a standard game.
    pub const START: Self = Self {
        setup: Setup::START,
        checkers: Bitboard::EMPTY,
        pinned: Bitboard::EMPTY,
        castlers: Bitboard(0x9100_0000_0000_0091),
        en_passant_capturers: Bitboard::EMPTY,
        keys: Keys::START,
    };

    /// Checks `setup` against the rules.
    ///
    /// # Errors
    ///
    /// Every rule that the setup breaks.
    #[inline]
    pub fn new(setup: &Setup, variant: Variant) -> Result<Self, RuleErrors> {
        let inspection = inspect(setup, variant);
        inspection.problems.into_result(setup, variant)?;
        Ok(Self::assemble(setup, &inspection))
    }

    /// Like [`new`](Self::new), but drops a castling right or en passant square that is
    /// impossible, and lets an impossible check stand.
    ///
    /// [`Setup::check`] on the same setup lists what was repaired.
    ///
    /// # Errors
    ///
    /// Every broken rule that has no repair.
    pub fn repaired(setup: &Setup, variant: Variant) -> Result<Self, RuleErrors> {
        let inspection = inspect(setup, variant);
        let problems = inspection.problems;
        let repairable = Problems::CASTLING | Problems::EN_PASSANT | Problems::IMPOSSIBLE_CHECK;
        (problems - repairable).into_result(setup, variant)?;

        let repaired = Setup {
            castling: setup.castling.without(problems.stale_rights()),
            en_passant: setup.en_passant.filter(|_| !problems.contains(Problems::EN_PASSANT)),
            ..*setup
        };
        Ok(Self::assemble(&repaired, &inspection))
    }

    /// The Chess960 start position with this number from 0 to 959. Standard chess is 518.
    ///
    /// ```
    /// use bitfen_core::Position;
    ///
    /// assert_eq!(Position::chess960(518), Some(Position::START));
    /// assert_eq!(Position::chess960(960), None);
    /// ```
    #[must_use]
    pub fn chess960(number: u16) -> Option<Self> {
        Self::double_chess960(number, number)
    }

    /// The double Chess960 start position in which each side has its own number from 0 to 959.
    #[must_use]
    pub fn double_chess960(white: u16, black: u16) -> Option<Self> {
        let setup = Setup::EMPTY.with_army(Color::White, white)?.with_army(Color::Black, black)?;
        Self::new(&setup, Variant::Chess960).ok()
    }

    #[inline(always)]
    fn assemble(setup: &Setup, inspection: &Inspection) -> Self {
        Self {
            setup: *setup,
            checkers: inspection.checkers,
            pinned: inspection.pinned,
            castlers: castlers(setup),
            en_passant_capturers: match setup.en_passant {
                Some(square) => setup.legal_capturers(square),
                None => Bitboard::EMPTY,
            },
            keys: Keys::of(setup),
        }
    }

    /// The setup alone. Copy it to edit the position.
    #[inline]
    #[must_use]
    pub const fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The square of `color`'s king.
    #[inline]
    #[must_use]
    pub const fn king(&self, color: Color) -> Square {
        self.setup.pieces(color, Role::King).first_or_a1()
    }

    /// The pieces that give check to the side to move.
    #[inline]
    #[must_use]
    pub const fn checkers(&self) -> Bitboard {
        self.checkers
    }

    /// The pieces of the side to move that are pinned to their king.
    #[inline]
    #[must_use]
    pub const fn pinned(&self) -> Bitboard {
        self.pinned
    }

    /// The key for hash tables and repetition. It is the [Polyglot key](Self::polyglot_key),
    /// except that the en passant square counts only if the capture is legal.
    #[inline]
    #[must_use]
    pub fn key(&self) -> u64 {
        let capturable = !self.en_passant_capturers.is_empty();
        self.keys.with_en_passant(self.setup.en_passant.filter(|_| capturable))
    }

    /// The key of the pawns alone: the XOR of their Polyglot numbers, and 0 without pawns.
    #[inline]
    #[must_use]
    pub const fn pawn_key(&self) -> u64 {
        self.keys.pawns
    }

    /// The key under which Polyglot opening books list this position.
    #[inline]
    #[must_use]
    pub fn polyglot_key(&self) -> u64 {
        self.keys.with_en_passant(self.setup.pseudo_legal_en_passant())
    }

    #[inline(always)]
    pub(crate) fn en_passant_capturers(&self) -> Bitboard {
        self.en_passant_capturers
    }

    /// The rooks with which `color` has the right to castle.
    #[inline(always)]
    pub(crate) fn castling_rooks(&self, color: Color) -> Bitboard {
        self.castlers & self.pieces(color, Role::Rook)
    }
}

#[inline(always)]
fn castlers(setup: &Setup) -> Bitboard {
    setup.standard_castlers().unwrap_or_else(|| chess960_castlers(setup))
}

#[inline(never)]
fn chess960_castlers(setup: &Setup) -> Bitboard {
    let mut castlers = Bitboard::EMPTY;
    for (color, side) in Castling::SLOTS {
        let pair = setup.pieces(color, Role::King) | setup.castling.rook_or_corner(color, side);
        castlers |= pair.only_if(setup.castling.rook(color, side).is_some());
    }
    castlers
}

/// The start of a standard game.
impl Default for Position {
    fn default() -> Self {
        Self::START
    }
}

impl Deref for Position {
    type Target = Setup;

    #[inline]
    fn deref(&self) -> &Setup {
        &self.setup
    }
}

impl From<Position> for Setup {
    #[inline]
    fn from(position: Position) -> Self {
        position.setup
    }
}

/// Draws the board, as [`Setup`] does.
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.setup.fmt(f)
    }
}
