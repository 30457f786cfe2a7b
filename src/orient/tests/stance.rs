//! Tests of what outranks the metrics: a part's own base, the sides that it keeps free, and its lift.

use super::{as_saved, askew, best_of, job_with, oriented, study_of, warnings_of};
use crate::geometry::Mesh;
use crate::geometry::primitives::{ball, block, cone, cube, cup, extrude, lathe, on_a_raft, rectangle};
use crate::job::{Edit, Job, KeepFree, Metric, Part, Platform, SupportChoice, Technology, misfit, stands_alone};
use crate::orient::Merit;
use crate::orient::free_sides::Kept;
use crate::orient::free_to_orient;
use crate::testing::{job_of, part_from};
use glam::{DAffine3, DQuat, DVec2, DVec3, dvec3};
use std::f64::consts::{FRAC_PI_2, PI};

const BOTH_KINDS: [Technology; 2] = [Technology::LaserRecoater, Technology::MaskedLcd];

/// A job that balances the metrics, on a desktop machine's platform. A tenth of it is 2500 mm².
fn balanced(mesh: Mesh, technology: Technology) -> Job {
    let mut job = job_with(mesh, None, technology);
    job.machine.platform = Platform::rectangle(200.0, 125.0);
    job
}

fn verdict_of(job: &Job) -> (DVec3, Merit) {
    let study = study_of(job);
    let best = study.candidates(1)[0];
    (best.up, study.verdict(&best, &study.figures(DVec3::Z)))
}

fn marked(mut job: Job, keep_free: KeepFree) -> Job {
    let part = Part { keep_free, ..job.parts()[0].clone() };
    job.apply(Edit::ChangeParts(vec![part])).unwrap();
    job
}

fn revolved(profile: &[(f64, f64)]) -> Mesh {
    lathe(&profile.iter().copied().map(DVec2::from).collect::<Vec<_>>(), 24)
}

/// A ring-shaped ridge on a flat base, like a dental model's. The base has an area of about 75 times the radius.
fn model(radius: f64) -> Mesh {
    let profile =
        [(-6.0, 0.0), (6.0, 0.0), (6.0, 7.0), (3.0, 11.0), (4.0, 14.0), (0.0, 18.0), (-6.0, 7.0), (-6.0, 0.0)];
    revolved(&profile.map(|(offset, height)| (radius + offset, height)))
}

/// A crown whose hollow opens downwards, within a thin, flat margin.
fn crown() -> Mesh {
    let outside = [(2.7, 0.0), (3.1, 0.0), (3.9, 5.0), (3.2, 9.5), (0.0, 10.6)];
    revolved(&[&outside[..], &[(0.0, 8.0), (1.8, 7.8), (2.7, 0.0)]].concat())
}

/// A rod of this height with a point at each end.
fn pointed_rod(height: f64) -> Mesh {
    revolved(&[(0.0, 0.0), (10.0, 5.0), (10.0, height - 5.0), (0.0, height)])
}

/// A slab of 56 mm, which stands over a raft that is too large to peel on a square of `rows` × `rows` posts.
fn slab_on_posts(rows: u32, post: f64) -> Mesh {
    let raft = block(dvec3(-2.0, -2.0, 0.0), dvec3(60.0, 60.0, 1.0));
    let mut shells = vec![raft, block(6.0 * DVec3::Z, dvec3(56.0, 56.0, 10.0))];

    let place = |row: u32| (56.0 - post) * f64::from(row) / f64::from(rows - 1);
    for row in 0..rows {
        shells.extend((0..rows).map(|column| block(dvec3(place(row), place(column), 0.9), dvec3(post, post, 5.2))));
    }
    Mesh::joined(shells)
}

fn is_lifted(job: &Job) -> bool {
    !stands_alone(job.parts()[0].model.solid().supports.footing)
}

#[test]
fn a_part_on_sparse_pillars_stays_on_its_raft_and_is_not_lifted() {
    let job = balanced(slab_on_posts(6, 1.0), Technology::MaskedLcd);

    assert_eq!(verdict_of(&job), (DVec3::Z, Merit::OwnRaft));
    assert!(!is_lifted(&job));
}

#[test]
fn a_shelf_on_few_or_stout_posts_is_not_taken_for_a_supported_part() {
    for (rows, post) in [(2, 1.0), (3, 1.0), (4, 4.0)] {
        assert!(is_lifted(&balanced(slab_on_posts(rows, post), Technology::MaskedLcd)), "{rows} rows of {post} mm");
    }
}

#[test]
fn a_pin_on_its_end_and_a_sheet_on_its_edge_count_supports() {
    for size in [dvec3(2.0, 2.0, 120.0), dvec3(80.0, 1.0, 100.0)] {
        let job = balanced(block(DVec3::ZERO, size), Technology::MaskedLcd);

        assert!(is_lifted(&job));
        assert!(study_of(&job).figures(DVec3::Z).metrics[Metric::Support] > 500.0);
    }
}

