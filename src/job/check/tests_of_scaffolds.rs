//! The check is tried on parts that stand in scaffolds or on rafts of their own, and so is what a job says of them.

use super::fault::Breach;
use super::{check, misfit};
use crate::geometry::Mesh;
use crate::geometry::primitives::{ball, block, cube, on_a_raft};
use crate::job::notices::Concern;
use crate::job::{
    Flaw, FlawKind, Job, KeepFree, KeepOut, LabelRecipe, Part, Reason, Scaffold, SupportChoice, SurfacePoint, Weight,
};
use crate::testing::{job_of, on_stilts, part_from, place};
use glam::{DAffine3, DVec3, dvec2, dvec3};
use std::sync::Arc;

/// A cube of 16 mm that is lifted by 5 over a raft of 24 mm, which is as wide as that of [`figure`].
fn stilted() -> Part {
    on_stilts(&part_from("stilted", cube(DVec3::ZERO, 16.0), 1), 5.0, 4.0)
}

fn figure() -> Part {
    part_from("figure", on_a_raft(24.0), 1)
}

fn with_scaffold_changed(part: &Part, change: impl FnOnce(&mut Scaffold)) -> Part {
    let mut scaffold = part.model.scaffold().unwrap().clone();
    change(&mut scaffold);
    part.with_model(Arc::new(part.model.in_scaffold(scaffold)))
}

fn with_raft_of_thickness(part: &Part, thickness: f64) -> Part {
    let raft = block(dvec3(-12.0, -12.0, 0.0), dvec3(24.0, 24.0, thickness));
    with_scaffold_changed(part, |scaffold| scaffold.raft = Arc::new(raft))
}

/// A job in which rafts may merge, with a copy of each part in a row at this pitch.
fn in_a_row<const N: usize>(parts: [Part; N], pitch: f64) -> Job {
    let mut job = job_of(200.0, 100.0, []);
    job.rules.merge_rafts = true;
    for id in job.add_parts(parts) {
        place(&mut job, id.0, dvec2(50.0 + pitch * f64::from(id.0), 50.0), 0.0, false);
    }
    job
}

/// The least whole pitch at which the two pass the check.
fn least_pitch(one: &Part, other: &Part) -> u32 {
    (10..40).find(|&pitch| check(&in_a_row([one.clone(), other.clone()], pitch.into())).is_empty()).unwrap()
}

fn breaches(job: &Job) -> Vec<Breach> {
    check(job).iter().map(|fault| fault.breach).collect()
}

#[test]
fn a_raft_is_part_of_the_footprint_but_not_of_the_coverage() {
    for (pitch, faults) in [(26.0, 0), (25.9, 1)] {
        let mut job = in_a_row([stilted(), stilted()], pitch);
        job.rules.merge_rafts = false;

        assert_eq!(check(&job).len(), faults);
        assert!((job.covered_area(&job.layout.plates[0]) - 512.0).abs() < 1e-6);
    }
}

#[test]
fn merged_rafts_of_either_kind_leave_the_gap_to_what_stands_above_them() {
    for (one, other) in [(stilted(), stilted()), (figure(), figure()), (stilted(), figure())] {
        assert_eq!(least_pitch(&one, &other), 18);
        assert_eq!(check(&in_a_row([one, other], 17.99)).len(), 1);
    }
}

#[test]
fn a_merged_raft_still_keeps_the_margin_and_out_of_keep_outs() {
    let mut job = in_a_row([figure()], 0.0);
    job.rules.margin = 38.0;
    assert_eq!(breaches(&job), []);
    job.rules.margin = 38.1;
    assert_eq!(breaches(&job), [Breach::CrossesMargin]);

    job.rules.margin = 0.0;
    job.keep_outs.push(KeepOut::Circle { centre: dvec2(63.0, 50.0), radius: 2.0 });
    assert_eq!(breaches(&job), [Breach::EntersKeepOut]);
}

#[test]
fn no_raft_runs_into_a_part_a_wall_or_a_tab_that_stands_on_the_platform() {
    let plain = part_from("plain", cube(DVec3::ZERO, 16.0), 1);
    assert_eq!(least_pitch(&stilted(), &plain), 22);

    let on_walls = with_scaffold_changed(&stilted(), |scaffold| scaffold.raft = Arc::default());
    assert_eq!(least_pitch(&stilted(), &on_walls), 22);

    let tab = block(dvec3(-4.0, 12.0, 0.0), dvec3(8.0, 6.0, 1.0));
    let with_tab = with_scaffold_changed(&stilted(), |scaffold| {
        Arc::make_mut(&mut scaffold.frame).append(&tab, DAffine3::IDENTITY);
    });
    assert_eq!(least_pitch(&stilted(), &with_tab), 26);

    let peg_beside_raft = Mesh::joined([on_a_raft(24.0), block(dvec3(0.0, 14.0, 0.0), dvec3(2.0, 2.0, 9.0))]);
    let with_peg = part_from("with peg", peg_beside_raft, 1);
    assert!(with_peg.has_own_supports());
    assert_eq!(least_pitch(&figure(), &with_peg), 26);
}

