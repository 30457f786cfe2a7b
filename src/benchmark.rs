//! What benches/kernel.rs runs.

use crate::formats::{self, LoadProgress};
use crate::job::{Job, Platform};
use crate::pack::{self, Handle, Settings, Start};
use std::path::PathBuf;
use std::time::Instant;

/// Packs one plate of a parts list, or of the sample, and prints the times of the kernel's steps on it.
pub fn measure_kernel(list: Option<PathBuf>) {
    let (loaded, mut job) =
        (formats::load(list.as_slice(), formats::Reading::default(), &LoadProgress::default()), Job::default());
    assert!(loaded.errors.is_empty(), "{:?}", loaded.errors);
    job.add_parts_with_locks(loaded.parts).expect("the list is within the limits");
    job.add_parts(if list.is_none() { formats::sample_parts() } else { Vec::new() });
    job.machine.platform = loaded.platform.map_or(job.machine.platform, |size| Platform::rectangle(size.x, size.y));
    job.goal.max_plates = Some(1);
    let settings = Settings { seconds: Some(3.0), ..Settings::default() };
    job.layout =
        pack::pack(&job, &settings, Start::Afresh, Instant::now(), &Handle::default()).expect("threads start").layout;
    pack::measure_kernel(&job);
}
