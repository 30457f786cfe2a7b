//! The search for one part's best directions, and what it has learnt.
//!
//! An even spread of directions and the exact alignments are measured roughly. The best that lie apart are refined,
//! and the finalists measured on the whole mesh.

use super::subject::{Detail, Subject};
use super::{refine, seeds};
use crate::geometry::Mesh;
use crate::job::{Job, Metric, Metrics, Part};
use crate::monitor::Monitor;
use glam::{DMat3, DVec3};
use rayon::prelude::*;

/// Candidates are at least this far apart, in radians.
const APART: f64 = 0.25;
/// Of directions that are otherwise equal, the lowest wins.
const TIE_BREAK: f64 = 1e-4;
/// An exact alignment wins unless another direction is better by this share.
const ALIGNMENT_BONUS: f64 = 0.002;
/// The present direction stays unless another is better by this share, and by this much of a typical score.
const WORTH_TURNING: (f64, f64) = (0.01, 0.001);
/// In mm³. One cup is nearly as bad as a larger one: at this volume it counts for half its weight.
const TELLING_CUP: f64 = 500.0;
/// Added to the score of a direction in which the part does not fit the machine.
const MISFIT: f64 = 1000.0;
/// Refining on the whole mesh may look at so many triangles for each start.
const POLISHING_TRIANGLES: usize = 1_500_000;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// In the file's coordinates, where a [`Study`] gives it out.
    pub up: DVec3,
    pub first_layer: f64,
    pub metrics: Metrics,
    /// The weighted mean of the metrics, each over its mean in all directions: an average direction scores about 1.
    pub score: f64,
    pub fits: bool,
    is_aligned: bool,
}

pub struct Study {
    subject: Subject,
    weights: Metrics,
    typical: Metrics,
    /// Every direction that was measured roughly.
    tried: Vec<Candidate>,
    /// Best first.
    finalists: Vec<Candidate>,
}

pub fn usual_starts(objective: Option<Metric>) -> usize {
    if objective.is_some() { 10 } else { 6 }
}

