//! The changes that a transition may propose to one patch.

use super::patch::Patch;
use super::tuning::{
    ADD_DRAWS, CONTACT_BIAS, CRUSHABLE_BULK, CRUSHING_DEPTH, EXCHANGE_DRAWS, FAR_ANGLES, FAR_CANDIDATES,
    LASTING_STRAIN, NEAR_ANGLES, NEAR_CANDIDATES, NEAR_REACH, OTHER_ORIENTATION, STRAIN_BIAS, SWAP_DRAWS,
};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::pack::demand::Demand;
use crate::pack::place::{Placer, Search};
use crate::pack::problem::{Contact, Counts, Item, ItemIndex, Problem, ShapeIndex, Side, WorkingPlate};
use glam::DVec2;
use rand::RngExt;

#[derive(Clone, Copy, Debug)]
enum Move {
    /// A part that is left off goes where there is most room.
    Add,
    /// A part gives its place to one of like size that is left off.
    Exchange,
    /// Two parts of like size change places.
    Swap,
    /// A part goes wherever else there is most room.
    Relocate,
    /// A part takes another pose in its own place.
    Turn,
    /// Two neighbours are lifted, and put back in another way.
    Shake,
    Remove,
}

/// How often each is drawn. Those that change what is where gain most for their time.
const ODDS: [(Move, f64); 7] = [
    (Move::Swap, 1.8),
    (Move::Relocate, 1.0),
    (Move::Turn, 0.7),
    (Move::Shake, 0.7),
    (Move::Remove, 0.3),
    (Move::Add, 1.0),
    (Move::Exchange, 3.0),
];

/// The most parts that one part may push out.
const EVICTIONS: usize = 6;

/// A proposed plate. One draft serves for every transition, so that none allocates.
#[derive(Debug, Default)]
pub struct Draft {
    pub plate: WorkingPlate,
    pub counts: Counts,
    /// The worth of the parts added less that of those taken off.
    pub gain: f64,
    /// Where something has changed.
    pub sites: Vec<DVec2>,
    /// The preferred shapes of the parts of which the patch may take another copy.
    available: Vec<ShapeIndex>,
}

pub struct Mover<'a> {
    pub draft: &'a mut Draft,
    pub patch: &'a Patch,
    pub problem: &'a Problem,
    pub demand: &'a Demand,
    pub placer: &'a mut Placer,
    pub stiffness: f64,
    pub rng: &'a mut Rng,
}

