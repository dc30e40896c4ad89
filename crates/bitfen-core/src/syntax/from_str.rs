use core::str::FromStr;

use super::{
    Level,
    grammar::{self, Ending},
};
use crate::{Error, Position, Variant};

/// Reads a FEN of standard chess at the strict level, and checks the rules. `bitfen::load` gives
/// the same result several times sooner, and a `bitfen::Reader` has the other levels and Chess960.
///
/// This is not the inverse of `Display`, which draws a diagram.
impl FromStr for Position {
    type Err = Error;

    fn from_str(fen: &str) -> Result<Self, Error> {
        let scan = grammar::parse(fen.as_bytes(), Level::Strict, Ending::Whole)?;
        Ok(Self::new(&scan.setup, Variant::Standard)?)
    }
}
