//! What the operator has placed stays where it is.

use super::support::*;
use crate::geometry::primitives::{disc, extrude};
use crate::job::{Edit, Fault, PlateNumber};
use crate::pack::{Handle, Start};
use crate::testing::{job_of, part_from, place, quick_settings, send_to_new_plate};
use glam::dvec2;

#[test]
fn overlapping_locks_stay_and_are_flagged() {
    let mut job = crowded_job();
    let locks = [place(&mut job, 1, dvec2(50.1, 50.0), 7.0, true), place(&mut job, 2, dvec2(60.0, 52.3), 33.3, true)];

    let outcome = outcome_of(&job, quick_settings(), Start::Afresh, &Handle::default());
    let placed = placements(&with_layout_of(&job, &outcome));

    assert_eq!(placed[..2], placements(&job));
    assert_eq!(outcome.conflicts.iter().flat_map(Fault::copies).collect::<Vec<_>>(), locks);
    assert!(placed.len() > 8);
}

#[test]
fn a_locked_plate_is_left_alone() {
    let mut job = job_of(100.0, 100.0, [(disc(30.0, 24), 6)]);
    limit_plates(&mut job, None);
    let mut copies = Vec::new();
    for column in [0, 1, 2, 0, 1, 2] {
        copies.push(place(&mut job, 0, dvec2(17.0 + 33.0 * f64::from(column), 50.0), 0.0, false));
    }
    send_to_new_plate(&mut job, &copies[3..]);
    job.apply(Edit::SetLocked(copies.into_iter().collect(), false)).unwrap();
    job.apply(Edit::SetPlateLocked(job.layout.plates[0].number, true)).unwrap();

    let result = packed(&job).layout;

    assert_eq!(result.plates[0], job.layout.plates[0]);
    assert_ne!(result.plates[1], job.layout.plates[1]);
    assert_eq!(result.plates[1].placements.len(), 3);
}

#[test]
fn arranging_a_new_part_disturbs_nothing() {
    let mut job = packed(&job_of(100.0, 100.0, [(disc(30.0, 24), 4)]));
    let before = placements(&job);
    job.add_parts([part_from("rush", extrude(&ell(30.0, 8.0), 5.0), 1)]);

    let after = placements(&arranged(&job));

    assert_eq!(after.len(), 5);
    assert_eq!(after[..4], before);
}

#[test]
fn a_plate_with_a_lock_keeps_its_number_and_the_others_take_the_lowest() {
    let mut job = job_of(100.0, 100.0, [(disc(90.0, 24), 4)]);
    limit_plates(&mut job, None);
    let locked = place(&mut job, 0, dvec2(50.0, 50.0), 0.0, true);
    job.layout.plates[0].number = PlateNumber(6);

    let result = packed(&job).layout;

    let numbers: Vec<u32> = result.plates.iter().map(|plate| plate.number.0).collect();
    assert_eq!(numbers, [1, 2, 3, 6]);
    assert_eq!(result.plates[3].placements[0].copy, locked);
}

#[test]
fn a_later_plate_with_a_lock_counts_first_against_the_limit() {
    let mut job = job_of(100.0, 100.0, [(disc(90.0, 24), 2)]);
    place(&mut job, 0, dvec2(50.0, 50.0), 0.0, false);
    let locked = place(&mut job, 0, dvec2(50.0, 50.0), 0.0, false);
    send_to_new_plate(&mut job, &[locked]);

    assert_eq!(packed(&job).layout.plates, job.layout.plates[1..]);
}