impl Mover<'_> {
    /// Drafts a random move, and leaves the neighbours unsettled. False if the move turned out to be impossible.
    pub fn propose(&mut self) -> bool {
        let (draft, patch) = (&mut *self.draft, self.patch);
        draft.plate.copy_from(&patch.plate);
        draft.counts.clone_from(&patch.counts);
        draft.gain = 0.0;
        draft.sites.clear();
        draft.available.clear();
        let wanted = patch.counts.keys().filter(|&part| patch.counts[part] < patch.most[part]);
        draft.available.extend(wanted.filter_map(|part| self.problem.orientations_for(&patch.plate, part).next()));
        let chosen = self.draw();
        self.make(chosen).is_some() && self.draft.counts.iter().zip(&patch.least).all(|(count, least)| count >= least)
    }

    fn draw(&mut self) -> Move {
        if self.draft.plate.movable().is_empty() {
            return Move::Add;
        }
        // The last two need a part that is left off, and the one before them a part that may be.
        let unusable = match (self.draft.available.is_empty(), self.patch.counts == self.patch.least) {
            (false, _) => 0,
            (true, false) => 2,
            (true, true) => 3,
        };
        let odds = &ODDS[..ODDS.len() - unusable];
        let drawn = self.rng.random::<f64>() * odds.iter().map(|odds| odds.1).sum::<f64>();
        let mut running =
            odds.iter().scan(0.0, |sum, &(choice, odds)| Some((choice, std::mem::replace(sum, *sum + odds) + odds)));
        running.find(|&(_, sum)| sum > drawn).map_or(Move::Swap, |found| found.0)
    }

    fn make(&mut self, chosen: Move) -> Option<()> {
        match chosen {
            Move::Add => {
                let shape = self.available_like(0.0, ADD_DRAWS, None)?;
                let new = self.new_copy(shape);
                self.push_in(new, self.anywhere())
            }
            Move::Exchange => {
                let out = self.lift_any();
                let wanted = self.bulk(&out) * self.rng.random_range(0.8..1.4);
                let new =
                    self.available_like(wanted, EXCHANGE_DRAWS, Some(out.shape)).map(|shape| self.new_copy(shape))?;
                self.push_in(new, self.near(&new, &out))
            }
            Move::Swap => {
                let first = self.lift_any();
                let second = self.placed_like(&first).map(|index| self.lift(index))?;
                let (large, small) =
                    if self.bulk(&first) > self.bulk(&second) { (first, second) } else { (second, first) };
                // The smaller goes first: the larger may push parts out, and they need to see where there is room.
                self.put(small, self.near(&small, &large))?;
                self.push_in(large, self.near(&large, &small))
            }
            Move::Relocate => {
                let item = self.lift_any();
                let item = self.reoriented(item);
                self.push_in(item, Search { shunned: Some(item.pose()), ..self.anywhere() })
            }
            Move::Turn => {
                let item = self.lift_any();
                let item = self.reoriented(item);
                self.push_in(item, Search { shunned: Some(item.pose()), ..self.near(&item, &item) })
            }
            Move::Shake => {
                let first = self.lift_any();
                let second = self.neighbour_of(&first).map(|index| self.lift(index))?;
                let search = self.near(&first, &first);
                let centre = first.position().midpoint(second.position());
                let reach = search.reach + (first.position() - centre).abs();
                self.put(first, Search { centre, reach, shunned: Some(first.pose()), ..search })?;
                self.put_if_worthwhile(second)
            }
            Move::Remove => {
                self.lift_any();
                Some(())
            }
        }
    }

    fn new_copy(&mut self, shape: ShapeIndex) -> Item {
        let mut item = Item::new(shape, Pose::default());
        item.tag = self.rng.random();
        self.reoriented(item)
    }

    /// Now and then in another of the directions that its part offers.
    fn reoriented(&mut self, mut item: Item) -> Item {
        let mut orientations = self.problem.orientations_for(&self.draft.plate, self.problem.part_of(&item));
        let count = orientations.clone().count();
        if count > 1 && self.rng.random_bool(OTHER_ORIENTATION) {
            item.shape = orientations.nth(self.rng.random_range(0..count)).unwrap_or(item.shape);
        }
        item
    }

    fn bulk(&self, item: &Item) -> f64 {
        self.problem.shapes[item.shape].bulk
    }

    fn near(&self, item: &Item, place_of: &Item) -> Search {
        let gyration = |item: &Item| self.problem.shapes[item.shape].collider.gyration;
        let reach = NEAR_REACH * gyration(item).max(gyration(place_of));
        Search::near(place_of.position(), DVec2::splat(reach), NEAR_ANGLES, NEAR_CANDIDATES)
    }

    fn anywhere(&self) -> Search {
        Search::near(self.patch.region.centre(), self.patch.region.size() / 2.0, FAR_ANGLES, FAR_CANDIDATES)
    }

    /// Of a few random parts that are left off, the one nearest in bulk to `wanted`.
    fn available_like(&mut self, wanted: f64, tries: usize, other_than: Option<ShapeIndex>) -> Option<ShapeIndex> {
        let available = &self.draft.available;
        let drawn =
            (0..tries).filter(|_| !available.is_empty()).map(|_| available[self.rng.random_range(0..available.len())]);
        let unlikeness = |&shape: &ShapeIndex| (self.problem.shapes[shape].bulk - wanted).abs();
        drawn.filter(|&shape| Some(shape) != other_than).min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))
    }

    /// Of a few random other parts on the plate, the one nearest in bulk to `item`.
    fn placed_like(&mut self, item: &Item) -> Option<ItemIndex> {
        let (plate, shapes) = (&self.draft.plate, &self.problem.shapes);
        let drawn = (0..SWAP_DRAWS).filter(|_| !plate.movable().is_empty()).map(|_| plate.movable().draw(self.rng));
        let unlikeness =
            |&index: &ItemIndex| (shapes[plate.items[index].shape].bulk / shapes[item.shape].bulk).ln().abs();
        drawn
            .filter(|&index| plate.items[index].shape != item.shape)
            .min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))
    }

    /// The part nearest to a random spot on `item`'s rim.
    fn neighbour_of(&mut self, item: &Item) -> Option<ItemIndex> {
        let (plate, way) = (&self.draft.plate, DVec2::from_angle(self.rng.random_range(0.0..std::f64::consts::TAU)));
        let spot = item.position() + way * self.problem.shapes[item.shape].collider.gyration;
        let distance = |&index: &ItemIndex| plate.items[index].position().distance_squared(spot);
        plate.movable().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Strained parts are drawn more often.
    fn lift_any(&mut self) -> Item {
        let plate = &self.draft.plate;
        if self.rng.random_bool(CONTACT_BIAS) {
            let mut left = self.rng.random::<f64>() * plate.strain();
            let drawn = plate.contacts.iter().find(|contact| {
                left -= contact.strain;
                left <= 0.0
            });
            if let Some(&Contact { pair, .. }) = drawn {
                let index = match pair.other {
                    Side::Item(other) if plate.movable().contains(&other) && self.rng.random() => other,
                    _ => pair.item,
                };
                return self.lift(index);
            }
        }
        let [index, rival] = [(); 2].map(|()| plate.movable().draw(self.rng));
        let load = |index: ItemIndex| plate.strain_on(index) / self.problem.shapes[plate.items[index].shape].bulk;
        let prefers_rival = self.rng.random_bool(STRAIN_BIAS) && load(rival) > load(index);
        self.lift(if prefers_rival { rival } else { index })
    }

    fn lift(&mut self, index: ItemIndex) -> Item {
        let draft = &mut *self.draft;
        let item = draft.plate.remove(index);
        let part = self.problem.part_of(&item);
        draft.gain -= self.demand.worth(part, draft.counts[part]);
        draft.counts[part] -= 1;
        draft.sites.push(item.position());
        item
    }

    /// Returns the item's index.
    fn put(&mut self, item: Item, search: Search) -> Option<ItemIndex> {
        let draft = &mut *self.draft;
        let index = self.placer.place(&self.problem.shapes, &mut draft.plate, item, search, self.rng)?;
        let part = self.problem.part_of(&item);
        draft.counts[part] += 1;
        draft.gain += self.demand.worth(part, draft.counts[part]);
        draft.sites.push(draft.plate.items[index].position());
        Some(index)
    }

    /// Puts `item`, and sends the smaller parts that it lands on to look for another place.
    fn push_in(&mut self, item: Item, search: Search) -> Option<()> {
        let mut index = self.put(item, search)?;
        let evicted = [(); EVICTIONS].map(|()| {
            let victim = self.crushed_by(index)?;
            // The last item takes the index of one that is lifted.
            index = if Some(index) == self.draft.plate.items.last_key() { victim } else { index };
            Some(self.lift(victim))
        });
        evicted.into_iter().flatten().try_for_each(|victim| self.put_if_worthwhile(victim))
    }

    /// Leaves the part off if, even after settling, it would cost more than it is worth.
    fn put_if_worthwhile(&mut self, item: Item) -> Option<()> {
        let (sites, index) = (self.draft.sites.len(), self.put(item, self.anywhere())?);
        let part = self.problem.part_of(&item);
        let (count, price) = (self.draft.counts[part], self.stiffness * self.draft.plate.strain_on(index));
        if count > self.patch.least[part] && price * LASTING_STRAIN > self.demand.worth(part, count) {
            self.lift(index);
            self.draft.sites.truncate(sites);
        }
        Some(())
    }

    /// The smaller part that `item` overlaps too deeply for settling to mend.
    fn crushed_by(&self, item: ItemIndex) -> Option<ItemIndex> {
        let (plate, bulk) = (&self.draft.plate, |index: ItemIndex| self.bulk(&self.draft.plate.items[index]));
        let deep = plate.contacts.iter().filter(|contact| contact.depth > CRUSHING_DEPTH * self.problem.shapes.unit);
        let victims = deep.filter_map(|contact| Some((contact.pair.partner_of(item)?, contact.strain)));
        let smaller = victims
            .filter(|(victim, _)| plate.movable().contains(victim) && bulk(*victim) < CRUSHABLE_BULK * bulk(item));
        smaller.max_by(|a, b| (a.1 / bulk(a.0)).total_cmp(&(b.1 / bulk(b.0)))).map(|(victim, _)| victim)
    }
}
