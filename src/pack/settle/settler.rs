//! Settling: some items slide and turn at once, down the gradient of their overlap.

use super::lbfgs::Lbfgs;
use super::neighbours::Neighbours;
use super::overlap;
use super::penalties::{Penalties, Penalty};
use super::tuning::{HOPE_STEPS, LONGEST_STEP};
use crate::geometry::Pose;
use crate::pack::problem::{Contact, Item, ItemIndex, Pair, Shapes, Side, WorkingPlate};
use glam::DVec2;
use typed_index_collections::TiVec;

/// What a contact costs, in units², and its derivative by the overlap's energy. It grows with the square of a shallow
/// depth, which settles smoothly, and in step with a deep one, so that one misfit does not outweigh all else.
pub fn strain_of(shapes: &Shapes, energy: f64) -> (f64, f64) {
    let (per_unit, knee) = ((shapes.unit * shapes.unit).recip(), shapes.strain_knee);
    let root = (energy * per_unit + knee * knee).sqrt();
    (2.0 * knee * (root - knee), knee / root * per_unit)
}

/// When to stop settling.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub steps: usize,
    /// Give up once the plate's strain is clearly not going to fall below this.
    pub hope: f64,
    /// Stop once a step gains less than this.
    pub least_gain: f64,
}

/// Two items that might meet while settling.
#[derive(Clone, Copy, Debug)]
struct Watched {
    pair: Pair,
    /// They cannot touch until their odometers add up to this.
    apart_until: f64,
    /// Looked up when they first come near.
    penalty: Option<Penalty>,
    strain: f64,
    depth: f64,
}

/// Pairs further apart than this many units are left out, until something has moved half as far.
const NEIGHBOURHOOD: f64 = 24.0;
const STILL: usize = usize::MAX;

#[derive(Debug, Default)]
pub struct Settler {
    pub penalties: Penalties,
    lbfgs: Lbfgs,
    variables: Vec<f64>,
    scene: Scene,
}

#[derive(Debug, Default)]
struct Scene {
    neighbours: Neighbours,
    pairs: Vec<Watched>,
    /// For each item its first variable, or [`STILL`].
    slots: TiVec<ItemIndex, usize>,
    /// For each item, a bound on how far any of its points has travelled.
    odometers: TiVec<ItemIndex, f64>,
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
    /// Settles every movable item, and the plate's length with them.
    pub fn squeeze(
        &mut self,
        shapes: &Shapes,
        plate: &mut WorkingPlate,
        Press { pressure, longest }: Press,
        effort: Effort,
    ) {
        let (active, least): (Vec<ItemIndex>, _) = (plate.movable().collect(), shapes.least_length(plate));
        let most = longest.max(least);
        let shrink = DVec2::new((most / plate.size.x).min(1.0), 1.0);
        for item in plate.items.iter_mut().filter(|item| !item.fixed) {
            item.move_to(Pose { position: item.position() * shrink, ..item.pose() });
        }
        plate.size.x = plate.size.x.min(most);
        self.scene.end = Some(End { pressure, start: plate.size.x, least, most });
        self.settle(shapes, plate, &active, effort);
    }

    /// Moves the `active` items, brings their contacts up to date, and returns the strain of the whole plate.
    pub fn settle(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, active: &[ItemIndex], effort: Effort) -> f64 {
        plate.certified &= effort.steps == 0;
        self.scene.prepare(shapes, plate, active, self.penalties.widest_extra_clearance);
        plate.contacts.retain(|contact| contact.pair.items().all(|item| self.scene.slots[item] == STILL));
        let elsewhere = plate.strain();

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
        let strain = |at: &[f64], gradient: &mut [f64]| {
            self.scene.strain_at(shapes, &self.penalties, plate, active, at, gradient)
        };
        self.lbfgs.minimise(&mut self.variables, LONGEST_STEP * shapes.unit, strain, go_on);

        let shift = |at: &[f64]| DVec2::new(at[0], at[1]).length();
        self.scene.end = None;
        if self.variables.chunks_exact(3).any(|at| shift(at) > NEIGHBOURHOOD / 2.0 * shapes.unit) {
            return self.settle(shapes, plate, active, Effort { steps: 0, ..effort });
        }
        let touching = self.scene.pairs.iter().filter(|pair| pair.strain > 0.0);
        plate.contacts.extend(touching.map(|pair| Contact { pair: pair.pair, strain: pair.strain, depth: pair.depth }));
        plate.strain()
    }

    pub fn measure_all(&mut self, shapes: &Shapes, plate: &mut WorkingPlate) -> f64 {
        let movable: Vec<ItemIndex> = plate.movable().collect();
        self.measure(shapes, plate, &movable)
    }

