//! Cases in which arrangers have failed their users, and properties of every layout.

mod methods;
mod sheets;

use super::*;
use crate::anneal::Schedule;
use crate::geometry::primitives::{disc, extrude, frame, pierced, polygon, rectangle};
use crate::geometry::{Mesh, Outline};
use crate::job::{Edit, Fault, Job, KeepOut, Part, PartId, Placement, Reason, Rotation, check};
use crate::testing::{job_of, part_from, place, quick_settings};
use glam::{DVec2, DVec3, dvec2};
use proptest::prelude::*;
use std::time::Instant;

fn run(job: &Job, settings: Settings, start: Start) -> (Job, Outcome) {
    let outcome = pack(job, &settings, start, Instant::now(), &Handle::default()).unwrap();
    let mut job = job.clone();
    job.layout = outcome.layout.clone();
    assert_eq!(check(&job).iter().find(|fault| !fault.by_locks), None);
    assert_eq!(job.validate(), Ok(()));
    (job, outcome)
}

fn packed(job: &Job) -> Job {
    run(job, quick_settings(), Start::Afresh).0
}

fn packed_slowly(job: &Job) -> Job {
    let schedule = Schedule { delta: Some(0.03), ..quick_settings().schedule };
    run(job, Settings { schedule, ..quick_settings() }, Start::Afresh).0
}

fn placements(job: &Job) -> Vec<Placement> {
    job.layout.placements().copied().collect()
}

fn reasons(job: &Job) -> Vec<(&str, Reason)> {
    job.left_off().iter().map(|left| (job.part(left.part).name.as_str(), left.reason)).collect()
}

fn change(job: &mut Job, part: u32, change: impl FnOnce(&mut Part)) {
    let mut part = job.part(PartId(part)).clone();
    change(&mut part);
    job.apply(Edit::ChangeParts(vec![part])).unwrap();
}

fn ell(side: f64, arm: f64) -> Outline {
    polygon(vec![DVec2::ZERO, dvec2(side, 0.0), dvec2(side, arm), dvec2(arm, arm), dvec2(arm, side), dvec2(0.0, side)])
}

/// Too much for its one plate, so that the annealer has work to do.
fn crowded_job() -> Job {
    let mut job = job_of(
        120.0,
        100.0,
        [(ell(40.0, 12.0), 5), (disc(26.0, 24), 6), (rectangle(31.0, 13.0), 8), (frame(44.0, 32.0), 2)],
    );
    job.rules.margin = 1.0;
    job
}

#[test]
fn a_disc_goes_in_the_bore_of_a_ring_unless_holes_are_closed() {
    let mut job = job_of(82.0, 82.0, [(pierced(disc(80.0, 96), &disc(60.0, 96)), 1), (disc(40.0, 64), 1)]);
    let [ring, inner] = placements(&packed(&job))[..] else { panic!("both should be placed") };
    assert!(ring.pose.position.distance(inner.pose.position) < 8.1);

    let mut closed_by_part = job.clone();
    change(&mut closed_by_part, 0, |ring| ring.open_holes = false);
    job.rules.open_holes = false;
    for job in [job, closed_by_part] {
        assert_eq!(reasons(&packed(&job)), [("part 1", Reason::NoRoom { plates: 1 })]);
    }
}

#[test]
fn sixteen_squares_fill_the_opening_of_a_frame() {
    let job = job_of(120.0, 120.0, [(frame(120.0, 100.0), 1), (rectangle(20.0, 20.0), 16)]);
    assert_eq!(placements(&packed(&job)).len(), 17);
}

#[test]
fn filling_with_cubes_finds_the_full_grid() {
    for (side, gap) in [(18.0, 2.0), (20.0, 0.0), (18.4, 2.0)] {
        let mut job = job_of(100.0, 100.0, [(rectangle(side, side), 1)]);
        job.set_goal(crate::job::Goal { spare_room: crate::job::SpareRoom::Fill, ..job.goal() });
        job.rules.gap = gap;
        assert_eq!(placements(&packed(&job)).len(), 25, "{side} mm");
    }
}

