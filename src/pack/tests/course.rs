//! What a run plots: under every goal its best never gets worse, and ends at the figure of its result.

use super::support::*;
use crate::estimate::Estimate;
use crate::geometry::primitives::rectangle;
use crate::job::Job;
use crate::pack::{Course, Figures, Handle, Measure, Method, Settings, Start};
use crate::testing::{job_of, quick_settings};
use std::sync::Arc;

fn course_and_result(job: &Job, settings: Settings, start: Start) -> (Arc<Course>, Job) {
    let handle = Handle::default();
    let outcome = outcome_of(job, settings, start, &handle);
    (handle.progress().course, with_layout_of(job, &outcome))
}

/// Packs the job, and returns the values of its bests. `figure_of` reads the result without the help of `Figures`.
#[track_caller]
fn checked_bests(job: &Job, settings: Settings, measure: Measure, figure_of: fn(&Job) -> f64) -> Vec<f64> {
    let (course, result) = course_and_result(job, settings, Start::Afresh);
    assert_eq!(course.measure(), Some(measure));

    let values: Vec<f64> = course.bests(measure).iter().map(|&[_, value]| value).collect();
    let never_worsens = if measure == Measure::Coverage { values.is_sorted() } else { values.iter().rev().is_sorted() };
    assert!(never_worsens, "{values:?}");
    assert_eq!(values.last(), Some(&figure_of(&result)));
    values
}

#[test]
fn on_a_plate_that_is_too_small_the_coverage_rises_to_the_result() {
    let values = checked_bests(&crowded_job(), quick_settings(), Measure::Coverage, coverage);
    assert!(values.len() > 1, "{values:?}");

    for method in [Method::Flock, Method::Rectangles] {
        checked_bests(&crowded_job(), by(method), Measure::Coverage, coverage);
    }
}

#[test]
fn between_whole_plates_the_last_one_is_seen_to_empty() {
    let mut job = crowded_job();
    limit_plates(&mut job, None);
    let filled = |job: &Job| 1.0 + job.covered_area(&job.layout.plates[1]) / job.covered_area(&job.layout.plates[0]);

    let values = checked_bests(&job, quick_settings(), Measure::PlatesFilled, filled);

    assert!(values.len() > 1 && values.iter().all(|value| (1.0..2.0).contains(value)), "{values:?}");
}

#[test]
fn under_fewest_hours_the_build_time_falls_to_the_estimate() {
    let mut job = tall_and_low_blocks();
    limit_plates(&mut job, None);
    aim_for_hours(&mut job);

    checked_bests(&job, quick_settings(), Measure::BuildTime, |job| Estimate::of_job(job).seconds);
}

#[test]
fn a_strip_shortens_to_its_length() {
    let mut job = job_of(100.0, 100.0, [(ell(40.0, 12.0), 6)]);
    make_strip(&mut job, 70.0);

    checked_bests(&job, quick_settings(), Measure::Length, strip_length);
}

#[test]
fn filling_raises_the_coverage_to_the_result() {
    let mut job = job_of(100.0, 100.0, [(rectangle(30.0, 30.0), 1)]);
    ask_to_fill(&mut job);

    let values = checked_bests(&job, quick_settings(), Measure::Coverage, coverage);

    assert!(values.len() > 1, "{values:?}");
}

#[test]
fn improving_is_measured_from_the_layout_that_was_there() {
    let mut job = arranged(&crowded_job());
    job.layout.plates[0].placements.truncate(3);

    let (course, _) = course_and_result(&job, quick_settings(), Start::Improve);

    assert_eq!(course.first(), Figures::of(&job).as_ref());
}
