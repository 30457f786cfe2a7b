//! From an order of copies to their places on one plate, and to the cost of that.
//!
//! ```text
//!   cost = 1 − (Σ worth × (1 − gravity × depth) + strip saved) / area of a plate
//! ```
//!
//! The sum is over the copies that the rule has found a place for, and a copy's depth runs from 0 at the front to 1 at
//! the back. Strip counts as saved only once every copy is placed. With boxes for worth and no gravity, this is the
//! trim loss of Canellidis, Dedoussis and Sofianopoulou (2005).
//!
//! The cost is a surrogate that guides the annealer. The objective decides among the layouts that come of it.

use super::floor::Floor;
use super::rule::{Gene, Laid, Rule, Task};
use crate::pack::objective::Charge;
use crate::pack::problem::WorkingPlate;
use crate::pack::run::Clock;

/// Copies that cover this share of their room leave none to be gained.
const FULL: f64 = 1.0 - 1e-9;

/// The form in which a method runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    AsPublished,
    Improved,
}

/// An order, and what its rule makes of it.
#[derive(Clone, Debug, Default)]
pub struct Order {
    pub genes: Vec<Gene>,
    pub laid: Vec<Laid>,
    pub cost: f64,
}

impl Order {
    fn is_all_laid(&self) -> bool {
        self.laid.len() == self.genes.len()
    }
}

/// One plate, the copies that it is offered, and the rule that places them.
pub struct Decoder<'a> {
    pub floor: Floor<'a>,
    pub rule: &'a dyn Rule,
    pub form: Form,
    /// The genes in their first order.
    pub genes: Vec<Gene>,
    /// The share of its worth that a copy loses by lying at the very back.
    pub gravity: f64,
    pub charge: Charge,
}

impl Decoder<'_> {
    pub fn first_order(&self, clock: &Clock) -> Order {
        let mut order = Order { genes: self.genes.clone(), ..Order::default() };
        self.evaluate(&mut order, 0, clock);
        order
    }

    /// Lays the order again from the gene `first_new` on, and works out its cost.
    pub fn evaluate(&self, order: &mut Order, first_new: usize, clock: &Clock) {
        self.rule.lay(&Task { floor: &self.floor, genes: &order.genes, first_new, clock }, &mut order.laid);

        let room = self.floor.pieces.room;
        let worth_of = |copy: &Laid| {
            let from_the_front = copy.bounds.centre().y - room.min.y;
            order.genes[copy.gene].worth * (1.0 - self.gravity * from_the_front / room.size().y)
        };
        let worth: f64 = order.laid.iter().map(worth_of).sum();
        let strip_saved = (room.max.y - self.back_of_room_used(order)) * room.size().x;

        order.cost = 1.0 - (worth + strip_saved) / self.floor.problem.plate_area;
    }

    /// Where the room ends that the order is charged for. The rules see a strip with its left end at the front.
    fn back_of_room_used(&self, order: &Order) -> f64 {
        let room = self.floor.pieces.room;
        match self.charge {
            Charge::LengthUsed if order.is_all_laid() => {
                order.laid.iter().map(|copy| copy.bounds.max.y).fold(room.min.y, f64::max)
            }
            Charge::LengthUsed | Charge::WholePlate => room.max.y,
        }
    }

    /// Whether no order could do better.
    pub fn is_optimal(&self, order: &Order) -> bool {
        let has_all_it_wants = match self.charge {
            Charge::WholePlate => order.is_all_laid(),
            Charge::LengthUsed => order.genes.is_empty(),
        };
        has_all_it_wants || self.leaves_no_room(order)
    }

    /// Whether the copies cover all the room that is charged for. That proves nothing if some outrank others.
    fn leaves_no_room(&self, order: &Order) -> bool {
        let problem = self.floor.problem;
        let room = self.floor.pieces.room;
        let covered: f64 = order.laid.iter().map(|copy| problem.preferred(copy.part).area).sum();
        let depth = self.back_of_room_used(order) - room.min.y;

        covered >= FULL * room.size().x * depth
            && order.genes.iter().all(|gene| gene.rank == 0 && problem.preferred(gene.part).halo == 0.0)
    }

    /// The plate with the order's copies on it. It is yet to be certified.
    pub fn plate_of(&self, order: &Order) -> WorkingPlate {
        let Floor { problem, pieces, .. } = self.floor;
        let mut plate = self.floor.plate.clone();
        for copy in &order.laid {
            plate.push(pieces.item(problem, copy.part, copy.rotation, copy.bounds.min));
        }
        plate
    }
}
