//! Bytes in and out, whatever their format.

mod chunks;
mod decode;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod paths;
