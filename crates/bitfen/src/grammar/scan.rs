//! What a parser is told, and what it learns.

use crate::{Leniencies, Setup};

/// What may follow the FEN.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// White space alone.
    Whole,
    /// Any text.
    Prefix,
    /// Any text, and the FEN may lack both counters at every level.
    Epd,
}

/// Everything that a parser learns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    pub(crate) setup: Setup,
    pub(crate) leniencies: Leniencies,
    pub(crate) counters: Counters,
    /// Where the text after the FEN and its white space starts.
    pub(crate) rest: usize,
}

/// Which move counters the text gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Counters {
    Neither,
    Halfmove,
    Both,
}
