//! Tests of the whole search, on shapes whose best directions are known.

mod stance;

use super::{Candidate, Effort, Fit, Merit, Study, orient_parts};
use crate::geometry::Mesh;
use crate::geometry::primitives::{ball, cone, cube, disc, extrude, rectangle};
use crate::job::{Caution, Job, Metric, Part, Technology};
use crate::monitor::Monitor;
use crate::testing::{part_from, seeded};
use glam::{DAffine3, DQuat, DVec3};
use proptest::prelude::*;

fn job_with(mesh: Mesh, objective: Option<Metric>, technology: Technology) -> Job {
    let mut job = Job::default();
    job.add_parts([part_from("part", mesh, 1)]);
    job.orienting.objective = objective;
    job.machine.technology = technology;
    job
}

fn study_of(job: &Job) -> Study {
    Study::search(job, &job.parts()[0], Fit::Required, &Monitor::new()).unwrap()
}

fn best_of(job: &Job) -> Candidate {
    study_of(job).candidates(1)[0]
}

fn oriented(job: &Job, part: &Part) -> Part {
    orient_parts(job, std::slice::from_ref(part), Effort::Full, &Monitor::new()).remove(0)
}

/// The mesh rotated, and then rounded to 32 bits as an STL file would round it.
fn as_saved(mesh: &Mesh, rotation: DQuat) -> Mesh {
    let mut mesh = mesh.mapped(DAffine3::from_quat(rotation));
    for vertex in &mut mesh.vertices {
        *vertex = vertex.as_vec3().as_dvec3();
    }
    mesh
}

/// A rotation that leaves no axis on an axis.
fn askew() -> DQuat {
    DQuat::from_scaled_axis(DVec3::new(0.4, 1.1, -0.3))
}

/// A shape with no symmetry, and with one triangle that has no area.
fn lumpy_mesh() -> Mesh {
    let lump = ball(6.0, 12).mapped(DAffine3::from_translation(DVec3::new(14.0, 9.0, 16.0)));
    let mut mesh = Mesh::joined([cone(30.0, 20.0, 9), lump]);

    let first = mesh.vertices.len() as u32;
    mesh.vertices.extend([DVec3::ZERO, DVec3::X, 2.0 * DVec3::X]);
    mesh.triangles.push([first, first + 1, first + 2]);
    mesh
}

fn warnings_of(part: &Part) -> Vec<String> {
    Caution::all_about(&part.model).iter().map(ToString::to_string).collect()
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_tilted_cube_comes_back_square_with_no_staircase(
        scaled_axis in [-2.0..2.0, -2.0..2.0, -2.0..2.0],
        side in 10.0..40.0,
        is_balanced: bool,
    ) {
        let tilt = DQuat::from_scaled_axis(DVec3::from_array(scaled_axis));
        let objective = if is_balanced { None } else { Some(Metric::Staircase) };
        let job = job_with(as_saved(&cube(DVec3::ZERO, side), tilt), objective, Technology::LaserRecoater);

        let best = best_of(&job);
        let up_in_cube = (tilt.inverse() * best.up).abs();
        let off_axis = up_in_cube.element_sum() - up_in_cube.max_element();
        prop_assert!(off_axis < 1e-6, "{up_in_cube}");
        prop_assert_eq!(best.metrics[Metric::Staircase], 0.0);

        let size = oriented(&job, &job.parts()[0]).model.size();
        prop_assert!(size.abs_diff_eq(DVec3::splat(side), 1e-4), "{size}");
    }
}

#[test]
fn each_objective_finds_what_is_known_to_be_best_for_a_rod() {
    let rod = as_saved(&extrude(&disc(10.0, 48), 40.0), askew());
    let rod_axis = askew() * DVec3::Z;
    let best_for = |objective| best_of(&job_with(rod.clone(), Some(objective), Technology::LaserRecoater));

    // These objectives stand it on an end.
    for objective in [Metric::Staircase, Metric::Footprint, Metric::Section] {
        assert!(best_for(objective).up.cross(rod_axis).length() < 1e-5, "{objective:?}");
    }

    // These can be avoided altogether.
    for objective in [Metric::Overhang, Metric::Support] {
        assert_eq!(best_for(objective).metrics[objective], 0.0, "{objective:?}");
    }

    // These lay it on its side.
    assert!(best_for(Metric::Height).metrics[Metric::Height] < 10.0);
    assert!(best_for(Metric::Time).metrics[Metric::Height] < 10.1);
}

