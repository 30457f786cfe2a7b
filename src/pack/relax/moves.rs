//! The changes that a transition may propose to one bed.

use super::bed::{Bed, Item};
use super::demand::Demand;
use super::placer::{Placer, Search};
use super::problem::Problem;
use super::tuning::UNITS_PER_PART;
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::k;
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
    /// A part and its nearest neighbours are lifted and put back in another way.
    Shake,
    Remove,
}

/// A proposed bed. One draft serves for every transition, so that none allocates.
#[derive(Debug, Default)]
pub struct Draft {
    pub bed: Bed,
    pub counts: Vec<u32>,
    /// The worth of the parts added less that of those taken off.
    pub gain: f64,
    /// Where something has changed.
    pub sites: Vec<DVec2>,
    available: Vec<usize>,
}

impl Draft {
    pub fn begin(&mut self, bed: &Bed, counts: &Vec<u32>) {
        self.bed.copy_from(bed);
        self.counts.clone_from(counts);
        self.gain = 0.0;
        self.sites.clear();
    }

    /// Makes a random move, and leaves the neighbours unsettled. None if the move turned out to be impossible.
    pub fn propose(
        &mut self,
        problem: &Problem,
        demand: &Demand,
        placer: &mut Placer,
        stiffness: f64,
        rng: &mut Rng,
    ) -> Option<usize> {
        self.available.clear();
        self.available.extend((0..self.counts.len()).filter(|&kind| self.counts[kind] < demand.most[kind]));
        let odds = [
            (Move::Add, k!("WA", 1)),
            (Move::Exchange, k!("WE", 3)),
            (Move::Swap, k!("WS", 2)),
            (Move::Relocate, k!("WR", 1)),
            (Move::Turn, k!("WT", 1)),
            (Move::Shake, k!("WK", 2)),
            (Move::Remove, k!("WD", 0.3)),
        ];
        let mut draw = rng.random::<f64>() * odds.iter().map(|odds| odds.1).sum::<f64>();
        let drawn = odds
            .into_iter()
            .find(|odds| {
                draw -= odds.1;
                draw < 0.0
            })?
            .0;
        let chosen = if self.bed.movable().is_empty() { Move::Add } else { drawn };
        Mover { draft: self, problem, demand, placer, stiffness, rng }.make(chosen)?;
        self.counts.iter().zip(&demand.least).all(|(count, least)| count >= least).then_some(chosen as usize)
    }
}

struct Mover<'a> {
    draft: &'a mut Draft,
    problem: &'a Problem,
    demand: &'a Demand,
    placer: &'a mut Placer,
    stiffness: f64,
    rng: &'a mut Rng,
}