impl Study {
    /// `effort` is 1, or less where there is a hurry. None if it was cancelled.
    pub fn of(job: &Job, part: &Part, must_fit: bool, effort: f64, monitor: &Monitor) -> Option<Self> {
        let (machine, objective) = (&job.machine, job.orienting.objective);
        let floor = job.platform().size - 2.0 * (job.rules.margin + job.allowance_of(part));
        let room = must_fit.then(|| floor.max(glam::DVec2::splat(1e-3)).extend(job.height_limit().unwrap_or(f64::MAX)));
        let (subject, weights) =
            (Subject::new(&part.model, machine, room), job.orienting.weights_in_force(machine.technology));
        let (directions, alignments) = match objective {
            None => (320.0, 6.0),
            Some(Metric::Overhang) => (2400.0, 6.0),
            Some(_) => (1200.0, 16.0),
        };
        let scaled = |count: f64| (count * effort).ceil() as usize;
        let going = |_: &DVec3| !monitor.is_stopped();

        let spread = seeds::spread(scaled(directions).max(24)).filter(going);
        let spread: Vec<(DVec3, Metrics)> =
            spread.map(|up| (up, subject.measure(up, &weights, Detail::Rough).0)).collect();
        let typical = Metrics(
            Metric::ALL
                .map(|metric| spread.iter().map(|tried| tried.1[metric]).sum::<f64>() / spread.len().max(1) as f64),
        );
        let mut study = Self { subject, weights, typical, tried: Vec::new(), finalists: Vec::new() };
        let mut tried: Vec<Candidate> =
            spread.into_par_iter().map(|(up, metrics)| study.judged(up, metrics, Detail::Rough)).collect();

        let (subject, step) = (&study.subject, (12.0 / tried.len().max(1) as f64).sqrt() / 2.0);
        let starts = best_apart(tried.clone(), job.orienting.starts.unwrap_or(scaled(usual_starts(objective) as f64)));
        let refined = |start: &Candidate| {
            let least_step = if objective.is_some() { 0.002 } else { 0.015 };
            refine::closing_in(start.up, [step, least_step], 120, |up| {
                if monitor.is_stopped() { 0.0 } else { study.rough(up).score }
            })
            .0
        };
        let optima: Vec<DVec3> = starts.par_iter().map(refined).collect();

        let (flats, hull) = rayon::join(|| seeds::of_flats(&subject.mesh), || seeds::of_hull(&subject.mesh));
        let settled = optima.iter().take(4).filter_map(|&up| seeds::dropped(&subject.mesh.vertices, up));
        let resting = hull.into_iter().chain(settled).filter(|&up| !flats.iter().any(|&flat| flat.distance(up) < 1e-3));
        let aligned: Vec<(DVec3, bool)> =
            flats.iter().map(|&up| (up, true)).chain(resting.map(|up| (up, false))).collect();
        let screened = |&(up, is_aligned): &(DVec3, bool)| Candidate {
            is_aligned,
            ..study.judged(up, subject.measure_aligned(up, &weights), Detail::Rough)
        };
        let mut aligned: Vec<Candidate> = aligned.par_iter().filter(|seed| going(&seed.0)).map(screened).collect();
        aligned.sort_by(|a, b| a.score.total_cmp(&b.score));

        let chosen = aligned.par_iter().take(scaled(alignments)).filter(|seed| going(&seed.up));
        let chosen =
            chosen.map(|seed| Candidate { is_aligned: seed.is_aligned, ..study.measured(seed.up, Detail::Fine) });
        let mut finalists: Vec<Candidate> = optima
            .into_par_iter()
            .filter(going)
            .map(|up| study.polished(up, objective, effort, monitor))
            .chain(chosen)
            .collect();
        if objective.is_some() && effort >= 1.0 {
            let axes = DVec3::AXES.into_par_iter().flat_map(|axis| [axis, -axis]).map(|axis| study.in_frame(axis));
            finalists.par_extend(axes.filter(going).map(|up| study.measured(up, Detail::Fine)));
        }
        tried.extend(aligned);
        let present = study.in_frame(part.model.up());
        let present = Candidate {
            is_aligned: flats.iter().any(|&flat| seeds::are_same(flat, present)),
            ..study.measured(present, Detail::Fine)
        };
        (study.tried, study.finalists) = (tried, ranked(finalists, present));
        (!monitor.is_stopped()).then_some(study)
    }

    /// Best first, in the file's coordinates.
    pub fn ranked_ups(&self) -> impl Iterator<Item = DVec3> {
        self.finalists.iter().map(|finalist| self.in_file(finalist.up))
    }

    fn in_frame(&self, up: DVec3) -> DVec3 {
        (self.subject.file_from_frame.transpose() * up).normalize()
    }

    /// What rounding alone keeps off an axis, or off a plane of two, is put there.
    fn in_file(&self, up: DVec3) -> DVec3 {
        (self.subject.file_from_frame * up).map(|part| if part.abs() < 2e-7 { 0.0 } else { part }).normalize()
    }

    /// Each metric's part in the score.
    pub fn shares(&self, metrics: &Metrics) -> Metrics {
        let total = self.weights.0.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let relative = |metric| match metrics[metric] {
            volume if metric == Metric::Cups => volume / (volume + TELLING_CUP),
            value => value / self.typical[metric].max(1e-3),
        };
        Metrics(Metric::ALL.map(|metric| {
            if self.weights[metric] > 0.0 { self.weights[metric] / total * relative(metric) } else { 0.0 }
        }))
    }

    /// The metric in which `candidate` gains most on `other`, if it is better.
    pub fn reason(&self, candidate: &Candidate, other: &Candidate) -> Option<Metric> {
        let (own, others) = (self.shares(&candidate.metrics), self.shares(&other.metrics));
        let gain = |&metric: &Metric| others[metric] - own[metric];
        Metric::ALL
            .into_iter()
            .max_by(|a, b| gain(a).total_cmp(&gain(b)))
            .filter(|metric| gain(metric) > 1e-3 && candidate.score < other.score)
    }

