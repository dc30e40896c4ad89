//! What can go wrong, with a stable code and a message for each.

mod cause;
mod message;
mod syntax;

use core::fmt;

pub(crate) use cause::{Cause, Field, Illegality, Keyword};
pub use syntax::{SyntaxError, SyntaxErrorKind};

use crate::RuleErrors;

/// The error for text that gives no position.
///
/// ```
/// let error = bitfen::load("8/8/8/8/8/8/8/K7 w - - 0 1").unwrap_err();
/// assert_eq!(error.code(), "missing-king");
/// assert_eq!(error.to_string(), "Black has no king");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The text is malformed, or a move in it cannot be played.
    Syntax(SyntaxError),
    /// The text is well formed, but its position breaks the rules.
    Rules(RuleErrors),
}

impl Error {
    /// The stable code of the syntax error, or of the first broken rule.
    #[must_use]
    pub fn code(&self) -> &'static str {
        match self {
            Self::Syntax(error) => error.code(),
            Self::Rules(errors) => errors.code(),
        }
    }
}

impl From<SyntaxError> for Error {
    #[inline]
    fn from(error: SyntaxError) -> Self {
        Self::Syntax(error)
    }
}

impl From<RuleErrors> for Error {
    #[inline]
    fn from(errors: RuleErrors) -> Self {
        Self::Rules(errors)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Rules(errors) => errors.fmt(f),
        }
    }
}

impl core::error::Error for Error {}

/// The error for text that cannot be written into a caller's buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WriteError {
    /// The text does not fit.
    BufferTooSmall,
    /// An EPD opcode is malformed, or is `hmvc` or `fmvn`, which come from the position.
    Opcode,
    /// An EPD operand holds a quote or a control character, for which EPD has no escape.
    Operand,
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BufferTooSmall => "the buffer is too small for the text",
            Self::Opcode => {
                "an opcode is a letter and up to 14 letters, digits or `_`, and not a counter"
            }
            Self::Operand => "an operand cannot hold a quote or a control character",
        })
    }
}

impl core::error::Error for WriteError {}
