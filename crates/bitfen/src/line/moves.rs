//! Telling moves that are meant to be played from those that a note only mentions.

use super::{
    shapes::{
        is_joined_to_move, is_move, is_number, may_name_moves, resembles_moves, without_move_number,
    },
    words::{Gap, Word},
};
use crate::{SyntaxError, epd};

/// An operation, or the like: the words from the start of the tail or a `;` to the next `;`.
pub(super) struct Statement<'a> {
    pub(super) first: Word<'a>,
    /// Whether a `;` ends it.
    pub(super) is_closed: bool,
    /// The comment `c4 "text"` and the perft count `d4 197281` start with a square too.
    has_square_opcode: bool,
}

impl<'a> Statement<'a> {
    pub(super) fn new(text: &[u8], first: Word<'a>, last_semicolon: usize) -> Self {
        let is_closed = first.start < last_semicolon;
        let operand = || Word::at(text, first.end()).ok().filter(Word::continues);
        let has_square_opcode = match first.text {
            [b'c', _] => operand().is_some_and(|word| is_closed || !leads_to_move(text, word)),
            [b'd', _] => operand().is_some_and(|word| is_number(word.text)),
            _ => false,
        };
        Self { first, is_closed, has_square_opcode }
    }

    /// Whether it is moves without their keyword. `lead` is where the tail's first word starts.
    pub(super) fn strays_in_file(&self, text: &[u8], second: Word<'_>, lead: usize) -> bool {
        let is_cell = matches!(self.first.gap, Gap::Column | Gap::Bar);
        let is_operation = self.has_square_opcode || (self.is_closed && self.first.start > lead);
        let is_moves = !is_operation && leads_to_move(text, self.first);
        !is_cell && (is_moves || is_mistyped_keyword(text, self.first, second))
    }

    /// Whether `word`, one of its own, is a move outside an operation or a mistyped keyword.
    pub(super) fn strays_in_command(&self, text: &[u8], word: Word<'_>, next: Word<'_>) -> bool {
        let opcode = self.first.text;
        let is_operation = || match epd::is_opcode(opcode) {
            false => false,
            true if is_move(opcode) => self.has_square_opcode,
            true => self.is_closed || may_name_moves(opcode),
        };
        is_mistyped_keyword(text, word, next) || (is_move(word.text) && !is_operation())
    }
}

/// Whether `word` is a move, or the number before one.
fn leads_to_move(text: &[u8], word: Word<'_>) -> bool {
    let is_bare_number = !word.is_end() && without_move_number(word.text).is_empty();
    is_move(word.text) || (is_bare_number && word.next(text).is_ok_and(|next| is_move(next.text)))
}

/// Whether the word `moves` in a file is the keyword, and not prose or a count.
pub(super) fn starts_moves(
    text: &[u8],
    previous: Word<'_>,
    word: Word<'_>,
    next: Word<'_>,
) -> bool {
    let has_move = next.continues() && leads_to_move(text, next);
    if previous.start == word.start || word.gap > Gap::Space {
        has_move || !is_number(next.text)
    } else {
        let follows_prose = previous.text.iter().all(u8::is_ascii_alphabetic);
        has_move
            && (!follows_prose || matches!(next.text, [b'a'..=b'h', b'1'..=b'8', b'a'..=b'h', ..]))
    }
}

/// Whether `word` is a mistyped `moves` that has moves to play.
fn is_mistyped_keyword(text: &[u8], word: Word<'_>, next: Word<'_>) -> bool {
    is_joined_to_move(word.text)
        || (resembles_moves(word.text) && next.continues() && leads_to_move(text, next))
}

/// The end of the moves that follow `keyword` in a file.
pub(super) fn end_of_moves(text: &[u8], keyword: Word<'_>) -> Result<usize, SyntaxError> {
    let mut last = keyword;
    loop {
        let word = last.next(text)?;
        let is_note = matches!(word.text, [b'#' | b'[', ..] | [b'/', b'/', ..]);
        let is_other_column = word.gap == Gap::Column
            && last.start > keyword.start
            && !leads_to_move(text, word)
            && word.text != b"--";
        if !word.continues() || is_note || is_other_column {
            return Ok(last.end());
        }
        last = word;
    }
}
