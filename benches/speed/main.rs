//! Benchmarks on generated machines. docs/performance.md has the method and the figures.

mod algorithms;
mod classes;
mod documents;
mod machines;

use criterion::{Criterion, criterion_group, criterion_main};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(std::time::Duration::from_millis(200))
        .measurement_time(std::time::Duration::from_secs(1));
    targets = algorithms::converting, algorithms::comparing, documents::reading, documents::writing, classes::grading
}
criterion_main!(benches);
