//! A comparison of several methods on one job. They run one after another, each for the same time.

use super::dispatch::{ThreadError, pack};
use super::measure;
use super::method::Method;
use super::objective::Score;
use super::outcome::Outcome;
use super::problem::{Problem, WorkingPlate};
use super::run::{Course, Handle, Progress, Sample};
use super::settings::Settings;
use super::start::Start;
use crate::anneal::Schedule;
use crate::job::Job;
use crate::words::count;
use std::sync::Arc;
use std::time::Instant;

/// What one method made of the job.
#[derive(Clone, Debug)]
pub struct Entry {
    pub settings: Settings,
    pub outcome: Outcome,
    pub seconds: f64,
    /// The coverage of the first plate.
    pub coverage: f64,
    pub samples: Arc<Vec<Sample>>,
    pub course: Arc<Course>,
    score: Score,
}

impl Entry {
    /// Runs `method` for the settings' time. Their δ is ignored, since it could end a method early.
    pub fn run(job: &Job, settings: Settings, method: Method, handle: &Handle) -> Result<Self, ThreadError> {
        let settings = Settings {
            method,
            seconds: Some(settings.seconds.unwrap_or(Settings::DEFAULT_SECONDS)),
            schedule: Schedule { delta: None, ..settings.schedule },
            ..settings
        };

        let began = Instant::now();
        let outcome = pack(job, &settings, Start::Afresh, began, handle)?;
        let seconds = began.elapsed().as_secs_f64();

        let problem = Problem::new(job, None);
        let plates = &outcome.layout.plates;
        let working_plates: Vec<WorkingPlate> = plates.iter().map(|plate| problem.working_plate_of(plate)).collect();
        let score = measure::score(&problem, &working_plates);
        let coverage = plates.first().map_or(0.0, |plate| job.coverage(plate));

        let Progress { samples, course, .. } = handle.progress();
        Ok(Self { settings, outcome, seconds, coverage, samples, course, score })
    }

    /// The best coverage of the first plate against time, as the points `[seconds, coverage]` of a staircase that ends
    /// at the result.
    pub fn curve(&self) -> Vec<[f64; 2]> {
        let mut changes: Vec<&Sample> = self.samples.iter().collect();
        changes.dedup_by_key(|sample| sample.first_plate);
        let changes = changes.iter().map(|sample| [sample.seconds, sample.first_plate]);

        let mut points: Vec<[f64; 2]> = Vec::new();
        for [seconds, coverage] in changes.chain([[self.seconds, self.coverage]]) {
            if let Some(&[_, coverage_before]) = points.last() {
                points.push([seconds, coverage_before]);
            }
            points.push([seconds, coverage]);
        }
        points
    }

    /// Sums up the result, as in "31 of 33 parts on 2 plates".
    pub fn describe(&self, job: &Job) -> String {
        let mut job = job.clone();
        job.layout = self.outcome.layout.clone();
        format!("{} on {}", job.describe_placed(), count(job.layout.plates.len(), "plate"))
    }
}

/// The index of the entry that meets the job's goal best. Of equals, the first wins.
pub fn winner(entries: &[Entry]) -> Option<usize> {
    (0..entries.len()).reduce(|best, next| if entries[next].score > entries[best].score { next } else { best })
}
