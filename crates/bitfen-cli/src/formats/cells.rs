//! The cells of a table's row.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// Reads rows with one delimiter. Building one is slow, so it serves many rows.
pub(crate) struct Cells {
    reader: Reader,
    unquoted: Vec<u8>,
}

impl Cells {
    pub(crate) fn new(delimiter: u8) -> Self {
        Self { reader: ReaderBuilder::new().delimiter(delimiter).build(), unquoted: Vec::new() }
    }

    /// Calls `visit` with each cell's index, span and unquoted text, until it returns something.
    pub(crate) fn find_map<T>(
        &mut self,
        row: &[u8],
        mut visit: impl FnMut(usize, Range<usize>, &[u8]) -> Option<T>,
    ) -> Option<T> {
        self.reader.reset();
        self.unquoted.resize(self.unquoted.len().max(row.len() + 1), 0);
        let (mut index, mut start) = (0, 0);
        loop {
            let (result, read, written) = self.reader.read_field(&row[start..], &mut self.unquoted);
            let has_delimiter = result == ReadFieldResult::Field { record_end: false };
            let end = start + read - usize::from(has_delimiter);
            let found = visit(index, start..end, &self.unquoted[..written]);
            if found.is_some() || !has_delimiter {
                return found;
            }
            (index, start) = (index + 1, end + 1);
        }
    }
}
