//! Tests of whole plans, against closed forms, brute force and polygon clipping.

use super::grid::Grid;
use super::stack::Stack;
use super::{Band, FoilError, Layer, Plan, Totals, chain};
use crate::formats::load;
use crate::geometry::primitives::{cone, disc, extrude, frame, polygon, rectangle};
use crate::geometry::{Mesh, Outline, slices};
use crate::job::{FoilOrigin, FoilSearch, FoilSettings, Job, Lay};
use crate::monitor::Monitor;
use crate::testing::{part_from, seeded};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use proptest::prelude::*;
use std::f64::consts::{PI, TAU};
use std::path::PathBuf;

/// Bands 10 mm wide with 5 mm to clamp at each end, in layers of 1 mm.
fn round_settings() -> FoilSettings {
    FoilSettings { band_width: 10.0, clamp: 5.0, layer: 1.0, origin: FoilOrigin::Midpoint, ..FoilSettings::default() }
}

fn plan_with_monitor(mesh: &Mesh, settings: FoilSettings, monitor: &Monitor) -> Result<Plan, FoilError> {
    let mut job = Job::default();
    job.foil = settings;
    Plan::search(&job, &part_from("part", mesh.clone(), 1), monitor)
}

fn plan_for(mesh: &Mesh, settings: FoilSettings) -> Result<Plan, FoilError> {
    plan_with_monitor(mesh, settings, &Monitor::new())
}

fn foil_area_of(plan: &Plan) -> f64 {
    plan.planned_totals(&plan.layers).foil_mm2
}

fn baseline_of_one_layer(outline: &Outline) -> Totals {
    let plan = plan_for(&extrude(outline, 1.0), round_settings()).unwrap();
    plan.baseline_totals(&plan.layers)
}

fn tube() -> Mesh {
    extrude(&frame(33.0, 9.0), 20.0)
}

/// A leaning prism on a star with these radii, and a small cone some way off, so that no two slices are alike.
fn leaning_star_and_cone(radii: &[f64], lean: f64) -> Mesh {
    let step = TAU / radii.len() as f64;
    let corners = radii.iter().enumerate().map(|(index, radius)| DVec2::from_angle(step * index as f64) * radius);
    let shear = DMat3::from_cols(DVec3::X, DVec3::Y, DVec3::new(lean, 0.0, 1.0));

    let star = extrude(&polygon(corners.collect()), 5.5).mapped(DAffine3::from_mat3(shear));
    let cone = cone(9.0, 3.0, 5).mapped(DAffine3::from_translation(DVec3::Y * 70.0));
    Mesh::joined([star, cone])
}

/// Checks a plan from the mesh and the bands alone, with none of the planner's own geometry.
fn assert_sound(mesh: &Mesh, plan: &Plan) {
    for layer in &plan.layers {
        assert_bands_lie_in_their_lanes(plan, layer);
        assert_bands_cover_the_slice(mesh, plan, layer);
    }
    for neighbours in plan.layers.windows(2) {
        assert_cross_and_stagger(neighbours[0].lay, neighbours[1].lay, plan.settings());
    }
}

fn assert_bands_lie_in_their_lanes(plan: &Plan, layer: &Layer) {
    let along = DVec2::from_angle(layer.lay.angle.to_radians());
    for band in &layer.bands {
        let lane = (along.perp_dot(band.from - plan.origin) - layer.lay.offset) / plan.settings().band_width - 0.5;
        assert!((lane - lane.round()).abs() < 1e-6, "layer at {}", layer.z);
        assert!(along.perp_dot(band.to - band.from).abs() < 1e-6, "layer at {}", layer.z);
    }
}

