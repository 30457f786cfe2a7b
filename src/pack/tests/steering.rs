//! Stopping, pausing and following a run, through its handle and through its monitor.

use super::support::*;
use crate::geometry::primitives::{disc, rectangle};
use crate::job::{Job, Rotation};
use crate::monitor::Monitor;
use crate::pack::{Handle, Settings, Start};
use crate::testing::{job_of, place, quick_settings, wait_until};
use glam::dvec2;
use std::thread;

fn for_an_hour() -> Settings {
    Settings { seconds: Some(3600.0), threads: Some(2), ..Settings::default() }
}

#[test]
fn stopping_at_once_leaves_a_valid_layout() {
    let job = job_of(100.0, 100.0, [(ell(14.0, 5.0), 32), (disc(11.0, 12), 32)]);
    let handle = Handle::default();
    handle.stop();

    let stopped = with_layout_of(&job, &outcome_of(&job, for_an_hour(), Start::Afresh, &handle));

    assert!(!placements(&stopped).is_empty());
}

#[test]
fn stopping_keeps_the_layout_that_was_there_if_that_is_sound_and_better() {
    // The four fit one plate only as a pinwheel, which no first layout finds.
    let mut job = job_of(100.0, 100.0, [(rectangle(60.0, 38.0), 2), (rectangle(38.0, 60.0), 2)]);
    job.rules.rotation = Rotation::None;
    limit_plates(&mut job, None);
    for (part, x, y) in [(0, 30.0, 19.0), (1, 81.0, 30.0), (0, 70.0, 81.0), (1, 19.0, 70.0)] {
        place(&mut job, part, dvec2(x, y), 0.0, false);
    }

    let plates_after_a_stop = |job: &Job| {
        let handle = Handle::default();
        handle.stop();
        with_layout_of(job, &outcome_of(job, quick_settings(), Start::Afresh, &handle)).layout.plates.len()
    };
    assert_eq!(plates_after_a_stop(&job), 1);

    job.layout.plates[0].placements[0].pose.position.x += 10.0;
    assert_eq!(plates_after_a_stop(&job), 2, "a layout that breaks a rule is not kept");
}

#[test]
fn a_stop_through_the_monitor_alone_ends_a_paused_run() {
    let monitor = Monitor::new();
    let handle = Handle::new(monitor.clone());
    handle.set_paused(true);

    thread::scope(|scope| {
        let search = scope.spawn(|| outcome_of(&crowded_job(), for_an_hour(), Start::Afresh, &handle));
        wait_until(|| handle.progress().is_resting);

        monitor.stop();
        wait_until(|| search.is_finished());
    });

    assert!(handle.is_stopped());
}

#[test]
fn a_finished_run_reports_that_it_is_done_even_if_it_had_nothing_to_do() {
    let done = packed(&job_of(100.0, 100.0, [(disc(30.0, 24), 2)]));

    for (job, start) in [(crowded_job(), Start::Afresh), (done, Start::Repair)] {
        let monitor = Monitor::new();
        let handle = Handle::new(monitor.clone());
        outcome_of(&job, quick_settings(), start, &handle);

        assert_eq!(monitor.fraction(), 1.0);
        assert_eq!(handle.progress().fraction, 1.0);
    }
}
