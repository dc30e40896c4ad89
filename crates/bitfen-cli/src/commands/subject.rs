//! The position that `show` or `perft` is about.

use bitfen::{Position, Setup, Variant, san, uci::UciMove};

use crate::{
    record::{Fault, Scope},
    session::Batch,
};

pub(super) enum Subject {
    Lawful(Position),
    /// It breaks the rules, or they were not checked.
    Bare(Setup),
}

impl Subject {
    /// Reads `line`, plays `moves`, and reports any problem. `None` leaves nothing to draw.
    pub(super) fn read(line: &[u8], moves: &str, batch: &mut Batch) -> Option<Self> {
        let usual = batch.policy;
        batch.policy = usual.for_line(line);
        let subject = Self::try_read(line, moves, batch).unwrap_or_else(|fault| {
            batch.reject(line, &fault);
            match *fault {
                Fault::Rules(errors, _) => Some(Self::Bare(*errors.setup())),
                _ => None,
            }
        });
        batch.policy = usual;
        subject
    }

    fn try_read(line: &[u8], moves: &str, batch: &mut Batch) -> Result<Option<Self>, Box<Fault>> {
        let Some(mut record) = batch.finder.find(line, batch.policy)? else { return Ok(None) };
        let subject = match batch.policy.scope {
            Scope::SyntaxOnly => Self::Bare(record.setup),
            Scope::SyntaxAndRules => {
                let start = record.position(batch.policy)?;
                Self::Lawful(play(start, moves, batch.policy.variant, line.len())?)
            }
        };
        batch.accept(line, &record);
        Ok(Some(subject))
    }
}

/// Plays moves in SAN or UCI, past any move numbers. An error underlines the whole record.
fn play(
    start: Position,
    moves: &str,
    variant: Variant,
    line_len: usize,
) -> Result<Position, Box<Fault>> {
    let words =
        moves.split_whitespace().map(without_number).filter(|word| !matches!(*word, "" | "e.p."));
    words.enumerate().try_fold(start, |position, (index, word)| {
        let played = match word.parse::<UciMove>() {
            Ok(mv) => mv.play(&position, variant),
            Err(_) => san::parse(&position, word)
                .and_then(|mv| UciMove::new(mv, variant).play(&position, variant)),
        };
        played.map_err(|error| {
            Fault::other(
                error.code(),
                format!("move {} of `--moves`: {error}", index + 1),
                0..line_len,
            )
        })
    })
}

/// `e4` for `1.e4`, and nothing for `1...`.
fn without_number(word: &str) -> &str {
    let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.starts_with('.') { rest.trim_start_matches('.') } else { word }
}
