//! Every job under criterion, in positions, moves or nodes a second, and in bytes a second.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();

    for job in bitfen_benches::jobs::all("") {
        let mut group = criterion.benchmark_group(&job.name);
        group.sampling_mode(SamplingMode::Flat).throughput(match job.bytes {
            Some(bytes) => Throughput::ElementsAndBytes { elements: job.units, bytes },
            None => Throughput::Elements(job.units),
        });
        for entrant in &job.entrants {
            group.bench_function(&entrant.name, |bencher| bencher.iter(&entrant.run));
        }
        group.finish();
    }
    criterion.final_summary();
}
