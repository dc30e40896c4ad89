//! What the formats of games share: a game is taken whole or not at all.

use bitfen::Leniencies;
use bitfen_data::{Error, GameResult, Ply};

use super::Take;
use crate::record::{Fault, Labels, Link, Outcome, Record};

/// A game with more positions than this is played twice, so that memory stays bounded.
const MOST_KEPT: usize = 4096;

/// A game that can be played through, which gives its result and what its start was forgiven.
pub(super) trait Replay {
    fn replay(&self, visit: impl FnMut(Ply<'_>))
    -> Result<(Option<GameResult>, Leniencies), Error>;
}

/// Gives `take` each position of `game`, once all of it is known to be good.
#[inline]
pub(super) fn read(game: &impl Replay, take: Take<'_>) -> Outcome {
    let (mut kept, mut count) = (Vec::with_capacity(256), 0);
    let ending = game.replay(|ply| {
        count += 1;
        if count <= MOST_KEPT {
            kept.push(record(ply));
        }
    });
    let (result, leniencies) = ending.map_err(Fault::data)?;
    if let Some(first) = kept.first_mut() {
        (first.link, first.leniencies) = (Link::First, leniencies);
    }
    for record in &mut kept {
        record.labels.result = result;
        take(record)?;
    }
    if count > MOST_KEPT { read_rest(game, result, take) } else { Ok(()) }
}

#[cold]
fn read_rest(game: &impl Replay, result: Option<GameResult>, take: Take<'_>) -> Outcome {
    let (mut outcome, mut count) = (Ok(()), 0);
    let ending = game.replay(|ply| {
        count += 1;
        if count > MOST_KEPT && outcome.is_ok() {
            let mut record = record(ply);
            record.labels.result = result;
            outcome = take(&record);
        }
    });
    ending.map_err(Fault::data).and(outcome)
}

#[inline(always)]
fn record(ply: Ply<'_>) -> Record<'static> {
    Record::labelled(
        ply.position,
        Labels { mv: ply.mv, score: ply.score, result: None },
        Link::Next,
    )
}
