//! One game, and what its tags say.

use core::{iter, ops::Range};

use bitfen::{Leniencies, Position, Reader, Variant};

use super::{
    replay::Replay,
    syntax::{Item, find, item},
};
use crate::{Error, GameResult, Ply, error::Cause};

/// The text of one game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Game<'a> {
    text: &'a [u8],
    ends_file: bool,
}

/// What is known once a game has been played through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ending {
    /// The result, unless the game has none, or its tag and its last word disagree.
    pub result: Option<GameResult>,
    /// What was forgiven in its `FEN` tag.
    pub leniencies: Leniencies,
}

/// The tags that matter to the moves.
#[derive(Default)]
struct Header {
    fen: Option<Range<usize>>,
    variant: Option<Range<usize>>,
    result: Option<GameResult>,
    has_tags: bool,
    /// Where the comments after the last tag start.
    end: usize,
    has_moves: bool,
}

impl<'a> Game<'a> {
    /// The game that `text` is. [`Games`](super::Games) cuts a file into these.
    #[must_use]
    pub const fn new(text: &'a [u8]) -> Self {
        Self { text, ends_file: false }
    }

    pub(super) const fn at_end_of_file(self) -> Self {
        Self { ends_file: true, ..self }
    }

    /// Its text, from whose start the spans of its errors count.
    #[must_use]
    pub const fn text(&self) -> &'a [u8] {
        self.text
    }

    /// The name and value of each tag. A value is as it was written, with any escapes.
    pub fn tags(&self) -> impl Iterator<Item = (&'a [u8], &'a [u8])> + Clone + use<'a> {
        let text = self.text;
        self.items().filter_map(move |(_, item)| match item {
            Item::Tag(tag) => Some((&text[tag.name], &text[tag.value])),
            _ => None,
        })
    }

    /// Gives `visit` each position of the main line, the first and the last included. Text that is
    /// only comments has none.
    ///
    /// `reader` reads a `FEN` tag, and its variant holds unless a `Variant` tag names one.
    ///
    /// # Errors
    ///
    /// The text is malformed, a move is not legal, or the game is of another variant. `visit` has
    /// then seen the positions before the fault.
    ///
    /// At the end of a file, tags with no moves, or a `Result` tag whose result does not come, show
    /// that the file was cut short. That is the error `truncated`.
    #[inline]
    pub fn replay(&self, reader: Reader, visit: impl FnMut(Ply<'_>)) -> Result<Ending, Error> {
        let header = self.header()?;
        let (start, leniencies) = self.start(&header, reader)?;
        if !header.has_tags && !header.has_moves {
            return Ok(Ending { result: None, leniencies });
        }
        let marker = Replay::run(self.text, header.end, &start, visit)?;
        if self.ends_file && marker.is_none() && (header.result.is_some() || !header.has_moves) {
            let cause = Cause::Truncated("the file ends before this game does");
            return Err(Error::new(cause, self.text.len()..self.text.len()));
        }
        let result = match (header.result, marker.flatten()) {
            (Some(tag), Some(marker)) if tag != marker => None,
            (tag, marker) => tag.or(marker),
        };
        Ok(Ending { result, leniencies })
    }

    /// What stands before the moves, each with where it starts.
    fn items(&self) -> impl Iterator<Item = (usize, Item)> + Clone + use<'a> {
        let (text, mut next) = (self.text, 0);
        iter::from_fn(move || {
            let (at, item) = (next < text.len()).then(|| (next, item(text, next)))?;
            next = match &item {
                Item::Skipped(end) | Item::BrokenTag(Range { end, .. }) => *end,
                Item::Tag(tag) => tag.end,
                Item::Comment => find(text, at, *b"}") + 1,
                Item::Moves => text.len(),
            };
            Some((at, item))
        })
    }

    fn header(&self) -> Result<Header, Error> {
        let mut header = Header::default();
        for (at, item) in self.items() {
            match item {
                Item::Tag(tag) => {
                    match &self.text[tag.name] {
                        b"FEN" | b"Fen" | b"fen" => header.fen = Some(tag.value),
                        b"Variant" | b"variant" => header.variant = Some(tag.value),
                        b"Result" => header.result = GameResult::from_pgn(&self.text[tag.value]),
                        _ => {}
                    }
                    (header.has_tags, header.end) = (true, tag.end);
                }
                Item::BrokenTag(line) => {
                    return Err(Error::new(
                        Cause::Pgn("expected a tag like `[Name \"value\"]`"),
                        line,
                    ));
                }
                // The moves will say that it is not closed.
                Item::Comment if find(self.text, at, *b"}") == self.text.len() => {
                    header.has_moves = true
                }
                Item::Moves => header.has_moves = true,
                Item::Skipped(_) | Item::Comment => {}
            }
        }
        Ok(header)
    }

    fn start(&self, header: &Header, mut reader: Reader) -> Result<(Position, Leniencies), Error> {
        if let Some(span) = header.variant.clone() {
            let letters = self.text[span.clone()].iter().filter(|byte| !b" -_?".contains(byte));
            let is_any = |names: &[&str]| {
                names
                    .iter()
                    .any(|name| letters.clone().map(u8::to_ascii_lowercase).eq(name.bytes()))
            };
            if is_any(&[
                "chess960",
                "960",
                "fischerandom",
                "fischerrandom",
                "frc",
                "dfrc",
                "freestyle",
            ]) {
                reader = reader.variant(Variant::Chess960);
            } else if is_any(&["standard", "chess", "normal", "fromposition"]) {
                reader = reader.variant(Variant::Standard);
            } else if !is_any(&[""]) {
                return Err(Error::new(Cause::Variant, span));
            }
        }
        let Some(span) = header.fen.clone().filter(|span| !span.is_empty()) else {
            return Ok((Position::START, Leniencies::NONE));
        };
        let setup = reader
            .parse(&self.text[span.clone()])
            .map_err(|error| Error::syntax(error, span.start))?;
        let start = reader
            .check(&setup.value, setup.leniencies)
            .map_err(|errors| Error::new(Cause::Rules(errors), span))?;
        Ok((start.value, start.leniencies))
    }
}
