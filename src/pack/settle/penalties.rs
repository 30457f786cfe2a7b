//! Penalties on single contacts.
//!
//! A contact that will not go away gets a higher weight, as in guided local search, until some move is worth making to
//! be rid of it. Weights fade again once their contacts are shallow. A contact that is to be pressed out altogether
//! gets extra clearance, so that settling goes on pushing after the true outlines have parted.

use super::tuning::{DEEP_CONTACT, GREATEST_WEIGHT, WEIGHT_FADING};
use crate::pack::problem::{ItemIndex, Pair, ShapeIndex, WorkingPlate};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Penalty {
    /// The contact's strain is multiplied by this.
    pub weight: f64,
    /// This is added to the contact's clearance, in mm.
    pub extra_clearance: f64,
}

impl Penalty {
    const NONE: Self = Self { weight: 1.0, extra_clearance: 0.0 };
}

/// What an item is known by. Unlike its index, this outlasts the removal of other items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct ItemKey {
    shape: ShapeIndex,
    tag: u32,
}

/// What a pair is known by, whichever way round it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum PairKey {
    Items { lesser: ItemKey, greater: ItemKey },
    Edge(ItemKey),
}

impl PairKey {
    fn new(plate: &WorkingPlate, pair: Pair) -> Self {
        let key_of = |index: ItemIndex| ItemKey { shape: plate.items[index].shape, tag: plate.items[index].tag };
        let own = key_of(pair.item);
        match pair.other.item().map(key_of) {
            Some(other) => Self::Items { lesser: own.min(other), greater: own.max(other) },
            None => Self::Edge(own),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Penalties {
    /// Most pairs have no penalty, and no entry.
    by_pair: FxHashMap<PairKey, Penalty>,
    widest_extra_clearance: f64,
}

impl Penalties {
    pub fn of(&self, plate: &WorkingPlate, pair: Pair) -> Penalty {
        self.by_pair.get(&PairKey::new(plate, pair)).copied().unwrap_or(Penalty::NONE)
    }

    fn entry(&mut self, plate: &WorkingPlate, pair: Pair) -> &mut Penalty {
        self.by_pair.entry(PairKey::new(plate, pair)).or_insert(Penalty::NONE)
    }

    /// No pair has more extra clearance than this, in mm.
    pub fn widest_extra_clearance(&self) -> f64 {
        self.widest_extra_clearance
    }

    pub fn set_extra_clearance(&mut self, plate: &WorkingPlate, pair: Pair, extra_clearance: f64) {
        self.widest_extra_clearance = self.widest_extra_clearance.max(extra_clearance);
        self.entry(plate, pair).extra_clearance = extra_clearance;
    }

    /// Multiplies a pair's weight by `factor`.
    pub fn raise_weight(&mut self, plate: &WorkingPlate, pair: Pair, factor: f64) {
        let penalty = self.entry(plate, pair);
        penalty.weight = (penalty.weight * factor).min(GREATEST_WEIGHT);
    }

    /// Raises the weights of the contacts that are still deep after a round. That of the deepest grows by the share
    /// `growth`, and the others' in proportion to their depths.
    pub fn learn(&mut self, plate: &WorkingPlate, growth: f64, unit: f64) {
        let deepest = plate.deepest();
        for contact in plate.contacts.iter().filter(|contact| contact.depth > DEEP_CONTACT * unit) {
            // The division makes up beforehand for the fading that follows every round.
            let factor = (1.0 + growth * contact.depth / deepest) / WEIGHT_FADING;
            self.raise_weight(plate, contact.pair, factor);
        }
    }

    /// Lowers every weight after a round that worked on this `share` of the parts, and forgets those that reach 1.
    pub fn fade(&mut self, share: f64) {
        let factor = WEIGHT_FADING.powf(share);
        self.by_pair.retain(|_, penalty| {
            penalty.weight *= factor;
            penalty.weight > 1.0
        });
    }
}
