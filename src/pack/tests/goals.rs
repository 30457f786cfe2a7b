//! Sharing the parts among plates: by priority, for the fewest plates or hours, and with further copies.

use super::support::*;
use crate::geometry::primitives::{disc, rectangle};
use crate::job::{Reason, check};
use crate::testing::job_of;

#[test]
fn everything_goes_on_as_few_plates_as_hold_it() {
    let parts = [(rectangle(60.0, 60.0), 3), (rectangle(36.0, 36.0), 9), (rectangle(200.0, 9.0), 1)];
    let mut job = job_of(100.0, 100.0, parts);
    limit_plates(&mut job, None);

    let result = packed(&job);

    assert_eq!(result.layout.plates.len(), 3);
    assert_eq!(placements(&result).len(), 12);
    assert_eq!(reasons(&result), [("part 2", Reason::TooLong { fits_if_turned: false })]);
}

#[test]
fn a_higher_priority_goes_first_though_it_covers_less() {
    let mut job = job_of(100.0, 100.0, [(rectangle(98.0, 98.0), 1), (disc(30.0, 24), 2)]);
    assert_eq!(counts(&packed(&job)), [1, 0]);

    change(&mut job, 1, |rush| rush.priority = 1);
    assert_eq!(reasons(&packed(&job)), [("part 0", Reason::NoRoom { plates: 1 })]);
}

#[test]
fn filling_with_cubes_finds_the_full_grid() {
    for (side, gap) in [(18.0, 2.0), (20.0, 0.0), (18.4, 2.0)] {
        let mut job = job_of(100.0, 100.0, [(rectangle(side, side), 1)]);
        ask_to_fill(&mut job);
        job.rules.gap = gap;

        assert_eq!(placements(&packed(&job)).len(), 25, "{side} mm");
    }
}

#[test]
fn filling_opens_no_plate_and_tops_up_the_last() {
    let mut job = job_of(90.0, 90.0, [(rectangle(40.0, 40.0), 5)]);
    limit_plates(&mut job, None);
    ask_to_fill(&mut job);

    for result in by_relax_and_flock(&job) {
        assert_eq!(result.layout.plates.len(), 2);
        assert_eq!(counts(&result), [8]);
    }
}

#[test]
fn for_the_least_hours_the_tall_parts_share_a_plate() {
    for max_plates in [None, Some(2)] {
        let mut job = tall_and_low_blocks();
        limit_plates(&mut job, max_plates);
        assert_eq!(heights(&packed(&job)), [100.0, 100.0]);

        aim_for_hours(&mut job);
        let result = packed(&job);
        assert_eq!(heights(&result), [100.0, 10.0]);
        assert_eq!(reasons(&result), []);
    }
}

#[test]
fn a_limit_on_cured_area_spreads_parts_over_plates_or_names_one_that_passes_it_alone() {
    let mut job = job_on_square(200.0, [block(20.0, 20.0, 10.0, 7), block(40.0, 40.0, 5.0, 1)]);
    limit_plates(&mut job, None);
    job.rules.max_section = Some(1200.0);

    let mut result = packed(&job);

    let loads: Vec<usize> = result.layout.plates.iter().map(|plate| plate.placements.len()).collect();
    assert_eq!(loads, [3, 3, 1]);
    assert!(matches!(reasons(&result)[..], [("block (2)", Reason::CuresTooMuch { .. })]));

    // The two full plates are exactly at the limit.
    result.rules.max_section = Some(1199.0);
    assert_eq!(check(&result).len(), 2);
}

#[test]
fn parts_stand_on_end_if_they_may_and_only_where_room_is_short() {
    for (copies, height) in [(2, 10.0), (12, 40.0)] {
        let mut job = job_on_square(100.0, [block(40.0, 40.0, 10.0, copies)]);
        offer_on_its_side(&mut job, 0);

        let result = packed(&job);
        assert_eq!(heights(&result), [height]);
        assert_eq!(reasons(&result), []);
    }
}
