//! Several methods on one job, one after another and for the same time.

use super::{Handle, Method, Outcome, Sample, Settings, Start, ThreadError, pack};
use crate::job::Job;
use crate::pack::objective::Score;
use crate::pack::problem::Problem;
use std::sync::Arc;
use std::time::Instant;

/// What one method made of the job.
#[derive(Clone, Debug)]
pub struct Entry {
    pub settings: Settings,
    pub outcome: Outcome,
    pub seconds: f64,
    /// Of the first plate.
    pub coverage: f64,
    pub samples: Arc<Vec<Sample>>,
    score: Score,
}

impl Entry {
    /// Runs `method` for the settings' time, whatever their δ.
    pub fn run(job: &Job, settings: Settings, method: Method, handle: &Handle) -> Result<Self, ThreadError> {
        let mut settings = Settings { method, ..settings };
        (settings.seconds, settings.schedule.delta) = (settings.seconds.or(Some(Settings::DEFAULT_SECONDS)), None);
        let began = Instant::now();
        let outcome = pack(job, &settings, Start::Afresh, began, handle)?;
        let (seconds, plates) = (began.elapsed().as_secs_f64(), &outcome.layout.plates);

        let problem = Problem::new(job, None);
        let score =
            Score::of(&problem, &plates.iter().map(|plate| problem.working_plate_of(plate)).collect::<Vec<_>>());
        let coverage = plates.first().map_or(0.0, |plate| job.coverage(plate));
        Ok(Self { settings, seconds, coverage, samples: handle.progress().samples, score, outcome })
    }

    /// The best coverage of the first plate against seconds, up to the result.
    pub fn curve(&self) -> Vec<[f64; 2]> {
        let mut points: Vec<[f64; 2]> = self.samples.iter().map(|at| [at.seconds, at.first_plate]).collect();
        points.dedup_by(|later, kept| later[1] == kept[1]);
        points.push([self.seconds, self.coverage]);
        let steps = points.windows(2).flat_map(|pair| [pair[0], [pair[1][0], pair[0][1]]]);
        steps.chain(points.last().copied()).collect()
    }

    /// "31 of 33 parts on 2 plates".
    pub fn describe(&self, job: &Job) -> String {
        let mut job = job.clone();
        job.layout = self.outcome.layout.clone();
        format!("{} on {}", job.describe_placed(), crate::words::count(job.layout.plates.len(), "plate"))
    }
}

/// The index of the entry that meets the job's goal best; of equals, the first.
pub fn winner(entries: &[Entry]) -> Option<usize> {
    (0..entries.len()).reduce(|best, next| if entries[next].score > entries[best].score { next } else { best })
}
