//! The search for one part's best directions: local searches from many starts, as in Campbell (1998).
//!
//! ```text
//! even spread ─▶ best that lie apart ─▶ pattern search ─▶ polish ────┐
//!  (coarse mesh)                         (coarse mesh)  (whole mesh) │
//!                                                                    ├─▶ finalists
//! flats, and faces of the hull ─▶ best few ─▶ measured as they are ──┤
//!                                                                    │
//! the direction in which the part stands, and its own base ──────────┘
//! ```
//!
//! The exact alignments are never moved, since their merit is on a knife's edge. All directions here are in the part's
//! own frame. A stop is heard before nearly every measurement.

use super::candidate::{Candidate, best_apart, final_ranking, put_first};
use super::free_sides::FreeSides;
use super::pattern_search::{self, StepSizes};
use super::room::{Fit, Room};
use super::scorer::{Sample, Scorer};
use super::sqp::{self, Slicing};
use super::stance::{Examination, Stance};
use super::subject::{Detail, Subject};
use super::tuning::{self, Budget};
use super::{resting, seeds};
use crate::geometry::{Hollow, spread};
use crate::job::{Job, KeepFree, Machine, Metric, Metrics, Part};
use crate::monitor::Monitor;
use glam::DVec3;
use rayon::prelude::*;

/// The effort at which a search spends its whole budget.
pub const FULL_EFFORT: f64 = 1.0;

/// About the area of the unit sphere, 4π, from which the spacing of a spread follows.
const SPHERE_AREA: f64 = 12.0;

/// What a search has learnt about a part.
pub struct Findings {
    pub scorer: Scorer,
    pub stance: Stance,
    /// The spread and the alignments, as they were measured roughly.
    pub screened: Vec<Candidate>,
    /// The best directions that lie apart, best first, as they were measured on the whole mesh. There is at least one.
    pub finalists: Vec<Candidate>,
}

/// Searches with a share `effort` of the full budget. Returns `None` if the monitor was stopped.
pub fn search(job: &Job, part: &Part, fit: Fit, effort: f64, monitor: &Monitor) -> Option<Findings> {
    let objective = job.orienting.objective;
    let budget = Budget::for_objective(objective);
    let mut weights = job.orienting.weights_in_force(job.machine.technology);
    let room = (fit == Fit::Required).then(|| Room::for_part(job, part));
    let subject = Subject::new(&part.model, &machine_lifting(job, part), room);

    let present_up = subject.frame.direction_from_file(part.model.up());
    let (flats, on_the_hull) = rayon::join(|| seeds::of_flats(&subject.mesh), || resting::directions(&subject.mesh));

    // A single objective means what it says, and yields only to the operator's own marks.
    let is_balanced = objective.is_none();
    let hollow = if is_balanced { hollow_to_keep_free(part, &subject) } else { None };
    let marked_sides: Vec<DVec3> =
        part.keep_free.marked_sides().iter().map(|&side| subject.frame.direction_from_file(side)).collect();

    let stance = if part.has_own_supports() {
        Stance::BringsSupports { up: present_up }
    } else if is_balanced && !job.orienting.ignores_bases {
        let examination = Examination { job, subject: &subject, hollow, marked_sides: &marked_sides };
        examination.stance(present_up, &[&flats[..], &axes_of_file(&subject), &on_the_hull].concat())
    } else {
        Stance::Supported
    };
    let free_sides = FreeSides::new(marked_sides, hollow, stance);
    if matches!(stance, Stance::TooLargeToPeel { .. }) {
        // Only a metric that has a weight is measured.
        weights[Metric::Section] = weights[Metric::Section].max(f64::EPSILON);
    }

    // The spread is measured before anything is scored, since scores are relative to its means.
    let direction_count = scaled(budget.directions, effort).max(tuning::LEAST_DIRECTIONS);
    let samples = measure_spread(&subject, &weights, direction_count, monitor);
    let scorer = Scorer::new(subject, weights, free_sides, stance, &samples);
    let spread: Vec<Candidate> =
        samples.par_iter().map(|sample| scorer.judge(sample.up, sample.metrics, Detail::Rough)).collect();

    let search = Search { scorer: &scorer, objective, budget, effort, monitor };
    let start_count = job.orienting.starts.unwrap_or(scaled(budget.starts, effort));
    let optima = search.local_optima(&spread, start_count);

    let alignments = search.screen_alignments(&flats, on_the_hull, &optima);

    let finalists = search.finalists(&optima, &alignments);
    let present = search.measure_as_it_is(present_up, &flats);

    // After a stop the steps above skip their measurements, so what they give cannot be used.
    if monitor.is_stopped() {
        return None;
    }

    let mut finalists = final_ranking(finalists, present);
    let stance = stance.given_best_section(finalists[0].metrics[Metric::Section]);
    if let Some(up) = stance.standing_up() {
        put_first(search.measure_as_it_is(up, &flats), &mut finalists);
    }
    Some(Findings { scorer, stance, screened: [spread, alignments].concat(), finalists })
}