#[test]
fn a_second_run_changes_nothing_and_empty_triangles_do_no_harm() {
    for objective in Metric::ALL.map(Some).into_iter().chain([None]) {
        let job = job_with(as_saved(&lumpy_mesh(), askew()), objective, Technology::MaskedLcd);
        for candidate in study_of(&job).candidates(5) {
            assert!(candidate.up.is_finite(), "{objective:?}");
            assert!(candidate.metrics.0.iter().all(|value| value.is_finite()), "{objective:?}");
        }

        let once = oriented(&job, &job.parts()[0]);
        let twice = oriented(&job, &once);
        assert!(twice == once, "{objective:?}");

        // Nor does it change a part that has been written to a file and read again.
        let written = as_saved(&once.model.standing_mesh(), DQuat::IDENTITY);
        let read_again = job_with(written, objective, Technology::MaskedLcd);
        assert_eq!(study_of(&read_again).best_up(), DVec3::Z, "{objective:?}");
    }
}

#[test]
fn a_slab_lies_flat_under_a_recoater() {
    let job = job_with(extrude(&rectangle(60.0, 60.0), 3.0), None, Technology::LaserRecoater);

    assert_eq!(study_of(&job).best_up(), DVec3::Z);
}

#[test]
fn a_slab_is_raised_on_a_bottom_up_machine_for_the_sake_of_its_section() {
    let job = job_with(extrude(&rectangle(60.0, 60.0), 3.0), None, Technology::MaskedLcd);
    let study = study_of(&job);

    let best = study.candidates(1)[0];
    let flat = study.figures(DVec3::Z);

    assert!(best.metrics[Metric::Section] < 400.0);
    assert!((flat.metrics[Metric::Section] - 3600.0).abs() < 1e-6);
    assert_eq!(study.merit(&best, &flat).and_then(Merit::metric), Some(Metric::Section));
}

#[test]
fn a_sealed_cavity_is_warned_of() {
    let hollow_ball = part_from("ball", Mesh::joined([ball(10.0, 24), ball(8.0, 24).reversed()]), 1);

    let cautions = warnings_of(&hollow_ball);

    assert_eq!(cautions.len(), 1);
    assert!(cautions[0].contains("sealed cavity") && cautions[0].contains("trap"), "{cautions:?}");
}

#[test]
fn every_direction_on_offer_fits_the_machine_and_keeps_scale_and_mirroring() {
    let post = extrude(&rectangle(10.0, 20.0), 150.0);
    let mut job = job_with(post, Some(Metric::Footprint), Technology::LaserRecoater);
    job.orienting.tolerance = Some(0.5);

    // At twice its size the post is too tall to stand on its end, where its footprint is least.
    let mut part = job.parts()[0].clone();
    part.model = part.model.rescaled(2.0, true).unwrap().into();
    let part = oriented(&job, &part);

    assert!(!part.alternatives.is_empty());
    for model in part.models() {
        assert!(model.size().z <= 250.0001);
        assert!(model.is_mirrored());
        assert_eq!(model.scale(), 2.0);
        assert!(model.area() <= 1.51 * part.model.area());
        assert!((model.standing_mesh().volume() - 240_000.0).abs() < 1e-3);
    }
}

#[test]
fn the_monitor_counts_the_parts() {
    let job = job_with(cube(DVec3::ZERO, 9.0), None, Technology::Dlp);
    let monitor = Monitor::new();

    orient_parts(&job, job.parts(), Effort::Full, &monitor);

    assert_eq!(monitor.total(), 1);
    assert_eq!(monitor.done(), 1);
}

#[test]
fn a_stopped_search_gives_nothing() {
    let job = job_with(ball(9.0, 12), None, Technology::Dlp);
    let monitor = Monitor::new();
    monitor.stop();

    assert!(orient_parts(&job, job.parts(), Effort::Full, &monitor).is_empty());
    assert!(Study::search(&job, &job.parts()[0], Fit::Required, &monitor).is_none());
}