#[test]
fn a_thick_raft_stays_away_from_a_low_part_and_from_letters_on_a_thinner_raft() {
    let thick = with_raft_of_thickness(&stilted(), 3.0);
    assert_eq!(least_pitch(&thick, &stilted()), 18);

    let low = on_stilts(&part_from("low", cube(DVec3::ZERO, 16.0), 1), 3.0, 4.0);
    assert_eq!([least_pitch(&low, &stilted()), least_pitch(&low, &thick)], [18, 26]);

    let label = LabelRecipe { text: "1".into(), spot: None, keep_free: KeepFree::default() };
    let labelled = with_scaffold_changed(&stilted(), |scaffold| scaffold.recipe.label = Some(label));
    assert_eq!([least_pitch(&labelled, &stilted()), least_pitch(&thick, &labelled)], [18, 26]);
}

#[test]
fn a_base_is_no_raft_once_the_operator_says_that_the_part_has_no_supports() {
    let mut ornament = figure();
    ornament.supports.choice = SupportChoice::No;

    assert_eq!(least_pitch(&ornament, &ornament), 26);
}

#[test]
fn a_scaffold_counts_once_in_the_volume_and_lifts_the_height_and_the_cured_area() {
    let job = in_a_row([stilted()], 0.0);
    let plate = &job.layout.plates[0];
    let cured_at = |height: f64| job.parts()[0].model.section_between(height, height).round();

    assert_eq!(job.height_of(plate), 21.0);
    assert!((job.support_volume_of(plate) - (576.0 + 4.0 * 4.0)).abs() < 0.1);
    assert_eq!([0.5, 3.0, 5.5, 20.9, 21.1].map(cured_at), [576.0, 4.0, 256.0, 256.0, 0.0]);
}

#[test]
fn a_raft_and_a_real_lift_count_against_the_limits() {
    let mut job = in_a_row([stilted()], 0.0);
    let reason = |job: &Job| misfit(job, &job.parts()[0], &job.parts()[0].model);

    job.machine.height = Some(20.0);
    assert_eq!(reason(&job), Some(Reason::TooTallOnSupports { height: 16.0, lift: 5.0, limit: 20.0 }));

    job.machine.height = Some(21.0);
    assert_eq!(reason(&job), None);
    job.rules.max_section = Some(500.0);
    assert_eq!(breaches(&job), [Breach::CuresTooMuch]);
}

#[test]
fn the_jobs_allowance_lapses_for_a_part_that_has_its_supports_and_its_own_does_not() {
    let mut job = in_a_row([stilted(), Part { allowance: Some(1.0), ..stilted() }, figure()], 40.0);
    job.rules.allowance = 3.0;

    assert_eq!([0, 1, 2].map(|index| job.allowance_of(&job.parts()[index])), [0.0, 1.0, 3.0]);
    let lapses = job.support_notices().into_iter().filter(|notice| notice.concern == Concern::AllowanceLapses);
    assert_eq!(lapses.count(), 1);
}

#[test]
fn only_a_part_that_overhangs_and_has_neither_supports_nor_room_earns_the_warning() {
    let round = part_from("ball", ball(8.0, 16), 1);
    let mut unsupported_on_purpose = round.clone();
    unsupported_on_purpose.supports.choice = SupportChoice::No;
    let flat = part_from("flat", cube(DVec3::ZERO, 16.0), 1);

    let mut job = in_a_row([round.clone(), on_stilts(&round, 5.0, 0.0), unsupported_on_purpose, flat, figure()], 30.0);
    let lack = job.lack_of_supports().unwrap();
    assert_eq!(lack.parts, [job.parts()[0].id]);
    assert!(lack.to_string().starts_with("ball needs supports, and has neither"));

    job.rules = job.rules_with_slicer_room();
    assert_eq!(job.lack_of_supports(), None);
    assert_eq!(job.rules.allowance, 3.0);
    assert_eq!(job.rules.margin + job.rules.allowance, job.machine.margin + 5.0);
    assert_eq!(job.rules_with_slicer_room(), job.rules, "a second click adds nothing");
}

#[test]
fn notices_count_flaws_by_kind_and_name_cavities_unused_points_and_supports_in_the_file() {
    let hollow = Mesh::joined([cube(DVec3::ZERO, 16.0), cube(DVec3::splat(4.0), 8.0).reversed()]);
    let flawed = with_scaffold_changed(&on_stilts(&part_from("die", hollow, 1), 5.0, 0.0), |scaffold| {
        let kinds = [FlawKind::Island, FlawKind::Overhang, FlawKind::Island];
        scaffold.flaws = kinds.map(|kind| Flaw { kind, at: DVec3::ZERO }).into();
        let points = &mut scaffold.recipe.supports.as_mut().unwrap().points;
        points.added.push(SurfacePoint { at: DVec3::ZERO, normal: DVec3::NEG_Z });
    });
    let mut job = in_a_row([flawed, stilted(), figure()], 40.0);
    job.supporting.weight = Some(Weight::Medium);

    let words: Vec<String> = job.support_notices().iter().map(ToString::to_string).collect();
    let expected = [
        "die: it begins in the air in 2 places, which no support holds",
        "die: it overhangs too far from any support in 1 place",
        "die: its sealed cavity gets no supports inside",
        "die: no support reaches 1 of the points that you added",
        "figure: it seems to bring its own supports and raft, so it is not tilted or supported again",
    ];
    assert_eq!(words, expected);
}
