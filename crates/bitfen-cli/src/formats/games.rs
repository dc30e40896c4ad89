//! What the formats of games share: a game is taken whole or not at all.

use bitfen::{Leniencies, Position};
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
    let ending = game.replay(
        #[inline(always)]
        |ply| {
            count += 1;
            if count <= MOST_KEPT {
                kept.push((*ply.position.setup(), ply.mv, ply.score));
            }
        },
    );
    let (result, leniencies) = ending.map_err(Fault::data)?;

    let mut record = Record::labelled(&Position::START, Labels { result, ..Labels::default() });
    (record.link, record.leniencies) = (Link::First, leniencies);
    for &(ref setup, mv, score) in &kept {
        (record.setup, record.labels.mv, record.labels.score) = (*setup, mv, score);
        take(&record)?;
        (record.link, record.leniencies) = (Link::Next, Leniencies::NONE);
    }
    if count > MOST_KEPT { read_rest(game, &mut record, take) } else { Ok(()) }
}

#[cold]
fn read_rest(game: &impl Replay, record: &mut Record<'_>, take: Take<'_>) -> Outcome {
    let (mut outcome, mut count) = (Ok(()), 0);
    let ending = game.replay(|ply| {
        count += 1;
        if count > MOST_KEPT && outcome.is_ok() {
            (record.setup, record.labels.mv, record.labels.score) =
                (*ply.position.setup(), ply.mv, ply.score);
            outcome = take(record);
        }
    });
    ending.map_err(Fault::data).and(outcome)
}
