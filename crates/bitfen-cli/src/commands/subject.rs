//! A position that is given as arguments.

use std::ffi::OsString;

/// The line that `words` make.
pub(super) fn line(words: &[OsString]) -> Vec<u8> {
    let words: Vec<_> = words.iter().map(|word| word.as_encoded_bytes()).collect();
    let mut line = words.join(&b' ');
    line.iter_mut().filter(|byte| matches!(byte, b'\n' | b'\r')).for_each(|byte| *byte = b' ');
    line
}
