use super::{Detail, Method};
use crate::anneal::Schedule;
use crate::job::CopyId;
use std::collections::BTreeSet;

/// How to search; the job says what for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub method: Method,
    /// The method exactly as its paper has it.
    pub published: bool,
    pub detail: Detail,
    /// How many of them each part of a flock minds.
    pub neighbours: usize,
    pub schedule: Schedule,
    /// The time limit. Without one, the run lasts until cooling by δ ends, or [`Self::DEFAULT_SECONDS`] with no δ.
    pub seconds: Option<f64>,
    pub seed: u64,
    /// All cores if none.
    pub threads: Option<usize>,
}

fn usual_neighbours() -> usize {
    4
}

impl Default for Settings {
    fn default() -> Self {
        let (method, published, detail, schedule) = Default::default();
        Self {
            method,
            published,
            detail,
            schedule,
            neighbours: usual_neighbours(),
            seconds: None,
            seed: 1,
            threads: None,
        }
    }
}

impl Settings {
    pub const DEFAULT_SECONDS: f64 = 10.0;
    pub const MAX_SECONDS: f64 = 1e8;
    pub const MAX_NEIGHBOURS: usize = 100;
    pub const MAX_THREADS: usize = 1024;

    pub fn time_limit(&self) -> Option<f64> {
        self.seconds.or(self.schedule.delta.is_none().then_some(Self::DEFAULT_SECONDS))
    }

    /// "nfp, medium detail, as published".
    pub fn describe_method(&self) -> String {
        let detail = if self.method.has_detail() { format!(", {} detail", self.detail.name()) } else { String::new() };
        let form = if self.published && self.method.has_published_form() { ", as published" } else { "" };
        format!("{}{detail}{form}", self.method.name())
    }

    pub fn validate(&self) -> Result<(), String> {
        let schedule = self.schedule;
        let is_positive = |value: Option<f64>| value.is_none_or(|value| value > 0.0 && value.is_finite());
        let holds = [
            self.seconds,
            schedule.delta,
            schedule.first_temperature,
            Some(schedule.acceptance),
            Some(1.0 - schedule.acceptance),
        ]
        .into_iter()
        .all(is_positive)
            && self.seconds.is_none_or(|seconds| seconds < Self::MAX_SECONDS)
            && schedule.chain_length.min(schedule.trial_length) > 0
            && (1..=Self::MAX_NEIGHBOURS).contains(&self.neighbours)
            && self.threads.is_none_or(|threads| (1..=Self::MAX_THREADS).contains(&threads));
        if holds { Ok(()) } else { Err("a setting of the search is out of range".into()) }
    }

    pub fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from)).max(1)
    }
}

/// What a run does with the layout that the job has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Start {
    /// Keeps only what is locked, and anneals.
    Afresh,
    /// The same, but these copies too stay where they are.
    Holding(BTreeSet<CopyId>),
    /// Anneals on from it, starting cool, and never ends worse.
    Improve,
    /// Draws the parts of each plate together, at its front.
    Tighten,
    /// No annealing: moves what breaks a rule, and adds what is missing without disturbing the rest.
    Arrange,
    /// The same, but a layout that breaks no rule stays exactly as it is.
    Repair,
}

impl Start {
    pub fn anneals(&self) -> bool {
        !matches!(self, Self::Arrange | Self::Repair)
    }
}
