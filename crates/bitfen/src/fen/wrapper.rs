use core::{fmt, str::FromStr};

use crate::{Position, Setup, SyntaxError};

/// A [`Setup`] whose text form is its FEN, for `"…".parse()`, `format!` and serde.
///
/// It reads as [`parse`](crate::parse) does and writes as [`write`](crate::write) does.
///
/// ```
/// use bitfen::Fen;
///
/// let Fen(setup) = "4k3/8/8/8/8/8/8/4K2R w H - 0 1".parse()?;
/// assert_eq!(Fen(setup).to_string(), "4k3/8/8/8/8/8/8/4K2R w K - 0 1");
/// # Ok::<(), bitfen::SyntaxError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fen(pub Setup);

impl FromStr for Fen {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        crate::parse(text).map(Self)
    }
}

impl fmt::Display for Fen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::write(&self.0).fmt(f)
    }
}

impl From<Setup> for Fen {
    fn from(setup: Setup) -> Self {
        Self(setup)
    }
}

impl From<Position> for Fen {
    fn from(position: Position) -> Self {
        Self(position.into())
    }
}

impl From<Fen> for Setup {
    fn from(fen: Fen) -> Self {
        fen.0
    }
}

#[cfg(feature = "arbitrary")]
impl<'a> arbitrary::Arbitrary<'a> for Fen {
    fn arbitrary(bytes: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        bytes.arbitrary().map(Self)
    }
}
