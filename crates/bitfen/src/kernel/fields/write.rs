use bitfen_core::__table as table;

use super::heads::Head;
use crate::{
    Castling, CastlingNotation, EnPassantMode, Fields, Setup, Square, Writer,
    fen::castling::{corner_rooks, spell},
    kernel::{Buffer, put},
};

/// A space and the digits of each number below 256, which covers nearly every game.
static SMALL_NUMBERS: [u32; 256] = table![value in 256 => spaced_digits(value as u16) as u32];

/// Writes the fields that follow a placement of `len` bytes, and gives the whole length.
#[inline(always)]
pub(in crate::kernel) fn write(
    setup: &Setup,
    writer: Writer,
    out: &mut Buffer,
    len: usize,
) -> usize {
    let castling = setup.castling();
    let head = Head::of(setup.turn(), castling.rights());
    let is_usual = castling == Castling::standard(castling.rights())
        && head.corners & !corner_rooks(setup.bitboards()) == 0
        && (setup.halfmove_clock() | setup.fullmove_number()) < 256
        && setup.en_passant().is_none()
        && writer.castling == CastlingNotation::Xfen
        && writer.fields == Fields::Six;
    if !is_usual {
        return write_any(setup, writer, out, len);
    }

    put(out, len, head.text.to_le_bytes());
    let len = len + usize::from(head.len);
    let halfmove = SMALL_NUMBERS[usize::from(setup.halfmove_clock() as u8)];
    let fullmove = SMALL_NUMBERS[usize::from(setup.fullmove_number() as u8)];
    let len = put_word(out, len, u64::from(b'-') | u64::from(halfmove) << 8);
    put_word(out, len, fullmove.into())
}

#[inline(never)]
fn write_any(setup: &Setup, writer: Writer, out: &mut Buffer, mut len: usize) -> usize {
    if writer.fields == Fields::Placement {
        return len;
    }
    let side = u32::from_le_bytes([b' ', b"wb"[setup.turn().index()], b' ', 0]);
    len = put_word(out, len, u64::from(side) | u64::from(spell(setup, writer.castling)) << 24);

    let en_passant = match writer.en_passant {
        EnPassantMode::Always => setup.en_passant(),
        EnPassantMode::Pseudo => setup.pseudo_legal_en_passant(),
        EnPassantMode::Legal => setup.legal_en_passant(),
    };
    let name =
        |square: Square| square.file().to_char() as u64 | (square.rank().to_char() as u64) << 8;
    len = put_word(out, len, u64::from(b' ') | en_passant.map_or(b'-'.into(), name) << 8);

    if writer.fields == Fields::Six {
        for value in [setup.halfmove_clock(), setup.fullmove_number()] {
            let small = SMALL_NUMBERS.get(usize::from(value));
            len =
                put_word(out, len, small.map_or_else(|| spaced_digits(value), |&text| text.into()));
        }
    }
    len
}

/// Stores the text in the low bytes of `word`, which is not empty, and gives the new length.
#[inline(always)]
fn put_word(out: &mut Buffer, len: usize, word: u64) -> usize {
    put(out, len, word.to_le_bytes());
    len + 8 - word.leading_zeros() as usize / 8
}

const fn spaced_digits(mut value: u16) -> u64 {
    let mut text = 0;
    loop {
        text = text << 8 | (b'0' as u16 + value % 10) as u64;
        value /= 10;
        if value == 0 {
            return text << 8 | b' ' as u64;
        }
    }
}