#[test]
fn a_part_that_is_made_to_stand_stands_however_it_was_saved() {
    let ways_of_saving = [DQuat::IDENTITY, DQuat::from_rotation_x(FRAC_PI_2), DQuat::from_rotation_y(PI), askew()];

    for (mesh, merit) in [(model(22.0), Merit::OwnBase), (on_a_raft(24.0), Merit::OwnRaft)] {
        for (rotation, technology) in ways_of_saving.into_iter().zip(BOTH_KINDS.into_iter().rev().cycle()) {
            let (up, verdict) = verdict_of(&balanced(as_saved(&mesh, rotation), technology));

            assert!(up.abs_diff_eq(rotation * DVec3::Z, 1e-5), "{merit:?} {rotation}: {up}");
            assert_eq!(verdict, merit);
        }
    }
}

#[test]
fn a_ring_stays_on_its_sprue_though_it_could_lie_flat() {
    let band = revolved(&[(9.0, -2.0), (11.0, -2.0), (11.0, 2.0), (9.0, 2.0), (9.0, -2.0)]);
    let on_edge = band.mapped(DAffine3::from_translation(15.0 * DVec3::Z) * DAffine3::from_rotation_x(FRAC_PI_2));
    let ring = Mesh::joined([on_edge, block(dvec3(-1.5, -1.5, 0.0), dvec3(3.0, 3.0, 5.0))]);
    let setting = revolved(&[(0.0, 25.0), (2.0, 25.0), (8.5, 32.0), (0.0, 32.0)]);

    for mesh in [ring.clone(), Mesh::joined([ring, setting])] {
        assert_eq!(verdict_of(&balanced(mesh, Technology::MaskedLcd)), (DVec3::Z, Merit::OwnBase));
    }
}

#[test]
fn a_rail_goes_on_its_small_end_where_it_is_lower_and_needs_no_support() {
    let foot = block(dvec3(-20.0, 0.0, 0.0), dvec3(40.0, 20.0, 2.0));
    let web = block(dvec3(-1.0, 0.0, 2.0), dvec3(2.0, 20.0, 30.0));
    let head = block(dvec3(-9.0, 0.0, 32.0), dvec3(18.0, 20.0, 2.0));
    let job = balanced(as_saved(&Mesh::joined([foot, web, head]), askew()), Technology::LaserRecoater);

    assert_eq!(best_of(&job).metrics[Metric::Height].round(), 20.0);
}

#[test]
fn a_tower_stays_on_its_small_base_and_offers_packing_no_other() {
    let mut job = balanced(block(DVec3::ZERO, dvec3(10.0, 10.0, 50.0)), Technology::LaserRecoater);
    job.orienting.tolerance = Some(1.0);
    assert!(oriented(&job, &job.parts()[0]) == job.parts()[0]);

    job.orienting.ignores_bases = true;
    assert_eq!(best_of(&job).metrics[Metric::Height].round(), 10.0);
}

#[test]
fn a_base_that_is_too_large_to_peel_is_tilted_and_takes_the_supports() {
    let mut job = balanced(model(40.0), Technology::MaskedLcd);

    let (up, verdict) = verdict_of(&job);
    assert!((0.7..0.99).contains(&up.z), "{up}");
    assert!(matches!(verdict, Merit::Peels { section, limit: 2500.0 } if section > 2900.0), "{verdict:?}");

    let once = oriented(&job, &job.parts()[0]);
    assert!(oriented(&job, &once) == once);

    job.orienting.peel_share = Some(0.15);
    assert_eq!(verdict_of(&job), (DVec3::Z, Merit::OwnBase));
}

#[test]
fn size_takes_no_part_off_its_base_under_a_recoater_and_none_off_its_raft() {
    assert_eq!(verdict_of(&balanced(model(40.0), Technology::LaserRecoater)), (DVec3::Z, Merit::OwnBase));
    assert_eq!(verdict_of(&balanced(on_a_raft(60.0), Technology::MaskedLcd)), (DVec3::Z, Merit::OwnRaft));
}

#[test]
fn a_bulky_part_that_no_tilt_makes_easy_to_peel_stays_on_its_base() {
    let dome = revolved(&[(0.0, 0.0), (35.0, 0.0), (40.0, 20.0), (37.0, 45.0), (24.0, 64.0), (0.0, 72.0)]);

    assert_eq!(verdict_of(&balanced(dome, Technology::MaskedLcd)), (DVec3::Z, Merit::OwnBase));
}

#[test]
fn a_hollowed_model_stays_on_its_rim() {
    let shell = [(28.0, 0.0), (30.0, 0.0), (30.0, 12.0), (0.0, 16.0), (0.0, 14.0), (28.0, 10.0), (28.0, 0.0)];

    assert_eq!(verdict_of(&balanced(revolved(&shell), Technology::MaskedLcd)), (DVec3::Z, Merit::OwnBase));
}

