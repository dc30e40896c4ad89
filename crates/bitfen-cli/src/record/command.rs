//! UCI `position` lines. Their record is the position after the moves.

use bitfen::{Error, Level, uci::Command};

use super::{Fault, Policy, Record, Scope};

pub(crate) fn is_command(line: &[u8]) -> bool {
    line.trim_ascii_start().split(u8::is_ascii_whitespace).next() == Some(b"position")
}

impl Policy {
    /// A `position` line is repaired as an engine would repair it, unless `--strict` is given.
    pub(crate) fn for_line(self, line: &[u8]) -> Self {
        let is_repaired = self.level == Level::Tolerant && is_command(line);
        Self { level: if is_repaired { Level::Repair } else { self.level }, ..self }
    }
}

pub(super) fn find(line: &[u8], policy: Policy) -> Result<Record<'static>, Box<Fault>> {
    let command = Command::parse(line, policy.reader()).map_err(Fault::syntax)?;
    let mut record = Record::new(command.setup(), 0..line.len());
    if policy.scope == Scope::SyntaxAndRules || command.moves().next().is_some() {
        match command.replay(|_| ()) {
            Ok(end) => (record.setup, record.leniencies) = (end.value.into(), end.leniencies),
            Err(Error::Syntax(error)) => return Err(Fault::syntax(error)),
            Err(_) => _ = record.position(policy)?,
        }
    }
    Ok(record)
}
