//! Timing that is fair on a machine whose speed drifts.

use std::time::Instant;

/// The median seconds that each task takes, when all take turns for `rounds` rounds.
#[must_use]
pub fn medians(tasks: &[&dyn Fn()], rounds: usize) -> Vec<f64> {
    let mut samples = vec![Vec::new(); tasks.len()];
    for _ in 0..rounds {
        for (task, samples) in tasks.iter().zip(&mut samples) {
            let start = Instant::now();
            task();
            samples.push(start.elapsed().as_secs_f64());
        }
    }
    for samples in &mut samples {
        samples.sort_by(f64::total_cmp);
    }
    samples.iter().map(|samples| samples[rounds / 2]).collect()
}
