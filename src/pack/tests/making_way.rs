//! An edit moves only the parts that must make way, and those as little as it can.

use super::random_jobs::any_job;
use super::support::*;
use crate::geometry::primitives::{disc, rectangle};
use crate::geometry::{Pose, degrees_apart};
use crate::job::{CopyId, Edit, Fault, Job, KeepOut, PartId, check};
use crate::testing::{job_of, place, seeded};
use glam::{DVec2, dvec2};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// A copy that is not where it was.
#[derive(Debug)]
struct Move {
    copy: CopyId,
    /// How far its centre has gone, in mm, or `None` if it has left its plate.
    mm: Option<f64>,
    degrees: f64,
}

fn moves(before: &Job, after: &Job) -> Vec<Move> {
    let mut moves = Vec::new();
    for plate in &before.layout.plates {
        let later = after.layout.plate(plate.number).map_or(&[][..], |later| &later.placements);

        for &old in plate.placements.iter().filter(|old| !later.contains(old)) {
            let new = later.iter().find(|new| new.copy == old.copy);
            moves.push(Move {
                copy: old.copy,
                mm: new.map(|new| new.pose.position.distance(old.pose.position)),
                degrees: new.map_or(0.0, |new| degrees_apart(new.pose.degrees, old.pose.degrees, 360.0)),
            });
        }
    }
    moves
}

/// The moves of the copies that broke no rule.
fn moves_of_bystanders(edited: &Job, after: &Job) -> Vec<Move> {
    let at_fault: BTreeSet<CopyId> = check(edited).iter().flat_map(Fault::copies).collect();
    moves(edited, after).into_iter().filter(|moved| !at_fault.contains(&moved.copy)).collect()
}

/// Discs of 20 mm in five rows of five, 0.5 mm further apart than the gap asks. The plate has no room for another.
fn full_plate_of_discs() -> Job {
    let mut job = job_of(111.0, 111.0, [(disc(20.0, 32), 25)]);
    limit_plates(&mut job, None);
    for index in 0..25 {
        place(&mut job, 0, dvec2(f64::from(index % 5), f64::from(index / 5)) * 22.5 + 10.5, 0.0, false);
    }
    job
}

/// Bars of 30 by 20 mm in a row at these x, on a plate with plenty of room.
fn bars_at(xs: &[f64]) -> Job {
    let mut job = job_of(300.0, 200.0, [(rectangle(30.0, 20.0), xs.len() as u32)]);
    for &x in xs {
        place(&mut job, 0, dvec2(x, 150.0), 0.0, false);
    }
    job
}

const fn copy(number: u32) -> CopyId {
    CopyId { part: PartId(0), number }
}

#[test]
fn a_keep_out_on_a_full_plate_moves_only_the_part_under_it() {
    let mut job = full_plate_of_discs();
    job.keep_outs.push(KeepOut::Circle { centre: dvec2(53.0, 54.0), radius: 6.0 });

    let after = arranged(&job);

    assert!(matches!(moves(&job, &after)[..], [Move { copy: CopyId { number: 12, .. }, mm: None, .. }]));
    assert_eq!(counts(&after), [25]);
}

#[test]
fn a_part_that_a_keep_out_grazes_steps_aside_by_just_enough_and_does_not_turn() {
    let mut job = bars_at(&[100.0, 200.0]);
    job.keep_outs.push(KeepOut::Rectangle { corner: dvec2(50.0, 145.0), size: dvec2(38.0, 40.0) });

    let moves = moves(&job, &arranged(&job));

    let [Move { mm: Some(mm), degrees, .. }] = moves[..] else { panic!("{moves:?}") };
    assert!(mm < 3.3 && degrees < 0.5, "{moves:?}");
}

#[test]
fn a_part_under_a_keep_out_stays_nearby() {
    let mut job = bars_at(&[200.0]);
    job.keep_outs.push(KeepOut::Circle { centre: dvec2(200.0, 150.0), radius: 20.0 });

    let moves = moves(&job, &arranged(&job));

    assert!(matches!(moves[..], [Move { mm: Some(..40.0), .. }]), "{moves:?}");
}

#[test]
fn a_part_that_is_dropped_on_another_displaces_that_one_alone() {
    let mut job = full_plate_of_discs();
    job.apply(Edit::Place(vec![(copy(0), Pose::new(dvec2(55.5, 55.5), 0.0))])).unwrap();

    let after = arranged(&job);

    assert_eq!(moves(&job, &after).iter().map(|moved| moved.copy).collect::<Vec<_>>(), [copy(12)]);
    assert_eq!(after.layout.plates.len(), 1);
}

#[test]
fn neighbours_give_way_a_little_sooner_than_a_part_leaves_its_plate() {
    let mut job = job_of(100.0, 20.5, [(rectangle(30.0, 20.0), 3)]);
    for x in [15.0, 47.0, 82.0] {
        place(&mut job, 0, dvec2(x, 10.25), 0.0, false);
    }
    job.keep_outs.push(KeepOut::Rectangle { corner: DVec2::splat(-10.0), size: dvec2(11.5, 40.0) });

    let moves = moves(&job, &arranged(&job));

    assert_eq!(moves.len(), 2, "{moves:?}");
    assert!(moves.iter().all(|moved| moved.mm.is_some_and(|mm| mm < 1.8)), "{moves:?}");
}

#[test]
fn a_slightly_wider_gap_parts_only_the_pair_that_is_too_close() {
    let mut job = bars_at(&[50.0, 82.0, 120.0, 200.0]);
    job.rules.gap = 2.5;

    let after = arranged(&job);

    assert!(moves_of_bystanders(&job, &after).is_empty());
    assert!(moves(&job, &after).iter().all(|moved| moved.mm.is_some_and(|mm| mm < 0.7)));
}

#[test]
fn one_copy_more_or_fewer_moves_no_other() {
    for quantity in [24, 26] {
        let mut job = full_plate_of_discs();
        change(&mut job, 0, |part| part.quantity = quantity);

        let after = arranged(&job);

        assert!(keeps_the_placements_of(&after, &job));
        assert_eq!(counts(&after), [quantity]);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn no_part_that_a_keep_out_spares_goes_far(job in any_job(), x in 0.0..100.0, y in 0.0..100.0) {
        let mut job = arranged(&job);
        job.keep_outs.push(KeepOut::Circle { centre: dvec2(x, y), radius: 8.0 });

        let moves = moves_of_bystanders(&job, &arranged(&job));

        prop_assert!(moves.iter().all(|moved| moved.mm.is_some_and(|mm| mm < 5.0)), "{moves:?}");
    }
}
