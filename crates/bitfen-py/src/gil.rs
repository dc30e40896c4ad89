use pyo3::{Python, marker::Ungil};

/// Taking the GIL back from a busy thread costs milliseconds, which a short call would not repay.
const MANY_ROWS: usize = 4096;

/// Runs `work` on so many `rows`, and lets other threads run if they are many.
pub(crate) fn share<T: Ungil>(py: Python<'_>, rows: usize, work: impl Ungil + FnOnce() -> T) -> T {
    if rows < MANY_ROWS { work() } else { py.detach(work) }
}
