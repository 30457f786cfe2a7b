pub mod builders;

use super::{Contact, Pair, Problem, ShapeIndex, Side, can_cure};
use crate::geometry::primitives::rectangle;
use crate::testing::{job_of, place};
use builders::{item_at, nth, plate_with, problem_of};
use glam::dvec2;
use std::sync::Arc;

#[test]
fn removing_an_item_drops_its_contacts_and_renumbers_those_of_the_last() {
    let problem = problem_of(100.0, 100.0, [rectangle(10.0, 10.0)]);
    let mut plate = plate_with(&problem, [10.0, 20.0, 30.0].map(|x| item_at(0, x, 50.0, 0.0)));
    let between = |a, b| Pair { item: nth(a), other: Side::Item(nth(b)) };
    let at_edge = |a| Pair { item: nth(a), other: Side::Edge };
    plate.contacts =
        [between(0, 1), between(1, 2), at_edge(2)].map(|pair| Contact { pair, strain: 1.0, depth: 1.0 }).into();

    plate.remove(nth(0));

    assert_eq!(plate.items[nth(0)].position().x, 30.0);
    let pairs: Vec<Pair> = plate.contacts.iter().map(|contact| contact.pair).collect();
    assert_eq!(pairs, [between(1, 0), at_edge(0)]);
}

#[test]
fn copies_keep_their_numbers_and_locks_and_a_new_one_gets_the_lowest_free_number() {
    let mut job = job_of(100.0, 100.0, [(rectangle(10.0, 10.0), 3)]);
    place(&mut job, 0, dvec2(10.0, 10.0), 0.0, false);
    place(&mut job, 0, dvec2(30.0, 10.0), 0.0, true);
    let problem = Problem::new(&job, None);

    let mut plate = problem.working_plate_of(&job.layout.plates[0]);
    plate.push(item_at(0, 50.0, 10.0, 0.0));
    let placements = problem.plates_of(&[plate]).remove(0).placements;

    let numbers: Vec<u32> = placements.iter().map(|placed| placed.copy.number).collect();
    let locks: Vec<bool> = placements.iter().map(|placed| placed.locked).collect();
    assert_eq!(numbers, [1, 0, 2]);
    assert_eq!(locks, [true, false, false]);
}

#[test]
fn a_revised_job_takes_over_colliders_only_while_its_scale_is_the_same() {
    let earlier = problem_of(100.0, 100.0, [rectangle(10.0, 10.0)]);
    let shape = ShapeIndex::from(0);
    let is_shared = |later: Problem| Arc::ptr_eq(&earlier.shapes[shape].collider, &later.shapes[shape].collider);

    let mut job = earlier.job.clone();
    assert!(is_shared(Problem::new(&job, Some(&earlier))));

    job.rules.gap = 5.0;
    assert!(!is_shared(Problem::new(&job, Some(&earlier))));
}

#[test]
fn the_limit_on_cured_area_allows_the_same_rounding_as_the_jobs_own() {
    for (limit, is_allowed) in [(200.0 - 1e-4, true), (200.0 - 3e-4, false)] {
        let mut job = job_of(100.0, 100.0, [(rectangle(10.0, 10.0), 2)]);
        job.rules.max_section = Some(limit);
        let problem = Problem::new(&job, None);
        let plate = plate_with(&problem, [item_at(0, 50.0, 50.0, 0.0)]);

        assert_eq!(job.allows_curing(200.0), is_allowed);
        assert_eq!(can_cure(&problem.shapes, &plate, ShapeIndex::from(0)), is_allowed);
    }
}
