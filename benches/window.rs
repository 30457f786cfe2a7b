//! `cargo bench --features benchmarks --bench window -- JOB.csv`

fn main() {
    match std::env::args_os().skip(1).find(|argument| argument != "--bench") {
        Some(job) => vatnest::measure_window(job.into()),
        None => eprintln!("Name a parts list: cargo bench --features benchmarks --bench window -- JOB.csv"),
    }
}