    /// Finds the contacts of `items` where they lie.
    pub fn measure(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, items: &[ItemIndex]) -> f64 {
        self.settle(shapes, plate, items, Effort { steps: 0, hope: f64::INFINITY, least_gain: 0.0 })
    }
}

impl Scene {
    fn prepare(&mut self, shapes: &Shapes, plate: &WorkingPlate, active: &[ItemIndex], widest_extra_clearance: f64) {
        self.slots.clear();
        self.slots.resize(plate.items.len(), STILL);
        self.odometers.clear();
        self.odometers.resize(plate.items.len(), 0.0);
        self.end_odometer = 0.0;
        self.starts.clear();
        self.pairs.clear();
        self.neighbours.sort(shapes, plate, active.len());
        let reach = |item: &Item| shapes[item.shape].reach;
        for (slot, &a) in active.iter().enumerate() {
            let item = &plate.items[a];
            self.slots[a] = 3 * slot;
            self.starts.push(item.pose());
            let mut add = |b, room: f64| {
                self.pairs.push(Watched {
                    pair: Pair { item: a, other: b },
                    apart_until: room - widest_extra_clearance,
                    penalty: None,
                    strain: 0.0,
                    depth: 0.0,
                })
            };
            add(Side::Edge, shapes.platform(plate).room_at(item.position()) - reach(item) - shapes.edge_halo);
            for b in self.neighbours.near(item.position(), reach(item) + NEIGHBOURHOOD * shapes.unit) {
                let other = &plate.items[b];
                let (touching, squared) =
                    (reach(item) + reach(other), item.position().distance_squared(other.position()));
                // An active item that came earlier has listed this pair already.
                if squared < (touching + NEIGHBOURHOOD * shapes.unit).powi(2) && self.slots[b] == STILL {
                    add(Side::Item(b), squared.sqrt() - touching);
                }
            }
        }
    }

    /// Each item has three variables: its shift in x and y, and its turn times its radius of gyration.
    fn strain_at(
        &mut self,
        shapes: &Shapes,
        penalties: &Penalties,
        plate: &mut WorkingPlate,
        active: &[ItemIndex],
        at: &[f64],
        gradient: &mut [f64],
    ) -> f64 {
        let (length, stretch) = self.end.map_or((plate.size.x, 0.0), |end| {
            let length = (end.start + at[at.len() - 1]).min(end.most).max(end.least);
            (length, length / end.start - 1.0)
        });
        let end_travel = (length - std::mem::replace(&mut plate.size.x, length)).abs();
        self.end_odometer += end_travel;
        for ((&index, start), at) in active.iter().zip(&self.starts).zip(at.chunks(3)) {
            let item = &mut plate.items[index];
            let shape = &shapes[item.shape];
            let degrees = start.degrees + (at[2] * shape.radians_per_mm).to_degrees();
            let pose =
                Pose { position: start.position + DVec2::new(at[0] + stretch * start.position.x, at[1]), degrees };
            let turned = (degrees - item.pose().degrees).abs().to_radians();
            self.odometers[index] += pose.position.distance(item.position()) + turned * shape.collider.radius;
            item.move_to(pose);
        }
        gradient.fill(0.0);
        let (mut total, mut by_length) = (0.0, 0.0);
        for pair in &mut self.pairs {
            let Pair { item: a, other: b } = pair.pair;
            let travelled = self.odometers[a] + b.item().map_or(self.end_odometer, |b| self.odometers[b]);
            if travelled < pair.apart_until {
                continue;
            }
            let Penalty { weight, extra_clearance } =
                *pair.penalty.get_or_insert_with(|| penalties.of(plate, pair.pair));
            let overlap = match b.item().map(|b| &plate.items[b]) {
                Some(other) => overlap::between(shapes, &plate.items[a], other, extra_clearance),
                None => overlap::with_edge(shapes, plate.size, &plate.items[a], extra_clearance),
            };
            (pair.apart_until, pair.depth, pair.strain) = (travelled - overlap.depth, overlap.depth, 0.0);
            if overlap.energy > 0.0 {
                let (strain, by_energy) = strain_of(shapes, overlap.energy);
                let (strain, by_energy) = (strain * weight, by_energy * weight);
                pair.strain = strain;
                total += strain;
                by_length += if b == Side::Edge { overlap.gradients[1].x * by_energy } else { 0.0 };
                for (item, slope) in pair.pair.items().zip(overlap.gradients) {
                    if let Some(&slot) = self.slots.get(item).filter(|&&slot| slot != STILL) {
                        gradient[slot] += slope.x * by_energy;
                        gradient[slot + 1] += slope.y * by_energy;
                        gradient[slot + 2] += slope.z * by_energy * shapes[plate.items[item].shape].radians_per_mm;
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