impl Mover<'_> {
    fn make(&mut self, chosen: Move) -> Option<()> {
        match chosen {
            Move::Add => {
                let kind = self.available_like(0.0, k!("TA", 2) as usize, usize::MAX)?;
                let site = self.draft.bed.size * DVec2::new(self.rng.random(), self.rng.random());
                self.put(Item::new(kind, Pose::default()), self.far(site), k!("CH", 2) as usize)
            }
            Move::Exchange => {
                let out = self.lift_any();
                let wanted = self.bulk(&out) * self.rng.random_range(0.8..1.4);
                match self.available_like(wanted, k!("TE", 4) as usize, out.kind) {
                    Some(kind) => self.put_instead(Item::new(kind, Pose::default()), &out),
                    None => self.put(
                        out,
                        Search { shunned: Some(out.pose()), ..self.near(&out, &out) },
                        k!("CH", 2) as usize,
                    ),
                }
            }
            Move::Swap => {
                let first = self.lift_any();
                let Some(second) = self.placed_like(&first).map(|index| self.lift(index)) else {
                    return self.put(
                        first,
                        Search { shunned: Some(first.pose()), ..self.far(first.position()) },
                        k!("CH", 2) as usize,
                    );
                };
                let (large, small) =
                    if self.bulk(&first) > self.bulk(&second) { (first, second) } else { (second, first) };
                // The smaller goes first: the larger may push parts out, and they need to see where there is room.
                self.put(small, self.near(&small, &large), 0)?;
                self.put_instead(large, &small)
            }
            Move::Relocate => {
                let item = self.lift_any();
                self.put(item, Search { shunned: Some(item.pose()), ..self.far(item.position()) }, k!("CH", 2) as usize)
            }
            Move::Turn => {
                let item = self.lift_any();
                self.put(item, Search { shunned: Some(item.pose()), ..self.near(&item, &item) }, k!("CH", 2) as usize)
            }
            Move::Shake => {
                let first = self.lift_any();
                let second = self.neighbour_of(&first).map(|index| self.lift(index));
                let centre = second.map_or(first.position(), |second| first.position().midpoint(second.position()));
                let reach = first.position().distance(centre) + self.problem.kinds[first.kind].shape.gyration;
                let search = Search::near(centre, reach, k!("AN", 20) as usize, k!("CN", 2) as usize);
                let mut first = first;
                let mut shunned = Some(first.pose());
                if self.rng.random_bool(k!("PSUB", 0.4)) {
                    let wanted = self.bulk(&first) * self.rng.random_range(0.8..2.0);
                    if let Some(kind) = self.available_like(wanted, k!("TE", 4) as usize, first.kind) {
                        first = Item::new(kind, Pose::default());
                        shunned = None;
                    }
                }
                // Gravity in a random direction keeps the first from sitting in the middle of the room.
                self.put(first, Search { shunned, ..search }, 0)?;
                second.map_or(Some(()), |second| self.put_if_worthwhile(second, self.far(centre), 1))
            }
            Move::Remove => {
                self.lift_any();
                Some(())
            }
        }
    }

    fn bulk(&self, item: &Item) -> f64 {
        self.problem.kinds[item.kind].bulk
    }

    fn near(&self, item: &Item, place_of: &Item) -> Search {
        let gyration = |item: &Item| self.problem.kinds[item.kind].shape.gyration;
        Search::near(
            place_of.position(),
            k!("NR", 0.7) * gyration(item).max(gyration(place_of)),
            k!("AN", 20) as usize,
            k!("CN", 2) as usize,
        )
    }

    /// The whole of a small plate; a neighbourhood of a large one.
    fn far(&self, site: DVec2) -> Search {
        let reach = 3.0 * UNITS_PER_PART * self.problem.unit;
        let size = self.draft.bed.size;
        let centre = site.max(DVec2::splat(reach).min(size / 2.0)).min((size - reach).max(size / 2.0));
        Search::near(centre, reach, k!("AF", 16) as usize, k!("CF", 2) as usize)
    }

    /// Of a few random parts that are left off, the one nearest in bulk to `wanted`.
    fn available_like(&mut self, wanted: f64, tries: usize, other_than: usize) -> Option<usize> {
        let available = &self.draft.available;
        let drawn =
            (0..tries).filter(|_| !available.is_empty()).map(|_| available[self.rng.random_range(0..available.len())]);
        let unlikeness = |&kind: &usize| (self.problem.kinds[kind].bulk - wanted).abs();
        drawn.filter(|&kind| kind != other_than).min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))
    }

    /// Of a few random other parts on the bed, the one nearest in bulk to `item`.
    fn placed_like(&mut self, item: &Item) -> Option<usize> {
        let (bed, kinds) = (&self.draft.bed, &self.problem.kinds);
        let drawn = (0..k!("TS", 5) as usize)
            .filter(|_| !bed.movable().is_empty())
            .map(|_| self.rng.random_range(bed.movable()));
        let unlikeness = |&index: &usize| (kinds[bed.items[index].kind].bulk / kinds[item.kind].bulk).ln().abs();
        drawn.filter(|&index| bed.items[index].kind != item.kind).min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))
    }

    fn neighbour_of(&mut self, item: &Item) -> Option<usize> {
        let bed = &self.draft.bed;
        let spot = item.position()
            + DVec2::from_angle(self.rng.random_range(0.0..std::f64::consts::TAU))
                * self.problem.kinds[item.kind].shape.gyration;
        let distance = |&index: &usize| bed.items[index].position().distance_squared(spot);
        bed.movable().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Strained parts are drawn more often.
    fn lift_any(&mut self) -> Item {
        let bed = &self.draft.bed;
        let mut index = self.rng.random_range(bed.movable());
        if self.rng.random_bool(k!("PSTR", 0.5)) {
            let other = self.rng.random_range(bed.movable());
            let load = |index: usize| bed.strain_on(index) / self.problem.kinds[bed.items[index].kind].bulk;
            if load(other) > load(index) {
                index = other;
            }
        }
        self.lift(index)
    }

    fn lift(&mut self, index: usize) -> Item {
        let draft = &mut *self.draft;
        let item = draft.bed.remove(index);
        draft.gain -= self.demand.worth(item.kind, draft.counts[item.kind]);
        draft.counts[item.kind] -= 1;
        draft.sites.push(item.position());
        item
    }

    fn put_instead(&mut self, item: Item, of: &Item) -> Option<()> {
        self.put(item, self.near(&item, of), k!("CH", 2) as usize)
    }

    /// Places `item`. Up to `evictions` smaller parts that it lands on look for another place.
    fn put(&mut self, item: Item, search: Search, evictions: usize) -> Option<()> {
        let draft = &mut *self.draft;
        if draft.counts[item.kind] >= self.demand.most[item.kind] {
            return None;
        }
        let mut index = self.placer.place(self.problem, &mut draft.bed, item, search, self.rng)?;
        draft.counts[item.kind] += 1;
        draft.gain += self.demand.worth(item.kind, draft.counts[item.kind]);
        draft.sites.push(draft.bed.items[index].position());
        let mut evicted = [None; 3];
        for slot in evicted.iter_mut().take(evictions) {
            let Some(victim) = self.crushed_by(index) else { break };
            *slot = Some(self.lift(victim));
            index = if index == self.draft.bed.items.len() { victim } else { index };
        }
        for victim in evicted.into_iter().flatten() {
            self.put_if_worthwhile(victim, self.far(victim.position()), 0)?;
        }
        Some(())
    }

    /// Leaves the part off if it would cost more than it is worth.
    fn put_if_worthwhile(&mut self, item: Item, search: Search, evictions: usize) -> Option<()> {
        let (sites, len) = (self.draft.sites.len(), self.draft.bed.items.len());
        self.put(item, search, 0)?;
        let _ = evictions;
        let (count, price) = (self.draft.counts[item.kind], self.stiffness * self.draft.bed.strain_on(len));
        if count > self.demand.least[item.kind] && price * k!("REL", 0.25) > self.demand.worth(item.kind, count) {
            self.lift(len);
            self.draft.sites.truncate(sites);
        }
        Some(())
    }

    /// The smaller part that `item` overlaps too deeply for settling to mend.
    fn crushed_by(&self, item: usize) -> Option<usize> {
        let bed = &self.draft.bed;
        let deep = bed.contacts.iter().filter(|contact| contact.depth > k!("DEEP", 3.0) * self.problem.unit);
        let victims = deep.filter_map(|contact| Some((contact.partner_of(item)?, contact.strain)));
        let smaller = victims.filter(|(victim, _)| {
            bed.movable().contains(victim)
                && self.bulk(&bed.items[*victim]) < k!("SM", 0.7) * self.bulk(&bed.items[item])
        });
        let load = |&(victim, strain): &(usize, f64)| strain / self.bulk(&bed.items[victim]);
        smaller.max_by(|a, b| load(a).total_cmp(&load(b))).map(|(victim, _)| victim)
    }
}
