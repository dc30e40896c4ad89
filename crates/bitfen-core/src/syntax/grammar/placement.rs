//! The first field.

use super::cursor::{Cursor, Token};
use crate::{
    File, Piece, Rank, Setup, Square, SyntaxError,
    syntax::{
        Leniency,
        error::{Cause, Field},
    },
};

pub(super) const fn read(cursor: &mut Cursor<'_>) -> Result<Setup, SyntaxError> {
    let field = cursor.peek();
    if field.start == cursor.text.len() {
        return Err(cursor.error(Cause::Missing(Field::Placement), field));
    } else if field.start == field.end {
        return Err(cursor.error(Cause::Piece(Rank::Eighth), cursor.char_at(field.start)));
    }
    cursor.take(field);

    let mut board = Board { setup: Setup::EMPTY, ranks: 0 };
    let mut rest = field;
    loop {
        rest.start = tri!(read_rank(cursor, rest, &mut board));
        if board.ranks == 8 {
            tri!(check_end(cursor, rest));
            return Ok(board.setup);
        } else if rest.start == rest.end {
            return Err(cursor.error(Cause::RankCount(board.ranks), field));
        }
        rest.start += 1;
    }
}

/// The ranks read so far.
struct Board {
    setup: Setup,
    ranks: usize,
}

/// Reads the rank at the front of `rest`, and gives its end.
#[inline(never)]
const fn read_rank(
    cursor: &mut Cursor<'_>,
    rest: Token,
    board: &mut Board,
) -> Result<usize, SyntaxError> {
    let rank = Rank::ALL[7 - board.ranks % 8];
    board.ranks += 1;
    let (mut at, mut width) = (rest.start, 0_usize);
    while at < rest.end {
        let byte = cursor.text[at];
        if let Some(piece) = Piece::from_char(byte as char) {
            if let Some(file) = File::from_index(width) {
                board.setup.set_piece(Square::new(file, rank), Some(piece));
            }
            width = width.saturating_add(1);
        } else if let b'1'..=b'8' = byte {
            let is_split = at > rest.start && cursor.text[at - 1].is_ascii_digit();
            if is_split && width <= 8 && !cursor.forgives(Leniency::SplitRun) {
                let digits = Token { start: at - 1, end: at + 1 };
                return Err(cursor.error(Cause::SplitRun(rank), digits));
            }
            width = width.saturating_add((byte - b'0') as usize);
        } else if byte == b'/' || width > 8 || (byte == b'[' && width == 8 && rank.index() == 0) {
            break;
        } else if byte == b'~' && at > rest.start && cursor.text[at - 1].is_ascii_alphabetic() {
            return Err(cursor.error(Cause::Crazyhouse, Token { start: at - 1, end: at + 1 }));
        } else {
            return Err(cursor.error(Cause::Piece(rank), cursor.char_at(at)));
        }
        at += 1;
    }
    match width {
        8 => Ok(at),
        _ => Err(cursor.error(Cause::RankWidth(rank, width), Token { start: rest.start, end: at })),
    }
}

/// Judges what follows the eighth rank without a space.
const fn check_end(cursor: &mut Cursor<'_>, rest: Token) -> Result<(), SyntaxError> {
    if let [b'[', ..] = cursor.from(rest.start) {
        return Err(cursor.error(Cause::Crazyhouse, cursor.char_at(rest.start)));
    }
    let cause = match cursor.bytes(rest) {
        [] => return Ok(()),
        [b'/'] if cursor.forgives(Leniency::TrailingSlash) => return Ok(()),
        [b'/'] => Cause::TrailingSlash,
        [_, pocket @ ..] if is_pocket(pocket) => Cause::Crazyhouse,
        extra => Cause::RankCount(8 + count_slashes(extra)),
    };
    Err(cursor.error(cause, rest))
}

/// Lichess writes the pieces in hand as a ninth rank. Kings are never among them.
const fn is_pocket(mut text: &[u8]) -> bool {
    while let [b'P' | b'N' | b'B' | b'R' | b'Q' | b'p' | b'n' | b'b' | b'r' | b'q', rest @ ..] =
        text
    {
        text = rest;
    }
    text.is_empty()
}

const fn count_slashes(mut text: &[u8]) -> usize {
    let mut count = 0;
    while let [byte, rest @ ..] = text {
        count += (*byte == b'/') as usize;
        text = rest;
    }
    count
}
