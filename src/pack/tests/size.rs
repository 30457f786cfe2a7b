//! Jobs with more parts than there is time or memory to treat as usual.

use super::random_jobs::any_job;
use super::support::*;
use crate::anneal::Rng;
use crate::geometry::primitives::rectangle;
use crate::job::{Job, check};
use crate::pack::deadline::Past;
use crate::pack::place::Placer;
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::Problem;
use crate::testing::{job_of, seeded};
use proptest::prelude::*;
use rand::SeedableRng;

/// Rectangles of which no two are alike, with sides from 5 to 40 mm.
fn different_rectangles(count: u32) -> Job {
    let side = |index: u32, stride: f64| 5.0 + 35.0 * (f64::from(index) * stride).fract();
    let mut job =
        job_of(335.0, 200.0, (0..count).map(|index| (rectangle(side(index, 0.7549), side(index, 0.5698)), 1)));
    limit_plates(&mut job, None);
    job
}

/// The job with the first layout that it gets when there is no time at all.
fn laid_out_too_late(problem: &Problem) -> Job {
    let mut plates = Vec::new();
    let rng = &mut Rng::seed_from_u64(1);
    Greedy { problem, placer: &mut Placer::default(), rng, clock: &Past }.complete(&mut plates, |_| true);

    let mut job = problem.job.clone();
    job.layout = problem.layout_of(&plates);
    assert_eq!(check(&job), []);
    job
}

#[test]
fn with_no_time_left_every_part_still_gets_a_place_and_no_field_is_made() {
    let problem = Problem::new(&different_rectangles(2000), None);

    let result = laid_out_too_late(&problem);

    assert_eq!(placements(&result).len(), 2000);
    assert!(coverage(&result) > 0.65, "{}", coverage(&result));
    assert!(!problem.shapes.iter().any(|shape| shape.collider.is_prepared()));
}

#[test]
fn with_no_time_left_a_strip_is_laid_from_its_left_end_and_a_higher_priority_goes_first() {
    let mut job = job_of(100.0, 100.0, [(rectangle(30.0, 18.0), 10), (rectangle(8.0, 8.0), 1)]);
    change(&mut job, 1, |rush| rush.priority = 1);
    make_strip(&mut job, 100.0);

    let result = laid_out_too_late(&Problem::new(&job, None));

    assert_eq!(counts(&result), [10, 1]);
    assert_eq!(placements(&result)[0].copy.part, job.parts()[1].id);
    assert!(strip_length(&result) < 81.0, "{}", strip_length(&result));
}

#[test]
fn the_fields_of_ten_thousand_parts_take_less_than_100_mb() {
    let problem = Problem::new(&different_rectangles(10_000), None);

    let one_in_a_hundred = problem.shapes.iter().step_by(100);
    let bytes: usize = one_in_a_hundred.map(|shape| 100 * size_of_val(shape.collider.probing().field.pairs())).sum();

    assert!((40e6..100e6).contains(&(bytes as f64)), "{bytes}");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn rows_keep_every_rule(mut job in any_job()) {
        job.layout.plates.clear();
        let result = laid_out_too_late(&Problem::new(&job, None));
        prop_assert!(result.layout.plates.len() <= job.goal().max_plates.unwrap_or(usize::MAX));
    }
}
