//! Sheets and their zones, by both methods that honour them.

use super::support::*;
use crate::geometry::primitives::{disc, rectangle};
use crate::geometry::{Outline, Pose};
use crate::job::{Feature, Job, Needs, PartId, Placement, Reason, Region, Sheet, Stock, SurfaceIndex, check};
use crate::testing::job_of;
use glam::dvec2;
use std::sync::Arc;

fn on_sheets(sheets: Vec<Arc<Sheet>>, parts: impl IntoIterator<Item = (Outline, u32)>) -> Job {
    let mut job = job_of(1.0, 1.0, parts);
    limit_plates(&mut job, None);
    job.set_stock(Stock::of_sheets(sheets));
    job
}

#[test]
fn the_least_material_is_picked_and_what_fits_on_no_sheet_is_named() {
    let holed = sheet(200.0, 200.0, 1, vec![(ring(95.0, 95.0, 105.0, 105.0), Feature::Void)]);
    let stock = vec![holed, sheet(70.0, 70.0, 1, vec![]), sheet(90.0, 90.0, 1, vec![])];
    let job = on_sheets(stock, [(rectangle(40.0, 40.0), 3), (rectangle(150.0, 150.0), 1)]);

    for result in by_relax_and_flock(&job) {
        let sheets_used: Vec<SurfaceIndex> = result.layout.plates.iter().map(|plate| plate.surface).collect();
        assert_eq!(sheets_used, [SurfaceIndex(2)]);
        assert!(matches!(reasons(&result)[..], [("part 1", Reason::NoPlace | Reason::OutOfStock)]));
    }
}

#[test]
fn a_job_on_a_later_sheet_can_be_made_a_strip() {
    let stock = vec![sheet(9.0, 9.0, 1, vec![]), sheet(90.0, 90.0, 1, vec![])];
    let mut job = packed(&on_sheets(stock, [(rectangle(40.0, 40.0), 2)]));

    make_strip(&mut job, 50.0);

    assert_eq!(counts(&packed(&job)), [2]);
}

/// Packs a bar that is too long to keep off the zone of quality 2 at the right of its sheet.
fn pack_bar_that(needs: Needs) -> [Job; 2] {
    let zone = (ring(45.0, -5.0, 105.0, 35.0), Feature::Quality(2));
    let mut job = on_sheets(vec![sheet(100.0, 30.0, 1, vec![zone])], [(rectangle(80.0, 20.0), 1)]);
    change(&mut job, 0, |bar| bar.needs = needs);
    by_relax_and_flock(&job)
}

#[test]
fn a_zone_takes_only_the_parts_that_accept_its_quality() {
    for (quality, placed) in [(3, 0), (2, 1)] {
        for result in pack_bar_that(Needs { quality, ..Needs::default() }) {
            assert_eq!(counts(&result), [placed], "quality {quality}");
        }
    }
}

#[test]
fn a_part_is_rotated_to_keep_its_strict_region_off_a_zone() {
    let right_end = Region { corners: ring(10.0, -20.0, 50.0, 20.0), quality: 4 };

    for result in pack_bar_that(Needs { quality: 2, regions: vec![right_end], ..Needs::default() }) {
        assert_eq!(counts(&result), [1]);
        assert!((placements(&result)[0].pose.degrees - 180.0).abs() < 10.0);
    }
}

/// What the exact check says of one of the job's copies of `part`, if that lies alone at this pose.
fn fault_at(job: &Job, part: PartId, pose: Pose) -> String {
    let placed = placements(job).into_iter().find(|placed| placed.copy.part == part).unwrap();
    let mut job = job.clone();
    job.layout.plates[0].placements = vec![Placement { pose, ..placed }];
    check(&job)[0].describe(&job)
}

#[test]
fn grain_follows_the_pull_and_matching_parts_share_a_colour() {
    let bar = PartId(0);
    let button = PartId(1);
    let pull = (ring(0.0, 0.0, 200.0, 120.0), Feature::Pull(30.0));
    let colour = (ring(0.0, 0.0, 130.0, 120.0), Feature::Colour(1));
    let hide = sheet(200.0, 120.0, 1, vec![pull, colour]);
    let mut job = on_sheets(vec![hide], [(rectangle(40.0, 12.0), 8), (disc(20.0, 24), 4)]);
    change(&mut job, 0, |bar| bar.needs.pull_tolerance = Some(5.0));
    for part in 0..2 {
        change(&mut job, part, |part| part.needs.matching = Some("left".into()));
    }

    for result in by_relax_and_flock(&job) {
        assert_eq!(counts(&result), [8, 4]);
        for placed in placements(&result) {
            assert!(placed.pose.position.x < 125.0);
            assert!(placed.copy.part == button || (placed.pose.degrees % 180.0 - 30.0).abs() <= 5.001);
        }

        assert!(fault_at(&result, bar, Pose::new(dvec2(65.0, 95.0), 90.0)).contains("pull"));
        assert!(fault_at(&result, button, Pose::new(dvec2(180.0, 60.0), 0.0)).contains("colour"));
    }
}
