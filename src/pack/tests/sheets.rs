//! Sheets, zones and kits, by both methods that honour them; and flocking.

use super::*;
use crate::job::Stock;
use crate::job::{Feature, Needs, Region, Sheet};
use std::sync::Arc;

fn ring([left, front, right, back]: [f64; 4]) -> Vec<DVec2> {
    vec![dvec2(left, front), dvec2(right, front), dvec2(right, back), dvec2(left, back)]
}

fn sheet(width: f64, depth: f64, stock: u32, zones: &[([f64; 4], Feature)]) -> Arc<Sheet> {
    let zones = zones.iter().map(|&(corners, feature)| (ring(corners), feature));
    let mut sheet = Sheet::new(format!("{width}"), &ring([0.0, 0.0, width, depth]), zones);
    sheet.stock = Some(stock);
    Arc::new(sheet)
}

fn on_sheets(sheets: Vec<Arc<Sheet>>, parts: impl IntoIterator<Item = (Outline, u32)>) -> Job {
    let mut job = job_of(1.0, 1.0, parts);
    job.set_goal(crate::job::Goal::default());
    job.set_stock(Stock::of_sheets(sheets));
    job
}

fn by_both(job: &Job) -> [Job; 2] {
    [Method::Relax, Method::Flock].map(|method| run(job, Settings { method, ..quick_settings() }, Start::Afresh).0)
}

fn counts(job: &Job) -> Vec<u32> {
    job.parts().iter().map(|part| job.layout.counts().get(&part.id).copied().unwrap_or(0)).collect()
}

#[test]
fn the_least_material_is_picked_and_what_fits_on_no_sheet_is_named() {
    let stock = vec![
        sheet(200.0, 200.0, 1, &[([95.0, 95.0, 105.0, 105.0], Feature::Void)]),
        sheet(70.0, 70.0, 1, &[]),
        sheet(90.0, 90.0, 1, &[]),
    ];
    for result in by_both(&on_sheets(stock, [(rectangle(40.0, 40.0), 3), (rectangle(150.0, 150.0), 1)])) {
        assert_eq!(result.layout.plates.iter().map(|plate| plate.surface.0).collect::<Vec<_>>(), [2]);
        assert!(matches!(reasons(&result)[..], [("part 1", Reason::NoPlace | Reason::OutOfStock)]));
    }
}

#[test]
fn a_kit_that_cannot_be_completed_leaves_its_room_to_others_and_names_its_misfit() {
    let squares = [(rectangle(85.0, 85.0), 1), (rectangle(84.0, 84.0), 1), (rectangle(60.0, 60.0), 1)];
    let mut job = job_of(100.0, 100.0, squares);
    (0..2).for_each(|part| change(&mut job, part, |part| part.needs.kit = Some("pair".into())));
    by_both(&job).iter().for_each(|result| assert_eq!(counts(result), [0, 0, 1]));
    job.set_stock(Stock::of_sheets(vec![sheet(100.0, 100.0, 3, &[([84.5, 0.0, 100.0, 100.0], Feature::Void)])]));
    job.set_goal(crate::job::Goal { max_plates: None, ..job.goal() });
    for result in by_both(&job) {
        assert_eq!(reasons(&result), [("part 0", Reason::NoPlace), ("part 1", Reason::IncompleteSet)]);
    }
}

#[test]
fn filling_opens_no_plate_and_tops_up_the_last() {
    let mut job = job_of(90.0, 90.0, [(rectangle(40.0, 40.0), 5)]);
    job.set_goal(crate::job::Goal { spare_room: crate::job::SpareRoom::Fill, ..Default::default() });
    by_both(&job).iter().for_each(|result| assert_eq!((result.layout.plates.len(), counts(result)), (2, vec![8])));
}

#[test]
fn a_job_on_a_later_sheet_can_be_made_a_strip() {
    let stock = vec![sheet(9.0, 9.0, 1, &[]), sheet(90.0, 90.0, 1, &[])];
    let [mut job, _] = by_both(&on_sheets(stock, [(rectangle(40.0, 40.0), 2)]));
    job.set_stock(crate::job::Stock::Strip(job.strip_of_depth(50.0)));
    assert_eq!(counts(&run(&job, quick_settings(), Start::Afresh).0), [2]);
}

