//! Prints the table of ratios: `ratios [CHART.svg]`. `BITFEN_JOB` picks one job.

mod chart;

use std::{env, error::Error};

use bitfen_benches::{
    jobs::{self, Job, Team},
    timing,
};

const ROUNDS: usize = 21;

struct Row<'a> {
    name: &'a str,
    team: Team,
    nanoseconds: f64,
    /// The fastest yardstick's time over this one's.
    ratio: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let jobs = jobs::all(&env::var("BITFEN_JOB").unwrap_or_default());
    let (dialects, races): (Vec<_>, Vec<_>) =
        jobs.iter().partition(|job| job.name.starts_with("dialects"));
    let races: Vec<_> = races.into_iter().map(|job| (job, measure(job))).collect();

    println!("| job | crate | ns each | million a second | MB a second | times the fastest peer |");
    println!("|---|---|--:|--:|--:|--:|");
    for (job, rows) in &races {
        for (index, Row { name, nanoseconds, ratio, .. }) in rows.iter().enumerate() {
            let title = if index == 0 {
                format!("**{}**, a {}", job.name, job.unit)
            } else {
                String::new()
            };
            let millions = 1e3 / nanoseconds;
            let megabytes =
                job.bytes.map(|bytes| format!("{:.0}", millions * bytes as f64 / job.units as f64));
            let megabytes = megabytes.unwrap_or_default();
            println!(
                "| {title} | {name} | {nanoseconds:.1} | {millions:.1} | {megabytes} | {ratio:.2} |"
            );
        }
    }

    let Some(first) = dialects.first() else { return Ok(()) };
    let forms: Vec<_> = first.entrants.iter().map(|entrant| entrant.name.as_str()).collect();
    println!(
        "\n| ns, and times a plain FEN's | {} |\n|---|{}",
        forms.join(" | "),
        "--:|".repeat(forms.len())
    );
    for job in dialects {
        let cell = |row: &Row<'_>| format!("{:.1} ({:.2})", row.nanoseconds, row.ratio.recip());
        println!(
            "| {} | {} |",
            job.name,
            measure(job).iter().map(cell).collect::<Vec<_>>().join(" | ")
        );
    }

    env::args_os().nth(1).map_or(Ok(()), |path| chart::draw(path.as_ref(), &races))
}

fn measure(job: &Job) -> Vec<Row<'_>> {
    let tasks: Vec<_> = job.entrants.iter().map(|entrant| &*entrant.run).collect();
    let timed = job.entrants.iter().zip(timing::medians(&tasks, ROUNDS));
    let yardsticks = timed.clone().filter(|(entrant, _)| entrant.team == Team::Yardstick);
    let best = yardsticks.map(|(_, seconds)| seconds).fold(f64::INFINITY, f64::min);
    let rows = timed.map(|(entrant, seconds)| Row {
        name: &entrant.name,
        team: entrant.team,
        nanoseconds: seconds * 1e9 / job.units as f64,
        ratio: best / seconds,
    });
    rows.collect()
}
