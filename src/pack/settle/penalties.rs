//! Special penalties for single contacts: a higher price for one that will not go away, as in guided local search,
//! and a wider extra clearance for one that is being pressed out.

use super::tuning::{DEEP_CONTACT, GREATEST_WEIGHT, WEIGHT_FADING};
use crate::pack::problem::{Item, Pair, WorkingPlate};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Penalty {
    /// Multiplies the contact's strain.
    pub weight: f64,
    /// Is added to its clearance.
    pub extra_clearance: f64,
}

impl Penalty {
    const PLAIN: Self = Self { weight: 1.0, extra_clearance: 0.0 };
}

/// The shapes and tags of two items, which outlast their indices.
type Sides = [(u32, u32); 2];

fn sides(plate: &WorkingPlate, pair: Pair) -> Sides {
    let name = |item: &Item| (usize::from(item.shape) as u32, item.tag);
    let a = name(&plate.items[pair.item]);
    let b = pair.other.item().map_or((u32::MAX, 0), |other| name(&plate.items[other]));
    [a.min(b), a.max(b)]
}

#[derive(Clone, Debug, Default)]
pub struct Penalties {
    special: FxHashMap<Sides, Penalty>,
    pub widest_extra_clearance: f64,
}

impl Penalties {
    pub fn of(&self, plate: &WorkingPlate, pair: Pair) -> Penalty {
        self.special.get(&sides(plate, pair)).copied().unwrap_or(Penalty::PLAIN)
    }

    fn entry(&mut self, plate: &WorkingPlate, pair: Pair) -> &mut Penalty {
        self.special.entry(sides(plate, pair)).or_insert(Penalty::PLAIN)
    }

    pub fn set_extra_clearance(&mut self, plate: &WorkingPlate, pair: Pair, extra_clearance: f64) {
        self.widest_extra_clearance = self.widest_extra_clearance.max(extra_clearance);
        self.entry(plate, pair).extra_clearance = extra_clearance;
    }

    pub fn raise_weight(&mut self, plate: &WorkingPlate, pair: Pair, factor: f64) {
        let penalty = self.entry(plate, pair);
        penalty.weight = (penalty.weight * factor).min(GREATEST_WEIGHT);
    }

    /// After a round: the deepest contact's weight grows by `growth`, and the others' by less.
    pub fn learn(&mut self, plate: &WorkingPlate, growth: f64, unit: f64) {
        let deepest = plate.deepest();
        for contact in plate.contacts.iter().filter(|contact| contact.depth > DEEP_CONTACT * unit) {
            self.raise_weight(plate, contact.pair, (1.0 + growth * contact.depth / deepest) / WEIGHT_FADING);
        }
    }

    /// Takes every weight back towards 1, after a round that worked on this `share` of the parts.
    pub fn fade(&mut self, share: f64) {
        let factor = WEIGHT_FADING.powf(share);
        self.special.retain(|_, penalty| {
            penalty.weight *= factor;
            penalty.weight > 1.0
        });
    }
}
