//! What fits on a plate, what does not, and the reason that is given for it.

use super::support::*;
use crate::geometry::Mesh;
use crate::geometry::primitives::{disc, extrude, frame, pierced, polygon, rectangle};
use crate::job::{Reason, Rotation};
use crate::testing::{job_of, part_from};
use glam::{DVec2, DVec3, dvec2};
use std::collections::BTreeSet;

#[test]
fn a_disc_goes_in_the_bore_of_a_ring_unless_holes_are_closed() {
    let job = job_of(82.0, 82.0, [(pierced(disc(80.0, 96), &disc(60.0, 96)), 1), (disc(40.0, 64), 1)]);
    let [ring, inner] = placements(&packed(&job))[..] else { panic!("both should be placed") };
    assert!(ring.pose.position.distance(inner.pose.position) < 8.1);

    let mut closed_by_part = job.clone();
    change(&mut closed_by_part, 0, |ring| ring.open_holes = false);
    let mut closed_by_rule = job;
    closed_by_rule.rules.open_holes = false;

    for closed in [closed_by_rule, closed_by_part] {
        assert_eq!(reasons(&packed(&closed)), [("part 1", Reason::NoRoom { plates: 1 })]);
    }
}

#[test]
fn sixteen_squares_fill_the_opening_of_a_frame() {
    let job = job_of(120.0, 120.0, [(frame(120.0, 100.0), 1), (rectangle(20.0, 20.0), 16)]);
    assert_eq!(placements(&packed(&job)).len(), 17);
}

#[test]
fn a_part_as_large_as_the_platform_fits_however_it_lies_in_its_file() {
    assert_eq!(reasons(&packed(&job_of(100.0, 100.0, [(rectangle(100.0, 100.0), 1)]))), []);

    let askew = rectangle(100.0, 60.0).mapped(|corner| DVec2::from_angle(0.4).rotate(corner));
    assert_eq!(reasons(&packed(&job_of(100.0, 60.0, [(askew, 1)]))), []);
}

#[test]
fn parts_that_fill_the_platform_exactly_fit_with_a_gap_and_without() {
    let with_gap = job_of(100.0, 100.0, [(rectangle(100.0, 61.0), 1), (rectangle(37.0, 100.0), 1)]);
    assert_eq!(reasons(&packed(&with_gap)), []);

    let parts = [(rectangle(100.0, 60.0), 1), (rectangle(70.0, 40.0), 1), (rectangle(30.0, 40.0), 1)];
    let mut touching = job_of(100.0, 100.0, parts);
    touching.rules.gap = 0.0;
    assert_eq!(reasons(&packed(&touching)), []);
}

#[test]
fn a_long_bar_lies_on_the_diagonal_or_is_named_too_long() {
    let mut job = job_of(100.0, 100.0, [(rectangle(130.0, 5.0), 1)]);
    let degrees = placements(&packed(&job))[0].pose.degrees;
    assert!((degrees % 90.0 - 45.0).abs() < 4.0);

    job.rules.rotation = Rotation::Step(90.0);
    assert_eq!(reasons(&packed(&job)), [("part 0", Reason::TooLong { fits_if_turned: true })]);
}

#[test]
fn no_forbidden_angle_appears() {
    let assert_angles = |rotation: Rotation, bars: u32, allowed: &[f64]| {
        let mut job = job_of(150.0, 130.0, [(rectangle(70.0, 6.0), bars)]);
        job.rules.rotation = rotation;

        let placed = placements(&packed(&job));
        assert!(placed.len() >= 10);
        assert!(placed.iter().all(|bar| allowed.contains(&bar.pose.degrees)));
    };

    assert_angles(Rotation::Step(90.0), 10, &[0.0, 90.0, 180.0, 270.0]);
    assert_angles(Rotation::None, 60, &[0.0]);
}

#[test]
fn parts_go_inside_a_keep_out_that_frames_the_platform() {
    let placed = placements(&packed(&framed_job()));

    assert_eq!(placed.len(), 4);
    assert!(placed.iter().all(|square| (square.pose.position - 50.0).abs().max_element() < 17.6));
}

#[test]
fn nothing_goes_under_a_mushrooms_cap() {
    let stem = extrude(&disc(8.0, 16), 30.0);
    let cap = extrude(&disc(80.0, 48), 5.0);
    let raised_cap = cap.corners().map(|triangle| triangle.map(|corner| corner + DVec3::Z * 30.0));
    let mushroom = Mesh::from_corners(stem.corners().chain(raised_cap));

    let mut job = job_of(82.0, 82.0, [(rectangle(20.0, 20.0), 1)]);
    job.add_parts([part_from("mushroom", mushroom, 1)]);

    assert_eq!(reasons(&packed(&job)), [("part 0", Reason::NoRoom { plates: 1 })]);
}

#[test]
fn a_support_allowance_counts_twice_between_parts_and_once_at_the_edge() {
    // Two squares need 3 + 20 + (3 + 2 + 3) + 20 + 3 = 54 mm.
    for (width, fitting) in [(54.0, 2), (53.9, 1)] {
        let mut job = job_of(width, 26.0, [(rectangle(20.0, 20.0), 2)]);
        job.rules.allowance = 3.0;
        assert_eq!(placements(&packed(&job)).len(), fitting);
    }
}

#[test]
fn a_part_taller_than_the_machine_is_left_off_for_that() {
    let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 1)]);
    job.add_parts([part_from("tower", extrude(&rectangle(9.0, 9.0), 251.0), 2)]);

    assert_eq!(reasons(&packed(&job)), [("tower", Reason::TooTall { height: 251.0, limit: 250.0 })]);
}

#[test]
fn two_far_off_shells_are_one_rigid_part_standing_on_the_platform() {
    let cube = extrude(&rectangle(10.0, 10.0), 10.0);
    let shell = |shift: DVec3| cube.corners().map(move |corners| corners.map(|corner| corner + shift + 1400.0));
    let pair = Mesh::from_corners(shell(DVec3::ZERO).chain(shell(DVec3::new(50.0, 0.0, 4.0))));
    let job = job_on_square(100.0, [part_from("pair", pair, 1)]);

    let [placed] = placements(&packed(&job))[..] else { panic!("it should be one part") };

    let model = &job.parts()[0].model;
    let platform_from_source = model.platform_from_source(placed.pose);
    let vertices: Vec<DVec3> =
        model.mesh().vertices.iter().map(|&vertex| platform_from_source.transform_point3(vertex)).collect();
    assert_eq!(vertices.iter().map(|vertex| vertex.z).fold(f64::MAX, f64::min), 0.0);
    assert!(vertices.iter().all(|vertex| job.machine.platform.room_at(vertex.truncate()) > -1e-4));
}

#[test]
fn many_copies_of_one_part_start_as_a_lattice() {
    let triangle = polygon(vec![DVec2::ZERO, dvec2(31.0, 4.0), dvec2(9.0, 22.0)]);
    let job = arranged(&job_of(200.0, 200.0, [(triangle, 200)]));

    let angles: BTreeSet<i64> =
        placements(&job).iter().take(70).map(|placed| placed.pose.degrees.round() as i64).collect();
    assert!(angles.len() <= 6, "{angles:?}");
    assert!(coverage(&job) > 0.62, "{}", coverage(&job));
}
