//! What benches/kernel.rs and benches/orient.rs run.

use crate::formats::{self, ReadOptions};
use crate::job::{Arrival, Edit, Goal};
use crate::monitor::Monitor;
use crate::orient;
use crate::pack::{self, Handle, Start};
use crate::session::{PlatformChoice, Session};
use std::path::PathBuf;
use std::time::Instant;

/// The plate on which the kernel is timed is packed for this many seconds.
const PACKING_SECONDS: f64 = 3.0;

/// Orients the meshes in these folders, or the sample, for each objective, and prints times and results.
pub fn measure_orientation(folders: &[PathBuf]) {
    orient::measure_search(session_of(folders).job());
}

/// Packs one plate of a parts list, or of the sample, and prints the times of the kernel's steps on it.
pub fn measure_kernel(list: Option<PathBuf>) {
    let mut session = session_of(list.as_slice());
    session.edit(Edit::SetGoal(Goal { max_plates: Some(1), ..Goal::default() })).expect("one plate is a valid goal");
    session.pack(Start::Afresh, Some(PACKING_SECONDS), Instant::now(), &Handle::default()).expect("threads start");

    pack::measure_kernel(session.job());
}

/// A session with the parts of these files, or with the sample if there are none.
fn session_of(paths: &[PathBuf]) -> Session {
    let mut loaded = formats::load(paths, ReadOptions::default(), &Monitor::new());
    assert!(loaded.errors.is_empty(), "{:?}", loaded.errors);
    if paths.is_empty() {
        loaded.parts.extend(formats::sample_parts().into_iter().map(Arrival::from));
    }

    let mut session = Session::default();
    session.import(loaded, PlatformChoice::Open).expect("the job is within the limits");
    session
}
