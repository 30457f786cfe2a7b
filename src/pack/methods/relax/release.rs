//! From a strip whose parts are pressed into each other to the shortest one in which they are not.
//!
//! Taking the pressure off would let the strip spring out further than it needs to. So the pressure stays on, and each
//! contact is given an extra clearance instead. After every settling,
//!
//! ```text
//!   extra clearance ← depth of the contact, measured with the extra clearance so far
//! ```
//!
//! until the extra clearances bear the whole load, and the true outlines only touch. This is the method of multipliers
//! (Hestenes, 1969).

use super::tuning::{
    JAM_WEIGHT, LEAST_RELEASE_PASSES, MENDABLE, PRESSURE_KEPT, REINSERTED_BULK, RELEASE_LEAST_GAIN, RELEASE_PASSES,
    RELEASE_STEPS, UNJAMMING_LEAST_GAIN, UNJAMMING_STEPS, WIDEST_EXTRA_CLEARANCE,
};
use crate::pack::deadline::Deadline;
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::{Contact, Item, Pair, Problem, WorkingPlate};
use crate::pack::settle::tuning::SNUG;
use crate::pack::settle::{Effort, Penalties, Press, Settler, make_exact};

/// Returns the released strip if it is certified and shorter than `length_to_beat`.
///
/// Jams are made dearer in `weights`, and the parts that they hold are put elsewhere if the strip may still win.
pub fn release(
    greedy: &mut Greedy,
    mut plate: WorkingPlate,
    pressure: f64,
    length_to_beat: f64,
    weights: &mut Penalties,
) -> Option<WorkingPlate> {
    let problem = greedy.problem;
    let shapes = &problem.shapes;
    let press = Press { pressure: pressure * PRESSURE_KEPT, longest: problem.job.platform().size.x };

    let overlapping = let_out(problem, &mut plate, press, length_to_beat, greedy.clock);
    if greedy.clock.is_spent() {
        return None;
    }

    // A contact that is still this deep is a jam, which no length of strip would mend. The search is to shun it.
    for jam in plate.contacts.iter().filter(|contact| contact.depth > WIDEST_EXTRA_CLEARANCE * shapes.unit) {
        weights.raise_weight(&plate, jam.pair, JAM_WEIGHT);
    }

    let bulk = |item: &Item| shapes[item.shape].bulk;
    let mut taken_off = plate.break_up_pairs(overlapping, bulk);
    let expected_length = plate.size.x + REINSERTED_BULK * taken_off.iter().map(bulk).sum::<f64>() / plate.size.y;
    if expected_length >= length_to_beat {
        return None;
    }

    if !taken_off.is_empty() {
        taken_off.sort_by(|a, b| bulk(b).total_cmp(&bulk(a)));
        plate = with_reinserted(greedy, plate, taken_off, press.longest)?;

        let overlapping = let_out(problem, &mut plate, press, length_to_beat, greedy.clock);
        if !overlapping.is_empty() || plate.size.x >= length_to_beat {
            return None;
        }
    }

    // The exact step may push the last parts a little further out.
    plate.size.x = press.longest;
    let is_exact = make_exact(problem, &mut plate, greedy.clock);
    plate.size.x = shapes.length_of(&plate);
    (is_exact && plate.size.x < length_to_beat).then_some(plate)
}

/// Opens the strip to its `full_length`, puts the items back, and cuts it to the length that it then needs.
fn with_reinserted(
    greedy: &mut Greedy,
    mut plate: WorkingPlate,
    items: Vec<Item>,
    full_length: f64,
) -> Option<WorkingPlate> {
    let shapes = &greedy.problem.shapes;
    plate.size.x = full_length;
    let effort = Effort::patient(UNJAMMING_STEPS, UNJAMMING_LEAST_GAIN);
    greedy.placer.settler.settle_all(shapes, &mut plate, effort, greedy.clock);

    for item in items {
        if greedy.clock.is_spent() || !greedy.insert(&mut plate, item) {
            return None;
        }
    }

    plate.size.x = shapes.length_of(&plate);
    Some(plate)
}

/// Runs the method of multipliers, and returns the pairs that still overlap. It gives up once the strip is no shorter
/// than `length_to_beat`.
fn let_out(
    problem: &Problem,
    plate: &mut WorkingPlate,
    press: Press,
    length_to_beat: f64,
    clock: &dyn Deadline,
) -> Vec<Pair> {
    let unit = problem.shapes.unit;
    let least_gain = press.pressure * unit * RELEASE_LEAST_GAIN;
    let effort = Effort::patient(RELEASE_STEPS, least_gain);
    let mut settler = Settler::default();
    let mut overlapping = Vec::new();

    for pass in 1..=RELEASE_PASSES {
        settler.squeeze(&problem.shapes, plate, press, effort, clock);

        let true_depth =
            |contact: &Contact| (contact.depth - settler.penalties.of(plate, contact.pair).extra_clearance) / unit;
        let too_deep = plate.contacts.iter().filter(|contact| true_depth(contact) > MENDABLE);
        overlapping = too_deep.map(|contact| contact.pair).collect();

        let is_released = plate.contacts.iter().all(|contact| true_depth(contact) < SNUG / 2.0);
        let is_hopeless = pass >= LEAST_RELEASE_PASSES && plate.size.x >= length_to_beat;
        if is_released || is_hopeless || clock.is_spent() {
            break;
        }

        // The clearances are set afresh, so that a pair that no longer touches loses its own.
        settler.penalties = Penalties::default();
        for contact in &plate.contacts {
            let extra_clearance = contact.depth.min(WIDEST_EXTRA_CLEARANCE * unit);
            settler.penalties.set_extra_clearance(plate, contact.pair, extra_clearance);
        }
    }
    overlapping
}
