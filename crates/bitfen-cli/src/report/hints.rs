//! Which options would accept a record, found by trying them.

use bitfen::{Leniency, Level, Variant};

use crate::{
    input::Layout,
    record::{Finder, Policy, Scope},
};

/// What to tell the user about a line that was refused or repaired under `policy`.
pub(crate) fn hints(line: &[u8], finder: &mut Finder, policy: Policy) -> Vec<String> {
    let chess960 = Policy { variant: Variant::Chess960, ..policy };
    let tolerant = policy.level.max(Level::Tolerant);
    let layout = finder.layout;
    let mut read = |policy| finder.judge(line, policy).ok().flatten();
    let mut hints = Vec::new();

    if let Some(record) = read(policy) {
        hints.push(format!("it is read as `{}`", bitfen::write(&record.setup)));
        let drops = |leniency| matches!(leniency, Leniency::DroppedCastling(..));
        if record.leniencies.iter().any(drops)
            && read(chess960).is_some_and(|other| !other.leniencies.iter().any(drops))
        {
            hints.push("if this is Chess960, `--chess960` keeps its castling rights".into());
        }
        return hints;
    }

    if let Some(record) = read(Policy { level: tolerant, ..policy }) {
        hints.push(format!("without `--strict` it is read as `{}`", bitfen::write(&record.setup)));
    } else {
        if read(Policy { level: tolerant, ..chess960 }).is_some() {
            let strict = if read(chess960).is_some() { "" } else { " without `--strict`" };
            hints.push(format!("if this is Chess960, `--chess960`{strict} accepts it"));
        }
        if let Some(record) = read(Policy { level: Level::Repair, ..policy }) {
            hints.push(format!("`--repair` reads it as `{}`", bitfen::write(&record.setup)));
        } else if hints.is_empty() && read(Policy { scope: Scope::SyntaxOnly, ..policy }).is_some()
        {
            hints.push("`--syntax-only` reads it without the rules of chess".into());
        }
    }

    let accepts = |layout| Finder::new(layout).judge(line, policy).is_ok();
    if matches!(layout, Layout::Fen | Layout::Epd | Layout::Json) && accepts(Layout::Mixed) {
        hints.push("without `--from` the line is accepted".into());
    } else if layout == Layout::Mixed && accepts(Layout::MostlyEpd) {
        hints.push("`--from epd` takes four fields as a whole record".into());
    }
    hints
}
