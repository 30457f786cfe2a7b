//! `cargo bench --features benchmarks --bench kernel -- JOB.csv…`

fn main() {
    let jobs: Vec<_> = std::env::args_os().skip(1).filter(|argument| argument != "--bench").collect();
    if jobs.is_empty() {
        println!("the sample");
        vatnest::measure_kernel(None);
    }
    for job in jobs {
        println!("{}", job.display());
        vatnest::measure_kernel(Some(job.into()));
    }
}
