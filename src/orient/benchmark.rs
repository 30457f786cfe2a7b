//! Times the search, and holds its results against those of brute force, which tries many directions on the whole mesh.

use super::parts::{Effort, orient_parts};
use super::room::Fit;
use super::scorer::Sample;
use super::seeds;
use super::study::Study;
use super::subject::{Detail, EVERY_METRIC, Subject};
use crate::geometry::spread;
use crate::job::{Job, KeepFree, Metric, Metrics, Part};
use crate::monitor::Monitor;
use glam::DVec3;
use rayon::prelude::*;
use std::time::Instant;

/// Brute force tries this many evenly spread directions, and the file's axes.
const DIRECTIONS: usize = 1000;

/// The least value of the objective that each method finds for one part.
struct Outcome {
    search: f64,
    brute_force: f64,
}

/// Prints a row for each objective: the time that all the job's parts take, and the results beside those of brute
/// force.
pub fn measure_search(job: &Job) {
    let samples_by_part: Vec<Vec<Sample>> = job.parts().iter().map(|part| sample_all_round(job, part)).collect();

    println!("objective   seconds       found  brute force  mean ratio  worst ratio");
    for objective in [None].into_iter().chain(Metric::ALL.map(Some)) {
        let mut job = job.clone();
        job.orienting.objective = objective;

        let began = Instant::now();
        orient_parts(&job, job.parts(), Effort::Full, &Monitor::new());
        let seconds = began.elapsed().as_secs_f64();

        let with_samples = job.parts().par_iter().zip(&samples_by_part);
        let outcomes: Vec<Outcome> = with_samples.filter_map(|(part, samples)| compare(&job, part, samples)).collect();
        print_row(&job, seconds, &outcomes);
    }
}

/// Measures every metric on the whole mesh. The samples' directions are in the file's coordinates.
fn sample_all_round(job: &Job, part: &Part) -> Vec<Sample> {
    let subject = Subject::new(&part.model, &job.machine, None);
    let frame_from_file = subject.frame.file_from_frame.transpose();

    let sample =
        |up: DVec3| Sample { up, metrics: subject.measure(frame_from_file * up, &EVERY_METRIC, Detail::Fine).metrics };
    spread(DIRECTIONS).chain(seeds::axes()).map(sample).collect()
}

/// Brute force knows only the metrics, so the search is held to those alone.
fn compare(job: &Job, part: &Part, samples: &[Sample]) -> Option<Outcome> {
    let part = &Part { keep_free: KeepFree::NOTHING, ..part.clone() };
    let job = &mut job.clone();
    job.orienting.ignores_bases = true;

    let study = Study::search(job, part, Fit::Ignored, &Monitor::new())?;
    let value_of = |metrics: &Metrics| match job.orienting.objective {
        Some(metric) => metrics[metric],
        None => study.shares(metrics).0.iter().sum(),
    };
    let exact_value_at = |up: DVec3| value_of(&study.figures(up).metrics);

    let best_sample = samples.iter().min_by(|a, b| value_of(&a.metrics).total_cmp(&value_of(&b.metrics)))?;
    Some(Outcome { search: exact_value_at(study.best_up()), brute_force: exact_value_at(best_sample.up) })
}

fn print_row(job: &Job, seconds: f64, outcomes: &[Outcome]) {
    let search: f64 = outcomes.iter().map(|outcome| outcome.search).sum();
    let brute_force: f64 = outcomes.iter().map(|outcome| outcome.brute_force).sum();

    // A single metric is often 0 by both methods, so one unit is added to each side of its ratio.
    let padding = if job.orienting.objective.is_some() { 1.0 } else { 0.0 };
    let ratios = || outcomes.iter().map(|outcome| (outcome.search + padding) / (outcome.brute_force + padding));
    let mean_ratio = ratios().sum::<f64>() / outcomes.len() as f64;
    let worst_ratio = ratios().fold(0.0, f64::max);

    let objective = job.orienting.objective_key();
    println!("{objective:10} {seconds:8.2} {search:11.1} {brute_force:12.1} {mean_ratio:11.3} {worst_ratio:12.3}");
}
