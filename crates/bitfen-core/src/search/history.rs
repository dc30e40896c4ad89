//! Repetition as a search needs it.

use core::fmt;

use crate::{Position, Role, Selection, keys::WHITE_TO_MOVE};

const CAPACITY: usize = 512;

/// The keys of a game and of the line that is being searched, the current position's last.
///
/// It holds the latest 512, and quietly forgets older ones. No repetition that matters goes that
/// far back: the fifty-move rule comes first.
///
/// ```
/// use bitfen_core::{History, Position, Repetition, Square::*};
///
/// let (mut position, mut history) = (Position::START, History::new());
/// history.push(position.key());
/// for (from, to) in [(G1, F3), (G8, F6), (F3, G1)] {
///     position = position.find_move(from, to, None).unwrap().play();
///     history.push(position.key());
/// }
/// assert_eq!(history.repetition(&position, 0), None);
/// assert_eq!(history.upcoming_repetition(&position, 0), Some(Repetition::BeforeRoot));
/// assert_eq!(history.upcoming_repetition(&position, 4), Some(Repetition::InTree));
/// ```
#[derive(Clone)]
pub struct History {
    /// A ring, by the number of the ply.
    keys: [u64; CAPACITY],
    /// For each ply, how many before it lie on this side of any null move.
    reaches: [u16; CAPACITY],
    /// The plies that are still held.
    oldest: usize,
    len: usize,
}

/// How a position repeats an earlier one, from the weakest way to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Repetition {
    /// It occurred once, at the root of the search or before it. Either side can still vary.
    BeforeRoot,
    /// It occurred once, after the root. What could be forced once can be forced again.
    InTree,
    /// It occurred twice or more.
    Threefold,
}

impl Repetition {
    /// Whether a search scores it as a draw.
    #[inline]
    #[must_use]
    pub const fn is_draw(self) -> bool {
        !matches!(self, Self::BeforeRoot)
    }
}

impl History {
    /// A history with no position.
    #[must_use]
    pub const fn new() -> Self {
        Self { keys: [0; CAPACITY], reaches: [0; CAPACITY], oldest: 0, len: 0 }
    }

    /// Adds the [key](Position::key) of the position after a move, or of the first position.
    #[inline]
    pub fn push(&mut self, key: u64) {
        let reach = if self.len > self.oldest {
            self.reaches[(self.len - 1) % CAPACITY].saturating_add(1)
        } else {
            0
        };
        self.add(key, reach);
    }

    /// Adds the key of the position after a null move. No repetition is counted across one.
    #[inline]
    pub fn push_null(&mut self, key: u64) {
        self.add(key, 0);
    }

    #[inline]
    fn add(&mut self, key: u64, reach: u16) {
        (self.keys[self.len % CAPACITY], self.reaches[self.len % CAPACITY]) = (key, reach);
        self.len += 1;
        self.oldest = self.oldest.max(self.len.saturating_sub(CAPACITY));
    }

    /// Removes the last key, if there is one.
    #[inline]
    pub fn pop(&mut self) {
        self.len = self.len.saturating_sub(1);
        self.oldest = self.oldest.min(self.len);
    }

    /// How `position`, whose key is the last, repeats an earlier one. `ply` is its distance from
    /// the root.
    #[inline]
    #[must_use]
    pub fn repetition(&self, position: &Position, ply: usize) -> Option<Repetition> {
        self.find(position.key(), 2, self.window(position), ply)
    }

    /// The strongest [`repetition`](Self::repetition) that a legal move would bring about.
    #[inline]
    #[must_use]
    pub fn upcoming_repetition(&self, position: &Position, ply: usize) -> Option<Repetition> {
        let window = self.window(position);
        // One move of ours can undo our moves only. So the opponent's must add up to nothing,
        // which is seldom, and then it is cheap enough to try ours.
        let mut theirs = 0;
        let has_chance = (1..=window).step_by(2).any(|back| {
            theirs ^= self.key(back - 1) ^ self.key(back) ^ WHITE_TO_MOVE;
            theirs == 0
        });
        if has_chance { self.try_moves(position, window, ply) } else { None }
    }

    fn try_moves(&self, position: &Position, window: usize, ply: usize) -> Option<Repetition> {
        let moves = position.moves(Selection::QUIET.from(!position.by_role(Role::Pawn)));
        moves.iter().filter_map(|legal| self.find(legal.key_after(), 1, window, ply)).max()
    }

    /// Looks for `key` at every second ply from `first` to `last` plies back.
    #[inline]
    fn find(&self, key: u64, first: usize, last: usize, ply: usize) -> Option<Repetition> {
        let mut found = (first..last + 1).step_by(2).filter(|&back| self.key(back) == key);
        Some(match (found.next()?, found.next()) {
            (_, Some(_)) => Repetition::Threefold,
            (back, None) if back < ply => Repetition::InTree,
            (_, None) => Repetition::BeforeRoot,
        })
    }

    /// How many plies back `position` could have occurred.
    #[inline]
    fn window(&self, position: &Position) -> usize {
        let Some(held) = (self.len - self.oldest).checked_sub(1) else { return 0 };
        held.min(position.halfmove_clock().min(self.reaches[(self.len - 1) % CAPACITY]).into())
    }

    #[inline]
    fn key(&self, back: usize) -> u64 {
        self.keys[(self.len - 1 - back) % CAPACITY]
    }
}

impl Default for History {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for History {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries((self.oldest..self.len).map(|ply| self.keys[ply % CAPACITY]))
            .finish()
    }
}
