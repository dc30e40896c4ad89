//! Scored moves, from which the best is taken again and again.
//!
//! An entry is one word: the score, the move, then the entry's own index. So the greatest entry
//! says all that is needed, and finding it takes no branch on the scores.
#![allow(unsafe_code)]

use core::{mem::MaybeUninit, slice};

use crate::{Move, cpu};

#[derive(Clone)]
pub(super) struct Ranking {
    /// The greatest entry, or 0 if it has yet to be found.
    best: u64,
    len: u8,
    /// The first `len` are initialized. A position has fewer than 256 moves.
    slots: [MaybeUninit<u64>; 256],
}

impl Ranking {
    #[inline(always)]
    pub(super) fn new() -> Self {
        // Given as one value, zeros and unset slots become a call that clears 2 KiB.
        let mut ranking = MaybeUninit::<Self>::uninit();
        // SAFETY: the slots need no value, and the other fields get theirs.
        unsafe {
            (&raw mut (*ranking.as_mut_ptr()).best).write(0);
            (&raw mut (*ranking.as_mut_ptr()).len).write(0);
            ranking.assume_init()
        }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len.into()
    }

    /// Adds `moves`, which with those already here must be fewer than 256.
    #[inline(always)]
    pub(super) fn extend(&mut self, moves: &[Move], mut score: impl FnMut(Move) -> i32) {
        // If `score` panics, nothing is left that could be read.
        let (mut best, mut len) = (self.best().unwrap_or(0), core::mem::take(&mut self.len));
        for &mv in moves {
            let rank = u64::from((score(mv) ^ i32::MIN) as u32);
            let entry = cpu::AS_FLOAT | rank << 24 | u64::from(mv.to_bits()) << 8 | u64::from(len);
            self.slots[usize::from(len)].write(entry);
            best = best.max(entry);
            len += 1;
        }
        (self.best, self.len) = (best, len);
    }

    #[inline(always)]
    pub(super) fn best_score(&mut self) -> Option<i32> {
        self.best().map(|best| (best >> 24) as i32 ^ i32::MIN)
    }

    #[inline(always)]
    pub(super) fn take_best(&mut self) -> Option<Move> {
        let best = self.best()?;
        (self.best, self.len) = (0, self.len - 1);
        // SAFETY: this was the last entry.
        let last = unsafe { self.slots[self.len()].assume_init() };
        self.slots[best as usize & 255].write(last & !255 | best & 255);
        Some(Move::from_bits((best >> 8) as u16))
    }

    /// Most nodes take one move, so the best of a stage is noted as it is added, and the next is
    /// not looked for until it is wanted.
    #[inline(always)]
    fn best(&mut self) -> Option<u64> {
        if self.len == 0 {
            return None;
        } else if self.best == 0 {
            // SAFETY: that many slots are initialized.
            self.best = cpu::greatest(unsafe {
                slice::from_raw_parts(self.slots.as_ptr().cast(), self.len())
            });
        }
        Some(self.best)
    }
}
