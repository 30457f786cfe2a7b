//! What holds of every layout of every job. `run` also holds each of them to the exact check.

use super::random_jobs::{any_job, star_corners};
use super::support::*;
use crate::anneal::Schedule;
use crate::job::{Edit, Feature, Job, Needs, Reason, Sheet, Stock};
use crate::pack::{Detail, Method, Settings, Start};
use crate::testing::{place, seeded};
use glam::DVec2;
use proptest::prelude::*;
use proptest::sample::select;
use std::sync::Arc;

const FEATURES: [Feature; 6] = [
    Feature::Void,
    Feature::Quality(0),
    Feature::Quality(2),
    Feature::Pull(20.0),
    Feature::Pull(90.0),
    Feature::Colour(1),
];

fn assert_accounts_for_every_copy(job: &Job, result: &Job) {
    let max_plates = job.goal().max_plates;
    let left_off: u32 = result.left_off().iter().map(|left| left.count).sum();

    assert_eq!(placements(result).len() + left_off as usize, job.copies_wanted());
    assert!(result.layout.plates.len() <= max_plates.unwrap_or(usize::MAX));
    assert!(keeps_the_placements_of(result, job));

    for left in result.left_off() {
        assert!(!matches!(left.reason, Reason::NotPacked | Reason::OutOfTime));
        assert!(max_plates.is_some() || !matches!(left.reason, Reason::NoRoom { .. }));
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn relax_keeps_every_rule_and_accounts_for_every_copy(job in any_job()) {
        assert_accounts_for_every_copy(&job, &packed(&job));
    }

    #[test]
    fn hours_curing_limits_and_other_orientations_give_valid_layouts_of_everything(
        blocks in prop::collection::vec((8.0..45.0, 8.0..45.0, 2.0..60.0, 1..8u32), 1..6),
        max_section in prop::option::of(2800.0..6000.0),
        (counts_hours, fills, may_lie_down) in any::<(bool, bool, bool)>(),
        lock in prop::option::of(35.0..65.0),
    ) {
        let parts = blocks.iter().map(|&(width, depth, height, copies)| block(width, depth, height, copies));
        let mut job = job_on_square(100.0, parts);
        limit_plates(&mut job, None);
        job.rules.max_section = max_section;
        if counts_hours {
            aim_for_hours(&mut job);
        }
        if fills {
            ask_to_fill(&mut job);
        }
        if may_lie_down {
            for part in 0..blocks.len() as u32 {
                offer_on_its_side(&mut job, part);
            }
        }
        if let Some(at) = lock {
            place(&mut job, 0, DVec2::splat(at), at, true);
        }

        let result = packed(&job);

        prop_assert_eq!(reasons(&result), []);
        prop_assert!(fills || placements(&result).len() == job.copies_wanted());
        prop_assert!(keeps_the_placements_of(&result, &job));
    }
}

proptest! {
    #![proptest_config(seeded(160))]

    #[test]
    fn every_ordered_method_keeps_every_rule_and_accounts_for_every_copy(
        job in any_job(),
        settings in select(every_ordered_form()),
        detail in select(&Detail::ALL),
    ) {
        let schedule = Schedule { delta: Some(5.0), ..settings.schedule };
        let result = run(&job, Settings { detail, schedule, ..settings }, Start::Afresh);
        assert_accounts_for_every_copy(&job, &result);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn flock_keeps_every_rule_and_accounts_for_every_copy(job in any_job(), published: bool) {
        let result = run(&job, Settings { published, ..by(Method::Flock) }, Start::Afresh);
        assert_accounts_for_every_copy(&job, &result);
    }

    #[test]
    fn random_sheets_zones_and_needs_give_valid_layouts(
        mut job in any_job(),
        radii in prop::collection::vec(35.0..70.0, 5..12),
        zones in prop::collection::vec((-50.0..40.0, -50.0..40.0, 1.0..40.0, 0..FEATURES.len()), 0..5),
        (quality, pull_tolerance, must_match, is_kit) in
            (0..=4u8, prop::option::of(0.0..40.0), any::<bool>(), any::<bool>()),
    ) {
        let zones = zones.into_iter().map(|(x, y, side, feature)| (ring(x, y, x + side, y + side), FEATURES[feature]));
        let hide = Arc::new(Sheet::new("hide".into(), &star_corners(&radii), zones));
        job.apply(Edit::SetStock(Stock::of_sheets(vec![hide, sheet(60.0, 50.0, 1, vec![])]))).unwrap();

        let matching = must_match.then(|| "one".to_owned());
        let kit = is_kit.then(|| "one".to_owned());
        let needs = Needs { quality, pull_tolerance, matching, kit, ..Needs::default() };
        for part in 0..job.parts().len().min(2) as u32 {
            change(&mut job, part, |part| part.needs = needs.clone());
        }

        for result in by_relax_and_flock(&job) {
            prop_assert!(keeps_the_placements_of(&result, &job));
        }
    }
}
