//! One thread's walk through the states of a patch.
//!
//! A transition drafts a random move, lets the parts round it settle, and accepts the draft if
//!
//! ```text
//!   (stiffness × rise in strain − gain in worth) / area of a plate  ≤  threshold
//! ```
//!
//! The annealer draws the threshold beforehand, by the Metropolis rule. So the strain that the draft may have is known
//! before it settles, and settling can give up as soon as that is out of reach.

use super::mover::{Draft, Mover};
use super::moves::draft_random_move;
use super::patch::Patch;
use super::tuning::{FIRST_SETTLING, LEAST_GAIN, LEEWAY, LEEWAY_SHARE, MOVE_DRAWS, SECOND_SETTLING, Settling, Tuning};
use crate::anneal::{Rng, State, Transition};
use crate::pack::demand::Demand;
use crate::pack::place::Placer;
use crate::pack::problem::{PartIndex, Problem};
use crate::pack::settle::{Effort, Penalties};

/// The running cost may differ from a fresh one by this share of a plate, through rounding.
const COST_TOLERANCE: f64 = 1e-6;

/// The state that one thread anneals: a patch, and the tools to change it.
pub struct Walker<'a> {
    problem: &'a Problem,
    demand: &'a Demand,
    patch: Patch,
    /// The price of a unit of strain, in mm².
    stiffness: f64,
    /// The cost of the whole arrangement, as far as this walker knows.
    cost: f64,
    /// A change of cost that is smaller than this is too slight to count as a transition.
    idle_change: f64,
    /// This is known once the patch has been measured, which is left to the walker's own thread.
    start_of_round: Option<StartOfRound>,
    placer: Placer,
    draft: Draft,
}

#[derive(Clone, Copy)]
struct StartOfRound {
    cost: f64,
    strain: f64,
}

impl<'a> Walker<'a> {
    pub fn new(problem: &'a Problem, demand: &'a Demand, patch: Patch) -> Self {
        Self {
            problem,
            demand,
            patch,
            stiffness: 1.0,
            cost: 0.0,
            idle_change: Tuning::of(problem).idle_change * problem.shapes.unit.powi(2) / problem.plate_area,
            start_of_round: None,
            placer: Placer::default(),
            draft: Draft::default(),
        }
    }

    pub fn patch(&self) -> &Patch {
        &self.patch
    }

    /// Takes up a patch of an arrangement that has this `cost`.
    pub fn begin_round(&mut self, patch: &Patch, weights: &Penalties, stiffness: f64, cost: f64) {
        self.placer.settler.penalties.clone_from(weights);
        self.patch.clone_from(patch);
        self.stiffness = stiffness;
        self.cost = cost;
        self.start_of_round = None;
    }

    /// Whether the counts and the cost, which are kept up move by move, agree with a fresh computation from the patch
    /// as it is and as it was `dealt`.
    pub fn adds_up(&self, dealt: &Patch) -> bool {
        let Some(start) = self.start_of_round else { return true };

        let counts_agree = self.patch.counts.keys().all(|part| {
            let elsewhere = dealt.counts[part] - self.copies_on(dealt, part);
            self.patch.counts[part] == elsewhere + self.copies_on(&self.patch, part)
        });

        let gain = self.demand.total_worth(&self.patch.counts) - self.demand.total_worth(&dealt.counts);
        let fresh_cost = start.cost + self.change_of_cost(self.patch.plate.strain() - start.strain, gain);
        counts_agree && (self.cost - fresh_cost).abs() <= COST_TOLERANCE
    }

    fn copies_on(&self, patch: &Patch, part: PartIndex) -> u32 {
        patch.plate.movable_items().iter().filter(|item| self.problem.part_of(item) == part).count() as u32
    }

    fn change_of_cost(&self, rise_in_strain: f64, gain: f64) -> f64 {
        (self.stiffness * rise_in_strain - gain) / self.problem.plate_area
    }

    fn try_move(&mut self, threshold: f64, rng: &mut Rng) -> Transition {
        if self.start_of_round.is_none() {
            let strain = self.placer.settler.measure_all(&self.problem.shapes, &mut self.patch.plate);
            self.start_of_round = Some(StartOfRound { cost: self.cost, strain });
        }
        if !self.draft_move(rng) {
            return Transition { change: f64::INFINITY, accepted: false };
        }

        let strain_before = self.patch.plate.strain();
        // This is the rule of acceptance, solved for the strain of the draft.
        let bearable = strain_before + (self.draft.gain + threshold * self.problem.plate_area) / self.stiffness;
        let strain_after = self.settle_draft(strain_before, bearable);

        let change = self.change_of_cost(strain_after - strain_before, self.draft.gain);
        let accepted = change <= threshold;
        if accepted {
            std::mem::swap(&mut self.patch.plate, &mut self.draft.plate);
            std::mem::swap(&mut self.patch.counts, &mut self.draft.counts);
            self.patch.plate.is_certified = false;
            self.cost += change;
        }
        Transition { change, accepted }
    }

    /// Draws moves until one turns out to be possible, and returns whether any did.
    fn draft_move(&mut self, rng: &mut Rng) -> bool {
        let mut mover = Mover {
            draft: &mut self.draft,
            patch: &self.patch,
            problem: self.problem,
            demand: self.demand,
            placer: &mut self.placer,
            stiffness: self.stiffness,
            rng,
        };
        for _ in 0..MOVE_DRAWS {
            if draft_random_move(&mut mover) {
                return true;
            }
        }
        false
    }

    /// Settles the nearest neighbours of the move, and then more of them if the strain may yet become `bearable`.
    /// It returns the strain that is left.
    fn settle_draft(&mut self, strain_before: f64, bearable: f64) -> f64 {
        let leeway = LEEWAY_SHARE * (bearable - strain_before).max(0.0) + LEEWAY * self.strain_per_price();

        let strain = self.settle(FIRST_SETTLING, bearable + leeway);
        if strain > bearable + leeway {
            return strain;
        }
        self.settle(SECOND_SETTLING, bearable)
    }

    fn settle(&mut self, settling: Settling, give_up_above: f64) -> f64 {
        let effort = Effort { steps: settling.steps, give_up_above, least_gain: LEAST_GAIN * self.strain_per_price() };
        let Draft { plate, sites, .. } = &mut self.draft;
        self.placer.settle_around(&self.problem.shapes, plate, sites, settling.parts, effort)
    }

    /// The strain whose price is one unit² of area.
    fn strain_per_price(&self) -> f64 {
        self.problem.shapes.unit.powi(2) / self.stiffness
    }
}

impl State for Walker<'_> {
    fn cost(&self) -> f64 {
        self.cost
    }

    fn transition(&mut self, threshold: f64, rng: &mut Rng) -> Transition {
        let mut transition = self.try_move(threshold, rng);
        for _ in 1..MOVE_DRAWS {
            let was_idle = transition.accepted && transition.change.abs() < self.idle_change;
            if !was_idle {
                break;
            }
            transition = self.try_move(threshold, rng);
        }
        transition
    }
}