    fn judged(&self, up: DVec3, metrics: Metrics, detail: Detail) -> Candidate {
        let height = metrics[Metric::Height];
        let excess = self.subject.excess(up, height, detail);
        let score = self.shares(&metrics).0.iter().sum::<f64>()
            + TIE_BREAK * height / self.typical[Metric::Height].max(1e-3)
            + if excess > 0.0 { MISFIT * (1.0 + excess) } else { 0.0 };
        Candidate {
            up,
            first_layer: self.subject.machine.layer,
            metrics,
            score,
            fits: excess == 0.0,
            is_aligned: false,
        }
    }

    fn rough(&self, up: DVec3) -> Candidate {
        self.measured(up, Detail::Rough)
    }

    fn measured(&self, up: DVec3, detail: Detail) -> Candidate {
        let wanted = if detail == Detail::Exact { Metrics([1.0; _]) } else { self.weights };
        let (metrics, first_layer) = self.subject.measure(up, &wanted, detail);
        Candidate { first_layer, ..self.judged(up, metrics, detail) }
    }

    /// For a single objective, the last of the way is gone on the whole mesh.
    fn polished(&self, up: DVec3, objective: Option<Metric>, effort: f64, monitor: &Monitor) -> Candidate {
        let (subject, start) = (&self.subject, self.measured(up, Detail::Fine));
        let tries = ((POLISHING_TRIANGLES / subject.mesh.triangles.len()).clamp(8, 100) as f64 * effort) as usize;
        let unless_cancelled = |score: &dyn Fn() -> f64| if monitor.is_stopped() { f64::MAX } else { score() };
        let end = match objective {
            None => start,
            Some(Metric::Staircase) => {
                let layer = subject.machine.layer;
                let error = |up, first| unless_cancelled(&|| subject.staircase(up, first * layer));
                let (up, first) = refine::by_sqp(up, start.first_layer / layer, tries / 4 + 2, error);
                let mut metrics = self.measured(up, Detail::Fine).metrics;
                metrics[Metric::Staircase] = subject.staircase(up, first * layer);
                Candidate { first_layer: first * layer, ..self.judged(up, metrics, Detail::Fine) }
            }
            Some(Metric::Overhang) => self.measured(
                refine::closing_in(up, [0.03, 3e-4], 100, |up| subject.overhang_in_the_air(up)).0,
                Detail::Fine,
            ),
            Some(_) => {
                let score = |up| unless_cancelled(&|| self.measured(up, Detail::Fine).score);
                self.measured(refine::closing_in(up, [0.03, 1e-4], tries, score).0, Detail::Fine)
            }
        };
        if end.score < start.score { end } else { start }
    }

    pub fn best_up(&self) -> DVec3 {
        self.in_file(self.finalists[0].up)
    }

    /// Every metric, exactly, of a direction in the file's coordinates.
    pub fn figures(&self, up: DVec3) -> Candidate {
        let mut found = self.measured(self.in_frame(up), Detail::Exact);
        // SQP may have found it a better first layer.
        for known in self
            .finalists
            .iter()
            .filter(|known| self.weights[Metric::Staircase] > 0.0 && seeds::are_same(known.up, self.in_frame(up)))
        {
            if known.metrics[Metric::Staircase] < found.metrics[Metric::Staircase] {
                found.metrics[Metric::Staircase] = known.metrics[Metric::Staircase];
                found =
                    Candidate { first_layer: known.first_layer, ..self.judged(found.up, found.metrics, Detail::Exact) };
            }
        }
        Candidate { up, ..found }
    }

