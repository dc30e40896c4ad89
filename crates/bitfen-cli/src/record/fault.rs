use std::ops::Range;

use bitfen::{RuleErrors, SyntaxError};

/// Why a record is bad. Each span is within the record.
pub(crate) enum Fault {
    Syntax(SyntaxError, Range<usize>),
    /// The span is that of the whole position.
    Rules(RuleErrors, Range<usize>),
    Other {
        code: &'static str,
        message: String,
        span: Range<usize>,
    },
}

impl Fault {
    pub(crate) fn syntax(error: SyntaxError) -> Box<Self> {
        Box::new(Self::Syntax(error, error.span()))
    }

    pub(crate) fn other(
        code: &'static str,
        message: impl Into<String>,
        span: Range<usize>,
    ) -> Box<Self> {
        Box::new(Self::Other { code, message: message.into(), span })
    }
}
