use bitfen_core::__table as table;

use super::heads::Head;
use crate::{
    Castling, CastlingNotation, Fields, Setup, Square,
    fen::castling::spell,
    kernel::{Buffer, Style, put},
};

/// Up to eight bytes of text.
#[derive(Clone, Copy)]
struct Word {
    text: u64,
    len: usize,
}

impl Word {
    /// `text` is not empty, and ends at its first 0.
    #[inline(always)]
    const fn new(text: u64) -> Self {
        Self { text, len: (text | 1).ilog2() as usize / 8 + 1 }
    }

    /// A space and the digits of `value`.
    const fn number(mut value: u16) -> Self {
        let mut text = 0;
        loop {
            text = text << 8 | (b'0' as u16 + value % 10) as u64;
            value /= 10;
            if value == 0 {
                return Self::new(text << 8 | b' ' as u64);
            }
        }
    }

    /// Enough for nearly every game.
    #[inline(always)]
    fn small_number(value: u16) -> Option<Self> {
        static NUMBERS: [(u32, u8); 128] = table![value in 128 => {
            let word = Word::number(value as u16);
            (word.text as u32, word.len as u8)
        }];
        NUMBERS
            .get(usize::from(value))
            .map(|&(text, len)| Self { text: text.into(), len: len.into() })
    }

    #[inline(always)]
    fn en_passant(square: Option<Square>) -> Self {
        static NAMES: [u16; 65] = table![square in 65 => match Square::from_index(square) {
            Some(square) => square.file().to_char() as u16 | (square.rank().to_char() as u16) << 8,
            None => b'-' as u16,
        }];
        Self {
            text: NAMES[square.map_or(64, Square::index)].into(),
            len: 1 + usize::from(square.is_some()),
        }
    }

    /// This text and then `next`. The length still counts what does not fit.
    #[inline(always)]
    fn then(self, next: Self) -> Self {
        Self {
            text: self.text | next.text.wrapping_shl(8 * self.len as u32),
            len: self.len + next.len,
        }
    }

    /// Stores the text at `len`, and gives the new length.
    #[inline(always)]
    fn put(self, out: &mut Buffer, len: usize) -> usize {
        put(out, len, self.text.to_le_bytes());
        len + self.len
    }
}

/// Has `placement` write the first field, adds the others, and gives the whole length.
#[inline(always)]
pub(in crate::kernel) fn write(
    setup: &Setup,
    style: Style,
    out: &mut Buffer,
    placement: impl FnOnce(&mut Buffer) -> usize,
) -> usize {
    // The loads come first: after the kernel's stores they would wait for those addresses.
    let usual = usual_fields(setup, style);
    let len = placement(out);
    match usual {
        Some([head, rest]) => {
            let len = head.put(out, len);
            rest.put(out, len)
        }
        None => write_any(setup, style, out, len),
    }
}

/// The five fields, if they are of the usual kind and fit two words.
#[inline(always)]
fn usual_fields(setup: &Setup, style: Style) -> Option<[Word; 2]> {
    let castling = setup.castling();
    let head = Head::of(setup.turn(), castling.rights());
    let counters = Word::small_number(setup.halfmove_clock())?
        .then(Word::small_number(setup.fullmove_number())?);
    let rest = Word::en_passant(style.en_passant).then(counters);
    let is_usual = style.castling == CastlingNotation::Xfen
        && style.fields == Fields::Six
        && castling == Castling::standard(castling.rights())
        && head.means_corners(setup.bitboards())
        && rest.len <= 8;
    is_usual.then_some([Word { text: head.text(), len: head.len() }, rest])
}

#[inline(never)]
fn write_any(setup: &Setup, style: Style, out: &mut Buffer, mut len: usize) -> usize {
    if style.fields == Fields::Placement {
        return len;
    }
    let side = u32::from_le_bytes([b' ', b"wb"[setup.turn().index()], b' ', 0]);
    len = Word::new(u64::from(side) | u64::from(spell(setup, style.castling)) << 24).put(out, len);
    len = Word::new(b' '.into()).then(Word::en_passant(style.en_passant)).put(out, len);

    if style.fields == Fields::Six {
        for value in [setup.halfmove_clock(), setup.fullmove_number()] {
            len = Word::small_number(value).unwrap_or_else(|| Word::number(value)).put(out, len);
        }
    }
    len
}
