use super::syntax::find;
use crate::MATE;

/// The score in a comment after a move, in centipawns. Only a mate is [`MATE`].
///
/// ```
/// use bitfen_data::{MATE, pgn::ScoreComment};
///
/// assert_eq!(ScoreComment::parse(b"+0.25/12 0.31s"), Some(ScoreComment::Before(25)));
/// assert_eq!(ScoreComment::parse(b" [%eval #-2] [%clk 0:00:30] "), Some(ScoreComment::After(-MATE)));
/// assert_eq!(ScoreComment::parse(b"book"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScoreComment {
    /// `+0.25/12` or `-M6/20`, as cutechess, fastchess and OpenBench write: **from the mover's
    /// side**, for the position before the move.
    Before(i16),
    /// `[%eval 0.17]` or `[%eval #-2]`, as Lichess writes: from White's side, for the position
    /// after the move.
    After(i16),
    /// `[%eval #0]`: the move has mated.
    Mated,
}

impl ScoreComment {
    /// The score in the text between a comment's braces, if it has one.
    #[inline(always)]
    #[must_use]
    pub fn parse(comment: &[u8]) -> Option<Self> {
        // Nearly all of an engine's are like `+0.25/1`. The sign is random, and costs no branch.
        if let [
            sign,
            units @ b'0'..=b'9',
            b'.',
            tenths @ b'0'..=b'9',
            hundredths @ b'0'..=b'9',
            b'/',
            b'0'..=b'9',
            ..,
        ] = *comment
            && (sign == b'+') | (sign == b'-')
        {
            let size = [units, tenths, hundredths]
                .iter()
                .fold(0, |size, digit| 10 * size + i16::from(digit - b'0'));
            return Some(Self::Before(size * (1 - 2 * i16::from(sign == b'-'))));
        }
        Self::parse_any(comment)
    }

    fn parse_any(comment: &[u8]) -> Option<Self> {
        let text = comment.trim_ascii_start();
        // Some GUIs start with the move that was expected.
        let engine = if text.starts_with(b"(") {
            text.get(find(text, 0, *b")") + 1..).unwrap_or_default().trim_ascii_start()
        } else {
            text
        };
        // A sign or a point tells it from a fraction in prose, such as `1/2`.
        if let Some((score, [b'/', b'0'..=b'9', ..])) = number(engine, b'M')
            && engine.iter().take_while(|&&byte| byte != b'/').any(|byte| !byte.is_ascii_digit())
        {
            return Some(Self::Before(score));
        }

        let mut at = 0;
        loop {
            at = find(text, at, *b"%") + 1;
            if let Some(value) = text.get(at..)?.strip_prefix(b"eval").map(<[u8]>::trim_ascii_start)
            {
                return match (number(value, b'#')?, value) {
                    (
                        _,
                        [b'#', b'0', b']' | b',', ..] | [b'#', b'-' | b'+', b'0', b']' | b',', ..],
                    ) => Some(Self::Mated),
                    ((score, [b']' | b',' | b' ', ..]), _) => Some(Self::After(score)),
                    _ => None,
                };
            }
        }
    }
}

/// The pawns or the mate at the front of `text`, and the rest. A sign may stand on either side of
/// the mark of a mate.
#[inline(always)]
fn number(mut text: &[u8], mate_mark: u8) -> Option<(i16, &[u8])> {
    let (mut sign, mut is_mate) = (1, false);
    while let [first, rest @ ..] = text
        && [b'+', b'-', mate_mark].contains(first)
    {
        (sign, is_mate, text) =
            (if *first == b'-' { -1 } else { sign }, is_mate || *first == mate_mark, rest);
    }
    text.first().filter(|byte| byte.is_ascii_digit())?;

    let mut thousandths = 0_u32;
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        (thousandths, text) =
            ((10 * thousandths + 1000 * u32::from(digit - b'0')).min(1 << 20), rest);
    }
    if let [b'.', rest @ ..] = text {
        let mut worth = 100;
        text = rest;
        while let [digit @ b'0'..=b'9', rest @ ..] = text {
            (thousandths, worth, text) =
                (thousandths + worth * u32::from(digit - b'0'), worth / 10, rest);
        }
    }
    let centipawns = ((thousandths + 5) / 10).min(MATE as u32 - 1) as i16;
    Some((sign * if is_mate { MATE } else { centipawns }, text))
}