/// The job's machine, with the lift that this part gets where it needs supports.
fn machine_lifting(job: &Job, part: &Part) -> Machine {
    let mut machine = job.machine.clone();
    if !part.awaits_supports(part.model.bare()) {
        machine.process.support_lift = 0.0;
    } else if let Some(lift) = job.fixed_lift_of(part) {
        machine.process.support_lift = lift;
    }
    machine
}

fn hollow_to_keep_free(part: &Part, subject: &Subject) -> Option<Hollow> {
    if part.keep_free == KeepFree::Hollow { Hollow::of(&subject.mesh) } else { None }
}

fn axes_of_file(subject: &Subject) -> Vec<DVec3> {
    seeds::axes().into_iter().map(|axis| subject.frame.direction_from_file(axis)).collect()
}

fn scaled(count: usize, effort: f64) -> usize {
    (count as f64 * effort).ceil() as usize
}

fn measure_spread(subject: &Subject, weights: &Metrics, count: usize, monitor: &Monitor) -> Vec<Sample> {
    let sample = |up: DVec3| {
        if monitor.is_stopped() {
            return None;
        }
        Some(Sample { up, metrics: subject.measure(up, weights, Detail::Rough).metrics })
    };
    spread(count).filter_map(sample).collect()
}

/// The steps of the search that follow the even spread.
struct Search<'a> {
    scorer: &'a Scorer,
    objective: Option<Metric>,
    budget: Budget,
    effort: f64,
    monitor: &'a Monitor,
}

