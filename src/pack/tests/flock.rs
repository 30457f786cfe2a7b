//! Flocking, and tightening by it.

use super::support::*;
use crate::anneal::Rng;
use crate::geometry::primitives::rectangle;
use crate::geometry::{convex_hull, ring_area};
use crate::job::{Job, Placement, check};
use crate::pack::{Method, Settings, Start};
use crate::testing::{job_of, place, quick_settings};
use glam::{DVec2, dvec2};
use rand::{RngExt, SeedableRng};

const AREA_OF_A_PAIR: f64 = 2.0 * 40.0 * 20.0;

/// Four rectangles, scattered over a large platform by the seed.
fn scattered(seed: u64) -> Job {
    let mut rng = Rng::seed_from_u64(seed);
    let mut job = job_of(400.0, 400.0, [(rectangle(40.0, 20.0), 4)]);
    job.rules.gap = 0.0;

    while placements(&job).len() < 4 {
        let position = dvec2(rng.random_range(25.0..375.0), rng.random_range(25.0..375.0));
        place(&mut job, 0, position, rng.random_range(0.0..360.0), false);
        if !check(&job).is_empty() {
            job.layout.plates[0].placements.pop();
        }
    }
    job
}

fn corners_of(job: &Job, placed: &[Placement]) -> Vec<DVec2> {
    placed.iter().flat_map(|placed| job.model_of(placed).hull().iter().copied().map(placed.pose.mapping())).collect()
}

/// Equation 9 of Wetstein and Guez for one neighbour: the share of their hull that a part and its nearest cover.
fn closeness_to_nearest(job: &Job, own: Placement) -> f64 {
    let distance = |other: &Placement| other.pose.position.distance(own.pose.position);
    let others = placements(job).into_iter().filter(|other| other.copy != own.copy);
    let nearest = others.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();

    AREA_OF_A_PAIR / ring_area(&convex_hull(corners_of(job, &[own, nearest])))
}

#[test]
fn scattered_rectangles_gather_in_pairs() {
    for published in [false, true] {
        let mut closeness = Vec::new();
        for seed in 1..=10 {
            let settings = Settings { neighbours: 1, published, seed, ..by(Method::Flock) };
            let result = run(&scattered(seed), settings, Start::Improve);
            closeness.extend(placements(&result).into_iter().map(|placed| closeness_to_nearest(&result, placed)));
        }

        let mean = closeness.iter().sum::<f64>() / 40.0;
        println!("equation 9, published {published}: {mean:.3}");
        assert!(mean >= 0.8, "{mean}");
    }
}

#[test]
fn tightening_leaves_the_free_room_in_one_piece() {
    let result = run(&scattered(3), quick_settings(), Start::Tighten);

    let corners = corners_of(&result, &placements(&result));
    assert!(corners.iter().all(|corner| corner.y < 90.0 && corner.x < 200.0), "{:?}", result.layout);
}

#[test]
fn tightening_leaves_locks_where_they_are() {
    let mut job = scattered(3);
    job.layout.plates[0].placements[0].locked = true;

    let result = run(&job, quick_settings(), Start::Tighten);

    assert_eq!(placements(&result)[0], placements(&job)[0]);
}
