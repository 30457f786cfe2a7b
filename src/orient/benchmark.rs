//! Times the search, and holds its results against those of trying many directions.

use super::subject::{Detail, Subject};
use super::{Effort, Study, orient_parts, seeds};
use crate::job::{Job, Metric, Metrics, Part};
use crate::monitor::Monitor;
use glam::DVec3;
use rayon::prelude::*;
use std::time::Instant;

const DIRECTIONS: usize = 1000;

/// Prints, for each objective, the time for all of the job's parts, and its results beside those of brute force.
pub fn measure_search(job: &Job) {
    let sampled: Vec<Vec<(DVec3, Metrics)>> = job.parts().iter().map(|part| sample(job, part)).collect();
    println!("objective   seconds       found  brute force  mean ratio  worst ratio");
    for objective in [None].into_iter().chain(Metric::ALL.map(Some)) {
        let mut job = job.clone();
        job.orienting.objective = objective;
        let began = Instant::now();
        orient_parts(&job, job.parts(), Effort::Full, &Monitor::new());
        let seconds = began.elapsed().as_secs_f64();

        let compare = |(part, sampled): (&Part, &Vec<(DVec3, Metrics)>)| {
            let study = Study::of(&job, part, false, 1.0, &Monitor::new())?;
            let value = |metrics: &Metrics| objective.map_or(study.shares(metrics).0.iter().sum(), |one| metrics[one]);
            let best = sampled.iter().min_by(|a, b| value(&a.1).total_cmp(&value(&b.1)))?;
            Some([study.best_up(), best.0].map(|up| value(&study.figures(up).metrics)))
        };
        let pairs: Vec<[f64; 2]> = job.parts().par_iter().zip(&sampled).filter_map(compare).collect();
        let [found, brute] = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).sum::<f64>());
        // One unit more on each side, since both are often 0.
        let floor = if objective.is_some() { 1.0 } else { 0.0 };
        let ratios = || pairs.iter().map(|[found, brute]| (found + floor) / (brute + floor));
        println!(
            "{:10} {seconds:8.2} {found:11.1} {brute:12.1} {:11.3} {:12.3}",
            job.orienting.objective_key(),
            ratios().sum::<f64>() / pairs.len() as f64,
            ratios().fold(0.0, f64::max)
        );
    }
}

/// Every metric on the whole mesh, in an even spread of the file's directions and along its axes.
fn sample(job: &Job, part: &Part) -> Vec<(DVec3, Metrics)> {
    let subject = Subject::new(&part.model, &job.machine, None);
    let axes = DVec3::AXES.into_par_iter().flat_map(|axis| [axis, -axis]);
    let measure =
        |up: DVec3| subject.measure(subject.file_from_frame.transpose() * up, &Metrics([1.0; _]), Detail::Fine).0;
    seeds::spread(DIRECTIONS).chain(axes).map(|up| (up, measure(up))).collect()
}