    /// The best few, with all their figures.
    pub fn candidates(&self, most: usize) -> Vec<Candidate> {
        let mut found: Vec<Candidate> =
            self.finalists.par_iter().take(most).map(|finalist| self.figures(self.in_file(finalist.up))).collect();
        found[1..].sort_by(|a, b| a.score.total_cmp(&b.score));
        found
    }

    /// Other directions that score within `tolerance` of the best, and that a packer may find of use: the one with
    /// the least footprint, the lowest, and the next best.
    pub fn near_best(&self, tolerance: f64) -> Vec<DVec3> {
        const TRIES: usize = 3;
        let (best, just) = (self.finalists[0], |metric| Metrics(Metric::ALL.map(|other| f64::from(other == metric))));
        let limit = best.score * (1.0 + tolerance);
        let rough_limit =
            limit.max(self.tried.iter().map(|tried| tried.score).fold(f64::MAX, f64::min) * (1.0 + tolerance));
        let hopeful = self
            .finalists
            .iter()
            .filter(|known| known.score <= limit)
            .chain(self.tried.iter().filter(|tried| tried.score <= rough_limit));
        let sizes = |up: DVec3| (up, self.subject.measure(up, &just(Metric::Footprint), Detail::Rough).0);
        let (mut hopeful, mut kept): (Vec<_>, _) =
            (hopeful.map(|candidate| sizes(candidate.up)).collect(), vec![sizes(best.up)]);
        for metric in [None, Some(Metric::Footprint), Some(Metric::Height)] {
            metric.into_iter().for_each(|metric| hopeful.sort_by(|a, b| a.1[metric].total_cmp(&b.1[metric])));
            let is_new = |(up, size): &&(DVec3, Metrics)| match metric {
                None => kept.iter().all(|other| other.0.dot(*up).abs() < APART.cos()),
                Some(metric) => kept.iter().all(|other| size[metric] < 0.97 * other.1[metric]),
            };
            let holds = |(up, _): &&(DVec3, Metrics)| self.measured(*up, Detail::Fine).score <= limit;
            kept.extend(hopeful.iter().filter(is_new).take(TRIES).find(holds).copied());
        }
        kept[1..].iter().map(|found| self.in_file(found.0)).collect()
    }

    /// Quick, for a map. None where the part does not fit.
    pub fn rough_score(&self, up: DVec3) -> Option<f64> {
        Some(self.rough(self.in_frame(up))).filter(|found| found.fits).map(|found| found.score)
    }

    /// A light mesh of the part, and the rotation from it to the file's coordinates.
    pub fn likeness(&self) -> (&Mesh, DMat3) {
        (&self.subject.coarse, self.subject.file_from_frame)
    }
}

fn best_apart(mut candidates: Vec<Candidate>, most: usize) -> Vec<Candidate> {
    let merit = |candidate: &Candidate| {
        if candidate.is_aligned { candidate.score * (1.0 - ALIGNMENT_BONUS) - TIE_BREAK } else { candidate.score }
    };
    candidates.sort_by(|a, b| merit(a).total_cmp(&merit(b)));
    // The sphere holds only so many that are far apart.
    let (mut kept, nearest): (Vec<Candidate>, _) = (Vec::new(), APART.min((6.0 / most as f64).sqrt()).cos());
    for candidate in candidates {
        if kept.len() < most && kept.iter().all(|other| other.up.dot(candidate.up) < nearest) {
            kept.push(candidate);
        }
    }
    kept
}

/// The present direction leads if it is about as good as any, so that orienting twice changes nothing.
fn ranked(mut finalists: Vec<Candidate>, present: Candidate) -> Vec<Candidate> {
    finalists.push(present);
    let mut ranked = best_apart(finalists, 24);
    let best = ranked[0];
    let is_as_good = present.score <= best.score * (1.0 + WORTH_TURNING.0) + WORTH_TURNING.1;
    if is_as_good && (present.is_aligned || !best.is_aligned) {
        ranked.retain(|other| other.up.dot(present.up) < APART.cos());
        ranked.insert(0, present);
    }
    ranked
}
