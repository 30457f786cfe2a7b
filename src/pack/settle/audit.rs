//! Debug assertions that hold the shortcuts of settling against plain computations.

use super::neighbours::Neighbours;
use super::overlap;
use super::penalties::Penalties;
use super::strain::Strain;
use super::tuning::NEIGHBOURHOOD;
use crate::pack::problem::{Contact, ItemIndex, Pair, Shapes, Side, WorkingPlate};

/// Each audited item is held against every other, so an audit looks at no more than this many.
const AUDITED_ITEMS: usize = 6;

/// Checks that the grid of neighbours finds all that is near the active items.
pub fn neighbours(shapes: &Shapes, plate: &WorkingPlate, active: &[ItemIndex], neighbours: &Neighbours) {
    for &index in active.iter().take(AUDITED_ITEMS) {
        let item = &plate.items[index];
        let distance = shapes[item.shape].reach + NEIGHBOURHOOD * shapes.unit;
        debug_assert!(
            neighbours.is_right_about(shapes, plate, item.position(), distance),
            "a neighbour of {item:?} is missed or given twice"
        );
    }
}

/// Checks that the contacts of items that have just been settled are those that measuring every pair finds.
pub fn contacts(shapes: &Shapes, penalties: &Penalties, plate: &WorkingPlate, active: &[ItemIndex]) {
    for &item in active.iter().take(AUDITED_ITEMS) {
        plate.items[item].audit();

        let others = plate.items.keys().filter(|&other| other != item).map(Side::Item);
        for other in others.chain([Side::Edge]) {
            let pair = Pair { item, other };
            match plate.contacts.iter().find(|contact| is_either_way_round(contact.pair, pair)) {
                Some(contact) => check_listed(shapes, penalties, plate, contact),
                None => check_unlisted(shapes, penalties, plate, pair),
            }
        }
    }
}

fn is_either_way_round(a: Pair, b: Pair) -> bool {
    a == b || (a.other == Side::Item(b.item) && b.other == Side::Item(a.item))
}

fn check_listed(shapes: &Shapes, penalties: &Penalties, plate: &WorkingPlate, contact: &Contact) {
    let penalty = penalties.of(plate, contact.pair);
    let fresh = overlap::of_pair(shapes, plate, contact.pair, penalty.extra_clearance);
    debug_assert_eq!(contact.depth, fresh.depth, "{contact:?} is stale");
    debug_assert_eq!(contact.strain, Strain::of(shapes, fresh.energy, penalty.weight).value, "{contact:?} is stale");
}

fn check_unlisted(shapes: &Shapes, penalties: &Penalties, plate: &WorkingPlate, pair: Pair) {
    let fresh = overlap::of_pair(shapes, plate, pair, penalties.of(plate, pair).extra_clearance);

    // A field is true only to within a cell, and so is the room for which a pair went unmeasured.
    let cell_of = |item: ItemIndex| f64::from(shapes[plate.items[item].shape].collider.probing().field.cell);
    let tolerance: f64 = pair.items().map(cell_of).sum();
    debug_assert!(fresh.depth <= tolerance, "{pair:?} overlaps by {} mm, and has no contact", fresh.depth);
}
