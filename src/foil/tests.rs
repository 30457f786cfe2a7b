use super::*;
use crate::geometry::primitives::{cone, disc, extrude, frame, polygon, rectangle};
use crate::geometry::{Mesh, slices};
use crate::job::FoilOrigin;
use crate::monitor::Monitor;
use crate::testing::part_from;
use proptest::prelude::*;

fn plan(mesh: Mesh, foil: FoilSettings) -> Result<Plan, FoilError> {
    let mut job = Job::default();
    job.foil = foil;
    Plan::search(&job, &part_from("part", mesh, 1), &Monitor::new())
}

fn settings() -> FoilSettings {
    FoilSettings { band_width: 10.0, clamp: 5.0, layer: 1.0, origin: FoilOrigin::Midpoint, ..FoilSettings::default() }
}

/// From the mesh and the bands alone, by polygon clipping.
fn assert_sound(mesh: &Mesh, plan: &Plan) {
    let FoilSettings { band_width, clamp, least_crossing, least_stagger, .. } = plan.settings();
    for layer in &plan.layers {
        let slice = slices(mesh, &[layer.z], || true).unwrap().remove(0).0;
        let (way, mut covered) = (DVec2::from_angle(layer.lay.angle.to_radians()), Outline::default());
        for band in &layer.bands {
            let lane = (way.perp_dot(band.from - plan.origin) - layer.lay.offset) / band_width - 0.5;
            assert!((lane - lane.round()).abs() < 1e-6 && way.perp_dot(band.to - band.from).abs() < 1e-6);
            let unclamped = Band { from: band.from + way * (clamp - 1e-6), to: band.to - way * (clamp - 1e-6) };
            covered.polygons.extend(polygon(unclamped.corners(band_width + 1e-6).into()).polygons);
        }
        assert!(slice.without(&covered).area() < 1e-6, "layer at {}", layer.z);
    }
    for pair in plan.layers.windows(2) {
        let apart = |a: f64, b: f64, period: f64| (a - b).abs().min(period - (a - b).abs()) + 1e-9;
        assert!(apart(pair[0].lay.angle, pair[1].lay.angle, 180.0) >= least_crossing);
        assert!(apart(pair[0].lay.offset, pair[1].lay.offset, band_width) >= least_stagger * band_width);
    }
}

#[test]
fn a_rectangles_waste_has_a_closed_form() {
    // The baseline has an edge on the middle, and so four bands for 30 mm. Three fit exactly.
    let found = plan(extrude(&rectangle(50.0, 30.0), 1.0), settings()).unwrap();
    let [own, baseline] = found.totals(&found.layers);
    assert!(
        (baseline.waste_mm2 - (4.0 * 600.0 - 1500.0)).abs() < 1e-6 && (own.waste_mm2 - 3.0 * 100.0).abs() < 1e-6,
        "{own:?}"
    );
    assert_eq!((own.bands, baseline.bands), (3, 4));
}

#[test]
fn a_discs_waste_has_a_closed_form_and_a_hole_shortens_no_band() {
    let baseline =
        |outline: Outline| plan(extrude(&outline, 1.0), settings()).map(|it| it.totals(&it.layers)[1]).unwrap();
    // Each band is as long as the chord on its inner edge.
    let chords: f64 = [0.0, 10.0, 20.0].iter().map(|across: &f64| 2.0 * (625.0 - across * across).sqrt() + 10.0).sum();
    assert!((baseline(disc(50.0, 2000)).waste_mm2 - (20.0 * chords - 625.0 * std::f64::consts::PI)).abs() < 0.05);
    assert!((baseline(frame(40.0, 30.0)).foil_mm2 - baseline(rectangle(40.0, 40.0)).foil_mm2).abs() < 1e-6);
}

