use bitfen::{Kernel, Level, Reader, Variant};

use crate::args::{Common, Source};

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