#[test]
fn a_zone_takes_only_the_parts_and_the_regions_that_accept_its_quality() {
    let mut job = on_sheets(
        vec![sheet(100.0, 30.0, 1, &[([45.0, -5.0, 105.0, 35.0], Feature::Quality(2))])],
        [(rectangle(80.0, 20.0), 1)],
    );
    let strict_end = vec![Region { corners: ring([10.0, -20.0, 50.0, 20.0]), quality: 4 }];
    for (quality, regions, placed) in [(3, vec![], 0), (2, vec![], 1), (2, strict_end, 1)] {
        let is_turned = !regions.is_empty();
        change(&mut job, 0, |part| part.needs = Needs { quality, regions, ..Needs::default() });
        for result in by_both(&job) {
            assert_eq!(counts(&result), [placed], "quality {quality}");
            assert!(!is_turned || (placements(&result)[0].pose.degrees - 180.0).abs() < 10.0);
        }
    }
}

#[test]
fn grain_follows_the_pull_and_matching_parts_share_a_colour() {
    let zones = [([0.0, 0.0, 200.0, 120.0], Feature::Pull(30.0)), ([0.0, 0.0, 130.0, 120.0], Feature::Colour(1))];
    let mut job = on_sheets(vec![sheet(200.0, 120.0, 1, &zones)], [(rectangle(40.0, 12.0), 8), (disc(20.0, 24), 4)]);
    change(&mut job, 0, |part| (part.needs.pull_tolerance, part.needs.matching) = (Some(5.0), Some("left".into())));
    change(&mut job, 1, |part| part.needs.matching = Some("left".into()));
    for mut result in by_both(&job) {
        assert_eq!(counts(&result), [8, 4]);
        let is_along = |it: &Placement| it.copy.part.0 == 1 || (it.pose.degrees % 180.0 - 30.0).abs() <= 5.001;
        assert!(placements(&result).iter().all(|it| is_along(it) && it.pose.position.x < 125.0));
        for (part, pose) in [
            (0, crate::geometry::Pose::new(dvec2(65.0, 95.0), 90.0)),
            (1, crate::geometry::Pose::new(dvec2(180.0, 60.0), 0.0)),
        ] {
            let placed = *placements(&result).iter().find(|it| it.copy.part.0 == part).unwrap();
            let before = std::mem::replace(&mut result.layout.plates[0].placements, vec![Placement { pose, ..placed }]);
            assert!(check(&result)[0].describe(&result).contains(["pull", "colour"][part as usize]));
            result.layout.plates[0].placements = before;
        }
    }
}

#[test]
fn kits_come_in_complete_sets_with_and_without_filling() {
    let kit = |sets: u32| {
        let mut job = job_of(
            100.0,
            100.0,
            [(rectangle(40.0, 30.0), sets), (disc(20.0, 24), 2 * sets), (ell(20.0, 8.0), 2 * sets)],
        );
        (0..3).for_each(|part| change(&mut job, part, |part| part.needs.kit = Some("shoe".into())));
        job
    };
    let mut filled = kit(1);
    filled.set_goal(crate::job::Goal { spare_room: crate::job::SpareRoom::Fill, ..filled.goal() });
    for mut result in [by_both(&kit(10)), by_both(&filled)].concat() {
        let sets = counts(&result)[0];
        assert!(sets >= 2 && counts(&result) == [sets, 2 * sets, 2 * sets], "{:?}", counts(&result));
        result.layout.plates[0].placements.pop();
        assert!(check(&result)[0].describe(&result).contains("no complete set"));
    }
    assert!(Method::Nfp.refusal(&filled).is_some_and(|words| words.contains("kits")));
}

