//! How to search: the method, the cooling schedule, the time and the threads. The job says what to search for.

use super::method::{Detail, Method};
use crate::anneal::{Schedule, Thoroughness};

/// The operator's settings for a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub method: Method,
    /// Whether the method runs exactly as its paper has it.
    pub published: bool,
    pub detail: Detail,
    /// How many neighbours each part of a flock gathers towards.
    pub neighbours: usize,
    pub schedule: Schedule,
    /// The time limit that the operator set. [`Self::time_limit`] gives the one in force.
    pub seconds: Option<f64>,
    pub seed: u64,
    /// The number of worker threads. Without one, every core is used.
    pub threads: Option<usize>,
}

/// The setting that [`Settings::validate`] found to be out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a setting of the search is out of range")]
pub enum SettingOutOfRange {
    Seconds,
    Delta,
    FirstTemperature,
    Acceptance,
    ChainLength,
    TrialLength,
    Neighbours,
    Threads,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            published: false,
            detail: Detail::default(),
            neighbours: Self::DEFAULT_NEIGHBOURS,
            schedule: Schedule::default(),
            seconds: None,
            seed: 1,
            threads: None,
        }
    }
}

impl Settings {
    pub const DEFAULT_SECONDS: f64 = 10.0;
    const DEFAULT_NEIGHBOURS: usize = 4;
    pub const MAX_SECONDS: f64 = 1e8;
    pub const MAX_NEIGHBOURS: usize = 100;
    pub const MAX_THREADS: usize = 1024;

    /// The time limit in seconds. A run that has a δ needs none, since it ends when its cooling does.
    pub fn time_limit(&self) -> Option<f64> {
        match self.schedule.delta {
            Some(_) => self.seconds,
            None => Some(self.seconds.unwrap_or(Self::DEFAULT_SECONDS)),
        }
    }

    /// The same search, made to last about `factor` times as long. A cooling's length goes inversely with its δ.
    pub(crate) fn stretched(self, factor: f64) -> Self {
        // The default limit is left unsaid unless it changes.
        let seconds = if factor == 1.0 { self.seconds } else { self.time_limit().map(|limit| limit * factor) };
        let delta = self.schedule.delta.map(|delta| delta / factor);
        Self { seconds, schedule: Schedule { delta, ..self.schedule }, ..self }
    }

    pub fn thread_count(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.unwrap_or_else(cores).max(1)
    }

    /// These settings, with a ready-made time and schedule.
    pub fn with(self, thoroughness: Thoroughness) -> Self {
        Self { seconds: thoroughness.seconds(), schedule: thoroughness.schedule(self.schedule), ..self }
    }

    /// Whether the time and the schedule are these ready-made ones.
    pub fn is(&self, thoroughness: Thoroughness) -> bool {
        let ready_made = self.with(thoroughness);
        ready_made.schedule == self.schedule && ready_made.time_limit() == self.time_limit()
    }

    /// Names the method with those of its options that apply, as in "nfp, medium detail, as published".
    pub fn describe_method(&self) -> String {
        let mut words = self.method.name().to_owned();
        if self.method.has_detail() {
            words += &format!(", {} detail", self.detail.name());
        }
        if self.published && self.method.has_published_form() {
            words += ", as published";
        }
        words
    }

    /// Checks settings that come from outside the program, such as those of a file.
    pub fn validate(&self) -> Result<(), SettingOutOfRange> {
        use SettingOutOfRange as Setting;
        let require = |holds: bool, setting: Setting| if holds { Ok(()) } else { Err(setting) };
        let is_positive = |value: f64| value > 0.0 && value.is_finite();
        let schedule = self.schedule;

        require(self.seconds.is_none_or(|seconds| seconds > 0.0 && seconds < Self::MAX_SECONDS), Setting::Seconds)?;
        require(schedule.delta.is_none_or(is_positive), Setting::Delta)?;
        require(schedule.first_temperature.is_none_or(is_positive), Setting::FirstTemperature)?;
        require(schedule.acceptance > 0.0 && schedule.acceptance < 1.0, Setting::Acceptance)?;
        require(schedule.chain_length > 0, Setting::ChainLength)?;
        require(schedule.trial_length > 0, Setting::TrialLength)?;
        require((1..=Self::MAX_NEIGHBOURS).contains(&self.neighbours), Setting::Neighbours)?;
        require(self.threads.is_none_or(|threads| (1..=Self::MAX_THREADS).contains(&threads)), Setting::Threads)
    }
}
