//! The five fields after the placement, handled as words in place of bytes. Each kernel inlines
//! this code, which is so compiled with that kernel's instructions.

mod chess960;
mod heads;
mod parse;
mod write;

pub(super) use parse::parse;
pub(super) use write::write;
