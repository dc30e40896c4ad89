//! PGN. An entry is a game, and its records are the positions of the main line.

use std::ops::ControlFlow;

use bitfen::{Leniencies, Position, Reader};
use bitfen_data::{
    Error, GameResult, Ply,
    pgn::{self, Game, Games},
};

use super::{
    Cut, Format, Layout, More, Take, count_breaks,
    games::{self, Replay},
};
use crate::record::{Outcome, Policy};

pub(super) struct Pgn;

impl Format for Pgn {
    fn layout(&self) -> Layout {
        Layout::TextGames
    }

    fn cut(&self, bytes: &[u8], more: More) -> Option<Cut> {
        let mut games = if more == More::No { Games::new(bytes) } else { Games::partial(bytes) };
        let (len, next) = (games.next()?.text().len(), bytes.len() - games.rest().len());
        Some(Cut { len, next, lines: count_breaks(&bytes[..next]) })
    }

    fn whole_len(&self, bytes: &[u8]) -> usize {
        pgn::whole_games_len(bytes)
    }

    /// The next game starts with a tag, or with its first move after a blank line.
    fn rest_of_entry(&self, bytes: &[u8]) -> ControlFlow<usize, usize> {
        let starts_game = |&at: &usize| match (&bytes[..at], &bytes[at..]) {
            (_, [b'[', b'A'..=b'Z', ..]) => true,
            ([.., b'\n', b'\n'] | [.., b'\n', b'\r', b'\n'], rest) => rest.starts_with(b"1."),
            _ => false,
        };
        let start = memchr::memchr2_iter(b'\n', b'\r', bytes).map(|at| at + 1).find(starts_game);
        start.map_or(ControlFlow::Continue(bytes.len().saturating_sub(4)), ControlFlow::Break)
    }

    fn read(&self, entry: &[u8], policy: Policy, take: Take<'_>) -> Outcome {
        games::read(&(Game::new(entry), policy.reader()), take)
    }

    fn read_last(&self, entry: &[u8], policy: Policy, take: Take<'_>) -> Outcome {
        Games::new(entry).try_for_each(|game| games::read(&(game, policy.reader()), take))
    }
}

impl Replay for (Game<'_>, Reader) {
    #[inline]
    fn replay(
        &self,
        visit: impl FnMut(Ply<'_>),
    ) -> Result<(Option<GameResult>, Leniencies), Error> {
        self.0.replay(self.1, visit).map(|ending| (ending.result, ending.leniencies))
    }
}

/// Whether `line` is a tag, or the first moves of a game. A `FEN` tag alone may be a list's line.
pub(super) fn starts_game(line: &[u8]) -> bool {
    if let Some(moves) = line.strip_prefix(b"1.") {
        let first = moves.trim_ascii_start().split(|byte| b" \t{".contains(byte)).next();
        return first.is_some_and(|first| bitfen::san::parse(&Position::START, first).is_ok());
    }
    let name = matches!(line, [b'[', ..]).then(|| Game::new(line).tags().next()).flatten();
    name.is_some_and(|(name, _)| name.first().is_some_and(u8::is_ascii_uppercase) && name != b"FEN")
}

/// Whether `line` holds numbered moves of any position.
pub(super) fn starts_moves(line: &[u8]) -> bool {
    let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut words =
        line[digits..].split(|byte| b". {".contains(byte)).filter(|word| !word.is_empty());
    digits > 0
        && line[digits..].starts_with(b".")
        && words.next().is_some_and(bitfen::line::is_move)
}
