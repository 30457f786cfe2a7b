//! `cargo bench --features benchmarks --bench window -- JOB.csv`, or `-- --heavy` for 300 heavy parts.

fn main() {
    match std::env::args_os().skip(1).find(|argument| argument != "--bench") {
        Some(argument) if argument == "--heavy" => vatnest::measure_heavy_parts(),
        Some(job) => vatnest::measure_window(job.into()),
        None => eprintln!("Name a parts list, or --heavy: cargo bench --features benchmarks --bench window -- JOB.csv"),
    }
}
