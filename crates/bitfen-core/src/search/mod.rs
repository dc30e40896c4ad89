//! What only a search needs: picking moves, exchanges and repetition.

mod exchange;
mod history;
mod picker;
mod ranking;

pub use history::{History, Repetition};
pub use picker::Picker;
