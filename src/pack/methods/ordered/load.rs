//! What one plate is asked to take, and the cost of an order of that.

use super::floor::Floor;
use super::rule::{Gene, Laid, Rule, Task};
use super::tuning::*;
use crate::estimate::seconds_for_height;
use crate::job::MAX_COPIES;
use crate::pack::demand::{BULK_EXPONENT, wanted};
use crate::pack::place::greedy::{SURE_LOAD, height_at};
use crate::pack::problem::{Counts, PartIndex, WorkingPlate};
use crate::pack::run::Clock;
use std::cmp::{Ordering, Reverse};

pub struct Load<'a> {
    pub floor: Floor<'a>,
    pub rule: &'a dyn Rule,
    pub published: bool,
    /// Ranks in order, and within each the bulkiest first.
    pub genes: Vec<Gene>,
    /// The share of its worth that a copy loses by lying at the very back. It tells apart orders that place the same.
    pub gravity: f64,
    /// Worth is the area of the boxes, and not of the footprints.
    by_boxes: bool,
}

/// An order, and what its rule makes of it.
#[derive(Clone, Debug, Default)]
pub struct Order {
    pub genes: Vec<Gene>,
    pub laid: Vec<Laid>,
    /// The trim loss, as a share of the platform.
    pub cost: f64,
}

/// What a plate may take.
#[derive(Clone, Copy)]
pub struct Offer<'a> {
    /// For each part, the copies that are asked for and on no other plate.
    pub missing: &'a Counts,
    /// Whatever is left will go on another plate.
    pub spills: bool,
    pub fills: bool,
}

impl<'a> Load<'a> {
    pub fn new(floor: Floor<'a>, rule: &'a dyn Rule, offer: Offer, published: bool, by_boxes: bool) -> Self {
        let mut load = Self { floor, rule, published, genes: Vec::new(), gravity: 0.0, by_boxes };
        load.genes = load.genes_for(offer);
        load
    }

    fn worth_of(&self, part: PartIndex, offer: Offer) -> f64 {
        let (problem, shape) = (self.floor.problem, self.floor.problem.preferred(part));
        if self.by_boxes {
            return self.floor.pieces.of_parts[part].turns[0].bounds.grown(-shape.halo).size().element_product();
        }
        let of_plate = shape.bulk / problem.plate_area;
        let worth = if offer.spills { shape.bulk * (20.0 * of_plate).powf(BULK_EXPONENT - 1.0) } else { shape.area };
        let seconds = |height| seconds_for_height(&problem.job.machine, height);
        let tallest = || problem.shapes.iter().map(|shape| shape.height).fold(0.0, f64::max);
        if problem.job.goal().counts_hours() && offer.spills {
            worth * seconds(shape.height) / seconds(tallest())
        } else {
            worth
        }
    }