/// The bands must cover the slice even without their clamped ends.
fn assert_bands_cover_the_slice(mesh: &Mesh, plan: &Plan, layer: &Layer) {
    let FoilSettings { band_width, clamp, .. } = plan.settings();
    let clamped_end = DVec2::from_angle(layer.lay.angle.to_radians()) * (clamp - 1e-6);

    let mut covered = Outline::default();
    for band in &layer.bands {
        let unclamped = Band { from: band.from + clamped_end, to: band.to - clamped_end };
        covered.polygons.extend(polygon(unclamped.corners(band_width + 1e-6).into()).polygons);
    }

    let slice = slices(mesh, &[layer.z], &Monitor::new()).unwrap().remove(0).outline;
    assert!(slice.without(&covered).area() < 1e-6, "layer at {}", layer.z);
}

fn assert_cross_and_stagger(below: Lay, above: Lay, settings: FoilSettings) {
    let apart = |a: f64, b: f64, period: f64| (a - b).abs().min(period - (a - b).abs()) + 1e-9;

    assert!(apart(below.angle, above.angle, 180.0) >= settings.least_crossing);
    assert!(apart(below.offset, above.offset, settings.band_width) >= settings.least_stagger * settings.band_width);
}

#[test]
fn a_rectangles_waste_has_a_closed_form() {
    let plan = plan_for(&extrude(&rectangle(50.0, 30.0), 1.0), round_settings()).unwrap();

    // Three bands fit exactly, and waste only their clamped ends.
    let planned = plan.planned_totals(&plan.layers);
    assert_eq!(planned.bands, 3);
    assert!((planned.waste_mm2 - 3.0 * 100.0).abs() < 1e-6, "{planned:?}");

    // The baseline has a seam along the middle, and so needs four bands of 60 by 10 mm.
    let baseline = plan.baseline_totals(&plan.layers);
    assert_eq!(baseline.bands, 4);
    assert!((baseline.waste_mm2 - (4.0 * 600.0 - 1500.0)).abs() < 1e-6, "{baseline:?}");
}

#[test]
fn a_discs_waste_has_a_closed_form() {
    let radius: f64 = 25.0;

    // Each band is as long as the chord on its inner edge, and its two clamped ends.
    let band_length = |from_centre: f64| 2.0 * (radius.powi(2) - from_centre.powi(2)).sqrt() + 10.0;
    let length_on_one_side = band_length(0.0) + band_length(10.0) + band_length(20.0);
    let expected_waste = 2.0 * length_on_one_side * 10.0 - PI * radius.powi(2);

    let waste = baseline_of_one_layer(&disc(2.0 * radius, 2000)).waste_mm2;
    assert!((waste - expected_waste).abs() < 0.05, "{waste}");
}

#[test]
fn a_hole_shortens_no_band() {
    let with_hole = baseline_of_one_layer(&frame(40.0, 30.0));
    let solid = baseline_of_one_layer(&rectangle(40.0, 40.0));

    assert!((with_hole.foil_mm2 - solid.foil_mm2).abs() < 1e-6);
}

#[test]
fn the_chain_is_the_best_on_its_grid() {
    let grid = Grid { angles: 6, offsets: 4 };
    let settings = FoilSettings { least_crossing: 50.0, least_stagger: 0.3, ..round_settings() };
    let stack = Stack::cut(&cone(60.0, 4.0, 3), DMat3::IDENTITY, settings, &Monitor::new()).unwrap();
    assert_eq!(stack.layer_count(), 4);

    // The four digits of a number, in the base of the cell count, are the cells of the four layers.
    let cells = grid.cell_count();
    let lays_numbered =
        |number: usize| [0, 1, 2, 3].map(|layer| grid.lay_at(number / cells.pow(layer) % cells, settings.band_width));
    let least_by_brute_force = (0..cells.pow(4))
        .map(lays_numbered)
        .filter(|lays| lays.windows(2).all(|pair| stack.rules.allow(pair[0], pair[1])))
        .map(|lays| stack.total_foil_area(&lays))
        .fold(f64::MAX, f64::min);

    let found = chain::search(&stack, grid, &Monitor::new());
    assert!((stack.total_foil_area(&found) - least_by_brute_force).abs() < 1e-6);
}

