//! The 32 usual spellings of the side to move and castling rights, such as ` w KQkq `.

use bitfen_core::__table as table;

use crate::{CastlingRights, Color};

/// The rights in bits 0 to 3, and the side to move in bit 4.
#[derive(Clone, Copy)]
pub(super) struct Head(u8);

static TEXTS: [u64; 32] = table![head in 32 => spell(head)];
static LENGTHS: [u8; 16] = table![rights in 16 => 8 - spell(rights).leading_zeros() as u8 / 8];
static CORNERS: [u64; 16] = table![rights in 16 => {
    const RANK: [u64; 4] = [0, 0x80, 0x01, 0x81];
    RANK[rights % 4] | RANK[rights / 4] << 56
}];

/// Found by trial. The table below does not compile unless it gives each head its own slot.
const PERFECT_HASH: u64 = 0xbf3a_a50a_6127_53f1;

/// A spare slot holds a head that hashes elsewhere, and so never matches.
static BY_TEXT: [Head; 64] = {
    let mut table = [Head(0); 64];
    let (mut head, mut taken) = (0, 0_u64);
    while head < 32 {
        let slot = slot(spell(head));
        assert!(taken & 1 << slot == 0);
        taken |= 1 << slot;
        table[slot] = Head(head as u8);
        head += 1;
    }
    table
};

impl Head {
    #[inline(always)]
    pub(super) fn of(turn: Color, rights: CastlingRights) -> Self {
        Self(16 * turn as u8 + rights.bits())
    }

    #[inline(always)]
    pub(super) fn find(text: u64) -> Option<Self> {
        Some(BY_TEXT[slot(text)]).filter(|head| head.text() == text)
    }

    #[inline(always)]
    pub(super) fn turn(self) -> Color {
        if self.0 & 16 == 0 { Color::White } else { Color::Black }
    }

    #[inline(always)]
    pub(super) fn rights(self) -> CastlingRights {
        CastlingRights::from_bits_truncate(self.0)
    }

    /// Both fields, with a space before, between and after.
    #[inline(always)]
    pub(super) fn text(self) -> u64 {
        TEXTS[usize::from(self.0 % 32)]
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        // The remainder changes nothing, but spares the writer a bounds check.
        usize::from(LENGTHS[usize::from(self.0 % 16)] % 16)
    }

    /// Whether each right has a rook in its corner, so that the letters mean the corners whatever
    /// else is on the board.
    #[inline(always)]
    pub(super) fn means_corners(self, boards: &[u64; 8]) -> bool {
        let &[_, _, _, rooks, _, _, white, black] = boards;
        CORNERS[usize::from(self.0 % 16)] & !(rooks & (white & 0xff | black & 0xff << 56)) == 0
    }
}

#[inline(always)]
const fn slot(text: u64) -> usize {
    (text.wrapping_mul(PERFECT_HASH) >> 58) as usize
}

const fn spell(head: usize) -> u64 {
    let mut text = [b' ', b"wb"[head / 16], b' ', b'-', 0, 0, 0, 0];
    let (mut len, mut right) = (3, 0);
    while right < 4 {
        if head & 1 << right != 0 {
            text[len] = b"KQkq"[right];
            len += 1;
        }
        right += 1;
    }
    text[if len == 3 { 4 } else { len }] = b' ';
    u64::from_le_bytes(text)
}
