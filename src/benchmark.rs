//! What benches/kernel.rs and benches/orient.rs run.

use crate::formats::{self};
use crate::job::{Job, Platform};
use crate::monitor::Monitor;
use crate::pack::{self, Handle, Settings, Start};
use std::path::PathBuf;
use std::time::Instant;

/// The sample, if there are no paths.
fn job_of(paths: &[PathBuf]) -> Job {
    let (loaded, mut job) = (formats::load(paths, formats::Reading::default(), &Monitor::new()), Job::default());
    assert!(loaded.errors.is_empty(), "{:?}", loaded.errors);
    job.add_parts_with_locks(loaded.parts).expect("the list is within the limits");
    job.add_parts(if paths.is_empty() { formats::sample_parts() } else { Vec::new() });
    job.machine.platform = loaded.platform.map_or(job.machine.platform, |size| Platform::rectangle(size.x, size.y));
    job
}

/// Orients the meshes in these folders, or the sample, for each objective, and prints times and results.
pub fn measure_orientation(folders: &[PathBuf]) {
    crate::orient::measure_search(&job_of(folders));
}

/// Packs one plate of a parts list, or of the sample, and prints the times of the kernel's steps on it.
pub fn measure_kernel(list: Option<PathBuf>) {
    let mut job = job_of(list.as_slice());
    job.set_goal(crate::job::Goal { max_plates: Some(1), ..job.goal() });
    let settings = Settings { seconds: Some(3.0), ..Settings::default() };
    job.layout =
        pack::pack(&job, &settings, Start::Afresh, Instant::now(), &Handle::default()).expect("threads start").layout;
    pack::measure_kernel(&job);
}
