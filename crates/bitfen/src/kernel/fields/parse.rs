use super::{chess960, heads::Head};
use crate::{
    Castling, CastlingRights, Color, Leniencies, Leniency, Level, Rank, Setup, Square, SyntaxError,
    Variant,
    grammar::{Counters, Ending, Scan, is_delimiter},
    kernel::{decline, job::Job, splat},
};

/// Finishes `job`, given that the first `placement_len` bytes of the text spell `boards`.
#[inline(always)]
pub(in crate::kernel) fn parse<J: Job>(
    text: &[u8],
    placement_len: usize,
    boards: [u64; 8],
    job: J,
) -> Result<J::Output<'_>, SyntaxError> {
    match scan(text, placement_len, boards, job) {
        Some(scan) => Ok(J::output(text, scan)),
        None => decline(text, job),
    }
}

#[inline(always)]
fn scan<J: Job>(text: &[u8], at: usize, boards: [u64; 8], job: J) -> Option<Scan> {
    let dialect = job.dialect();
    let (head, head_len) = cut_head(word_at(text, at)?);
    let (en_passant, at) = en_passant(text, at + head_len)?;

    let (numbers, counters, leniencies, end) = match text.get(at..)? {
        [b' ', b'0'..=b'9', ..] => {
            let (numbers, len) = counters(word_at(text, at + 1)?)?;
            (numbers, Counters::Both, Leniencies::NONE, at + 1 + len)
        }
        _ if J::ENDING == Ending::Epd => ([0, 1], Counters::Neither, Leniencies::NONE, at),
        _ if dialect.level == Level::Strict => return None,
        _ => {
            let missing =
                Leniencies::NONE.with(Leniency::MissingHalfmove).with(Leniency::MissingFullmove);
            ([0, 1], Counters::Neither, missing, at)
        }
    };
    let rest = rest(text, end, J::ENDING)?;
    // Last, because it waits for the boards and would hold up the work above.
    let (turn, castling) = read_head(head, head_len, &boards, dialect.variant)?;

    #[allow(unsafe_code)]
    // SAFETY: a kernel gives each square at most one piece, `en_passant` checked the rank, and
    // `counters` refused move 0.
    let setup = unsafe { Setup::from_checked_parts(boards, turn, castling, en_passant, numbers) };
    Some(Scan { setup, leniencies, counters, rest })
}

/// The eight bytes from `at`, with 0 for those past the end.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> Option<u64> {
    let start = at.min(text.len().checked_sub(8)?);
    let word = u64::from_le_bytes(*text.get(start..)?.first_chunk()?);
    Some(word.unbounded_shr(8 * (at - start) as u32))
}

/// The front of `word` up to the end of the castling field and its space, and that length.
#[inline(always)]
fn cut_head(word: u64) -> (u64, usize) {
    // Letters have bit 6 set, so the first byte without it, from the fifth on, ends the field.
    let stops = (!word & splat(0x40) << 32) << 1;
    (word & (stops ^ stops.wrapping_sub(1)), stops.trailing_zeros() as usize / 8 + 1)
}

/// The side to move and the castling rights, from what `cut_head` gave.
#[inline(always)]
fn read_head(
    text: u64,
    len: usize,
    boards: &[u64; 8],
    variant: Variant,
) -> Option<(Color, Castling)> {
    // The variant only says which way is likely to be quicker.
    if variant == Variant::Standard
        && let Some(head) = Head::find(text)
        && head.means_corners(boards)
    {
        return Some((head.turn, Castling::standard(head.rights)));
    }
    let head =
        Head::of(Color::ALL[usize::from((text >> 8) as u8 == b'b')], CastlingRights::empty());
    let last = text >> (8 * (len - 1) % 64);
    if (text ^ head.text) & (splat(0x80) | 0xff_ffff) != 0 || last != u64::from(b' ') {
        return None;
    }
    Some((head.turn, chess960::parse((text >> 24) as u32, len - 4, boards)?))
}

/// The en passant square at `at`, and the end of its field.
#[inline(always)]
fn en_passant(text: &[u8], at: usize) -> Option<(Option<Square>, usize)> {
    match *text.get(at..)? {
        [b'-', ..] => Some((None, at + 1)),
        [file, rank, ..] => {
            let square = Square::from_chars(file.into(), rank.into())?;
            matches!(square.rank(), Rank::Third | Rank::Sixth).then_some((Some(square), at + 2))
        }
        _ => None,
    }
}

/// Two numbers of up to four digits at the front of `word`, and their length with the space.
#[inline(always)]
fn counters(word: u64) -> Option<([u16; 2], usize)> {
    let digits = word ^ splat(b'0');
    let others = (digits.wrapping_add(splat(0x80 - 10)) | digits) & splat(0x80);
    // Lengths are in bits from here on.
    let first_len = others.trailing_zeros() & !7;
    let end = (others & others.wrapping_sub(1)).trailing_zeros() & !7;
    let second_len = end.wrapping_sub(first_len + 8);
    if (first_len.wrapping_sub(8) | second_len.wrapping_sub(8)) >= 32
        || (word >> first_len) as u8 != b' '
    {
        return None;
    }

    // Each number is aligned right in its own half, so that both are added up at once.
    let first = (digits as u32) << (32 - first_len);
    let second = ((digits >> (first_len + 8)) as u32) << (32 - second_len);
    let both = u64::from(first) | u64::from(second) << 32;
    let pairs = (both.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let values = pairs.wrapping_mul(100 << 16 | 1);
    (second != 0).then_some(([(values >> 16) as u16, (values >> 48) as u16], end as usize / 8))
}

/// Where the remaining text starts, if it plainly is no part of the FEN that ends at `end`.
#[inline(always)]
fn rest(text: &[u8], end: usize, ending: Ending) -> Option<usize> {
    let after = text.get(end..)?;
    let rest = after.trim_ascii_start();
    let is_apart = match *rest {
        [] => true,
        _ if ending == Ending::Whole => false,
        [first, ..] => {
            is_delimiter(first) || (first.is_ascii_alphabetic() && rest.len() < after.len())
        }
    };
    is_apart.then_some(text.len() - rest.len())
}
