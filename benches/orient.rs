//! `cargo bench --features benchmarks --bench orient -- FOLDER…`

fn main() {
    let folders: Vec<_> =
        std::env::args_os().skip(1).filter(|argument| argument != "--bench").map(Into::into).collect();
    vatnest::measure_orientation(&folders);
}