#[test]
fn equal_layers_share_one_slice() {
    let plan = plan_for(&tube(), round_settings()).unwrap();

    assert_eq!(plan.layers.len(), 20);
    assert_eq!(plan.stack.slices.len(), 1);
}

#[test]
fn a_kept_plan_comes_back_the_same() {
    let plan = plan_for(&tube(), round_settings()).unwrap();

    let again = Plan::again(&part_from("part", tube(), 1), plan.kept.clone(), &Monitor::new()).unwrap();

    assert_eq!(again.saving(), plan.saving());
}

#[test]
fn every_search_takes_the_monitor_exactly_to_its_end() {
    for search in [FoilSearch::Chain, FoilSearch::Simplex, FoilSearch::Nsga] {
        let monitor = Monitor::new();

        plan_with_monitor(&tube(), FoilSettings { search, ..round_settings() }, &monitor).unwrap();

        assert!(monitor.total() > 0, "{search:?}");
        assert_eq!(monitor.done(), monitor.total(), "{search:?}");
    }
}

#[test]
fn too_many_layers_are_refused() {
    let error = plan_for(&tube(), FoilSettings { layer: 1e-4, ..round_settings() }).unwrap_err();

    assert_eq!(error, FoilError::TooManyLayers { layers: 199_999, limit: 50_000 });
}

#[test]
fn a_surface_that_encloses_nothing_is_refused() {
    let triangle = Mesh::from_corners([[DVec3::ZERO, DVec3::X * 9.0, DVec3::splat(9.0)]]);

    assert_eq!(plan_for(&triangle, round_settings()).unwrap_err(), FoilError::NoSolid);
}

#[test]
fn a_tall_post_is_laid_down_for_less_foil() {
    let post = extrude(&rectangle(8.0, 8.0), 60.0);

    let standing = plan_for(&post, round_settings()).unwrap();
    let free_to_choose = plan_for(&post, FoilSettings { direction: Some(0.0), ..round_settings() }).unwrap();

    assert!(free_to_choose.kept.up.z.abs() < 0.5);
    assert!(foil_area_of(&free_to_choose) < foil_area_of(&standing));
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn real_parts_are_covered_with_no_more_foil_than_the_coarse_chain() {
    let folder = PathBuf::from(std::env::var_os("VATNEST_TEST_DATA").unwrap()).join("parts");
    let sets = ["anatomy", "printer-frames", "robot-arm"].map(|set| folder.join(set));
    let loaded = load(&sets, Default::default(), &Monitor::new());

    for arrival in loaded.parts.iter().step_by(8) {
        let mesh = arrival.part.model.mesh();
        let plan = plan_for(mesh, FoilSettings { layer: 2.0, ..FoilSettings::default() }).unwrap();
        assert_sound(mesh, &plan);

        let stack = &plan.stack;
        let coarse_chain = chain::search(stack, Grid { angles: 18, offsets: 10 }, &Monitor::new());
        assert!(stack.total_foil_area(&plan.kept.lays) <= stack.total_foil_area(&coarse_chain) + 1e-6);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_search_covers_every_slice_and_keeps_the_rules_and_the_chain_takes_least(
        radii in prop::collection::vec(4.0..30.0, 4..14),
        least_crossing in 0.0..=90.0,
        least_stagger in 0.0..=0.5,
        lean in 0.0..3.0,
    ) {
        let mesh = leaning_star_and_cone(&radii, lean);
        let settings = FoilSettings { least_crossing, least_stagger, origin: FoilOrigin::Centroid, ..round_settings() };
        let checked_foil_area = |search: FoilSearch| {
            let plan = plan_for(&mesh, FoilSettings { search, ..settings }).unwrap();
            assert_sound(&mesh, &plan);
            foil_area_of(&plan)
        };

        let by_chain = checked_foil_area(FoilSearch::Chain);
        let by_simplex = checked_foil_area(FoilSearch::Simplex);
        let by_nsga = checked_foil_area(FoilSearch::Nsga);
        prop_assert!(by_chain <= by_simplex.min(by_nsga) + 1e-6);
    }
}
