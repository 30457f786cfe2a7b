//! Floors on the quality of `relax`, so that a loss of density fails the tests.
//!
//! Each floor lies between what the first layout reaches and what annealing does. A test checks both sides, so it also
//! fails if it has become too easy to tell anything.

use super::support::*;
use crate::anneal::Schedule;
use crate::estimate::seconds_for_height;
use crate::geometry::Outline;
use crate::geometry::primitives::{disc, extrude, frame, polygon};
use crate::job::Job;
use crate::pack::{Settings, Start};
use crate::testing::{job_of, part_from, quick_settings};
use glam::dvec2;

const SEEDS: [u64; 3] = [1, 2, 3];

fn outline(corners: &[(i32, i32)]) -> Outline {
    polygon(corners.iter().map(|&(x, y)| dvec2(x.into(), y.into())).collect())
}

/// Made-up parts, most of them concave, which pack badly as boxes.
fn irregular_outlines() -> [Outline; 8] {
    let tee = outline(&[(0, 0), (38, 0), (38, 10), (24, 10), (24, 30), (14, 30), (14, 10), (0, 10)]);
    let cup = outline(&[(0, 0), (34, 0), (34, 26), (26, 26), (26, 8), (8, 8), (8, 26), (0, 26)]);
    let wedge = outline(&[(0, 0), (41, 5), (11, 27)]);
    let chevron = outline(&[(0, 0), (18, 9), (36, 0), (36, 11), (18, 21), (0, 11)]);
    let shard = outline(&[(0, 0), (27, -3), (21, 12), (5, 15)]);
    [ell(36.0, 11.0), tee, cup, wedge, chevron, frame(33.0, 21.0), shard, disc(15.0, 20)]
}

/// So many copies of each irregular part, on as many square plates as they need.
fn irregular_job(side: f64, copies: u32) -> Job {
    let mut job = job_of(side, side, irregular_outlines().map(|outline| (outline, copies)));
    limit_plates(&mut job, None);
    job
}

fn job_of_many_heights(side: f64, copies: u32) -> Job {
    let heights = [90.0, 20.0, 70.0, 35.0, 80.0, 12.0, 60.0, 45.0];
    let parts = irregular_outlines().into_iter().zip(heights);
    let mut job =
        job_on_square(side, parts.map(|(outline, height)| part_from("part", extrude(&outline, height), copies)));
    limit_plates(&mut job, None);
    aim_for_hours(&mut job);
    job
}

fn annealed(job: &Job, seed: u64) -> Job {
    let schedule = Schedule { chain_length: 100, trial_length: 200, delta: Some(0.1), ..Schedule::default() };
    let result = run(job, Settings { schedule, seed, ..quick_settings() }, Start::Afresh);
    assert_eq!(reasons(&result), []);
    result
}

/// The number of plates, with the last counted by how full it is beside the mean of the others.
fn plates_used(job: &Job) -> f64 {
    let coverages: Vec<f64> = job.layout.plates.iter().map(|plate| job.coverage(plate)).collect();
    let (last, full) = coverages.split_last().unwrap();
    let mean = full.iter().sum::<f64>() / full.len() as f64;
    full.len() as f64 + last / mean
}

fn hours(job: &Job) -> f64 {
    let seconds = job.layout.plates.iter().map(|plate| seconds_for_height(&job.machine, job.height_of(plate)));
    seconds.sum::<f64>() / 3600.0
}

/// Asserts that annealing brings a `figure`, of which less is better, below a `limit` that the first layout misses.
/// A single seed may be unlucky, so the mean of a few is judged.
fn assert_annealing_gets_below(limit: f64, job: &Job, figure: fn(&Job) -> f64) {
    let first = figure(&arranged(job));
    assert!(first > limit, "the first layout alone reaches {first}");

    let found = SEEDS.map(|seed| figure(&annealed(job, seed)));
    let mean = found.iter().sum::<f64>() / found.len() as f64;
    assert!(mean < limit, "annealing reaches only {found:?}");
}

#[test]
fn annealing_saves_part_of_a_plate() {
    // The first layout needs 4.8 plates, and most seeds need 4.4 to 4.5.
    assert_annealing_gets_below(4.65, &irregular_job(90.0, 6), plates_used);
}

#[test]
fn annealing_saves_hours() {
    // The first layout takes 27.6 hours.
    assert_annealing_gets_below(26.3, &job_of_many_heights(85.0, 5), hours);
}

#[test]
fn annealing_shortens_a_strip() {
    let mut job = irregular_job(90.0, 3);
    make_strip(&mut job, 90.0);

    // The first layout is 244 mm long, and the seeds reach 188 to 198 mm.
    assert_annealing_gets_below(201.0, &job, strip_length);
}
