use std::fmt::Display;

use pyo3::prelude::*;

pyo3::import_exception!(bitfen, PositionError);

/// What is wrong with one row. It reaches Python as a tuple, or is raised.
#[derive(IntoPyObject)]
pub(crate) struct Problem(usize, &'static str, String);

impl Problem {
    #[cold]
    pub(crate) fn new(index: usize, code: &'static str, message: impl Display) -> Self {
        Self(index, code, message.to_string())
    }
}

impl From<Problem> for PyErr {
    fn from(Problem(index, code, message): Problem) -> Self {
        PositionError::new_err((index, code, message))
    }
}
