//! The copies that one plate is offered, in their first order.
//!
//! Each copy has a rank, and every order keeps the ranks in sequence: higher priorities first, then for the fewest
//! hours the tall parts before the low ones, and filling last. Within a rank the first order has the bulkiest first.
//!
//! Laying an order takes time for every copy in it, placed or not, so a plate is offered only a few times what it can
//! hold.

use super::floor::Floor;
use super::rule::Gene;
use super::tuning::{CONTESTED_FROM, HIGHER_RANK, LOWER_RANK, POOL, SMALL_EXTRAS, TYPICAL_PARTS_ON_A_PLATE};
use crate::estimate::seconds_for_height;
use crate::pack::demand::{BULK_EXPONENT, wanted};
use crate::pack::objective::LoadingOrder;
use crate::pack::place::greedy::sure_height;
use crate::pack::problem::{Counts, PartIndex, WorkingPlate};
use std::cmp::{Ordering, Reverse};
use std::iter::repeat_n;

/// No outline has less perimeter than this times the root of its area. A disc has 2√π.
const LEAST_PERIMETER: f64 = 3.5;
/// This keeps rounding from losing a copy where the copies fill the room exactly.
const ROUNDING: f64 = 1e-6;

/// What becomes of the copies that a plate does not take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leftovers {
    GoOnAnotherPlate,
    StayOff,
}

/// What a copy is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Valuation {
    /// It is worth the area of its bounding box, as in the 2005 paper.
    ByBox,
    /// It is worth its true footprint, or the room and the time that it would take on another plate.
    ByFootprint,
}

/// Everything that decides which copies a plate is offered.
pub struct Pool<'a> {
    pub floor: &'a Floor<'a>,
    /// For each part, the copies that are asked for and lie on no other plate.
    pub missing: &'a Counts,
    /// The most copies of each part that may be added beyond those.
    pub most_further: u32,
    pub leftovers: Leftovers,
    pub valuation: Valuation,
}

/// Copies of one class share a rank. The lesser class goes first, and earlier fields decide.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Asked { priority: Reverse<i32>, is_low: bool },
    Filling,
}

/// The copies of one part in one class.
struct Lot {
    class: Class,
    part: PartIndex,
    copies: u32,
    /// The part's height, as far as that counts for the order.
    height: f64,
    bulk: f64,
}

