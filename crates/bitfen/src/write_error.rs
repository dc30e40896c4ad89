use core::fmt;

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
