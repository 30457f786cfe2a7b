//! Special terms for single contacts: a higher price for one that will not go away, as in guided local search,
//! and a wider berth for one that is being pressed out.

use super::bed::{Bed, Item};
use super::tuning::{GREATEST_WEIGHT, SORE_DEPTH, WEIGHT_FADING};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    /// Multiplies the contact's strain.
    pub weight: f64,
    /// Is added to its clearance.
    pub berth: f64,
}

impl Term {
    const PLAIN: Self = Self { weight: 1.0, berth: 0.0 };
}

/// The kinds and tags of two items, which outlast their indices.
type Sides = [(u32, u32); 2];

fn sides(bed: &Bed, items: [usize; 2]) -> Sides {
    let name = |item: &Item| (item.kind as u32, item.tag);
    let [a, b] = items.map(|index| bed.items.get(index).map_or((u32::MAX, 0), name));
    [a.min(b), a.max(b)]
}

#[derive(Clone, Debug, Default)]
pub struct Terms {
    special: FxHashMap<Sides, Term>,
    pub widest_berth: f64,
}

impl Terms {
    pub fn of(&self, bed: &Bed, items: [usize; 2]) -> Term {
        self.special.get(&sides(bed, items)).copied().unwrap_or(Term::PLAIN)
    }

    fn entry(&mut self, bed: &Bed, items: [usize; 2]) -> &mut Term {
        self.special.entry(sides(bed, items)).or_insert(Term::PLAIN)
    }

    pub fn set_berth(&mut self, bed: &Bed, items: [usize; 2], berth: f64) {
        self.widest_berth = self.widest_berth.max(berth);
        self.entry(bed, items).berth = berth;
    }

    pub fn raise_weight(&mut self, bed: &Bed, items: [usize; 2], factor: f64) {
        let term = self.entry(bed, items);
        term.weight = (term.weight * factor).min(GREATEST_WEIGHT);
    }

    /// After a round: the deepest contact's weight grows by `growth`, and the others' by less.
    pub fn learn(&mut self, bed: &Bed, growth: f64, unit: f64) {
        let deepest = bed.deepest();
        for contact in bed.contacts.iter().filter(|contact| contact.depth > SORE_DEPTH * unit) {
            self.raise_weight(bed, contact.items, (1.0 + growth * contact.depth / deepest) / WEIGHT_FADING);
        }
    }

    /// Takes every weight back towards 1, after a round that worked on this `share` of the parts.
    pub fn fade(&mut self, share: f64) {
        let factor = WEIGHT_FADING.powf(share);
        self.special.retain(|_, term| {
            term.weight *= factor;
            term.weight > 1.0
        });
    }
}
