//! Playing the main line.

use core::ops::Range;

use bitfen::{Move, Position, Variant, san, uci::UciMove};

use super::{
    ScoreComment,
    syntax::{ends_word, find, line_end, short_word_len, starts_line},
};
use crate::{Error, GameResult, MATE, Ply, error::Cause, labels::score_relative_to};

/// A comment can score the position before its move, so a position is visited one move late.
pub(super) struct Replay<'a, V> {
    text: &'a [u8],
    visit: V,
    before: &'a mut Position,
    now: &'a mut Position,
    /// The move from `before` to `now`, once there is one. A null move is `None`.
    last_move: Option<Option<Move>>,
    score_before: Option<i16>,
    score_now: Option<i16>,
}

impl<V: FnMut(Ply<'_>)> Replay<'_, V> {
    /// Plays the moves from `at` on, and gives the termination marker, in which `*` is `None`.
    #[inline]
    pub(super) fn run(
        text: &[u8],
        at: usize,
        start: &Position,
        visit: V,
    ) -> Result<Option<Option<GameResult>>, Error> {
        let [before, now] = &mut [*start; 2];
        let mut replay = Replay {
            text,
            visit,
            before,
            now,
            last_move: None,
            score_before: None,
            score_now: None,
        };
        let marker = replay.read(at)?;
        replay.visit_before();
        (replay.visit)(Ply { position: replay.now, mv: None, score: replay.score_now });
        Ok(marker)
    }

    #[inline(always)]
    fn read(&mut self, mut at: usize) -> Result<Option<Option<GameResult>>, Error> {
        let text = self.text;
        let error = |message, at: usize| Err(Error::new(Cause::Pgn(message), at..at + 1));
        let run_end = |at: usize, is_in: fn(u8) -> bool| {
            at + text[at..].iter().take_while(|&&byte| is_in(byte)).count()
        };
        let (mut depth, mut outermost, mut marker) = (0_usize, 0, None);
        while let Some(&byte) = text.get(at) {
            // Most words are a move that a space follows, and need not be measured byte by byte.
            if byte.is_ascii_alphabetic()
                && depth == 0
                && marker.is_none()
                && let Some(len) = short_word_len(&text[at..])
                && self.play(&text[at..at + len])
            {
                at += len + 1;
                continue;
            }
            let start = at;
            at += 1;
            match byte {
                ..=b' ' | b'.' | b',' => continue,
                b'{' => {
                    at = find(text, at, *b"}") + 1;
                    if at > text.len() {
                        return error("this comment is not closed", start);
                    } else if depth == 0 {
                        self.note(&text[start + 1..at - 1]);
                    }
                }
                b'(' => {
                    (outermost, depth) = (if depth == 0 { start } else { outermost }, depth + 1)
                }
                b')' if depth > 0 => depth -= 1,
                b')' | b'}' => return error("this closes nothing", start),
                b';' => at = line_end(text, at),
                b'%' if starts_line(text, start) => at = line_end(text, at),
                b'$' => at = run_end(at, |byte| byte.is_ascii_digit()),
                b'0'..=b'9'
                    if text.get(run_end(at, |byte| byte.is_ascii_digit())) == Some(&b'.') =>
                {
                    at = run_end(run_end(at, |byte| byte.is_ascii_digit()), |byte| byte == b'.');
                }
                _ => {
                    at = if byte == b'*' { at } else { run_end(at, |byte| !ends_word(byte)) };
                    let word = &text[start..at];
                    if depth > 0 {
                        continue;
                    } else if marker.is_some() {
                        return error("text follows the result", start);
                    } else if byte == b'*' || GameResult::from_pgn(word).is_some() {
                        marker = Some(GameResult::from_pgn(word));
                    } else {
                        self.play_any(start..at)?;
                    }
                }
            }
            // Nearly always one space follows, which so costs no branch.
            at += usize::from(text.get(at).is_some_and(|&byte| byte <= b' '));
        }
        if depth > 0 { error("this variation is not closed", outermost) } else { Ok(marker) }
    }

    /// Whether `word` is a legal move, which has then been played.
    #[inline(always)]
    fn play(&mut self, word: &[u8]) -> bool {
        let Ok(legal) = san::parse_legal(self.now, word) else { return false };
        if let Some(mv) = self.last_move {
            (self.visit)(Ply { position: self.before, mv, score: self.score_before });
        }
        let mv = *legal;
        legal.play_into(self.before);
        self.advance(Some(mv));
        true
    }

    /// Plays a move in any spelling, skips a remark, or else says what is wrong with the word.
    #[inline(never)]
    fn play_any(&mut self, span: Range<usize>) -> Result<(), Error> {
        let word = &self.text[span.clone()];
        // A move number may end in one character for three dots.
        let after_digits = &word[word.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
        let word = after_digits.strip_prefix("…".as_bytes()).unwrap_or(word);
        let whole_word = |error| Error::new(Cause::Syntax(error), span.clone());
        let (mv, next) = if matches!(word, b"--" | b"Z0" | b"@@@@" | b"0000") {
            (None, UciMove::Null.play(self.now, Variant::Standard).map_err(whole_word)?)
        } else if is_remark(word) {
            return Ok(());
        } else {
            let mut letters = [0; 16];
            let legal = san::parse_legal(self.now, without_figurines(word, &mut letters))
                .map_err(whole_word)?;
            (Some(*legal), legal.play())
        };
        self.visit_before();
        *self.before = next;
        self.advance(mv);
        Ok(())
    }

    fn visit_before(&mut self) {
        if let Some(mv) = self.last_move {
            (self.visit)(Ply { position: self.before, mv, score: self.score_before });
        }
    }

    /// `before` has been overwritten with the position after `mv`.
    #[inline(always)]
    fn advance(&mut self, mv: Option<Move>) {
        core::mem::swap(&mut self.before, &mut self.now);
        (self.last_move, self.score_before) = (Some(mv), self.score_now.take());
    }

    #[inline(always)]
    fn note(&mut self, comment: &[u8]) {
        match ScoreComment::parse(comment) {
            Some(ScoreComment::Before(score)) => {
                self.score_before = Some(score_relative_to(score, self.before.turn()))
            }
            Some(ScoreComment::After(score)) => self.score_now = Some(score),
            Some(ScoreComment::Mated) => {
                self.score_now = Some(score_relative_to(-MATE, self.now.turn()))
            }
            None => {}
        }
    }
}

/// Whether `word` is a bare move number, or a sign such as `+-`, `!?`, `e.p.` or a novelty's `N`.
fn is_remark(word: &[u8]) -> bool {
    let is_sign = !word.iter().any(|byte| byte.is_ascii_alphanumeric() || b"[]\"".contains(byte));
    is_sign
        || word.iter().all(u8::is_ascii_digit)
        || matches!(word, b"e.p." | b"e.p.+" | b"ep" | b"N" | b"TN")
}

/// `word` with letters in place of figurines, and without signs that are not ASCII.
fn without_figurines<'a>(word: &'a [u8], letters: &'a mut [u8; 16]) -> &'a [u8] {
    let Some(text) =
        str::from_utf8(word).ok().filter(|text| !text.is_ascii() && text.len() <= letters.len())
    else {
        return word;
    };
    let ascii = text.chars().filter_map(|character| match character {
        '♔'..='♟' => b"KQRBN".get((character as usize - '♔' as usize) % 6).copied(),
        '\u{fe0e}' | '\u{fe0f}' | '±' | '∓' | '⩲' | '⩱' | '∞' | '\u{a0}' => None,
        // Any other must spoil the move: it may be a piece's letter in another language.
        other => Some(if other.is_ascii() { other as u8 } else { b'~' }),
    });
    let len = letters.iter_mut().zip(ascii).map(|(slot, letter)| *slot = letter).count();
    &letters[..len]
}
