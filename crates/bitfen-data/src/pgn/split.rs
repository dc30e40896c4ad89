//! Cutting text into games, without reading their moves.
//!
//! A game ends with its result, or else where the next one's tags begin.

use core::iter::FusedIterator;

use super::{
    Game,
    syntax::{Item, find, item, line_end, marker_end, starts_line, starts_tag},
};

/// The games of some text. White space after a game is skipped.
#[derive(Clone, Debug)]
#[must_use]
pub struct Games<'a> {
    rest: &'a [u8],
    end: End,
}

/// What the end of the text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum End {
    OfFile,
    OfRead,
}

impl<'a> Games<'a> {
    /// The games of a whole file, or of its last part.
    pub fn new(text: &'a [u8]) -> Self {
        Self { rest: text, end: End::OfFile }
    }

    /// The games that are known to be whole, in text that more will follow.
    pub fn partial(text: &'a [u8]) -> Self {
        Self { rest: text, end: End::OfRead }
    }

    /// The text that has not been given yet.
    #[must_use]
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }
}

impl<'a> Iterator for Games<'a> {
    type Item = Game<'a>;

    fn next(&mut self) -> Option<Game<'a>> {
        let text = self.rest;
        let len = game_len(text, self.end);
        let len = len.or((self.end == End::OfFile && !text.is_empty()).then_some(text.len()))?;
        let rest = text[len..].trim_ascii_start();
        if self.end == End::OfRead && !is_settled(text, len) {
            return None;
        }
        self.rest = rest;
        let game = Game::new(text[..len].trim_ascii_end());
        Some(if rest.is_empty() { game.at_end_of_file() } else { game })
    }
}

impl FusedIterator for Games<'_> {}

/// Whether bytes yet to come cannot change a cut at `len`: its line has ended, or the next game has
/// begun on it and is past the point where it could be read another way.
fn is_settled(text: &[u8], len: usize) -> bool {
    let rest = text[len..].trim_ascii_start();
    matches!(rest, [b'[', ..]) && line_end(rest, 0) < rest.len()
        || matches!(rest, [first, ..] if *first != b'[')
}

/// The length of the front of `text` that is whole games, for cutting a stream into parts that
/// threads can take. It mostly looks at the end of `text` alone.
#[must_use]
pub fn whole_games_len(text: &[u8]) -> usize {
    after_last_result(text).unwrap_or_else(|| {
        let mut games = Games::partial(text);
        games.by_ref().for_each(drop);
        text.len() - games.rest().len()
    })
}

/// The last tag line that follows a result, if neither of them can be in a comment.
fn after_last_result(text: &[u8]) -> Option<usize> {
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let mut tags =
        (1..text.len()).rev().filter(|&at| is_break(&text[at - 1]) && starts_tag(text, at));
    let tag = tags.find(|&at| {
        let before = text[..at].trim_ascii_end();
        (1..=4)
            .filter_map(|back| marker_end(before, before.len().checked_sub(back)?))
            .any(|end| end == before.len())
    })?;

    // Whether it closes a comment or not, no comment is open after a `}`.
    let before = text[..tag].trim_ascii_end();
    let brace = before.iter().rposition(|byte| matches!(byte, b'{' | b'}'));
    let line = &before[before.iter().rposition(is_break).map_or(0, |at| at + 1)..];
    let after_comments = line.rsplit(|&byte| byte == b'}').next()?;
    let is_plain = brace.is_none_or(|at| before[at] == b'}')
        && !matches!(line.trim_ascii_start(), [b'%' | b'[' | 0xef, ..])
        && !line.contains(&b';')
        && !after_comments.contains(&b'[');
    is_plain.then_some(tag)
}

/// The length of the first game, if something in `text` ends it.
fn game_len(text: &[u8], end: End) -> Option<usize> {
    let (mut at, mut first_name) = (0, None);
    while at < text.len() {
        at = match item(text, at) {
            Item::Skipped(next) => next,
            Item::BrokenTag(line) => line.end,
            // Tags with no moves between them and the next game's.
            Item::Tag(tag) if first_name == Some(&text[tag.name.clone()]) => return Some(at),
            Item::Tag(tag) => {
                first_name.get_or_insert(&text[tag.name]);
                tag.end
            }
            Item::Comment => match comment_end(text, at, end)? {
                Ok(next) => next,
                Err(next_game) => return Some(next_game),
            },
            Item::Moves => return moves_end(text, at, end),
        };
    }
    None
}

fn moves_end(text: &[u8], mut at: usize, end: End) -> Option<usize> {
    let mut depth = 0_usize;
    loop {
        at = next_mark(text, at)?;
        match text[at] {
            b'{' => match comment_end(text, at, end)? {
                Ok(next) => at = next - 1,
                Err(next_game) => return Some(next_game),
            },
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b'[' if starts_tag(text, at) => return Some(at),
            b';' => at = line_end(text, at) - 1,
            b'%' if starts_line(text, at) => at = line_end(text, at) - 1,
            _ => {
                if let Some(end) = marker_end(text, at).filter(|_| depth == 0) {
                    return Some(end);
                }
            }
        }
        at += 1;
    }
}

/// The next byte that could end a game or hide its end. Eight are tested with one branch.
#[inline(always)]
fn next_mark(text: &[u8], mut at: usize) -> Option<usize> {
    static MARKS: [bool; 256] = bitfen::__table![byte in 256 =>
        matches!(byte as u8, b'{' | b'(' | b')' | b'[' | b';' | b'%' | b'-' | b'*')
    ];
    let is_mark = |&byte: &u8| MARKS[usize::from(byte)];
    while let Some(bytes) = text[at..].first_chunk::<8>() {
        let found = bytes.iter().rfold(0, |found, byte| 2 * found + u32::from(is_mark(byte)));
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        at += bytes.len();
    }
    text[at..].iter().position(is_mark).map(|len| at + len)
}

/// Where the comment at `start` ends. One that is never closed must not swallow the games after
/// it: if a tag line and then another `{` or the end of the file come first, `Err` is that line.
#[inline(always)]
fn comment_end(text: &[u8], start: usize, end: End) -> Option<Result<usize, usize>> {
    let mut at = start;
    loop {
        let (from, brace) = (at, find(text, at + 1, *b"{}"));
        match text.get(brace) {
            Some(b'}') => return Some(Ok(brace + 1)),
            None if end == End::OfRead => return None,
            _ => {}
        }
        let is_tag_line = |&at: &usize| {
            starts_line(text, at) && starts_tag(text, at) && matches!(item(text, at), Item::Tag(_))
        };
        if let Some(next_game) = (from + 1..brace).find(is_tag_line) {
            return Some(Err(next_game));
        }
        at = text.get(brace).map(|_| brace)?;
    }
}
