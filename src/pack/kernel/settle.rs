//! Settling: some items slide and turn at once, down the gradient of their overlap.

use super::bed::{Bed, Contact, EDGE, Item};
use super::lbfgs::Lbfgs;
use super::neighbours::Neighbours;
use super::overlap;
use super::problem::Problem;
use super::terms::{Term, Terms};
use super::tuning::{HOPE_STEPS, LONGEST_STEP};
use crate::geometry::Pose;
use glam::DVec2;

/// What a contact costs, in units², and its derivative by the overlap's energy. It grows with the square of a shallow
/// depth, which settles smoothly, and in step with a deep one, so that one misfit does not outweigh all else.
pub fn strain_of(problem: &Problem, energy: f64) -> (f64, f64) {
    let (per_unit, knee) = ((problem.unit * problem.unit).recip(), problem.temper.knee);
    let root = (energy * per_unit + knee * knee).sqrt();
    (2.0 * knee * (root - knee), knee / root * per_unit)
}

/// When to stop settling.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub steps: usize,
    /// Give up once the bed's strain is clearly not going to fall below this.
    pub hope: f64,
    /// Stop once a step gains less than this.
    pub least_gain: f64,
}

/// Two items that might meet while settling.
#[derive(Clone, Copy, Debug)]
struct Pair {
    items: [usize; 2],
    /// They cannot touch until their odometers add up to this.
    apart_until: f64,
    /// Looked up when they first come near.
    term: Option<Term>,
    strain: f64,
    depth: f64,
}

/// Pairs further apart than this many units are left out, until something has moved half as far.
const NEIGHBOURHOOD: f64 = 24.0;
const STILL: usize = usize::MAX;

#[derive(Debug, Default)]
pub struct Settler {
    pub terms: Terms,
    lbfgs: Lbfgs,
    variables: Vec<f64>,
    scene: Scene,
}

#[derive(Debug, Default)]
struct Scene {
    neighbours: Neighbours,
    pairs: Vec<Pair>,
    /// For each item its first variable, or [`STILL`].
    slots: Vec<usize>,
    /// For each item, a bound on how far any of its points has travelled.
    odometers: Vec<f64>,
    end_odometer: f64,
    starts: Vec<Pose>,
    end: Option<End>,
}

/// The far end of a strip, as one more variable. Moving it stretches all positions alike, which spares
/// the minimiser from passing a push down the whole strip contact by contact.
#[derive(Clone, Copy, Debug)]
struct End {
    pressure: f64,
    start: f64,
    least: f64,
    most: f64,
}

/// How a strip's end is pushed in.
#[derive(Clone, Copy, Debug)]
pub struct Press {
    /// The strain that a millimetre of length is worth.
    pub pressure: f64,
    /// It does not yield beyond this length.
    pub longest: f64,
}

impl Settler {
    /// Settles every movable item, and the bed's length with them.
    pub fn squeeze(&mut self, problem: &Problem, bed: &mut Bed, Press { pressure, longest }: Press, effort: Effort) {
        let (active, least): (Vec<usize>, _) = (bed.movable().collect(), problem.least_length(bed));
        let most = longest.max(least);
        let shrink = DVec2::new((most / bed.size.x).min(1.0), 1.0);
        for item in bed.items.iter_mut().filter(|item| !item.fixed) {
            item.move_to(Pose { position: item.position() * shrink, ..item.pose() });
        }
        bed.size.x = bed.size.x.min(most);
        self.scene.end = Some(End { pressure, start: bed.size.x, least, most });
        self.settle(problem, bed, &active, effort);
    }

    /// Moves the `active` items, brings their contacts up to date, and returns the strain of the whole bed.
    pub fn settle(&mut self, problem: &Problem, bed: &mut Bed, active: &[usize], effort: Effort) -> f64 {
        bed.certified &= effort.steps == 0;
        self.scene.prepare(problem, bed, active, self.terms.widest_berth);
        bed.contacts.retain(|contact| contact.items.iter().all(|&item| self.scene.slot(item) == STILL));
        let elsewhere = bed.strain();

        self.variables.clear();
        self.variables.resize(3 * active.len() + usize::from(self.scene.end.is_some()), 0.0);
        let (mut steps, mut previous, mut recent_gain) = (0, f64::INFINITY, f64::INFINITY);
        let go_on = |strain: f64| {
            let gain = previous - strain;
            recent_gain = if steps < 2 { gain } else { 0.6 * recent_gain + 0.4 * gain };
            (steps, previous) = (steps + 1, strain);
            let hopeless = steps > 3 && elsewhere + strain - HOPE_STEPS * recent_gain > effort.hope;
            steps <= effort.steps && !hopeless && recent_gain > effort.least_gain && strain > 1e-6
        };
        let strain =
            |at: &[f64], gradient: &mut [f64]| self.scene.strain_at(problem, &self.terms, bed, active, at, gradient);
        self.lbfgs.minimise(&mut self.variables, LONGEST_STEP * problem.unit, strain, go_on);

        let shift = |at: &[f64]| DVec2::new(at[0], at[1]).length();
        self.scene.end = None;
        if self.variables.chunks_exact(3).any(|at| shift(at) > NEIGHBOURHOOD / 2.0 * problem.unit) {
            return self.settle(problem, bed, active, Effort { steps: 0, ..effort });
        }
        let touching = self.scene.pairs.iter().filter(|pair| pair.strain > 0.0);
        bed.contacts.extend(touching.map(|pair| Contact { items: pair.items, strain: pair.strain, depth: pair.depth }));
        bed.strain()
    }

