//! The steps that moves are made of: choosing a part, lifting it off the draft, and putting it somewhere.
//!
//! Every change goes through [`Mover::lift`] and [`Mover::put`], which keep the draft's counts, gain and contacts up
//! to date. A step that returns `None` has found the move to be impossible.

use super::patch::Patch;
use super::tuning::{
    CONTACT_BIAS, CRUSHABLE_BULK, CRUSHING_DEPTH, EVICTIONS, FAR_ANGLES, FAR_CANDIDATES, LASTING_STRAIN, NEAR_ANGLES,
    NEAR_CANDIDATES, NEAR_REACH, OTHER_ORIENTATION, STRAIN_BIAS, SWAP_DRAWS,
};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::demand::Demand;
use crate::pack::place::{Placer, Search};
use crate::pack::problem::{Contact, Counts, Item, ItemIndex, Pair, Problem, ShapeIndex, Side, WorkingPlate};
use glam::DVec2;
use rand::RngExt;
use std::f64::consts::TAU;

/// A proposed state of a patch. One draft serves for every transition, so that none allocates.
#[derive(Debug, Default)]
pub struct Draft {
    pub plate: WorkingPlate,
    pub counts: Counts,
    /// The worth of the parts that were added, less that of those taken off.
    pub gain: f64,
    /// The points at which something has changed, round which the parts will settle.
    pub sites: Vec<DVec2>,
    /// The preferred shapes of the parts of which the patch may take another copy.
    pub available: Vec<ShapeIndex>,
}

/// A draft, with everything that is needed to change it.
pub struct Mover<'a> {
    pub draft: &'a mut Draft,
    pub patch: &'a Patch,
    pub problem: &'a Problem,
    pub demand: &'a Demand,
    pub placer: &'a mut Placer,
    /// The price of a unit of strain, in mm².
    pub stiffness: f64,
    pub rng: &'a mut Rng,
}

/// Changing the draft.
impl Mover<'_> {
    /// Makes the draft the same as the patch.
    pub fn reset(&mut self) {
        let Self { draft, patch, problem, .. } = self;
        draft.plate.copy_from(&patch.plate);
        draft.counts.clone_from(&patch.counts);
        draft.gain = 0.0;
        draft.sites.clear();

        let wanted = patch.counts.keys().filter(|&part| patch.counts[part] < patch.most[part]);
        draft.available.clear();
        draft.available.extend(wanted.filter_map(|part| problem.orientations_for(&patch.plate, part).next()));
    }

    pub fn lift(&mut self, index: ItemIndex) -> Item {
        let draft = &mut *self.draft;
        let item = draft.plate.remove(index);
        let part = self.problem.part_of(&item);

        draft.gain -= self.demand.worth(part, draft.counts[part]);
        draft.counts[part] -= 1;
        draft.sites.push(item.position());
        item
    }

    /// Puts the item where the search finds that it strains the plate least, and returns its index.
    pub fn put(&mut self, item: Item, search: Search) -> Option<ItemIndex> {
        let draft = &mut *self.draft;
        let index = self.placer.place(&self.problem.shapes, &mut draft.plate, item, search, self.rng)?;
        let part = self.problem.part_of(&item);

        draft.counts[part] += 1;
        draft.gain += self.demand.worth(part, draft.counts[part]);
        draft.sites.push(draft.plate.items[index].position());
        Some(index)
    }

    /// Puts the item, and sends the smaller parts that it lands on to look for other places.
    pub fn push_in(&mut self, item: Item, search: Search) -> Option<()> {
        let mut index = self.put(item, search)?;

        let mut evicted = [None; EVICTIONS];
        for slot in &mut evicted {
            let Some(victim) = self.most_crushed_by(index) else { break };
            // The last item takes the index of one that is lifted.
            if Some(index) == self.draft.plate.items.last_key() {
                index = victim;
            }
            *slot = Some(self.lift(victim));
        }

        for victim in evicted.into_iter().flatten() {
            self.put_if_worthwhile(victim)?;
        }
        Some(())
    }

    /// Puts the item anywhere in the patch, but leaves it off if even after settling it would cost more than its worth.
    pub fn put_if_worthwhile(&mut self, item: Item) -> Option<()> {
        let sites_before = self.draft.sites.len();
        let index = self.put(item, self.anywhere())?;

        let part = self.problem.part_of(&item);
        let count = self.draft.counts[part];
        let lasting_price = self.stiffness * self.draft.plate.strain_on(index) * LASTING_STRAIN;
        if count > self.patch.least[part] && lasting_price > self.demand.worth(part, count) {
            self.lift(index);
            // The place that was tried is as it was before, so nothing needs to settle there.
            self.draft.sites.truncate(sites_before);
        }
        Some(())
    }

    /// Of the smaller parts that the `newcomer` overlaps too deeply for settling to mend, the one that is most strained
    /// for its bulk.
    fn most_crushed_by(&self, newcomer: ItemIndex) -> Option<ItemIndex> {
        let plate = &self.draft.plate;
        let bulk_at = |index: ItemIndex| self.bulk(&plate.items[index]);
        let crushed_in = |contact: &Contact| {
            let victim = contact.pair.partner_of(newcomer)?;
            let is_crushed = contact.depth > CRUSHING_DEPTH * self.problem.shapes.unit
                && plate.movable().contains(&victim)
                && bulk_at(victim) < CRUSHABLE_BULK * bulk_at(newcomer);
            is_crushed.then(|| (victim, contact.strain / bulk_at(victim)))
        };

        let (victim, _) = plate.contacts.iter().filter_map(crushed_in).max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(victim)
    }
}

