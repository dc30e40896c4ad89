//! How files hold positions.

pub(crate) mod cells;
pub(crate) mod detect;
pub(crate) mod framing;