    pub fn measure_all(&mut self, problem: &Problem, bed: &mut Bed) -> f64 {
        let movable: Vec<usize> = bed.movable().collect();
        self.measure(problem, bed, &movable)
    }

    /// Finds the contacts of `items` where they lie.
    pub fn measure(&mut self, problem: &Problem, bed: &mut Bed, items: &[usize]) -> f64 {
        self.settle(problem, bed, items, Effort { steps: 0, hope: f64::INFINITY, least_gain: 0.0 })
    }
}

impl Scene {
    fn slot(&self, item: usize) -> usize {
        self.slots.get(item).copied().unwrap_or(STILL)
    }

    fn prepare(&mut self, problem: &Problem, bed: &Bed, active: &[usize], widest_berth: f64) {
        self.slots.clear();
        self.slots.resize(bed.items.len(), STILL);
        self.odometers.clear();
        self.odometers.resize(bed.items.len(), 0.0);
        self.end_odometer = 0.0;
        self.starts.clear();
        self.pairs.clear();
        self.neighbours.sort(problem, bed, active.len());
        let reach = |item: &Item| problem.kinds[item.kind].reach;
        for (slot, &a) in active.iter().enumerate() {
            let item = &bed.items[a];
            self.slots[a] = 3 * slot;
            self.starts.push(item.pose());
            let mut add = |b, room: f64| {
                self.pairs.push(Pair {
                    items: [a, b],
                    apart_until: room - widest_berth,
                    term: None,
                    strain: 0.0,
                    depth: 0.0,
                })
            };
            add(EDGE, problem.platform(bed).room_at(item.position()) - reach(item) - problem.edge_halo);
            for b in self.neighbours.near(item.position(), reach(item) + NEIGHBOURHOOD * problem.unit) {
                let other = &bed.items[b];
                let (touching, squared) =
                    (reach(item) + reach(other), item.position().distance_squared(other.position()));
                // An active item that came earlier has listed this pair already.
                if squared < (touching + NEIGHBOURHOOD * problem.unit).powi(2) && self.slots[b] == STILL {
                    add(b, squared.sqrt() - touching);
                }
            }
        }
    }

    /// Each item has three variables: its shift in x and y, and its turn times its radius of gyration.
    fn strain_at(
        &mut self,
        problem: &Problem,
        terms: &Terms,
        bed: &mut Bed,
        active: &[usize],
        at: &[f64],
        gradient: &mut [f64],
    ) -> f64 {
        let (length, stretch) = self.end.map_or((bed.size.x, 0.0), |end| {
            let length = (end.start + at[at.len() - 1]).min(end.most).max(end.least);
            (length, length / end.start - 1.0)
        });
        let end_travel = (length - std::mem::replace(&mut bed.size.x, length)).abs();
        self.end_odometer += end_travel;
        for ((&index, start), at) in active.iter().zip(&self.starts).zip(at.chunks(3)) {
            let item = &mut bed.items[index];
            let kind = &problem.kinds[item.kind];
            let degrees = start.degrees + (at[2] * kind.radians_per_mm).to_degrees();
            let pose =
                Pose { position: start.position + DVec2::new(at[0] + stretch * start.position.x, at[1]), degrees };
            let turned = (degrees - item.pose().degrees).abs().to_radians();
            self.odometers[index] += pose.position.distance(item.position()) + turned * kind.shape.radius;
            item.move_to(pose);
        }
        gradient.fill(0.0);
        let (mut total, mut by_length) = (0.0, 0.0);
        for pair in &mut self.pairs {
            let [a, b] = pair.items;
            let travelled = self.odometers[a] + self.odometers.get(b).unwrap_or(&self.end_odometer);
            if travelled < pair.apart_until {
                continue;
            }
            let Term { weight, berth } = *pair.term.get_or_insert_with(|| terms.of(bed, pair.items));
            let overlap = match bed.items.get(b) {
                Some(other) => overlap::between(problem, &bed.items[a], other, berth),
                None => overlap::with_edge(problem, bed.size, &bed.items[a], berth),
            };
            (pair.apart_until, pair.depth, pair.strain) = (travelled - overlap.depth, overlap.depth, 0.0);
            if overlap.energy > 0.0 {
                let (strain, by_energy) = strain_of(problem, overlap.energy);
                let (strain, by_energy) = (strain * weight, by_energy * weight);
                pair.strain = strain;
                total += strain;
                by_length += if b == EDGE { overlap.gradients[1].x * by_energy } else { 0.0 };
                for (item, slope) in pair.items.into_iter().zip(overlap.gradients) {
                    if let Some(&slot) = self.slots.get(item).filter(|&&slot| slot != STILL) {
                        gradient[slot] += slope.x * by_energy;
                        gradient[slot + 1] += slope.y * by_energy;
                        gradient[slot + 2] += slope.z * by_energy * problem.kinds[bed.items[item].kind].radians_per_mm;
                    }
                }
            }
        }
        if let Some(end) = self.end {
            let by_stretch: f64 = self
                .starts
                .iter()
                .zip(gradient.chunks_exact(3))
                .map(|(start, slope)| start.position.x * slope[0])
                .sum();
            let (slope, wanted) = (end.pressure + by_length + by_stretch / end.start, end.start + at[at.len() - 1]);
            let is_blocked =
                wanted != length || (length <= end.least && slope > 0.0) || (length >= end.most && slope < 0.0);
            gradient[at.len() - 1] = if is_blocked { 0.0 } else { slope };
            // Measured from well short of the start, since the minimiser expects a positive energy.
            total += end.pressure * (length - 0.9 * end.start);
        }
        total
    }
}
