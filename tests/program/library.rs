//! The Rust library, as another crate calls it.

use crate::support::{Scratch, placed};
use std::time::Duration;
use vatnest::{Error, Job, PlateSummary, Summary};

const PACKING_TIME: Duration = Duration::from_millis(200);

/// A job with one plate, on which exactly four lids fit.
fn empty_job() -> Job {
    let mut job = Job::new();
    job.set_spacing(4.0, 0.0).unwrap();
    job.set_platform(100.0, 100.0).unwrap();
    job.set_plate_limit(Some(1)).unwrap();
    job
}

/// A list of five lids. It has a platform of its own, which the job's outranks, and a column that means nothing.
fn scratch_with_lids() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("job.csv", "# platform 500 500\nname,width,height,quantity,colour\nlid,48,48,5,red");
    scratch
}

fn job_of_five_lids(scratch: &Scratch) -> Job {
    let mut job = empty_job();
    job.add(scratch.path("job.csv")).unwrap();
    job
}

#[track_caller]
fn assert_four_lids_are_placed(summary: Summary) {
    let Summary { plates, left_off, conflicts, .. } = summary;
    let [PlateSummary { parts, coverage, build_seconds, .. }] = plates[..] else { panic!("{plates:?}") };

    assert_eq!(parts, 4);
    assert!((coverage - 0.9216).abs() < 1e-6, "{coverage}");
    assert!(build_seconds > 0.0);
    assert_eq!(left_off.len(), 1);
    assert!(conflicts.is_empty());
}

#[test]
fn adding_a_file_returns_its_warnings() {
    let scratch = scratch_with_lids();

    let warnings = empty_job().add(scratch.path("job.csv")).unwrap();

    assert!(warnings[0].contains("colour"), "{warnings:?}");
}

#[test]
fn a_failed_call_changes_nothing() {
    let scratch = scratch_with_lids();
    let mut job = job_of_five_lids(&scratch);

    let error: Error = job.add(scratch.path("gone.stl")).unwrap_err();
    assert!(error.to_string().contains("gone.stl"), "{error}");
    assert!(job.set_platform(f64::NAN, 1.0).is_err());
    assert!(job.set_spacing(-1.0, 0.0).is_err());
    assert!(job.set_plate_limit(Some(0)).is_err());
    assert!(job.set_machine("toaster").is_err());

    assert_four_lids_are_placed(job.pack(PACKING_TIME).unwrap());
}

#[test]
fn a_saved_job_opens_with_its_layout_and_keeps_it_when_parts_are_added() {
    let scratch = scratch_with_lids();
    let mut job = job_of_five_lids(&scratch);
    assert_four_lids_are_placed(job.pack(PACKING_TIME).unwrap());
    job.export(scratch.path("job.vatnest")).unwrap();

    let mut opened = Job::open(scratch.path("job.vatnest")).unwrap();
    opened.add_sample().unwrap();
    opened.export(scratch.path("out.json")).unwrap();

    assert_eq!(placed(&scratch.json("out.json")).len(), 4);
}
