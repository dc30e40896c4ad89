//! Finding the position in one record, and judging it.

mod command;
mod fault;
mod finder;
mod json;
mod policy;
mod table;
mod text;
mod value;

use std::ops::Range;

use bitfen::{
    Fields, Leniencies, Leniency, Level, Position, Reader, Reading, RuleError, Setup,
    epd::{Epd, Operation},
};
pub(crate) use fault::Fault;
pub(crate) use finder::Finder;
pub(crate) use policy::{Commands, Policy, Scope};

/// A position, and where it stands in its record.
#[derive(Clone)]
pub(crate) struct Record<'a> {
    pub(crate) setup: Setup,
    pub(crate) leniencies: Leniencies,
    /// The text that a rewritten position replaces.
    pub(crate) span: Range<usize>,
    /// Four fields stay four, and any other number becomes six.
    pub(crate) fields: Fields,
    /// The whole line, if it has EPD operations.
    epd_line: Option<&'a [u8]>,
}

impl<'a> Record<'a> {
    #[inline]
    pub(crate) fn new(reading: &Reading<Setup>, span: Range<usize>) -> Self {
        let lacks = |field| reading.leniencies.contains(field);
        let has_four = lacks(Leniency::MissingHalfmove) && !lacks(Leniency::MissingEnPassant);
        let fields = if has_four { Fields::Four } else { Fields::Six };
        Self { setup: reading.value, leniencies: reading.leniencies, span, fields, epd_line: None }
    }

    /// The position with its operations, if it has any.
    pub(crate) fn epd(&self) -> Epd<'a> {
        let record = self
            .epd_line
            .and_then(|line| Epd::parse(line, Reader::new().level(Level::Repair)).ok());
        record.map_or(Epd::new(&self.setup), |record| record.value.with_setup(&self.setup))
    }

    /// Checks the rules, and makes the repairs that `policy` allows.
    pub(crate) fn position(&mut self, policy: Policy) -> Result<Position, Box<Fault>> {
        let check = |reader: Reader| reader.check(&self.setup, self.leniencies);
        let reading = check(policy.reader()).or_else(|errors| {
            // Published perft suites hold impossible checks on purpose, to try move generators.
            let is_on_purpose = policy.level == Level::Tolerant
                && errors.iter().all(|error| matches!(error, RuleError::ImpossibleCheck { .. }))
                && self.epd().operations().any(|operation| perft_depth(&operation).is_some());
            if is_on_purpose { check(policy.reader().level(Level::Repair)) } else { Err(errors) }
        });
        let reading = reading.map_err(|errors| Fault::Rules(errors, self.span.clone()))?;
        (self.setup, self.leniencies) = (reading.value.into(), reading.leniencies);
        Ok(reading.value)
    }

    /// Like `position`, for a caller that needs no keys and may need no rules.
    #[inline]
    pub(crate) fn check(&mut self, policy: Policy) -> Result<(), Box<Fault>> {
        if policy.scope == Scope::SyntaxOnly || self.setup.check(policy.variant).is_ok() {
            return Ok(());
        }
        self.position(policy).map(drop)
    }
}

/// The depth of a perft count such as `D3 8902`.
pub(crate) fn perft_depth(operation: &Operation<'_>) -> Option<u8> {
    operation.opcode().strip_prefix('D')?.parse().ok()
}
