//! Packing parts that stand on rafts, which may or may not run into each other.

use super::support::*;
use crate::anneal::Schedule;
use crate::geometry::primitives::{block, disc, extrude, on_a_raft, rectangle};
use crate::geometry::{Bounds, Outline};
use crate::job::{Job, KeepOut, Part, Placement, Rotation, TOLERANCE};
use crate::pack::{Method, Settings, Start};
use crate::testing::{job_of, on_stilts, part_from, scaffold_of, seeded};
use glam::{DVec3, dvec2, dvec3};
use proptest::prelude::*;
use std::sync::Arc;

fn merging(parts: impl IntoIterator<Item = Part>) -> Job {
    let mut job = job_of(100.0, 100.0, []);
    job.rules.margin = 2.0;
    job.rules.merge_rafts = true;
    job.add_parts(parts);
    job
}

fn briefly_by(method: Method) -> Settings {
    let schedule = Schedule { chain_length: 5, trial_length: 10, ..by(method).schedule };
    Settings { schedule, ..by(method) }
}

fn prism(outline: &Outline, quantity: u32) -> Part {
    part_from("prism", extrude(outline, 10.0), quantity)
}

#[test]
fn every_method_lays_figures_of_16_on_rafts_of_24_at_a_pitch_of_18() {
    let mut job = merging([part_from("figure", on_a_raft(24.0), 25)]);
    job.rules.rotation = Rotation::None;

    for method in Method::ALL {
        let result = run(&job, briefly_by(method), Start::Afresh);
        assert_eq!(counts(&result), [25], "{method:?}");
        assert!((coverage(&result) - 0.64).abs() < 1e-6, "shared rafts cover nothing");
    }

    job.rules.merge_rafts = false;
    assert_eq!(counts(&arranged(&job)), [9]);
}

#[test]
fn a_grid_leaves_each_side_of_a_lopsided_raft_just_the_room_that_it_needs() {
    // The raft reaches 8 mm beyond the part on the left alone, which leaves exactly 5 × 18 − 2 mm.
    let part = prism(&rectangle(16.0, 16.0), 25);
    let raft = block(dvec3(-16.0, -8.0, 0.0), dvec3(24.0, 16.0, 1.0));
    let scaffold = scaffold_of(block(DVec3::ZERO, dvec3(1.0, 1.0, 5.0)), raft, 5.0);
    let job = merging([part.with_model(Arc::new(part.model.in_scaffold(scaffold)))]);

    assert_eq!(counts(&arranged(&job)), [25]);
}

#[test]
fn discs_on_merged_rafts_lie_as_a_honeycomb_inside_the_margin() {
    // Rows and columns would hold 64.
    let job = merging([on_stilts(&prism(&disc(9.0, 24), 70), 5.0, 3.5)]);

    assert!(counts(&arranged(&job))[0] > 64);
}

#[test]
fn parts_that_are_inserted_one_by_one_share_their_rafts_too() {
    // Kept apart, no more than 9 of these rafts would fit.
    let sides = (0..14).map(|step| 14.0 + 0.1 * f64::from(step));
    let job = merging(sides.map(|side| on_stilts(&prism(&rectangle(side, side), 1), 5.0, 6.0)));

    assert_eq!(placements(&arranged(&job)).len(), 14);
}

/// A rectangle, and the lift and the rim of its raft if it has one.
type Specimen = (f64, f64, Option<(f64, f64)>);

fn specimen() -> impl Strategy<Value = Specimen> {
    let stilts = (prop::sample::select(&[1.5, 5.0, 5.0, 5.0]), 0.0..6.0);
    (14.0..30.0, 14.0..30.0, prop::option::weighted(0.8, stilts))
}

/// The distance between two boxes, which is 0 if they meet.
fn distance(a: Bounds, b: Bounds) -> f64 {
    (a.min - b.max).max(b.min - a.max).max(dvec2(0.0, 0.0)).length()
}

proptest! {
    #![proptest_config(seeded(10))]

    /// The parts lie square, so plain boxes can judge the layout without the check's help.
    #[test]
    fn rafts_meet_nothing_but_rafts_whatever_the_method(
        specimens in prop::collection::vec(specimen(), 1..4),
        method in prop::sample::select(&Method::ALL[..]),
        has_keep_out: bool,
    ) {
        let mut job = merging(specimens.iter().map(|&(width, depth, stilts)| {
            let part = prism(&rectangle(width, depth), 4);
            stilts.map_or(part.clone(), |(lift, rim)| on_stilts(&part, lift, rim))
        }));
        job.rules.rotation = Rotation::Step(90.0);
        let keep_out = KeepOut::Rectangle { corner: dvec2(40.0, 30.0), size: dvec2(10.0, 15.0) };
        job.keep_outs.extend(has_keep_out.then(|| keep_out.clone()));
        let job = run(&job, briefly_by(method), Start::Afresh);

        let whole = |placed: &Placement| job.model_of(placed).footprint().mapped(placed.pose.mapping()).bounds();
        let bare = |placed: &Placement| job.model_of(placed).bare().footprint().mapped(placed.pose.mapping()).bounds();
        let is_high_on_a_raft = |placed: &Placement| job.model_of(placed).lift() == 5.0;
        let least = 2.0 - TOLERANCE;

        let copies = placements(&job);
        prop_assert!(copies.len() >= 3);
        for (index, one) in copies.iter().enumerate() {
            prop_assert!(whole(one).min.min_element() >= least && whole(one).max.max_element() <= 100.0 - least);
            prop_assert!(!has_keep_out || distance(whole(one), keep_out.outline().bounds()) >= least);

            for other in &copies[..index] {
                prop_assert!(distance(bare(one), bare(other)) >= least);
                let may_merge = is_high_on_a_raft(one) && is_high_on_a_raft(other);
                prop_assert!(may_merge || distance(whole(one), whole(other)) >= least);
            }
        }
    }
}