    fn genes_for(&self, offer: Offer) -> Vec<Gene> {
        let (problem, pieces, goal) = (self.floor.problem, &self.floor.pieces.of_parts, self.floor.problem.job.goal());
        let sorts_by_height = goal.counts_hours() && offer.spills;
        let tall = height_at(problem, &WorkingPlate::default(), offer.missing, SURE_LOAD * problem.plate_area);
        let class = |part: PartIndex, is_filling: bool| {
            let priority =
                if goal.counts_hours() && goal.max_plates.is_none() { 0 } else { problem.parts()[part].priority };
            let is_low = sorts_by_height && problem.preferred(part).height < tall;
            if is_filling { (true, Reverse(0), false) } else { (false, Reverse(priority), is_low) }
        };
        let mut lots = Vec::new();
        for part in pieces.keys().filter(|&part| !pieces[part].turns.is_empty()) {
            let shape = problem.preferred(part);
            // No more fit than discs of the footprint's area would, each with its halo.
            let least_room = shape.area + 3.5 * shape.area.sqrt() * shape.halo;
            let most = (self.floor.pieces.room.size().element_product() / least_room + 1e-6) as u32;
            let asked = offer.missing[part].min(most);
            let is_low_enough = self.floor.plate.ceiling.is_none_or(|ceiling| shape.height <= ceiling);
            let filling = if offer.fills && wanted(problem, part) > 0 && is_low_enough { most - asked } else { 0 };
            let filling = filling.min(MAX_COPIES / pieces.len() as u32);
            lots.extend([(class(part, false), part, asked), (class(part, true), part, filling)]);
        }
        let precedence = |part: PartIndex| {
            (if sorts_by_height { problem.preferred(part).height.min(tall) } else { 0.0 }, problem.preferred(part).bulk)
        };
        lots.retain(|lot| lot.2 > 0);
        lots.sort_by(|a, b| {
            a.0.cmp(&b.0).then(precedence(b.1).partial_cmp(&precedence(a.1)).unwrap_or(Ordering::Equal))
        });

        let (mut genes, mut rest, mut area, mut contested) = (Vec::new(), Vec::new(), 0.0, None);
        for (rank, lots) in lots.chunk_by(|a, b| a.0 == b.0).enumerate() {
            for &(_, part, copies) in lots {
                let (gene, own) =
                    (Gene { part, turn: 0, rank, worth: self.worth_of(part, offer) }, problem.preferred(part).area);
                let taken = copies.min(((POOL * problem.plate_area - area) / own).ceil() as u32);
                genes.extend(std::iter::repeat_n(gene, taken as usize));
                rest.extend(std::iter::repeat_n(gene, ((copies - taken) as usize).min(SMALL_EXTRAS)));
                area += f64::from(taken) * own;
            }
            contested = contested.or((area > CONTESTED_FROM * problem.plate_area).then_some(rank));
        }
        rest.sort_by(|a, b| problem.preferred(a.part).bulk.total_cmp(&problem.preferred(b.part).bulk));
        genes.extend(rest.into_iter().take(SMALL_EXTRAS).rev());
        genes.sort_by_key(|gene| gene.rank);
        let contested = contested.or(genes.last().map(|last| last.rank));
        for gene in &mut genes {
            gene.worth *= match Some(gene.rank).cmp(&contested) {
                Ordering::Less => HIGHER_RANK,
                Ordering::Equal => 1.0,
                Ordering::Greater => LOWER_RANK,
            };
        }
        genes
    }

    pub fn first_order(&self, clock: &Clock) -> Order {
        let mut order = Order { genes: self.genes.clone(), ..Order::default() };
        self.evaluate(&mut order, 0, clock);
        order
    }

    /// Lays the order again from gene `first_new` on.
    pub fn evaluate(&self, order: &mut Order, first_new: usize, clock: &Clock) {
        self.rule.lay(&Task { floor: &self.floor, genes: &order.genes, first_new, clock }, &mut order.laid);
        let (problem, room) = (self.floor.problem, self.floor.pieces.room);
        let worth = |copy: &Laid| {
            order.genes[copy.gene].worth * (1.0 - self.gravity * (copy.bounds.centre().y - room.min.y) / room.size().y)
        };
        let mut gain: f64 = order.laid.iter().map(worth).sum();
        if problem.job.goal().shortens() && order.laid.len() == order.genes.len() {
            gain += (room.max.y - self.back_of(order)) * room.size().x;
        }
        order.cost = 1.0 - gain / problem.plate_area;
    }

    fn back_of(&self, order: &Order) -> f64 {
        order.laid.iter().map(|copy| copy.bounds.max.y).fold(self.floor.pieces.room.min.y, f64::max)
    }

    /// Whether no order could do better.
    pub fn is_solved(&self, order: &Order) -> bool {
        let (goal, room) = (self.floor.problem.job.goal(), self.floor.pieces.room);
        let is_whole = order.laid.len() == order.genes.len();
        let is_plain = |gene: &Gene| {
            let shape = self.floor.problem.preferred(gene.part);
            gene.rank == 0 && shape.halo == 0.0
        };
        let area: f64 = order.laid.iter().map(|copy| self.floor.problem.preferred(copy.part).area).sum();
        let depth = if goal.shortens() && is_whole { self.back_of(order) - room.min.y } else { room.size().y };
        let is_full = area >= (1.0 - 1e-9) * room.size().x * depth && order.genes.iter().all(is_plain);
        order.genes.is_empty() || (is_whole && !goal.shortens()) || is_full
    }

    /// Not yet checked.
    pub fn working_plate_of(&self, order: &Order) -> WorkingPlate {
        let mut plate = self.floor.plate.clone();
        order.laid.iter().for_each(|copy| {
            _ = plate.push(self.floor.pieces.item(self.floor.problem, copy.part, copy.turn, copy.bounds.min))
        });
        plate
    }
}
