//! Finding the position in one record, and judging it.

mod command;
mod json;
mod table;
mod text;

use std::ops::Range;

use bitfen::{
    Fields, Kernel, Leniencies, Leniency, Level, Position, Reader, Reading, RuleError, RuleErrors,
    Setup, SyntaxError, Variant,
    epd::{Epd, Operation},
};

use crate::{
    args::{Common, Source},
    input::{Cells, Layout, is_blank_or_comment},
};

/// How positions are read.
#[derive(Clone, Copy)]
pub(crate) struct Policy {
    pub(crate) level: Level,
    pub(crate) variant: Variant,
    pub(crate) scope: Scope,
    pub(crate) source: Option<Source>,
    pub(crate) commands: Commands,
    pub(crate) kernel: Kernel,
}

/// Whether a UCI `position` line counts as a record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Commands {
    Refused,
    Played,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    SyntaxOnly,
    SyntaxAndRules,
}

impl Policy {
    pub(crate) fn new(args: &Common, kernel: Kernel) -> Self {
        Self {
            level: match (args.strict, args.repair) {
                (true, _) => Level::Strict,
                (_, true) => Level::Repair,
                _ => Level::Tolerant,
            },
            variant: if args.chess960 { Variant::Chess960 } else { Variant::Standard },
            scope: if args.syntax_only { Scope::SyntaxOnly } else { Scope::SyntaxAndRules },
            source: args.from,
            commands: Commands::Refused,
            kernel,
        }
    }

    #[inline]
    pub(crate) fn reader(self) -> Reader {
        Reader::new().level(self.level).variant(self.variant).kernel(self.kernel)
    }
}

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

/// A record's position; `None` for a blank line, a comment or a repeated header.
pub(crate) type Found<'a> = Result<Option<Record<'a>>, Box<Fault>>;

/// Finds the positions in the records of one file.
pub(crate) struct Finder {
    pub(crate) layout: Layout,
    cells: Option<Cells>,
}

impl Finder {
    pub(crate) fn new(layout: Layout) -> Self {
        Self { layout, cells: None }
    }

    /// Reads the syntax alone.
    #[inline]
    pub(crate) fn find<'a>(&mut self, line: &'a [u8], policy: Policy) -> Found<'a> {
        // Files that were joined have their byte-order marks in the middle.
        let content = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii_start();
        match self.layout {
            Layout::Table(table) => {
                let cells = self.cells.get_or_insert_with(|| Cells::new(table.delimiter));
                table::find(line, table, cells, policy)
            }
            _ if is_blank_or_comment(content) => Ok(None),
            _ if policy.commands == Commands::Played && command::is_command(content) => {
                command::find(line, policy).map(Some)
            }
            Layout::Json => json::find(line, content, policy).map(Some),
            Layout::Mixed | Layout::MostlyEpd if content[0] == b'{' => {
                json::find(line, content, policy).map(Some)
            }
            layout => text::find(line, layout, policy).map(Some),
        }
    }

    /// Reads the syntax, and checks the rules if `policy` says so.
    #[inline]
    pub(crate) fn judge<'a>(&mut self, line: &'a [u8], policy: Policy) -> Found<'a> {
        let mut found = self.find(line, policy);
        if let Ok(Some(record)) = &mut found {
            record.check(policy)?;
        }
        found
    }
}

/// Reads a cell or a JSON string. `span` is its place, quotes included, and `text` its content.
fn read_value(
    line: &[u8],
    mut span: Range<usize>,
    text: &[u8],
    policy: Policy,
) -> Result<Record<'static>, Box<Fault>> {
    if let [b'"', .., b'"'] = line[span.clone()] {
        span = span.start + 1..span.end - 1;
    }
    let is_verbatim = line[span.clone()] == *text;
    match policy.reader().parse(text) {
        Ok(reading) if is_verbatim => {
            let start = span.end - text.trim_ascii_start().len();
            Ok(Record::new(&reading, start..start + text.trim_ascii().len()))
        }
        Ok(reading) => Ok(Record::new(&reading, span)),
        Err(error) if is_verbatim => Err(Box::new(Fault::Syntax(
            error,
            span.start + error.span().start..span.start + error.span().end,
        ))),
        Err(error) => Err(Box::new(Fault::Syntax(error, span))),
    }
}
