//! What a caller asks of a parser kernel.
//!
//! Each kernel is compiled once for each job, so that it writes the caller's result in place.

use crate::{Leniencies, Reader, Reading, Setup};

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
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub(crate) setup: Setup,
    pub(crate) leniencies: Leniencies,
    pub(crate) counters: Counters,
    /// Where the text after the FEN and its white space starts.
    pub(crate) rest: usize,
}

/// Which move counters the text gave.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Counters {
    Neither,
    Halfmove,
    Both,
}

pub(crate) trait Job: Copy {
    type Output<'a>;
    const ENDING: Ending;

    fn reader(self) -> Reader;
    fn output(text: &[u8], scan: Scan) -> Self::Output<'_>;
}

/// `bitfen::parse`.
#[derive(Clone, Copy)]
pub(crate) struct Strict;

impl Job for Strict {
    type Output<'a> = Setup;
    const ENDING: Ending = Ending::Whole;

    #[inline(always)]
    fn reader(self) -> Reader {
        Reader::new()
    }

    #[inline(always)]
    fn output(_: &[u8], scan: Scan) -> Setup {
        scan.setup
    }
}

/// `Reader::parse`.
#[derive(Clone, Copy)]
pub(crate) struct Whole(pub(crate) Reader);

impl Job for Whole {
    type Output<'a> = Reading<Setup>;
    const ENDING: Ending = Ending::Whole;

    #[inline(always)]
    fn reader(self) -> Reader {
        self.0
    }

    #[inline(always)]
    fn output(_: &[u8], scan: Scan) -> Reading<Setup> {
        Reading { value: scan.setup, leniencies: scan.leniencies }
    }
}

/// `Reader::parse_prefix`.
#[derive(Clone, Copy)]
pub(crate) struct Prefix(pub(crate) Reader);

impl Job for Prefix {
    type Output<'a> = (Reading<Setup>, &'a [u8]);
    const ENDING: Ending = Ending::Prefix;

    #[inline(always)]
    fn reader(self) -> Reader {
        self.0
    }

    #[inline(always)]
    fn output(text: &[u8], scan: Scan) -> Self::Output<'_> {
        (Whole::output(text, scan), text.get(scan.rest..).unwrap_or_default())
    }
}

/// The position at the front of an EPD record.
#[derive(Clone, Copy)]
pub(crate) struct Record(pub(crate) Reader);

impl Job for Record {
    type Output<'a> = Scan;
    const ENDING: Ending = Ending::Epd;

    #[inline(always)]
    fn reader(self) -> Reader {
        self.0
    }

    #[inline(always)]
    fn output(_: &[u8], scan: Scan) -> Scan {
        scan
    }
}