impl Search<'_> {
    /// Improves the best directions of the spread, on the coarse mesh.
    fn local_optima(&self, spread: &[Candidate], start_count: usize) -> Vec<DVec3> {
        // The first step reaches half way to a start's neighbours in the spread, which have been tried already.
        let spacing = (SPHERE_AREA / spread.len().max(1) as f64).sqrt();
        let steps = StepSizes { first: spacing / 2.0, least: self.budget.least_step };
        let cost = |up: DVec3| self.cost_unless_stopped(up, Detail::Rough);

        best_apart(spread.to_vec(), start_count)
            .par_iter()
            .map(|start| pattern_search::minimise(start.up, steps, tuning::MOST_ROUGH_TRIES, cost))
            .collect()
    }

    /// Measures roughly the directions that align a flat or rest the part on its hull, and returns them best first.
    fn screen_alignments(&self, flats: &[DVec3], mut at_rest: Vec<DVec3>, optima: &[DVec3]) -> Vec<Candidate> {
        let subject = &self.scorer.subject;

        // A local optimum may be close to a face of the hull on which no other drop has landed.
        let first_optima = optima.iter().take(tuning::DROPPED_OPTIMA);
        at_rest.extend(first_optima.filter_map(|&up| resting::after_drop(&subject.mesh.vertices, up)));
        at_rest.retain(|&up| !flats.iter().any(|flat| flat.distance(up) < tuning::NEAR_A_FLAT));

        let screen = |&up: &DVec3| {
            self.unless_stopped(|| {
                let metrics = subject.measure_aligned(up, &self.scorer.weights);
                self.scorer.judge(up, metrics, Detail::Rough)
            })
        };
        let on_flats = flats.par_iter().filter_map(screen).map(|found| Candidate { aligns_a_flat: true, ..found });
        let on_the_hull = at_rest.par_iter().filter_map(screen);

        let mut alignments: Vec<Candidate> = on_flats.chain(on_the_hull).collect();
        alignments.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
        alignments
    }

    /// Measures the local optima and the best alignments on the whole mesh.
    fn finalists(&self, optima: &[DVec3], alignments: &[Candidate]) -> Vec<Candidate> {
        let measure = |up: DVec3| self.unless_stopped(|| self.scorer.measure(up, Detail::Fine));

        let polished = optima.par_iter().filter_map(|&up| self.unless_stopped(|| self.polish(up)));
        let aligned = alignments
            .par_iter()
            .take(scaled(self.budget.alignments, self.effort))
            .filter_map(|rough| Some(Candidate { aligns_a_flat: rough.aligns_a_flat, ..measure(rough.up)? }));
        let mut finalists: Vec<Candidate> = polished.chain(aligned).collect();

        // A thorough search for one objective must do no worse than any of the file's own axes.
        if self.objective.is_some() && self.effort >= FULL_EFFORT {
            finalists.par_extend(axes_of_file(&self.scorer.subject).into_par_iter().filter_map(measure));
        }
        finalists
    }

    fn measure_as_it_is(&self, up: DVec3, flats: &[DVec3]) -> Candidate {
        let aligns_a_flat = flats.iter().any(|&flat| seeds::are_same(flat, up));

        Candidate { aligns_a_flat, ..self.scorer.measure(up, Detail::Fine) }
    }

    /// Measures a local optimum on the whole mesh. For a single objective, it also goes the last of the way there.
    fn polish(&self, up: DVec3) -> Candidate {
        let start = self.scorer.measure(up, Detail::Fine);
        let polished = match self.objective {
            None => return start,
            Some(Metric::Staircase) => self.polish_staircase(&start),
            Some(Metric::Overhang) => self.polish_overhang(up),
            Some(_) => self.polish_score(up),
        };

        if polished.cost() < start.cost() { polished } else { start }
    }

    fn polish_staircase(&self, start: &Candidate) -> Candidate {
        let subject = &self.scorer.subject;
        let first_layer_of = |slicing: Slicing| slicing.first_layer_share * subject.layer();
        let error_of = |slicing: Slicing| subject.staircase(slicing.up, first_layer_of(slicing));

        let from = Slicing { up: start.up, first_layer_share: start.first_layer / subject.layer() };
        let most_steps = self.polishing_tries() / tuning::TRIES_PER_SQP_STEP + tuning::FREE_SQP_STEPS;
        let best =
            sqp::minimise(from, most_steps, |slicing| self.unless_stopped(|| error_of(slicing)).unwrap_or(f64::MAX));

        // Measuring picks a first layer of its own, so the error is replaced by that of the one which SQP chose.
        let mut metrics = self.scorer.measure(best.up, Detail::Fine).metrics;
        metrics[Metric::Staircase] = error_of(best);
        Candidate { first_layer: first_layer_of(best), ..self.scorer.judge(best.up, metrics, Detail::Fine) }
    }

    fn polish_overhang(&self, start: DVec3) -> Candidate {
        let overhang = |up: DVec3| self.scorer.subject.overhang_in_the_air(up);
        let steps = tuning::OVERHANG_POLISHING_STEPS;

        let best = pattern_search::minimise(start, steps, tuning::MOST_POLISHING_TRIES, overhang);
        self.scorer.measure(best, Detail::Fine)
    }

    fn polish_score(&self, start: DVec3) -> Candidate {
        let cost = |up: DVec3| self.cost_unless_stopped(up, Detail::Fine);

        let best = pattern_search::minimise(start, tuning::POLISHING_STEPS, self.polishing_tries(), cost);
        self.scorer.measure(best, Detail::Fine)
    }

    /// A larger mesh gets fewer tries, since each takes longer.
    fn polishing_tries(&self) -> usize {
        let affordable = tuning::POLISHING_TRIANGLES / self.scorer.subject.mesh.triangles.len();
        let at_full_effort = affordable.clamp(tuning::LEAST_POLISHING_TRIES, tuning::MOST_POLISHING_TRIES);
        (at_full_effort as f64 * self.effort) as usize
    }

    /// After a stop nothing is measured and no direction is an improvement, so that a local search ends at once.
    fn cost_unless_stopped(&self, up: DVec3, detail: Detail) -> f64 {
        self.unless_stopped(|| self.scorer.measure(up, detail).cost()).unwrap_or(f64::MAX)
    }

    fn unless_stopped<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        if self.monitor.is_stopped() { None } else { Some(work()) }
    }
}