#[test]
fn a_hollow_faces_away_from_the_supports_on_both_kinds_of_machine() {
    for technology in BOTH_KINDS {
        let job = balanced(crown(), technology);

        let (up, verdict) = verdict_of(&job);
        assert!(up.z < -0.7, "{up}");
        assert_eq!(verdict, Merit::KeepsFree(Kept::Hollow));

        let once = oriented(&job, &job.parts()[0]);
        assert!(oriented(&job, &once) == once);
    }
}

#[test]
fn a_cup_is_warned_of_and_is_tipped_out_once_nothing_speaks_against_that() {
    let mut job = balanced(cup(12.0, 8.0, 1.0), Technology::MaskedLcd);

    let cautions = warnings_of(&oriented(&job, &job.parts()[0]));
    assert_eq!(cautions.len(), 1);
    assert!(cautions[0].contains("cup"), "{cautions:?}");

    job.orienting.ignores_bases = true;
    let job = marked(job, KeepFree::NOTHING);
    assert_eq!(warnings_of(&oriented(&job, &job.parts()[0])), Vec::<String>::new());
}

#[test]
fn a_single_objective_minds_neither_a_base_nor_a_hollow() {
    let tower = job_with(block(DVec3::ZERO, dvec3(10.0, 10.0, 50.0)), Some(Metric::Height), Technology::MaskedLcd);
    assert_eq!(best_of(&tower).metrics[Metric::Height].round(), 10.0);

    let crown = job_with(crown(), Some(Metric::Cups), Technology::MaskedLcd);
    assert_eq!(best_of(&crown).metrics[Metric::Cups], 0.0);
}

#[test]
fn a_marked_side_is_turned_up_whatever_the_objective() {
    let side = dvec3(0.6, 0.0, -0.8);
    let egg = ball(8.0, 16).mapped(DAffine3::from_scale(dvec3(1.0, 1.3, 2.0)));

    for objective in [None, Some(Metric::Height), Some(Metric::Overhang), Some(Metric::Staircase)] {
        let job = marked(job_with(egg.clone(), objective, Technology::MaskedLcd), KeepFree::Sides(vec![side]));
        let as_loaded = &job.parts()[0];
        let part = oriented(&job, as_loaded);

        assert!(as_loaded.keep_free.exposure_of(&as_loaded.model).is_some());
        assert_eq!(part.keep_free.exposure_of(&part.model), None, "{objective:?}");
    }
}

#[test]
fn a_mark_takes_a_part_off_its_base_only_if_it_is_on_that_base() {
    let job = balanced(cube(DVec3::ZERO, 20.0), Technology::MaskedLcd);

    assert_eq!(best_of(&marked(job.clone(), KeepFree::Sides(vec![DVec3::X]))).up, DVec3::Z);
    assert_eq!(best_of(&marked(job, KeepFree::Sides(vec![DVec3::NEG_Z]))).up, DVec3::NEG_Z);
}

#[test]
fn a_plate_that_is_marked_on_both_faces_stands_on_edge() {
    let job = job_with(extrude(&rectangle(30.0, 20.0), 2.0), Some(Metric::Height), Technology::MaskedLcd);

    let up = best_of(&marked(job, KeepFree::Sides(vec![DVec3::Z, DVec3::NEG_Z]))).up;

    assert!(up.z.abs() < 0.2, "{up}");
}

#[test]
fn a_part_on_its_tip_counts_supports_though_nothing_overhangs() {
    let job = job_with(cone(10.0, 40.0, 24), Some(Metric::Support), Technology::MaskedLcd);

    let on_its_tip = study_of(&job).figures(DVec3::NEG_Z).metrics;

    assert_eq!(on_its_tip[Metric::Overhang], 0.0);
    assert!(on_its_tip[Metric::Support] > 300.0);
}

#[test]
fn a_direction_fits_only_if_it_leaves_room_for_the_lift() {
    let fits_upright = |mesh: Mesh| {
        let job = job_with(mesh, Some(Metric::Footprint), Technology::MaskedLcd);
        let part = oriented(&job, &job.parts()[0]);

        assert_eq!(misfit(&job, &part, &part.model), None);
        study_of(&job).figures(DVec3::Z).fits
    };

    assert!(fits_upright(pointed_rod(245.0)));
    assert!(!fits_upright(pointed_rod(248.0)));
    assert!(fits_upright(cone(20.0, 248.0, 24)));
}

#[test]
fn no_objective_tilts_a_part_that_brings_its_supports_whether_seen_or_marked() {
    let mut marked_by_hand = part_from("rod", pointed_rod(80.0), 1);
    marked_by_hand.supports.choice = SupportChoice::Own;

    for part in [part_from("figure", on_a_raft(24.0), 1), marked_by_hand] {
        let mut job = job_of(200.0, 200.0, []);
        job.orienting.objective = Some(Metric::Height);
        job.add_parts([part]);

        assert_eq!(verdict_of(&job), (DVec3::Z, Merit::OwnRaft));
        assert!(study_of(&job).alternatives(1.0).is_empty());
        assert!(free_to_orient(&job, job.parts()).is_empty());
    }
}
