use super::*;
use crate::geometry::Mesh;
use crate::geometry::primitives::{ball, cone, cube, cup, disc, extrude, rectangle};
use crate::job::{Job, Metric, Technology};
use crate::monitor::Monitor;
use crate::testing::part_from;
use glam::{DAffine3, DQuat, DVec3};
use proptest::prelude::*;

fn job_with(mesh: Mesh, objective: Option<Metric>, technology: Technology) -> Job {
    let mut job = Job::default();
    job.add_parts([part_from("part", mesh, 1)]);
    (job.orienting.objective, job.machine.technology) = (objective, technology);
    job
}

fn study(job: &Job) -> Study {
    Study::of(job, &job.parts()[0], true, 1.0, &Monitor::new()).unwrap()
}

/// Turned, and rounded as an STL would.
fn saved(mesh: &Mesh, turn: DQuat) -> Mesh {
    let mut mesh = mesh.mapped(DAffine3::from_quat(turn));
    mesh.vertices.iter_mut().for_each(|vertex| *vertex = vertex.as_vec3().as_dvec3());
    mesh
}

fn askew() -> DQuat {
    DQuat::from_scaled_axis(DVec3::new(0.4, 1.1, -0.3))
}

proptest! {
    #![proptest_config(crate::testing::seeded(12))]

    #[test]
    fn a_tilted_cube_comes_back_square_with_no_staircase(axis in [-2.0..2.0, -2.0..2.0, -2.0..2.0], side in 10.0..40.0, is_balanced: bool) {
        let turn = DQuat::from_scaled_axis(DVec3::from_array(axis));
        let objective = (!is_balanced).then_some(Metric::Staircase);
        let job = job_with(saved(&cube(DVec3::ZERO, side), turn), objective, Technology::LaserRecoater);
        let best = study(&job).candidates(1)[0];
        let in_cube = (turn.inverse() * best.up).abs();
        prop_assert!(in_cube.element_sum() - in_cube.max_element() < 1e-6, "{in_cube}");
        prop_assert_eq!(best.metrics[Metric::Staircase], 0.0);
        let size = orient_parts(&job, job.parts(), Effort::Full, &Monitor::new())[0].model.size();
        prop_assert!(size.abs_diff_eq(DVec3::splat(side), 1e-4), "{size}");
    }
}

#[test]
fn each_objective_finds_what_is_known_to_be_best() {
    let rod = saved(&extrude(&disc(10.0, 48), 40.0), askew());
    let best = |objective| study(&job_with(rod.clone(), Some(objective), Technology::LaserRecoater)).candidates(1)[0];
    for objective in [Metric::Staircase, Metric::Footprint, Metric::Section] {
        assert!(best(objective).up.cross(askew() * DVec3::Z).length() < 1e-5, "{objective:?}");
    }
    assert_eq!(
        (best(Metric::Overhang).metrics[Metric::Overhang], best(Metric::Support).metrics[Metric::Support]),
        (0.0, 0.0)
    );
    assert!(best(Metric::Height).metrics[Metric::Height] < 10.0 && best(Metric::Time).metrics[Metric::Height] < 10.1);
}

#[test]
fn case_19_a_second_run_changes_nothing_and_empty_triangles_do_no_harm() {
    let mut lumpy = Mesh::joined([
        cone(30.0, 20.0, 9),
        ball(6.0, 12).mapped(DAffine3::from_translation(DVec3::new(14.0, 9.0, 16.0))),
    ]);
    let first = lumpy.vertices.len() as u32;
    lumpy.vertices.extend([DVec3::ZERO, DVec3::X, 2.0 * DVec3::X]);
    lumpy.triangles.push([first, first + 1, first + 2]);
    for objective in Metric::ALL.map(Some).into_iter().chain([None]) {
        let job = job_with(saved(&lumpy, askew()), objective, Technology::MaskedLcd);
        let candidates = study(&job).candidates(5);
        assert!(
            candidates
                .iter()
                .all(|found| found.up.is_finite() && found.metrics.0.iter().all(|value| value.is_finite()))
        );
        let once = orient_parts(&job, job.parts(), Effort::Full, &Monitor::new());
        assert!(orient_parts(&job, &once, Effort::Full, &Monitor::new()) == once, "{objective:?}");
        let written =
            job_with(saved(&once[0].model.standing_mesh(), DQuat::IDENTITY), objective, Technology::MaskedLcd);
        assert_eq!(study(&written).best_up(), DVec3::Z, "{objective:?}");
    }
}

#[test]
fn case_20_a_slab_lies_flat_under_a_recoater_and_not_on_a_bottom_up_machine() {
    let slab = || extrude(&rectangle(60.0, 60.0), 3.0);
    assert_eq!(study(&job_with(slab(), None, Technology::LaserRecoater)).best_up(), DVec3::Z);
    let study = study(&job_with(slab(), None, Technology::MaskedLcd));
    let (best, flat) = (study.candidates(1)[0], study.figures(DVec3::Z));
    assert!(best.metrics[Metric::Section] < 400.0 && (flat.metrics[Metric::Section] - 3600.0).abs() < 1e-6);
    assert_eq!(study.reason(&best, &flat), Some(Metric::Section));
}

#[test]
fn case_21_cavities_and_cups_are_warned_of_and_a_cup_is_tipped_out() {
    let hollow = part_from("ball", Mesh::joined([ball(10.0, 24), ball(8.0, 24).reversed()]), 1);
    assert!(
        matches!(&hollow.model.cautions()[..], [warning] if warning.contains("sealed cavity") && warning.contains("trap"))
    );
    let job = job_with(cup(12.0, 8.0, 1.0), None, Technology::MaskedLcd);
    assert!(matches!(&job.parts()[0].model.cautions()[..], [warning] if warning.contains("cup")));
    assert_eq!(orient_parts(&job, job.parts(), Effort::Full, &Monitor::new())[0].model.cautions(), [""; 0]);
}

#[test]
fn a_direction_must_fit_the_machine_and_keeps_scale_and_mirroring() {
    let mut job = job_with(extrude(&rectangle(10.0, 20.0), 150.0), Some(Metric::Footprint), Technology::LaserRecoater);
    let mut part = job.parts()[0].clone();
    part.model = part.model.rescaled(2.0, true).unwrap().into();
    job.orienting.tolerance = Some(0.5);
    let part = orient_parts(&job, &[part], Effort::Full, &Monitor::new()).remove(0);
    assert!(!part.alternatives.is_empty());
    for model in part.models() {
        assert!(model.size().z <= 250.0001 && model.is_mirrored() && model.scale() == 2.0);
        assert!(model.area() <= 1.51 * part.model.area() && (model.standing_mesh().volume() - 240_000.0).abs() < 1e-3);
    }
}

#[test]
fn a_cancelled_search_gives_nothing() {
    let (job, monitor) = (job_with(ball(9.0, 12), None, Technology::Dlp), Monitor::new());
    monitor.stop();
    assert!(orient_parts(&job, job.parts(), Effort::Full, &monitor).is_empty());
}