impl Pool<'_> {
    /// A gene for each copy that is offered, in the first order.
    pub fn genes(&self) -> Vec<Gene> {
        let problem = self.floor.problem;
        let mut genes = Vec::new();
        let mut surplus = Vec::new();
        let mut area_so_far = 0.0;
        let mut contested_rank = None;

        for (rank, lots) in self.lots().chunk_by(|a, b| a.class == b.class).enumerate() {
            for lot in lots {
                let gene = Gene { part: lot.part, rotation: 0, rank, worth: self.worth_of(lot.part) };
                let area = problem.preferred(lot.part).area;
                let room_for = ((POOL * problem.plate_area - area_so_far) / area).ceil() as u32;
                let taken = lot.copies.min(room_for);

                genes.extend(repeat_n(gene, taken as usize));
                surplus.extend(repeat_n(gene, SMALL_EXTRAS.min((lot.copies - taken) as usize)));
                area_so_far += f64::from(taken) * area;
            }
            if contested_rank.is_none() && area_so_far > CONTESTED_FROM * problem.plate_area {
                contested_rank = Some(rank);
            }
        }

        surplus.sort_by(|a, b| problem.preferred(a.part).bulk.total_cmp(&problem.preferred(b.part).bulk));
        // The smallest of the surplus are taken, and reversed so that they too come bulkiest first.
        genes.extend(surplus.into_iter().take(SMALL_EXTRAS).rev());
        genes.sort_by_key(|gene| gene.rank);

        if let Some(last) = genes.last() {
            let contested_rank = contested_rank.unwrap_or(last.rank);
            weigh_by_rank(&mut genes, contested_rank);
        }
        genes
    }

    /// Whether tall parts should go first. That saves nothing unless the low ones can go on another plate.
    fn favours_tall_parts(&self) -> bool {
        match self.floor.problem.objective().loading_order() {
            LoadingOrder::BulkiestFirst => false,
            LoadingOrder::TallestFirst => self.leftovers == Leftovers::GoOnAnotherPlate,
        }
    }

    /// All the copies that the plate could use, by class, and within each the tallest and then the bulkiest first.
    fn lots(&self) -> Vec<Lot> {
        let problem = self.floor.problem;
        let pieces = &self.floor.pieces.of_parts;
        let equally_tall_from =
            if self.favours_tall_parts() { sure_height(problem, &WorkingPlate::default(), self.missing) } else { 0.0 };

        let mut lots = Vec::new();
        for part in pieces.keys().filter(|&part| !pieces[part].rotations.is_empty()) {
            let shape = problem.preferred(part);
            // Parts that reach this height tie, so that bulk orders them. Where heights do not matter, all parts tie.
            let height = shape.height.min(equally_tall_from);
            let lot = |class, copies| Lot { class, part, copies, height, bulk: shape.bulk };

            let most = self.most_that_fit(part);
            let asked = self.missing[part].min(most);
            let priority = Reverse(problem.objective().loading_priority(&problem.parts()[part]));
            lots.push(lot(Class::Asked { priority, is_low: shape.height < equally_tall_from }, asked));

            if self.may_fill_with(part) {
                lots.push(lot(Class::Filling, (most - asked).min(self.most_further)));
            }
        }

        lots.retain(|lot| lot.copies > 0);
        lots.sort_by(|a, b| a.class.cmp(&b.class).then(b.height.total_cmp(&a.height)).then(b.bulk.total_cmp(&a.bulk)));
        lots
    }

    /// No more copies fit than discs of the footprint's area would, each with its halo.
    fn most_that_fit(&self, part: PartIndex) -> u32 {
        let shape = self.floor.problem.preferred(part);
        let least_room = shape.area + LEAST_PERIMETER * shape.area.sqrt() * shape.halo;
        (self.floor.pieces.room.size().element_product() / least_room + ROUNDING) as u32
    }

    fn may_fill_with(&self, part: PartIndex) -> bool {
        let problem = self.floor.problem;
        let is_low_enough = self.floor.plate.ceiling.is_none_or(|ceiling| problem.preferred(part).height <= ceiling);
        wanted(problem, part) > 0 && is_low_enough
    }

    /// The worth of one copy, in mm², before its rank is weighed in.
    fn worth_of(&self, part: PartIndex) -> f64 {
        let problem = self.floor.problem;
        let shape = problem.preferred(part);

        if self.valuation == Valuation::ByBox {
            let with_halo = self.floor.pieces.of_parts[part].rotations[0].bounds;
            return with_halo.grown(-shape.halo).size().element_product();
        }
        if self.leftovers == Leftovers::StayOff {
            return shape.area;
        }

        // A large part is worth more than its bulk, since small ones are the easier to take in later.
        let relative_bulk = TYPICAL_PARTS_ON_A_PLATE * (shape.bulk / problem.plate_area);
        let worth = shape.bulk * relative_bulk.powf(BULK_EXPONENT - 1.0);
        if !self.favours_tall_parts() {
            return worth;
        }

        let seconds = |height| seconds_for_height(&problem.job.machine, height);
        let tallest = problem.shapes.iter().map(|shape| shape.height).fold(0.0, f64::max);
        worth * seconds(shape.height) / seconds(tallest)
    }
}

fn weigh_by_rank(genes: &mut [Gene], contested_rank: usize) {
    for gene in genes {
        gene.worth *= match gene.rank.cmp(&contested_rank) {
            Ordering::Less => HIGHER_RANK,
            Ordering::Equal => 1.0,
            Ordering::Greater => LOWER_RANK,
        };
    }
}
