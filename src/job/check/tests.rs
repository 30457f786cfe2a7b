//! The check is tried on layouts that keep each rule exactly, and on layouts that just break it.

use super::fault::Breach;
use super::{check, fitting_angles, misfit};
use crate::geometry::primitives::{cone, frame, rectangle};
use crate::geometry::{Mesh, Outline};
use crate::job::{CopyId, Job, KeepOut, Reason, Rotation};
use crate::testing::{job_of, part_from, place};
use glam::{DAffine3, DVec2, dvec2, dvec3};

/// How many faults there are when the first shape is in the middle of the platform and the second is shifted from it.
fn faults_of_pair(shapes: [Outline; 2], gap: f64, shift: DVec2, degrees: f64) -> usize {
    let middle = dvec2(100.0, 100.0);
    let mut job = job_of(200.0, 200.0, shapes.map(|shape| (shape, 1)));
    job.rules.gap = gap;

    place(&mut job, 0, middle, 0.0, false);
    place(&mut job, 1, middle + shift, degrees, false);
    check(&job).len()
}

fn squares() -> [Outline; 2] {
    [rectangle(20.0, 20.0), rectangle(20.0, 20.0)]
}

fn blame(job: &Job) -> Vec<(CopyId, Breach)> {
    check(job).iter().map(|fault| (fault.copy, fault.breach)).collect()
}

#[test]
fn the_gap_is_exact_along_sides_and_across_corners() {
    assert_eq!(faults_of_pair(squares(), 2.0, dvec2(22.0, 3.0), 0.0), 0);
    assert_eq!(faults_of_pair(squares(), 2.0, dvec2(21.999, 3.0), 0.0), 1);

    // The nearest corners are 3 apart in x and 4 in y.
    assert_eq!(faults_of_pair(squares(), 5.0, dvec2(23.0, 24.0), 0.0), 0);
    assert_eq!(faults_of_pair(squares(), 5.0, dvec2(23.0, 23.999), 0.0), 1);
}

#[test]
fn at_gap_zero_parts_may_touch_and_may_not_overlap() {
    assert_eq!(faults_of_pair(squares(), 0.0, dvec2(20.0, 0.0), 90.0), 0);
    assert_eq!(faults_of_pair(squares(), 0.0, dvec2(20.0, 20.0), 0.0), 0);
    assert_eq!(faults_of_pair([frame(40.0, 20.0), rectangle(20.0, 20.0)], 0.0, DVec2::ZERO, 0.0), 0);

    assert_eq!(faults_of_pair(squares(), 0.0, dvec2(19.999, 0.0), 0.0), 1);
    assert_eq!(faults_of_pair(squares(), 0.0, DVec2::ZERO, 0.0), 1);
}

#[test]
fn crossing_and_containment_count_though_no_corner_is_near() {
    let bar = || rectangle(80.0, 4.0);
    let large = || rectangle(80.0, 80.0);
    let small = || rectangle(4.0, 4.0);

    for gap in [0.0, 2.0] {
        assert_eq!(faults_of_pair([bar(), bar()], gap, DVec2::ZERO, 90.0), 1);
        assert_eq!(faults_of_pair([large(), small()], gap, DVec2::ZERO, 0.0), 1);
        assert_eq!(faults_of_pair([small(), large()], gap, DVec2::ZERO, 0.0), 1);
        assert_eq!(faults_of_pair([frame(80.0, 40.0), small()], gap, DVec2::ZERO, 0.0), 0);
    }
}

#[test]
fn each_rule_for_a_lone_part_is_checked() {
    let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 1)]);
    place(&mut job, 0, dvec2(13.0, 50.0), 90.0, false);
    job.rules.margin = 3.0;
    assert_eq!(check(&job), []);

    job.rules.allowance = 0.01;
    job.rules.rotation = Rotation::None;
    job.machine.height = Some(1.0);
    job.keep_outs.push(KeepOut::Circle { centre: dvec2(31.0, 50.0), radius: 5.0 });

    let found: Vec<Breach> = check(&job).iter().map(|fault| fault.breach).collect();
    assert_eq!(found, [Breach::CrossesMargin, Breach::EntersKeepOut, Breach::TooTall, Breach::ForbiddenAngle]);
}

#[test]
fn too_much_cured_area_is_blamed_on_the_copy_that_is_not_locked() {
    let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 2)]);
    let loose = place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
    place(&mut job, 0, dvec2(60.0, 20.0), 0.0, true);

    job.rules.max_section = Some(800.0);
    assert_eq!(check(&job), []);

    job.rules.max_section = Some(799.0);
    assert_eq!(blame(&job), [(loose, Breach::CuresTooMuch)]);
}

#[test]
fn an_incomplete_set_is_blamed_on_the_copy_that_is_not_locked() {
    let mut job = job_of(100.0, 100.0, squares().map(|square| (square, 2)));
    for part in &mut job.parts {
        part.needs.kit = Some("pair".into());
    }

    let loose = place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
    place(&mut job, 0, dvec2(60.0, 20.0), 0.0, true);
    place(&mut job, 1, dvec2(20.0, 60.0), 0.0, false);
    assert_eq!(blame(&job), [(loose, Breach::InNoCompleteSet)]);

    place(&mut job, 1, dvec2(60.0, 60.0), 0.0, false);
    assert_eq!(check(&job), []);
}

#[test]
fn a_rod_longer_than_the_platform_fits_across_its_diagonal() {
    let mut job = job_of(100.0, 100.0, [(rectangle(130.0, 5.0), 1)]);
    let rod = job.parts()[0].clone();
    assert_eq!(misfit(&job, &rod, &rod.model), None);

    let angles = fitting_angles(&job, &rod, &rod.model, vec![0.0, 90.0]);
    assert!(!angles.is_empty());
    assert!(angles.iter().all(|degrees| (degrees % 90.0 - 45.0).abs() < 1e-6), "{angles:?}");

    job.rules.rotation = Rotation::Step(90.0);
    assert_eq!(misfit(&job, &rod, &rod.model), Some(Reason::TooLong { fits_if_turned: true }));
}

#[test]
fn the_height_limit_counts_the_lift_of_a_part_that_needs_supports() {
    let job_with = |mesh: Mesh| {
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part_from("rod", mesh, 1)]);
        place(&mut job, 0, dvec2(50.0, 50.0), 0.0, true);
        job
    };
    let misfit_in = |job: &Job| misfit(job, &job.parts()[0], &job.parts()[0].model);

    let on_its_base = job_with(cone(20.0, 248.0, 24));
    assert_eq!(misfit_in(&on_its_base), None);
    assert_eq!(check(&on_its_base), []);

    let on_its_tip = job_with(cone(20.0, 248.0, 24).mapped(DAffine3::from_scale(dvec3(-1.0, 1.0, -1.0))));
    assert_eq!(misfit_in(&on_its_tip), Some(Reason::TooTallOnSupports { height: 248.0, lift: 5.0, limit: 250.0 }));
    assert_eq!(check(&on_its_tip)[0].breach, Breach::TooTallOnSupports);
}
