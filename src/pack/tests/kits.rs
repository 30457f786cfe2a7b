//! Kits come in complete sets, by both methods that honour them.

use super::support::*;
use crate::geometry::primitives::{disc, rectangle};
use crate::job::{Feature, Job, Reason, Stock, check};
use crate::pack::{Method, Refusal};
use crate::testing::job_of;

/// Makes a kit of the job's first few parts.
fn make_kit(job: &mut Job, members: u32) {
    for part in 0..members {
        change(job, part, |part| part.needs.kit = Some("kit".into()));
    }
}

/// A kit of one rectangle, two discs and two ells.
fn job_of_sets(sets: u32) -> Job {
    let parts = [(rectangle(40.0, 30.0), sets), (disc(20.0, 24), 2 * sets), (ell(20.0, 8.0), 2 * sets)];
    let mut job = job_of(100.0, 100.0, parts);
    make_kit(&mut job, 3);
    job
}

#[test]
fn kits_come_in_complete_sets_with_and_without_filling() {
    let mut filled = job_of_sets(1);
    ask_to_fill(&mut filled);

    for mut result in [by_relax_and_flock(&job_of_sets(10)), by_relax_and_flock(&filled)].concat() {
        let sets = counts(&result)[0];
        assert!(sets >= 2);
        assert_eq!(counts(&result), [sets, 2 * sets, 2 * sets]);

        result.layout.plates[0].placements.pop();
        assert!(check(&result)[0].describe(&result).contains("no complete set"));
    }
}

#[test]
fn a_method_that_cannot_keep_sets_says_so() {
    let refusal = Method::Nfp.check(&job_of_sets(1)).unwrap_err();

    assert_eq!(refusal, Refusal::Kits(Method::Nfp));
    assert_eq!(refusal.to_string(), "the method nfp cannot keep kits in complete sets: use relax or flock");
}

#[test]
fn a_kit_that_cannot_be_completed_leaves_its_room_to_others_and_names_its_misfit() {
    let squares = [(rectangle(85.0, 85.0), 1), (rectangle(84.0, 84.0), 1), (rectangle(60.0, 60.0), 1)];
    let mut job = job_of(100.0, 100.0, squares);
    make_kit(&mut job, 2);
    for result in by_relax_and_flock(&job) {
        assert_eq!(counts(&result), [0, 0, 1]);
    }

    // There are now sheets enough, but each is too narrow for the largest square.
    let narrow = sheet(100.0, 100.0, 3, vec![(ring(84.5, 0.0, 100.0, 100.0), Feature::Void)]);
    job.set_stock(Stock::of_sheets(vec![narrow]));
    limit_plates(&mut job, None);
    for result in by_relax_and_flock(&job) {
        assert_eq!(reasons(&result), [("part 0", Reason::NoPlace), ("part 1", Reason::IncompleteSet)]);
    }
}
