//! The ratios as bars, one panel for each job.

use std::{error::Error, path::Path};

use bitfen_benches::jobs::{Job, Team};
use plotters::prelude::*;

use crate::Row;

const WIDTH: i32 = 720;
const LINE: i32 = 18;
const BARS_AT: i32 = 140;
const LONGEST_BAR: f64 = 440.0;

pub(crate) fn draw(path: &Path, races: &[(&Job, Vec<Row<'_>>)]) -> Result<(), Box<dyn Error>> {
    let lines: usize = races.iter().map(|(_, rows)| rows.len() + 2).sum();
    let area =
        SVGBackend::new(path, (WIDTH as u32, LINE as u32 * lines as u32 + 8)).into_drawing_area();
    area.fill(&WHITE)?;
    let font = ("sans-serif", 15).into_font();

    let mut top = 12;
    for (job, rows) in races {
        let title = format!("{}: speed as a multiple of the fastest peer's", job.name);
        area.draw(&Text::new(title, (8, top), font.clone().style(FontStyle::Bold)))?;
        let fastest = rows.iter().map(|row| row.ratio).fold(0.0, f64::max);
        for row in rows {
            top += LINE;
            let end = BARS_AT + (LONGEST_BAR * row.ratio / fastest) as i32;
            let color = if row.team == Team::Bitfen {
                RGBColor(31, 111, 180)
            } else {
                RGBColor(170, 170, 170)
            };
            area.draw(&Text::new(row.name, (16, top), font.clone()))?;
            area.draw(&Rectangle::new(
                [(BARS_AT, top - 1), (end, top + LINE - 5)],
                color.filled(),
            ))?;
            let label = format!("{:.1}× ({:.1} ns)", row.ratio, row.nanoseconds);
            area.draw(&Text::new(label, (end + 6, top), font.clone()))?;
        }
        top += 2 * LINE;
    }
    Ok(area.present()?)
}