/// Choosing parts.
impl Mover<'_> {
    pub fn bulk(&self, item: &Item) -> f64 {
        self.problem.shapes[item.shape].bulk
    }

    /// Lifts a random movable part. Strained parts are drawn more often.
    pub fn lift_any(&mut self) -> Item {
        let index = self.draw_part();
        self.lift(index)
    }

    fn draw_part(&mut self) -> ItemIndex {
        if self.rng.random_bool(CONTACT_BIAS)
            && let Some(pair) = self.draw_contact()
        {
            return match pair.other {
                Side::Item(other) if self.draft.plate.movable().contains(&other) && self.rng.random() => other,
                Side::Item(_) | Side::Edge => pair.item,
            };
        }

        let plate = &self.draft.plate;
        let first = plate.movable().draw(self.rng);
        let rival = plate.movable().draw(self.rng);
        let strain_for_bulk = |index| plate.strain_on(index) / self.problem.shapes[plate.items[index].shape].bulk;

        let prefers_strained = self.rng.random_bool(STRAIN_BIAS);
        if prefers_strained && strain_for_bulk(rival) > strain_for_bulk(first) { rival } else { first }
    }

    /// Draws a contact with a chance in proportion to its strain.
    fn draw_contact(&mut self) -> Option<Pair> {
        let plate = &self.draft.plate;
        let mut strain_to_go = self.rng.random::<f64>() * plate.strain();
        for contact in &plate.contacts {
            strain_to_go -= contact.strain;
            if strain_to_go <= 0.0 {
                return Some(contact.pair);
            }
        }
        None
    }

    /// Draws a few parts that are left off, and makes a new copy of the one that is nearest to `bulk`. It is never of
    /// the shape `other_than`.
    pub fn new_copy_like(&mut self, bulk: f64, draws: usize, other_than: Option<ShapeIndex>) -> Option<Item> {
        let available = &self.draft.available;
        if available.is_empty() {
            return None;
        }

        let unlikeness = |&shape: &ShapeIndex| (self.problem.shapes[shape].bulk - bulk).abs();
        let drawn = (0..draws).map(|_| available[self.rng.random_range(0..available.len())]);
        let others = drawn.filter(|&shape| Some(shape) != other_than);
        let shape = others.min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))?;

        let mut item = Item::new(shape, Pose::default());
        item.tag = self.rng.random();
        Some(self.perhaps_reoriented(item))
    }

    /// Draws a few parts on the plate, and lifts the one of another shape that is nearest to `item` in bulk.
    pub fn lift_one_like(&mut self, item: &Item) -> Option<Item> {
        let plate = &self.draft.plate;
        let shapes = &self.problem.shapes;
        if plate.movable().is_empty() {
            return None;
        }

        let shape_at = |index: ItemIndex| plate.items[index].shape;
        let unlikeness = |&index: &ItemIndex| (shapes[shape_at(index)].bulk / shapes[item.shape].bulk).ln().abs();
        let drawn = (0..SWAP_DRAWS).map(|_| plate.movable().draw(self.rng));
        let others = drawn.filter(|&index| shape_at(index) != item.shape);
        let likest = others.min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))?;

        Some(self.lift(likest))
    }

    /// Lifts the part that is nearest to a random spot on the rim of `item`.
    pub fn lift_neighbour_of(&mut self, item: &Item) -> Option<Item> {
        let direction = DVec2::from_angle(self.rng.random_range(0.0..TAU));
        let spot = item.position() + direction * self.gyration(item);

        let plate = &self.draft.plate;
        let distance = |&index: &ItemIndex| plate.items[index].position().distance_squared(spot);
        let nearest = plate.movable().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;

        Some(self.lift(nearest))
    }

    /// Now and then gives the item another of the orientations that its part offers.
    pub fn perhaps_reoriented(&mut self, mut item: Item) -> Item {
        let mut orientations = self.problem.orientations_for(&self.draft.plate, self.problem.part_of(&item));
        let count = orientations.clone().count();
        if count > 1 && self.rng.random_bool(OTHER_ORIENTATION) {
            item.shape = orientations.nth(self.rng.random_range(0..count)).unwrap_or(item.shape);
        }
        item
    }
}

/// Choosing where to look.
impl Mover<'_> {
    /// A search for `item` round the place that `place_of` had.
    pub fn near(&self, item: &Item, place_of: &Item) -> Search {
        let reach = NEAR_REACH * self.gyration(item).max(self.gyration(place_of));
        Search::near(place_of.position(), DVec2::splat(reach), NEAR_ANGLES, NEAR_CANDIDATES)
    }

    /// A search of the patch's whole region.
    pub fn anywhere(&self) -> Search {
        let region = self.patch.region;
        Search::near(region.centre(), region.size() / 2.0, FAR_ANGLES, FAR_CANDIDATES)
    }

    fn gyration(&self, item: &Item) -> f64 {
        self.problem.shapes[item.shape].collider.probing().gyration
    }
}
