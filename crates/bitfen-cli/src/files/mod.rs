//! Bytes in and out, whatever their format.

mod chunks;
pub(crate) mod compression;
mod decode;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod paths;
