//! Every gradient, against finite differences of its energy.

use crate::geometry::Pose;
use crate::geometry::primitives::{disc, rectangle};
use crate::pack::problem::tests::builders::{item_at, plate_with, problem_of};
use crate::pack::problem::{Item, ItemIndex, Pair, Problem, Side, WorkingPlate};
use crate::pack::settle::Penalties;
use crate::pack::settle::overlap::{Overlap, between, with_edge};
use crate::pack::settle::polish::Round;
use crate::pack::settle::scene::Scene;
use crate::pack::settle::strain::Strain;
use crate::pack::settle::strip_end::StripEnd;
use crate::testing::job_of;
use glam::{DVec3, dvec2};
use typed_index_collections::TiVec;

/// The central difference of `energy`, which is given the shift from the point of interest.
fn slope_of(step: f64, mut energy: impl FnMut(f64) -> f64) -> f64 {
    (energy(step) - energy(-step)) / (2.0 * step)
}

/// Fields hold 16-bit distances and are only piecewise smooth, so their slopes agree no better than this.
fn assert_roughly(numeric: f64, analytic: f64) {
    assert!((numeric - analytic).abs() < 0.03 * analytic.abs() + 0.2, "{numeric} against {analytic}");
}

/// Checks a gradient by the x, y and angle of `item`.
fn assert_gradient_by_pose(item: Item, gradient: DVec3, overlap_of: impl Fn(&Item) -> Overlap) {
    assert!(overlap_of(&item).energy > 1.0);

    for (axis, step) in DVec3::AXES.into_iter().zip([0.02, 0.02, 0.001]) {
        let numeric = slope_of(step, |shift| {
            let change = axis * shift;
            let mut moved = item;
            moved.move_to(Pose::new(item.position() + change.truncate(), item.pose().degrees + change.z.to_degrees()));
            overlap_of(&moved).energy
        });
        assert_roughly(numeric, gradient.dot(axis));
    }
}

fn bar_and_square() -> Problem {
    problem_of(100.0, 100.0, [rectangle(40.0, 20.0), rectangle(30.0, 30.0)])
}

#[test]
fn the_overlap_of_two_items_has_its_gradient_by_either_pose_and_either_way_round() {
    let shapes = &bar_and_square().shapes;
    let bar = item_at(0, 19.0, 50.0, 0.3f64.to_degrees());
    let square = item_at(1, 52.0, 58.0, 0.1f64.to_degrees());

    for (first, second) in [(bar, square), (square, bar)] {
        let overlap = between(shapes, &first, &second, 0.0);
        assert_gradient_by_pose(first, overlap.gradient, |first| between(shapes, first, &second, 0.0));
        assert_gradient_by_pose(second, overlap.other_gradient, |second| between(shapes, &first, second, 0.0));
    }
}

#[test]
fn the_overlap_with_a_straight_edge_has_its_gradient_by_the_pose() {
    let shapes = &bar_and_square().shapes;
    let overlap_of = |item: &Item| with_edge(shapes, dvec2(100.0, 100.0), item, 0.0);
    let bar = item_at(0, 19.0, 50.0, 0.3f64.to_degrees());

    assert_gradient_by_pose(bar, overlap_of(&bar).gradient, overlap_of);
}

#[test]
fn the_overlap_with_a_round_corner_has_its_gradients_by_the_pose_and_by_the_plates_size() {
    let mut job = job_of(100.0, 100.0, [(rectangle(40.0, 20.0), 1)]);
    job.machine.platform.corner_radius = 30.0;
    let shapes = &Problem::new(&job, None).shapes;
    let size = dvec2(100.0, 100.0);
    let bar = item_at(0, 76.0, 82.0, 10.0);

    let overlap = with_edge(shapes, size, &bar, 0.0);

    assert_gradient_by_pose(bar, overlap.gradient, |item| with_edge(shapes, size, item, 0.0));
    let by_length = slope_of(0.02, |shift| with_edge(shapes, size + dvec2(shift, 0.0), &bar, 0.0).energy);
    assert!(by_length < -1.0);
    assert_roughly(by_length, overlap.other_gradient.x);
}

#[test]
fn the_strain_has_its_slope_on_both_sides_of_the_knee() {
    let shapes = &bar_and_square().shapes;
    for energy in [0.01, 3.0, 500.0] {
        let numeric = slope_of(1e-4, |shift| Strain::of(shapes, energy + shift, 2.5).value);
        assert!((numeric - Strain::of(shapes, energy, 2.5).by_energy).abs() < 1e-6, "at {energy}");
    }
}

/// Checks each component of the gradient of `energy` at `at` with `check`, and returns the gradient.
fn checked_gradient(
    at: &[f64],
    step: f64,
    check: impl Fn(f64, f64),
    mut energy: impl FnMut(&[f64], &mut [f64]) -> f64,
) -> Vec<f64> {
    let mut gradient = vec![0.0; at.len()];
    energy(at, &mut gradient);

    for (variable, &analytic) in gradient.iter().enumerate() {
        let numeric = slope_of(step, |shift| {
            let mut shifted = at.to_vec();
            shifted[variable] += shift;
            energy(&shifted, &mut vec![0.0; at.len()])
        });
        check(numeric, analytic);
    }
    gradient
}

#[test]
fn the_scene_of_a_strip_has_its_gradient_by_every_move_and_by_the_length() {
    let problem = problem_of(200.0, 100.0, [rectangle(40.0, 20.0), disc(30.0, 48)]);
    let shapes = &problem.shapes;

    // The disc presses on the first bar, and the second bar on the disc and on the strip's end.
    let items = [item_at(0, 21.0, 50.0, 8.0), item_at(1, 54.0, 53.0, 0.0), item_at(0, 87.0, 48.0, -11.0)];
    let mut plate = WorkingPlate { size: dvec2(105.0, 100.0), ..plate_with(&problem, items) };
    let active: Vec<ItemIndex> = plate.movable().collect();

    let mut penalties = Penalties::default();
    penalties.raise_weight(&plate, Pair { item: active[0], other: Side::Item(active[1]) }, 3.0);
    let end = StripEnd { pressure: 4.0, start: 105.0, shortest: 50.0, longest: 200.0 };
    let mut scene = Scene::default();
    scene.prepare(shapes, &penalties, &plate, &active, Some(end));

    let mut at = vec![0.1; scene.variable_count()];
    at[9] = -0.5;
    let gradient = checked_gradient(&at, 0.01, assert_roughly, |variables, gradient| {
        scene.evaluate(shapes, &penalties, &mut plate, variables, gradient)
    });

    assert!(gradient[9] < -1.0, "the contacts should push the end out against the pressure: {gradient:?}");
}

#[test]
fn a_round_of_polishing_has_its_gradient() {
    let problem = bar_and_square();
    let plate = plate_with(&problem, [item_at(0, 20.0, 50.0, 0.1), item_at(1, 56.98, 52.0, -0.1)]);
    let mobilities: TiVec<ItemIndex, DVec3> = plate.items.iter().map(|_| DVec3::new(1.0, 1.0, 0.05)).collect();
    let round = Round::new(&problem.shapes, &plate, &mobilities, 0.001);

    // The second variable is beyond the length at which a move is itself penalised.
    let at = [0.002, 0.3, -0.001, -0.004, 0.0, 0.003];
    let assert_exactly = |numeric: f64, analytic: f64| assert!((numeric - analytic).abs() < 1e-6);
    let gradient = checked_gradient(&at, 1e-7, assert_exactly, |variables, gradient| round.energy(variables, gradient));

    assert!(gradient[3] < -0.01, "the square should be pushed away from the bar: {gradient:?}");
}
