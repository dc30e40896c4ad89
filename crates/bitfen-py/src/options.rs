//! The options that Python spells as strings.

use bitfen::{Color, Setup};
use pyo3::{exceptions::PyValueError, prelude::*};

/// The value that `name` stands for among the `choices` of an `option`.
pub(crate) fn choose<T: Copy>(option: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("'{name}'")).collect();
        PyValueError::new_err(format!("{option} must be one of {}, not '{name}'", names.join(", ")))
    })
}

/// The side from which positions are seen.
#[derive(Clone, Copy)]
pub(crate) enum Perspective {
    White,
    Mover,
}

impl Perspective {
    pub(crate) fn named(name: &str) -> PyResult<Self> {
        choose("perspective", name, &[("white", Self::White), ("mover", Self::Mover)])
    }

    #[inline]
    pub(crate) fn turns_over(self, turn: Color) -> bool {
        matches!((self, turn), (Self::Mover, Color::Black))
    }

    #[inline]
    pub(crate) fn view(self, setup: &Setup) -> Setup {
        if self.turns_over(setup.turn()) { setup.flipped() } else { *setup }
    }
}