/// Four rectangles, scattered by the seed.
fn scattered(seed: u64) -> Job {
    use rand::{RngExt, SeedableRng};
    let (mut job, mut rng) =
        (job_of(400.0, 400.0, [(rectangle(40.0, 20.0), 4)]), crate::anneal::Rng::seed_from_u64(seed));
    job.rules.gap = 0.0;
    while placements(&job).len() < 4 {
        place(
            &mut job,
            0,
            dvec2(rng.random_range(25.0..375.0), rng.random_range(25.0..375.0)),
            rng.random_range(0.0..360.0),
            false,
        );
        if !check(&job).is_empty() {
            job.layout.plates[0].placements.pop();
        }
    }
    job
}

fn corners_of(job: &Job, placed: &[Placement]) -> Vec<DVec2> {
    placed.iter().flat_map(|it| job.model_of(it).hull().iter().copied().map(it.pose.mapping())).collect()
}

#[test]
fn scattered_rectangles_gather_in_pairs() {
    use crate::geometry::{convex_hull, ring_area};
    for published in [false, true] {
        let objectives = (1..=10).flat_map(|seed| {
            let settings = Settings { method: Method::Flock, neighbours: 1, published, seed, ..quick_settings() };
            let job = run(&scattered(seed), settings, Start::Improve).0;
            let all = placements(&job);
            all.clone().into_iter().map(move |own| {
                let distance = |it: &&Placement| it.pose.position.distance(own.pose.position);
                let nearest =
                    all.iter().filter(|it| it.copy != own.copy).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                1600.0 / ring_area(&convex_hull(corners_of(&job, &[own, *nearest.unwrap()])))
            })
        });
        let mean = objectives.sum::<f64>() / 40.0;
        println!("equation 9, published {published}: {mean:.3}");
        assert!(mean >= 0.8, "{mean}");
    }
}

#[test]
fn tightening_leaves_the_free_room_in_one_piece_and_locks_where_they_are() {
    let mut job = scattered(3);
    let result = run(&job, quick_settings(), Start::Tighten).0;
    assert!(
        corners_of(&result, &placements(&result)).iter().all(|corner| corner.y < 90.0 && corner.x < 200.0),
        "{:?}",
        result.layout
    );
    job.layout.plates[0].placements[0].locked = true;
    assert_eq!(placements(&run(&job, quick_settings(), Start::Tighten).0)[0], placements(&job)[0]);
}

proptest! {
    #![proptest_config(crate::testing::seeded(12))]

    #[test]
    fn flock_keeps_every_rule_and_accounts_for_every_copy(job in any_job(), published: bool) {
        assert_accounts_for_every_copy(&job, &run(&job, Settings { method: Method::Flock, published, ..quick_settings() }, Start::Afresh).0);
    }

    #[test]
    fn random_sheets_zones_and_needs_give_valid_layouts(
        mut job in any_job(),
        radii in prop::collection::vec(35.0..70.0, 5..12),
        zones in prop::collection::vec((-50.0..40.0, -50.0..40.0, 1.0..40.0, 0..6usize), 0..5),
        (quality, tolerance, matches, is_kit) in (0..=4u8, prop::option::of(0.0..40.0), any::<bool>(), any::<bool>()),
    ) {
        let step = std::f64::consts::TAU / radii.len() as f64;
        let edge: Vec<DVec2> = radii.iter().enumerate().map(|(k, radius)| DVec2::from_angle(step * k as f64) * radius).collect();
        let features = [Feature::Void, Feature::Quality(0), Feature::Quality(2), Feature::Pull(20.0), Feature::Pull(90.0), Feature::Colour(1)];
        let zones = zones.into_iter().map(|(x, y, side, kind)| (ring([x, y, x + side, y + side]), features[kind]));
        job.apply(Edit::SetStock(Stock::of_sheets(vec![Arc::new(Sheet::new("hide".into(), &edge, zones)), sheet(60.0, 50.0, 1, &[])]))).unwrap();
        let name = |is_given: bool| is_given.then(|| "one".to_owned());
        let needs = Needs { quality, pull_tolerance: tolerance, matching: name(matches), kit: name(is_kit), ..Needs::default() };
        (0..job.parts().len() as u32).take(2).for_each(|part| change(&mut job, part, |part| part.needs = needs.clone()));
        for result in by_both(&job) {
            prop_assert!(placements(&job).iter().all(|locked| placements(&result).contains(locked)));
        }
    }
}
