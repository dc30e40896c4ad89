//! The language of FEN. Its reference parser defines what each level accepts and words every
//! error. A kernel only ever gives this parser's answer sooner, or leaves the text to it.

/// `?`, which is not yet `const`.
macro_rules! tri {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

pub(crate) mod back_rank;
mod castling;
mod cursor;
mod fields;
mod placement;
mod scan;
mod style;

use crate::{Level, Reading, Setup, SyntaxError};
use cursor::Cursor;
pub(crate) use cursor::is_delimiter;
pub(crate) use scan::{Counters, Ending, Scan};
pub use style::{CastlingNotation, EnPassantMode, Fields};

#[inline(never)]
pub(crate) const fn parse(text: &[u8], level: Level, ending: Ending) -> Result<Scan, SyntaxError> {
    let mut cursor = Cursor::open(text, level, ending);
    let mut setup = tri!(placement::read(&mut cursor));
    let counters = tri!(fields::read(&mut cursor, &mut setup));
    let rest = tri!(cursor.close());
    Ok(Scan { setup, leniencies: cursor.leniencies, counters, rest })
}

pub(crate) fn parse_placement(text: &[u8], level: Level) -> Result<Reading<Setup>, SyntaxError> {
    let mut cursor = Cursor::open(text, level, Ending::Whole);
    let value = placement::read(&mut cursor)?;
    cursor.close()?;
    Ok(Reading { value, leniencies: cursor.leniencies })
}