#[test]
fn the_chain_is_the_best_on_its_grid() {
    let (mesh, grid) = (cone(60.0, 4.0, 3), [6, 4]);
    let stack = Stack::of(
        &mesh,
        DMat3::IDENTITY,
        FoilSettings { least_crossing: 50.0, least_stagger: 0.3, ..settings() },
        &Monitor::new(),
    )
    .unwrap();
    let every = (0..24usize.pow(4))
        .map(|code| [0, 1, 2, 3].map(|layer| table::lay_at(grid, code / 24usize.pow(layer) % 24, &stack.settings)));
    let allowed = every.filter(|lays| lays.windows(2).all(|pair| stack.settings.allows(pair[0], pair[1])));
    let least = allowed.map(|lays| stack.foil_of(&lays)).fold(f64::MAX, f64::min);
    assert!((stack.foil_of(&chain::search(&stack, grid, &Monitor::new())) - least).abs() < 1e-6);
}

#[test]
fn equal_slices_are_shared_a_plan_comes_back_and_nonsense_is_refused() {
    let tube = extrude(&frame(33.0, 9.0), 20.0);
    let found = plan(tube.clone(), settings()).unwrap();
    assert_eq!((found.stack.slices.len(), found.layers.len()), (1, 20));
    let again = Plan::again(&part_from("part", tube.clone(), 1), found.kept.clone(), &Monitor::new()).unwrap();
    assert_eq!(again.saving(), found.saving());
    assert_eq!(
        plan(tube.clone(), FoilSettings { layer: 1e-4, ..settings() }).unwrap_err(),
        FoilError::TooManyLayers(199_999)
    );
    let sheet = Mesh::from_corners([[DVec3::ZERO, DVec3::X * 9.0, DVec3::splat(9.0)]]);
    assert_eq!(plan(sheet, settings()).unwrap_err(), FoilError::NoSolid);
}

#[test]
fn a_tall_post_is_laid_down_for_less_foil() {
    let post = extrude(&rectangle(8.0, 8.0), 60.0);
    let [standing, turned] =
        [None, Some(0.0)].map(|direction| plan(post.clone(), FoilSettings { direction, ..settings() }).unwrap());
    assert!(
        turned.kept.up.z.abs() < 0.5
            && turned.totals(&turned.layers)[0].foil_mm2 < standing.totals(&standing.layers)[0].foil_mm2
    );
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn real_parts_are_covered_with_no_more_foil_than_the_coarse_chain() {
    let folder = std::path::PathBuf::from(std::env::var_os("VATNEST_TEST_DATA").unwrap()).join("parts");
    let sets = ["anatomy", "printer-frames", "robot-arm"].map(|set| folder.join(set));
    for new in crate::formats::load(&sets, Default::default(), &Default::default()).parts.iter().step_by(8) {
        let mesh = new.part.model.mesh();
        let found = plan(Mesh::clone(mesh), FoilSettings { layer: 2.0, ..FoilSettings::default() }).unwrap();
        assert_sound(mesh, &found);
        assert!(
            found.stack.foil_of(&found.kept.lays)
                <= found.stack.foil_of(&chain::search(&found.stack, [18, 10], &Monitor::new())) + 1e-6
        );
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(12))]

    #[test]
    fn every_search_covers_every_slice_and_keeps_the_constraints(
        radii in prop::collection::vec(4.0..30.0, 4..14), least_crossing in 0.0..=90.0, least_stagger in 0.0..=0.5, lean in 0.0..3.0,
    ) {
        let step = std::f64::consts::TAU / radii.len() as f64;
        let star = polygon(radii.iter().enumerate().map(|(k, r)| DVec2::from_angle(step * k as f64) * r).collect());
        let leaning = glam::DAffine3::from_mat3(DMat3::from_cols(DVec3::X, DVec3::Y, DVec3::new(lean, 0.0, 1.0)));
        let mesh = Mesh::joined([extrude(&star, 5.5).mapped(leaning), cone(9.0, 3.0, 5).mapped(glam::DAffine3::from_translation(DVec3::Y * 70.0))]);
        let foil = [FoilSearch::Chain, FoilSearch::Simplex, FoilSearch::Nsga].map(|search| {
            let found = plan(mesh.clone(), FoilSettings { search, least_crossing, least_stagger, origin: FoilOrigin::Centroid, ..settings() }).unwrap();
            assert_sound(&mesh, &found);
            found.totals(&found.layers)[0].foil_mm2
        });
        prop_assert!(foil[0] <= foil[1].min(foil[2]) + 1e-6);
    }
}
