//! The Rust library, as another crate calls it.

use crate::support::{Scratch, placed};
use std::time::Duration;
use vatnest::{Error, Goal, Job, Monitor, Part, PlateSummary, Rotation, Summary};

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

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [20.0, 0.0], [20.0, 20.0], [0.0, 20.0]];

fn tile() -> Part {
    Part::from_outline("tile", &SQUARE, &[]).unwrap()
}

#[test]
fn placements_have_the_transforms_of_the_exported_layout() {
    let scratch = Scratch::new();
    let mut job = Job::new();
    job.add_parts([tile().with_quantity(3).with_copy_locked(0, [100.0, 90.0], 30.0)]).unwrap();

    let summary = job.pack(PACKING_TIME).unwrap();
    job.export(scratch.path("out.json")).unwrap();

    let layout = scratch.json("out.json");
    assert_eq!(placed(&layout).len(), 3);
    for (placement, exported) in summary.plates[0].placements.iter().zip(placed(&layout)) {
        assert_eq!(serde_json::json!(placement.transform), exported["transform"]);
        assert_eq!(exported["locked"], placement.locked);
    }
}

#[test]
fn parts_in_memory_that_make_no_sense_are_refused_by_name() {
    let corners = [[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [0.0, 9.0, 0.0]];
    let with_last_corner = |corner| [corners[0], corners[1], corner];

    let attempts = [
        Part::from_mesh("odd", &corners, &[]),
        Part::from_mesh("odd", &corners, &[[0, 1, 3]]),
        Part::from_mesh("odd", &corners, &[[0, 1, 1]]),
        Part::from_mesh("odd", &with_last_corner([0.0, f64::NAN, 0.0]), &[[0, 1, 2]]),
        Part::from_mesh("odd", &with_last_corner([0.0, 1e300, 0.0]), &[[0, 1, 2]]),
        Part::from_outline("odd", &[], &[]),
        Part::from_outline("odd", &[[0.0, 0.0], [5.0, 5.0], [9.0, 9.0]], &[]),
        Part::from_outline("odd", &[[0.0, 0.0], [f64::INFINITY, 0.0], [0.0, 9.0]], &[]),
        Part::from_outline("odd", &SQUARE, &[&SQUARE]),
    ];

    for (index, attempt) in attempts.into_iter().enumerate() {
        let error = attempt.expect_err(&format!("attempt {index}"));
        assert!(error.to_string().starts_with("odd: "), "{error}");
    }
}

#[test]
fn settings_and_locks_out_of_range_are_refused() {
    let mut job = Job::new();
    let mut annealing = job.annealing();
    annealing.initial_acceptance = 1.0;

    assert!(job.set_annealing(annealing).is_err());
    assert!(job.set_threads(Some(0)).is_err());
    assert!(job.set_rotation(Rotation::Step(0.0)).is_err());
    assert!(job.add_keep_out([0.0, 0.0], [f64::NAN, 1.0]).is_err());
    for depth in [f64::NAN, -5.0, 0.0, f64::INFINITY] {
        assert!(job.set_strip(depth).is_err(), "{depth}");
    }

    assert!(job.add_parts([tile().with_copy_locked(1, [50.0, 50.0], 0.0)]).is_err());
    assert!(job.add_parts([tile().with_copy_locked(0, [f64::NAN, 50.0], 0.0)]).is_err());
    assert!(job.add_parts([tile().with_quantity(0).with_copy_locked(0, [50.0, 50.0], 0.0)]).is_err());
    assert!(job.add_parts([tile().with_quantity(u32::MAX)]).is_err());

    assert!(job.pack(PACKING_TIME).unwrap().plates.is_empty());
}

#[test]
fn a_strip_takes_no_other_goal() {
    let mut job = Job::new();
    job.set_strip(50.0).unwrap();

    assert!(job.set_goal(Goal::FewestHours).is_err());
    assert!(job.set_filling(true).is_err());

    job.add_parts([tile().with_quantity(9)]).unwrap();
    assert_eq!(job.pack(PACKING_TIME).unwrap().plates[0].parts, 9);
}

#[test]
fn a_layout_that_a_change_has_spoilt_gives_no_summary() {
    let mut job = Job::new();
    job.add_parts([tile().with_quantity(2)]).unwrap();
    job.pack(PACKING_TIME).unwrap();
    assert_eq!(job.summary().unwrap().plates[0].parts, 2);

    job.set_spacing(2.0, 60.0).unwrap();

    assert!(job.summary().unwrap_err().to_string().contains("margin"));
}

#[test]
fn a_run_that_is_stopped_at_once_still_gives_a_layout() {
    let scratch = scratch_with_lids();
    let mut job = job_of_five_lids(&scratch);
    let monitor = Monitor::new();
    monitor.stop();

    assert_four_lids_are_placed(job.pack_with(Some(Duration::from_secs(3600)), &monitor).unwrap());
}
