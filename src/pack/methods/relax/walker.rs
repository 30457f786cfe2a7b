//! The annealer's state: which parts are on one patch and where. They may overlap, at a price.

use super::moves::{Draft, Mover};
use super::patch::Patch;
use super::tuning::{LEAST_GAIN, LEEWAY, SETTLING, Tuning};
use crate::anneal::{Rng, State, Transition};
use crate::pack::demand::Demand;
use crate::pack::place::Placer;
use crate::pack::problem::Problem;
use crate::pack::settle::{Effort, Penalties};

/// A move may turn out to be impossible or idle; so many are drawn before the transition counts as it is.
const DRAWS: usize = 4;

/// One thread's walk.
pub struct Walker<'a> {
    problem: &'a Problem,
    demand: &'a Demand,
    pub patch: Patch,
    /// What a unit of strain costs, in mm² of parts.
    stiffness: f64,
    /// That of the whole arrangement, as far as this walker knows: the share of one platform that is lost.
    cost: f64,
    is_measured: bool,
    placer: Placer,
    draft: Draft,
}

impl<'a> Walker<'a> {
    pub fn new(problem: &'a Problem, demand: &'a Demand, patch: Patch) -> Self {
        let (placer, draft) = Default::default();
        Self { problem, demand, is_measured: false, patch, stiffness: 1.0, cost: 0.0, placer, draft }
    }

    pub fn take(&mut self, patch: &Patch, weights: &Penalties, stiffness: f64, cost: f64) {
        self.placer.settler.penalties.clone_from(weights);
        self.patch.clone_from(patch);
        (self.stiffness, self.cost, self.is_measured) = (stiffness, cost, false);
    }

    fn try_move(&mut self, allowance: f64, rng: &mut Rng) -> Transition {
        let (problem, demand, stiffness) = (self.problem, self.demand, self.stiffness);
        if !std::mem::replace(&mut self.is_measured, true) {
            self.placer.settler.measure_all(&problem.shapes, &mut self.patch.plate);
        }
        let mut mover = Mover {
            draft: &mut self.draft,
            patch: &self.patch,
            problem,
            demand,
            placer: &mut self.placer,
            stiffness,
            rng,
        };
        if !(0..DRAWS).any(|_| mover.propose()) {
            return Transition { change: f64::INFINITY, accepted: false };
        }
        let before = self.patch.plate.strain();
        let after = self.settle_draft(before + (self.draft.gain + allowance * problem.plate_area) / stiffness);
        let change = (stiffness * (after - before) - self.draft.gain) / problem.plate_area;
        let accepted = change <= allowance;
        if accepted {
            std::mem::swap(&mut self.patch.plate, &mut self.draft.plate);
            std::mem::swap(&mut self.patch.counts, &mut self.draft.counts);
            (self.patch.plate.certified, self.cost) = (false, self.cost + change);
        }
        Transition { change, accepted }
    }

    /// Settles the nearest neighbours of a move, and then more of them, while the strain may yet be `bearable`.
    fn settle_draft(&mut self, bearable: f64) -> f64 {
        let (mut strain, per_price) = (f64::INFINITY, self.problem.shapes.unit.powi(2) / self.stiffness);
        let leeway = 0.5 * (bearable - self.patch.plate.strain()).max(0.0) + LEEWAY * per_price;
        for ((count, steps), hope) in SETTLING.into_iter().zip([bearable + leeway, bearable]) {
            let effort = Effort { steps, hope, least_gain: LEAST_GAIN * per_price };
            strain = self.placer.settle_around(
                &self.problem.shapes,
                &mut self.draft.plate,
                &self.draft.sites,
                count,
                effort,
            );
            if strain > hope {
                break;
            }
        }
        strain
    }
}

impl State for Walker<'_> {
    fn cost(&self) -> f64 {
        self.cost
    }

    fn transition(&mut self, allowance: f64, rng: &mut Rng) -> Transition {
        let idle = Tuning::of(self.problem).idle_change * self.problem.shapes.unit.powi(2) / self.problem.plate_area;
        let mut made = self.try_move(allowance, rng);
        for _ in 1..DRAWS {
            if made.accepted && made.change.abs() < idle {
                made = self.try_move(allowance, rng);
            }
        }
        made
    }
}
