//! The result of searching for one part's build direction, and the questions that it can answer.
//!
//! The search works in the part's own frame. A [`Study`] is the edge at which that ends: every direction that it takes
//! or gives is in the coordinates of the part's file.

use super::alternatives::alternatives;
use super::base::BaseKind;
use super::candidate::Candidate;
use super::frame::Frame;
use super::merit::Merit;
use super::room::Fit;
use super::scorer::Scorer;
use super::search::{FULL_EFFORT, Findings, search};
use super::seeds::are_same;
use super::stance::Stance;
use super::subject::Detail;
use super::tuning::{Budget, LEAST_TELLING_GAIN};
use crate::geometry::Mesh;
use crate::job::{Job, Metric, Metrics, Part};
use crate::monitor::Monitor;
use glam::{DMat3, DVec3};
use rayon::prelude::*;

/// The number of local searches that are made for each part, unless the job sets its own.
pub fn usual_starts(objective: Option<Metric>) -> usize {
    Budget::for_objective(objective).starts
}

pub struct Study {
    findings: Findings,
}

impl Study {
    /// Searches for the part's best directions by the job's objective. Returns `None` if the monitor was stopped.
    pub fn search(job: &Job, part: &Part, fit: Fit, monitor: &Monitor) -> Option<Self> {
        Self::search_with_effort(job, part, fit, FULL_EFFORT, monitor)
    }

    /// Searches with only a share `effort` of the usual budget.
    pub(super) fn search_with_effort(job: &Job, part: &Part, fit: Fit, effort: f64, monitor: &Monitor) -> Option<Self> {
        search(job, part, fit, effort, monitor).map(|findings| Self { findings })
    }

    pub fn best_up(&self) -> DVec3 {
        self.frame().direction_in_file(self.findings.finalists[0].up)
    }

    /// The directions of all the finalists, best first.
    pub fn ranked_ups(&self) -> impl Iterator<Item = DVec3> {
        self.findings.finalists.iter().map(|finalist| self.frame().direction_in_file(finalist.up))
    }

    /// The best few directions, best first, with all their figures. `most` must be at least 1.
    pub fn candidates(&self, most: usize) -> Vec<Candidate> {
        let ups: Vec<DVec3> = self.ranked_ups().take(most).collect();
        let mut candidates: Vec<Candidate> = ups.par_iter().map(|&up| self.figures(up)).collect();

        // The exact figures may reorder the others, but the winner was chosen for more than its score.
        candidates[1..].sort_by(|a, b| a.cost().total_cmp(&b.cost()));
        candidates
    }

    /// Other directions that score within a share `tolerance` of the best, and that packing may find of use.
    pub fn alternatives(&self, tolerance: f64) -> Vec<DVec3> {
        alternatives(&self.findings, tolerance).into_iter().map(|up| self.frame().direction_in_file(up)).collect()
    }

    /// Measures every metric of a direction exactly.
    pub fn figures(&self, up: DVec3) -> Candidate {
        let scorer = self.scorer();
        let up_in_frame = self.frame().direction_from_file(up);
        let mut figures = scorer.measure(up_in_frame, Detail::Exact);

        // If this is a finalist, SQP may have found it a better first layer than measuring does.
        if scorer.weights[Metric::Staircase] > 0.0 {
            for finalist in self.findings.finalists.iter().filter(|finalist| are_same(finalist.up, up_in_frame)) {
                if finalist.metrics[Metric::Staircase] < figures.metrics[Metric::Staircase] {
                    figures.metrics[Metric::Staircase] = finalist.metrics[Metric::Staircase];
                    figures = scorer.judge(up_in_frame, figures.metrics, Detail::Exact);
                    figures.first_layer = finalist.first_layer;
                }
            }
        }

        Candidate { up, ..figures }
    }

    /// Scores a direction quickly, on the coarse mesh. Returns `None` if the part does not fit that way.
    pub fn rough_score(&self, up: DVec3) -> Option<f64> {
        let rough = self.scorer().measure(self.frame().direction_from_file(up), Detail::Rough);
        rough.fits.then_some(rough.score)
    }

    /// What each metric adds to a direction's score.
    pub fn shares(&self, metrics: &Metrics) -> Metrics {
        self.scorer().shares(metrics)
    }

    /// Why the `best` direction is chosen for a part that stands in the `present` one.
    pub fn verdict(&self, best: &Candidate, present: &Candidate) -> Merit {
        self.merit(best, present).unwrap_or(Merit::Unbeaten)
    }

    /// What speaks for `candidate` against `other`, if anything does.
    pub fn merit(&self, candidate: &Candidate, other: &Candidate) -> Option<Merit> {
        if !candidate.fits {
            return None;
        }

        let section_of = |candidate: &Candidate| candidate.metrics[Metric::Section];
        match self.findings.stance {
            Stance::Stands(base) if are_same(base.up, self.frame().direction_from_file(candidate.up)) => {
                return Some(if base.kind == BaseKind::Raft { Merit::OwnRaft } else { Merit::OwnBase });
            }
            Stance::BringsSupports { up } if are_same(up, self.frame().direction_from_file(candidate.up)) => {
                return Some(Merit::OwnRaft);
            }
            Stance::TooLargeToPeel { base, limit } if section_of(other) > limit.max(section_of(candidate)) => {
                return Some(Merit::Peels { section: base.section, limit });
            }
            _ => {}
        }

        if !other.fits {
            Some(Merit::Fits)
        } else if other.is_exposed() && !candidate.is_exposed() {
            Some(Merit::KeepsFree(self.scorer().free_sides.kept))
        } else {
            self.greatest_gain(candidate, other).map(Merit::Less)
        }
    }

    /// The metric in which `candidate` gains most on `other`, if it has the better score.
    fn greatest_gain(&self, candidate: &Candidate, other: &Candidate) -> Option<Metric> {
        let own_shares = self.shares(&candidate.metrics);
        let other_shares = self.shares(&other.metrics);
        let gain_in = |metric: Metric| other_shares[metric] - own_shares[metric];

        let metric = Metric::ALL.into_iter().max_by(|&a, &b| gain_in(a).total_cmp(&gain_in(b)))?;
        let is_telling = candidate.score < other.score && gain_in(metric) > LEAST_TELLING_GAIN;
        is_telling.then_some(metric)
    }

    /// A light likeness of the part, for small pictures. It is centred on the origin, in coordinates of its own.
    pub fn coarse_mesh(&self) -> &Mesh {
        &self.scorer().subject.coarse
    }

    /// The rotation from the coordinates of [`Self::coarse_mesh`] to those of the file.
    pub fn file_from_coarse_mesh(&self) -> DMat3 {
        self.frame().file_from_frame
    }

    fn scorer(&self) -> &Scorer {
        &self.findings.scorer
    }

    fn frame(&self) -> &Frame {
        &self.scorer().subject.frame
    }
}
