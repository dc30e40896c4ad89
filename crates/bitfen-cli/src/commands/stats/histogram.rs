//! Counts in buckets of one width, and their bars.

use std::{fmt, ops::Range};

use serde::Serialize;

const LONGEST_BAR: u128 = 40;

pub(super) struct Histogram {
    start: i32,
    width: i32,
    /// The first and the last count all that is below and above the range.
    pub(super) counts: Vec<u64>,
}

/// Both ends are included, and `None` is open.
#[derive(Serialize)]
pub(super) struct Bucket {
    min: Option<i32>,
    max: Option<i32>,
    count: u64,
}

impl Histogram {
    pub(super) fn new(range: Range<i32>, width: i32) -> Self {
        Self { start: range.start, width, counts: vec![0; range.len() / width as usize + 2] }
    }

    #[inline]
    pub(super) fn add(&mut self, value: i32) {
        let (index, last) =
            ((value - self.start + self.width).max(0) / self.width, self.counts.len() - 1);
        self.counts[last.min(index as usize)] += 1;
    }

    pub(super) fn total(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// From the first that is not empty to the last.
    pub(super) fn buckets(&self) -> Vec<Bucket> {
        let start_of = |index: usize| self.start + (index as i32 - 1) * self.width;
        let end = self.counts.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1);
        let bucket = |(index, &count)| Bucket {
            min: (index > 0).then(|| start_of(index)),
            max: (index + 1 < self.counts.len()).then(|| start_of(index + 1) - 1),
            count,
        };
        self.counts[..end]
            .iter()
            .enumerate()
            .map(bucket)
            .skip_while(|bucket| bucket.count == 0)
            .collect()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (String, u64)> {
        self.buckets().into_iter().map(|Bucket { min, max, count }| {
            let name = match (min, max) {
                (Some(min), Some(max)) if min == max => min.to_string(),
                (Some(min), Some(max)) => format!("{min} to {max}"),
                (Some(min), None) => format!("{min} and up"),
                (None, max) => format!("up to {}", max.unwrap_or_default()),
            };
            (name, count)
        })
    }
}

/// Draws a bar for each row, unless all are empty.
pub(super) fn bars(
    f: &mut fmt::Formatter<'_>,
    title: &str,
    rows: impl Iterator<Item = (String, u64)>,
) -> fmt::Result {
    let rows: Vec<_> = rows.collect();
    let counts = rows.iter().map(|&(_, count)| u128::from(count));
    let (total, most) = (counts.clone().sum::<u128>(), counts.max().unwrap_or(0));
    if total == 0 {
        return Ok(());
    }
    writeln!(f, "\n{title}")?;
    for (name, count) in rows {
        let bar = "█".repeat((u128::from(count) * LONGEST_BAR).div_ceil(most) as usize);
        let row =
            format!("{name:>16}{count:>12}{:>7.1}%  {bar}", 100.0 * count as f64 / total as f64);
        writeln!(f, "{}", row.trim_end())?;
    }
    Ok(())
}
