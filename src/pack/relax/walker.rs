//! The annealer's state: which parts are on the plates and where. They may overlap, at a price.

use super::bed::{Bed, Item};
use super::demand::Demand;
use super::harden;
use super::moves::Draft;
use super::placer::{Placer, Search};
use super::problem::Problem;
use super::settle::Effort;
use crate::anneal::{Rng, State, Transition};
use crate::geometry::Pose;
use rand::RngExt;

/// Beds, and how many of each part they hold.
#[derive(Clone, Debug)]
pub struct Arrangement {
    pub beds: Vec<Bed>,
    pub counts: Vec<u32>,
}

/// One thread's walk.
pub struct Walker<'a> {
    pub problem: &'a Problem,
    pub demand: &'a Demand,
    pub arrangement: Arrangement,
    /// What a unit of strain costs, in mm² of parts.
    pub stiffness: f64,
    pub placer: Placer,
    /// The beds that take parts.
    open: Vec<usize>,
    /// The one being worked on. It changes seldom, since the raster must then be redrawn.
    bed: usize,
    draft: Draft,
    pub stats: [[f64; 4]; 8],
}

impl<'a> Walker<'a> {
    pub fn new(problem: &'a Problem, demand: &'a Demand, arrangement: Arrangement, stiffness: f64) -> Self {
        let open: Vec<usize> = (0..arrangement.beds.len()).filter(|&bed| !arrangement.beds[bed].closed).collect();
        let (placer, draft) = Default::default();
        Self { problem, demand, arrangement, stiffness, placer, bed: open[0], open, draft, stats: Default::default() }
    }

    /// The worth of the parts less the price of their overlap, in mm².
    pub fn net_worth(&self) -> f64 {
        let strain: f64 = self.arrangement.beds.iter().map(Bed::strain).sum();
        self.demand.total_worth(&self.arrangement.counts) - self.stiffness * strain
    }

    /// The nearest arrangement without overlap, topped up with whatever still fits.
    pub fn hardened(&mut self, go_on: impl Fn() -> bool, rng: &mut Rng) -> Option<Arrangement> {
        let (problem, demand) = (self.problem, self.demand);
        let Arrangement { mut beds, mut counts } = self.arrangement.clone();
        let mut smallest_first: Vec<usize> = (0..counts.len()).collect();
        smallest_first.sort_by(|&a, &b| problem.kinds[a].bulk.total_cmp(&problem.kinds[b].bulk));
        for bed in beds.iter_mut().filter(|bed| !bed.certified) {
            let worth = |item: &Item| {
                let (kind, count) = (item.kind, counts[item.kind]);
                demand.worth(kind, count) * if count <= demand.least[kind] { 1e3 } else { 1.0 }
            };
            let taken = harden::shed(problem, bed, &mut self.placer, worth);
            taken.iter().for_each(|item| counts[item.kind] -= 1);
            let mut refusals = 0;
            for &kind in &smallest_first {
                while counts[kind] < demand.most[kind] && refusals < crate::k!("REF", 4) as usize {
                    if !go_on() {
                        return None;
                    }
                    let (item, search) = (Item::new(kind, Pose::default()), Search::everywhere(bed, 24, 2));
                    if !harden::insert(problem, bed, &mut self.placer, item, search, rng) {
                        refusals += 1;
                        break;
                    }
                    counts[kind] += 1;
                }
            }
        }
        Some(Arrangement { beds, counts })
    }
}

impl State for Walker<'_> {
    /// The share of one platform that is lost.
    fn cost(&self) -> f64 {
        self.arrangement.beds.len() as f64 - self.net_worth() / self.problem.plate_area
    }

    fn transition(&mut self, allowance: f64, rng: &mut Rng) -> Transition {
        if rng.random_ratio(1, 24) {
            self.bed = self.open[rng.random_range(0..self.open.len())];
        }
        let t0 = std::time::Instant::now();
        let (problem, draft, bed) = (self.problem, &mut self.draft, &mut self.arrangement.beds[self.bed]);
        draft.begin(bed, &self.arrangement.counts);
        let Some(which) = draft.propose(problem, self.demand, &mut self.placer, self.stiffness, rng) else {
            return Transition { change: f64::INFINITY, accepted: false };
        };
        let bearable = bed.strain() + (draft.gain + allowance * problem.plate_area) / self.stiffness;
        let mut strain = f64::INFINITY;
        for (count, steps, slack) in [
            (crate::k!("N2", 7), crate::k!("S2", 12), crate::k!("SL2", 1.5)),
            (crate::k!("N3", 24), crate::k!("S3", 30), 1.0),
        ] {
            let hope = bearable
                + (slack - 1.0) * (bearable - bed.strain() + 2.0).max(0.0)
                + (slack - 1.0) * crate::k!("SLK", 8.0);
            let effort = Effort { steps: steps as usize, hope, least_gain: crate::k!("LG", 0.004) };
            strain = self.placer.settle_around(problem, &mut draft.bed, &draft.sites, count as usize, effort);
            if strain > hope {
                break;
            }
        }
        let change = (self.stiffness * (strain - bed.strain()) - draft.gain) / problem.plate_area;
        let accepted = change <= allowance;
        if accepted {
            std::mem::swap(bed, &mut draft.bed);
            bed.certified = false;
            std::mem::swap(&mut self.arrangement.counts, &mut draft.counts);
        }
        let s = &mut self.stats[which];
        s[0] += 1.0;
        s[1] += f64::from(accepted);
        s[2] += t0.elapsed().as_secs_f64();
        s[3] += (-change).max(0.0);
        Transition { change, accepted }
    }
}