#[test]
fn exact_fits_count() {
    assert_eq!(reasons(&packed(&job_of(100.0, 100.0, [(rectangle(100.0, 100.0), 1)]))), []);
    let turned_in_its_file = rectangle(100.0, 60.0).mapped(|corner| DVec2::from_angle(0.4).rotate(corner));
    assert_eq!(reasons(&packed(&job_of(100.0, 60.0, [(turned_in_its_file, 1)]))), []);
    assert_eq!(reasons(&packed(&job_of(100.0, 100.0, [(rectangle(100.0, 61.0), 1), (rectangle(37.0, 100.0), 1)]))), []);
    let mut touching =
        job_of(100.0, 100.0, [(rectangle(100.0, 60.0), 1), (rectangle(70.0, 40.0), 1), (rectangle(30.0, 40.0), 1)]);
    touching.rules.gap = 0.0;
    assert_eq!(reasons(&packed(&touching)), []);
}

#[test]
fn a_long_bar_lies_on_the_diagonal_or_is_named_too_long() {
    let mut job = job_of(100.0, 100.0, [(rectangle(130.0, 5.0), 1)]);
    assert!((placements(&packed(&job))[0].pose.degrees % 90.0 - 45.0).abs() < 4.0);
    job.rules.rotation = Rotation::Step(90.0);
    assert_eq!(reasons(&packed(&job)), [("part 0", Reason::TooLong { fits_if_turned: true })]);
}

#[test]
fn no_forbidden_angle_appears() {
    for (rule, bars, allowed) in
        [(Rotation::Step(90.0), 10, &[0.0, 90.0, 180.0, 270.0][..]), (Rotation::None, 60, &[0.0])]
    {
        let mut job = job_of(150.0, 130.0, [(rectangle(70.0, 6.0), bars)]);
        job.rules.rotation = rule;
        let placed = placements(&packed(&job));
        assert!(placed.len() >= 10 && placed.iter().all(|bar| allowed.contains(&bar.pose.degrees)));
    }
}

#[test]
fn overlapping_locks_stay_and_are_flagged() {
    let mut job = crowded_job();
    let locks = [place(&mut job, 1, dvec2(50.1, 50.0), 7.0, true), place(&mut job, 2, dvec2(60.0, 52.3), 33.3, true)];
    let (result, outcome) = run(&job, quick_settings(), Start::Afresh);
    assert_eq!(placements(&result)[..2], placements(&job));
    assert_eq!(outcome.conflicts.iter().flat_map(Fault::copies).collect::<Vec<_>>(), locks);
    assert!(placements(&result).len() > 8);
}

#[test]
fn a_locked_plate_is_left_alone() {
    let mut job = job_of(100.0, 100.0, [(disc(30.0, 24), 6)]);
    job.set_goal(crate::job::Goal { max_plates: None, ..job.goal() });
    let copies: Vec<_> =
        (0..6).map(|k| place(&mut job, 0, dvec2(17.0 + 33.0 * f64::from(k % 3), 50.0), 0.0, false)).collect();
    job.apply(Edit::SendToPlate(copies[3..].iter().copied().collect(), crate::job::Destination::NewPlate)).unwrap();
    job.apply(Edit::SetLocked(copies.into_iter().collect(), false)).unwrap();
    job.apply(Edit::SetPlateLocked(job.layout.plates[0].id, true)).unwrap();
    let result = packed(&job).layout;
    assert_eq!(result.plates[0], job.layout.plates[0]);
    assert_ne!(result.plates[1], job.layout.plates[1]);
    assert_eq!(result.plates[1].placements.len(), 3);
}

#[test]
fn parts_go_inside_a_keep_out_that_frames_the_platform() {
    let corners =
        [(-5, -5), (105, -5), (105, 105), (-5, 105), (-5, -5), (20, 20), (20, 80), (80, 80), (80, 20), (20, 20)];
    let mut job = job_of(100.0, 100.0, [(rectangle(25.0, 25.0), 6)]);
    job.keep_outs.push(KeepOut::Polygon { corners: corners.map(|(x, y)| dvec2(x.into(), y.into())).into() });
    let placed = placements(&packed(&job));
    assert_eq!(placed.len(), 4);
    assert!(placed.iter().all(|square| (square.pose.position - 50.0).abs().max_element() < 17.6));
}

#[test]
fn nothing_goes_under_a_mushrooms_cap() {
    let (stem, cap) = (extrude(&disc(8.0, 16), 30.0), extrude(&disc(80.0, 48), 5.0));
    let mushroom = Mesh::from_corners(stem.corners().chain(cap.corners().map(|t| t.map(|v| v + DVec3::Z * 30.0))));
    let mut job = job_of(82.0, 82.0, [(rectangle(20.0, 20.0), 1)]);
    job.add_parts([part_from("mushroom", mushroom, 1)]);
    assert_eq!(reasons(&packed(&job)), [("part 0", Reason::NoRoom { plates: 1 })]);
}

#[test]
fn a_support_allowance_counts_twice_between_parts_and_once_at_the_edge() {
    // 3 + 20 + 8 + 20 + 3.
    for (width, fit) in [(54.0, 2), (53.9, 1)] {
        let mut job = job_of(width, 26.0, [(rectangle(20.0, 20.0), 2)]);
        job.rules.allowance = 3.0;
        assert_eq!(placements(&packed(&job)).len(), fit);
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
    let mut job = job_of(100.0, 100.0, []);
    job.add_parts([part_from(
        "pair",
        Mesh::from_corners(shell(DVec3::ZERO).chain(shell(DVec3::new(50.0, 0.0, 4.0)))),
        1,
    )]);
    let [placed] = placements(&packed(&job))[..] else { panic!("it should be one part") };
    let model = &job.parts()[0].model;
    let on_platform =
        || model.mesh().vertices.iter().map(|&v| model.platform_from_source(placed.pose).transform_point3(v));
    assert_eq!(on_platform().map(|v| v.z).fold(f64::MAX, f64::min), 0.0);
    assert!(on_platform().all(|v| job.machine.platform.room_at(v.truncate()) > -1e-4));
}

#[test]
fn stopping_at_once_leaves_a_valid_layout() {
    let (job, handle) = (job_of(100.0, 100.0, [(ell(14.0, 5.0), 32), (disc(11.0, 12), 32)]), Handle::default());
    handle.stop();
    let settings = Settings { seconds: Some(3600.0), ..Settings::default() };
    let mut stopped = job.clone();
    stopped.layout = pack(&job, &settings, Start::Afresh, Instant::now(), &handle).unwrap().layout;
    assert!(check(&stopped).is_empty() && !placements(&stopped).is_empty());
}

#[test]
fn everything_goes_on_as_few_plates_as_hold_it() {
    let mut job =
        job_of(100.0, 100.0, [(rectangle(60.0, 60.0), 3), (rectangle(36.0, 36.0), 9), (rectangle(200.0, 9.0), 1)]);
    job.set_goal(crate::job::Goal { max_plates: None, ..job.goal() });
    let result = packed(&job);
    assert_eq!((result.layout.plates.len(), placements(&result).len()), (3, 12));
    assert_eq!(reasons(&result), [("part 2", Reason::TooLong { fits_if_turned: false })]);
}

#[test]
fn a_higher_priority_goes_first_though_it_covers_less() {
    let mut job = job_of(100.0, 100.0, [(rectangle(98.0, 98.0), 1), (disc(30.0, 24), 2)]);
    assert_eq!(reasons(&packed(&job))[0].0, "part 1");
    change(&mut job, 1, |rush| rush.priority = 1);
    assert_eq!(reasons(&packed(&job)), [("part 0", Reason::NoRoom { plates: 1 })]);
}

#[test]
fn a_seed_repeats_its_layout_and_annealing_beats_the_first_one() {
    let (first, again) = (packed(&crowded_job()), packed(&crowded_job()));
    assert_eq!(first.layout, again.layout);
    assert_ne!(first.layout, run(&crowded_job(), Settings { seed: 2, ..quick_settings() }, Start::Afresh).0.layout);
    let coverage = |job: &Job| job.coverage(&job.layout.plates[0]);
    assert!(coverage(&first) > coverage(&run(&crowded_job(), quick_settings(), Start::Arrange).0));
    assert!(coverage(&run(&first, quick_settings(), Start::Improve).0) >= coverage(&first));
}

#[test]
fn arranging_a_new_part_disturbs_nothing() {
    let mut job = job_of(100.0, 100.0, [(disc(30.0, 24), 4)]);
    job = packed(&job);
    let before = placements(&job);
    job.add_parts([part_from("rush", extrude(&ell(30.0, 8.0), 5.0), 1)]);
    let after = placements(&run(&job, quick_settings(), Start::Arrange).0);
    assert_eq!((&after[..4], after.len()), (&before[..], 5));
}

fn with_blocks(mut job: Job, blocks: &[(f64, f64, f64, u32)]) -> Job {
    let block = |&(width, depth, height, copies)| part_from("block", extrude(&rectangle(width, depth), height), copies);
    job.add_parts(blocks.iter().map(block));
    job
}

fn heights(job: &Job) -> Vec<f64> {
    job.layout.plates.iter().map(|plate| job.height_of(plate).round()).collect()
}

#[test]
fn for_the_least_hours_the_tall_parts_share_a_plate() {
    // In order of size, tall and low ones would alternate.
    let blocks: Vec<_> = (0..8).map(|k| (48.0 - f64::from(k), 45.0, [100.0, 10.0][k as usize % 2], 1)).collect();
    for max_plates in [None, Some(2)] {
        let mut job = with_blocks(job_of(100.0, 100.0, []), &blocks);
        job.set_goal(crate::job::Goal { max_plates, ..job.goal() });
        assert_eq!(heights(&packed(&job)), [100.0, 100.0]);
        job.set_goal(crate::job::Goal { aim: crate::job::Aim::FewestHours, ..job.goal() });
        assert_eq!((heights(&packed(&job)), reasons(&packed(&job))), (vec![100.0, 10.0], vec![]));
    }
}

#[test]
fn a_limit_on_cured_area_spreads_parts_over_plates_or_names_one_that_passes_it_alone() {
    let mut job = with_blocks(job_of(200.0, 200.0, []), &[(20.0, 20.0, 10.0, 7), (40.0, 40.0, 5.0, 1)]);
    job.set_goal(crate::job::Goal::default());
    job.rules.max_section = Some(1200.0);
    let mut job = packed(&job);
    assert_eq!(job.layout.plates.iter().map(|plate| plate.placements.len()).collect::<Vec<_>>(), [3, 3, 1]);
    assert!(matches!(reasons(&job)[..], [("block (2)", Reason::CuresTooMuch { .. })]));
    job.rules.max_section = Some(1199.0);
    assert_eq!(check(&job).len(), 2);
}

fn offer_on_its_side(job: &mut Job, part: u32) {
    let mut part = job.part(PartId(part)).clone();
    part.alternatives.push(part.model.stood(DVec3::X).unwrap());
    job.apply(Edit::Orient(vec![part])).unwrap();
}

#[test]
fn parts_stand_on_end_if_they_may_and_only_where_room_is_short() {
    for (copies, height) in [(2, 10.0), (12, 40.0)] {
        let mut job = with_blocks(job_of(100.0, 100.0, []), &[(40.0, 40.0, 10.0, copies)]);
        offer_on_its_side(&mut job, 0);
        assert_eq!((heights(&packed(&job)), reasons(&packed(&job))), (vec![height], vec![]));
    }
}

/// The summary, and the first chain's acceptance.
fn cooling(schedule: Schedule) -> (Annealing, f64) {
    let handle = Handle::default();
    let outcome =
        pack(&crowded_job(), &Settings { schedule, ..quick_settings() }, Start::Afresh, Instant::now(), &handle);
    (outcome.unwrap().annealing, handle.progress().samples[0].chain.unwrap().acceptance)
}

#[test]
fn the_schedule_steers_the_engine() {
    let usual = quick_settings().schedule;
    let (base, _) = cooling(usual);
    assert!(cooling(Schedule { delta: Some(0.05), chain_length: 10, ..usual }).0.chains > 2 * base.chains);
    let (long, _) = cooling(Schedule { chain_length: 90, delta: Some(5.0), ..usual });
    assert_eq!(long.transitions, 2 * 90 * long.chains as u64);
    assert_ne!(cooling(Schedule { trial_length: 7, ..usual }).0.first_temperature, base.first_temperature);
    assert_eq!(cooling(Schedule { first_temperature: Some(0.002), ..usual }).0.first_temperature, Some(0.002));
}

#[test]
fn the_engines_first_chain_accepts_about_the_share_asked_for() {
    for acceptance in [0.4, 0.65, 0.9] {
        let schedule =
            Schedule { acceptance, chain_length: 300, trial_length: 900, delta: Some(1e6), first_temperature: None };
        let found = cooling(schedule).1;
        assert!((found - acceptance).abs() < 0.1, "asked for {acceptance}, and got {found}");
    }
}

fn any_outline() -> impl Strategy<Value = Outline> {
    let star = |radii: Vec<f64>| {
        let step = std::f64::consts::TAU / radii.len() as f64;
        polygon(radii.iter().enumerate().map(|(k, radius)| DVec2::from_angle(step * k as f64) * radius).collect())
    };
    let islands = |apart: f64| Outline {
        polygons: [0.0, apart].into_iter().flat_map(|x| disc(8.0, 7).mapped(|p| p + dvec2(x, 0.0)).polygons).collect(),
    };
    prop_oneof![
        prop::collection::vec(2.0..24.0, 3..12).prop_map(star),
        (1..45u8, 1..45u8).prop_map(|(width, depth)| rectangle(width.into(), depth.into())),
        (20.0..60.0, 0.3..0.95).prop_map(|(side, open)| frame(side, side * open)),
        (10.0..40.0).prop_map(islands),
    ]
}

#[test]
fn a_strip_fits_four_ells_and_a_square_together_as_a_jigsaw() {
    let mut job = job_of(0.0, 0.0, [(ell(20.0, 10.0), 4), (rectangle(20.0, 20.0), 1)]);
    (job.rules.gap, job.rules.rotation) = (0.0, Rotation::Step(90.0));
    job.set_stock(crate::job::Stock::Strip(job.strip_of_depth(40.0)));
    let job = packed_slowly(&job);
    assert!(job.left_off().is_empty() && job.coverage(&job.layout.plates[0]) > 0.99, "{:?}", job.layout);
}

#[test]
fn a_strip_does_not_stay_jammed_on_a_disc_that_just_misses_a_bore() {
    let mut job =
        job_of(0.0, 0.0, [(pierced(disc(50.0, 64), &disc(34.0, 64)), 4), (disc(30.4, 48), 4), (ell(30.0, 9.0), 6)]);
    job.set_stock(crate::job::Stock::Strip(job.strip_of_depth(104.0)));
    let length = |job: &Job| job.used_size(&job.layout.plates[0]).unwrap().x;
    let (first, annealed) = (run(&job, quick_settings(), Start::Arrange).0, packed_slowly(&job));
    assert!(
        annealed.left_off().is_empty() && length(&annealed) < 0.97 * length(&first),
        "{} from {}",
        length(&annealed),
        length(&first)
    );
}

#[test]
fn many_copies_of_one_part_start_as_a_lattice() {
    let job = job_of(200.0, 200.0, [(polygon(vec![DVec2::ZERO, dvec2(31.0, 4.0), dvec2(9.0, 22.0)]), 200)]);
    let job = run(&job, quick_settings(), Start::Arrange).0;
    let angles: std::collections::BTreeSet<i64> =
        placements(&job).iter().take(70).map(|placed| placed.pose.degrees.round() as i64).collect();
    assert!(
        angles.len() <= 6 && job.coverage(&job.layout.plates[0]) > 0.62,
        "{angles:?}, {}",
        job.coverage(&job.layout.plates[0])
    );
}

proptest! {
    #![proptest_config(crate::testing::seeded(48))]

    #[test]
    fn hours_curing_limits_and_other_directions_give_valid_layouts_of_everything(
        blocks in prop::collection::vec((8.0..45.0, 8.0..45.0, 2.0..60.0, 1..8u32), 1..6),
        max_section in prop::option::of(2800.0..6000.0),
        (hours, fill, may_turn) in any::<(bool, bool, bool)>(),
        lock in prop::option::of(35.0..65.0),
    ) {
        let mut job = with_blocks(job_of(100.0, 100.0, []), &blocks);
        let aim = if hours { crate::job::Aim::FewestHours } else { crate::job::Aim::FewestPlates };
        let spare_room = if fill { crate::job::SpareRoom::Fill } else { crate::job::SpareRoom::Leave };
        job.set_goal(crate::job::Goal { aim, max_plates: None, spare_room });
        job.rules.max_section = max_section;
        (0..blocks.len() as u32).filter(|_| may_turn).for_each(|part| offer_on_its_side(&mut job, part));
        lock.into_iter().for_each(|at| _ = place(&mut job, 0, DVec2::splat(at), at, true));

        let result = packed(&job);
        prop_assert_eq!(reasons(&result), []);
        prop_assert!(fill || placements(&result).len() == job.copies_wanted());
        prop_assert!(placements(&job).iter().all(|locked| placements(&result).contains(locked)));
    }

    /// `run` holds every layout to the exact check.
    #[test]
    fn random_jobs_give_valid_layouts_that_account_for_every_copy(job in any_job()) {
        assert_accounts_for_every_copy(&job, &packed(&job));
    }
}

prop_compose! {
    fn any_job()(
parts in prop::collection::vec((any_outline(), 1..7u32), 1..5),
        (width, depth, rounding) in (50.0..130.0f64, 50.0..130.0f64, prop::sample::select(&[0.0, 0.0, 0.2, 0.5])),
        spacing in [prop::sample::select(&[0.0, 0.3, 2.0, 6.0]), prop::sample::select(&[0.0, 0.0, 1.0, 4.0]), prop::sample::select(&[0.0, 0.0, 0.0, 1.5])],
        rotation in prop::sample::select(&[Rotation::Free, Rotation::None, Rotation::Step(90.0), Rotation::Step(50.0)]),
        max_plates in prop::option::of(1..3usize),
        keep_out in prop::option::of((0.0..100.0, 0.0..100.0, 1.0..15.0)),
        lock in prop::option::of((0.0..100.0, 0.0..100.0, 0.0..360.0)),
    ) -> Job {
        let mut job = job_of(width, depth, parts);
        job.machine.platform.corner_radius = rounding * width.min(depth);
        [job.rules.gap, job.rules.margin, job.rules.allowance] = spacing;
        job.rules.rotation = rotation;
        job.set_goal(crate::job::Goal { max_plates, ..job.goal() });
        job.keep_outs.extend(keep_out.map(|(x, y, radius)| KeepOut::Circle { centre: dvec2(x, y), radius }));
        lock.into_iter().for_each(|(x, y, degrees)| _ = place(&mut job, 0, dvec2(x, y), degrees, true));
        job
    }
}

fn assert_accounts_for_every_copy(job: &Job, result: &Job) {
    let max_plates = job.goal().max_plates;
    let missing: u32 = result.left_off().iter().map(|left| left.count).sum();
    assert_eq!(placements(result).len() + missing as usize, job.copies_wanted());
    assert!(result.layout.plates.len() <= max_plates.unwrap_or(usize::MAX));
    assert!(placements(job).iter().all(|locked| placements(result).contains(locked)));
    let has_cause = |reason| {
        !matches!(reason, Reason::NotPacked | Reason::OutOfTime)
            && (max_plates.is_some() || !matches!(reason, Reason::NoRoom { .. }))
    };
    assert!(result.left_off().iter().all(|left| has_cause(left.reason)));
}
