//! From a strip whose parts are pressed into each other to the shortest one in which they are not.
//!
//! The pressure stays on, and each contact's extra clearance grows by its depth until the true outlines only touch: the method
//! of multipliers (Hestenes, 1969). Taking the pressure off would let the strip spring out further than it needs to.

use crate::pack::place::greedy::Greedy;
use crate::pack::problem::{Contact, Item, Pair, Problem, WorkingPlate};
use crate::pack::settle::tuning::SNUG;
use crate::pack::settle::{Effort, Penalties, Press, Settler, make_exact};

/// The pressure, as a share of the annealer's.
const PRESSURE_KEPT: f64 = 1.0 / 6.0;
const ROUNDS: usize = 12;
const STEPS_A_ROUND: usize = 40;
/// In units. A contact that needs more is a jam, which no length would mend: a part too large for its hole, or
/// a column too tall for the strip.
const WIDEST_EXTRA_CLEARANCE: f64 = 0.8;
/// How much dearer a jam becomes.
const JAM_WEIGHT: f64 = 2.5;
/// In units: what the exact last step can be left to mend.
const MENDABLE: f64 = 0.1;

/// None unless it is certified and shorter than `to_beat`. Jams are made dearer in `weights`, and the parts that they
/// hold are put elsewhere if there is hope in that.
pub fn released(
    greedy: &mut Greedy,
    mut plate: WorkingPlate,
    pressure: f64,
    to_beat: f64,
    weights: &mut Penalties,
) -> Option<WorkingPlate> {
    let (problem, longest) = (greedy.problem, greedy.problem.job.platform().size.x);
    let press = Press { pressure: pressure * PRESSURE_KEPT, longest };
    let overlapping = let_out(problem, &mut plate, press, to_beat);
    for jam in plate.contacts.iter().filter(|contact| contact.depth > WIDEST_EXTRA_CLEARANCE * problem.shapes.unit) {
        weights.raise_weight(&plate, jam.pair, JAM_WEIGHT);
    }
    let bulk = |item: &Item| problem.shapes[item.shape].bulk;
    let mut taken = plate.part_pairs(overlapping, bulk);
    if plate.size.x + 0.5 * taken.iter().map(bulk).sum::<f64>() / plate.size.y >= to_beat {
        return None;
    } else if !taken.is_empty() {
        taken.sort_by(|a, b| bulk(b).total_cmp(&bulk(a)));
        plate.size.x = longest;
        greedy.placer.settle_all(
            &problem.shapes,
            &mut plate,
            Effort { steps: 100, hope: f64::INFINITY, least_gain: 1e-6 },
        );
        taken.into_iter().all(|item| greedy.insert(&mut plate, item)).then_some(())?;
        plate.size.x = problem.shapes.length_of(&plate);
        (let_out(problem, &mut plate, press, to_beat).is_empty() && plate.size.x < to_beat).then_some(())?;
    }
    // The exact step may push the last parts a little further out.
    plate.size.x = longest;
    let is_exact = make_exact(problem, &mut plate);
    plate.size.x = problem.shapes.length_of(&plate);
    (is_exact && plate.size.x < to_beat).then_some(plate)
}

/// Returns the pairs that still overlap. Gives up once the strip is no shorter than `to_beat`.
fn let_out(problem: &Problem, plate: &mut WorkingPlate, press: Press, to_beat: f64) -> Vec<Pair> {
    let effort =
        Effort { steps: STEPS_A_ROUND, hope: f64::INFINITY, least_gain: press.pressure * problem.shapes.unit * 1e-4 };
    let (mut settler, mut overlaps) = (Settler::default(), Vec::new());
    for round in 0..ROUNDS {
        settler.squeeze(&problem.shapes, plate, press, effort);
        let true_depth = |contact: &Contact| {
            (contact.depth - settler.penalties.of(plate, contact.pair).extra_clearance) / problem.shapes.unit
        };
        overlaps = plate.contacts.iter().map(|contact| (true_depth(contact), contact.pair)).collect();
        if overlaps.iter().all(|overlap| overlap.0 < SNUG / 2.0) || (round >= 2 && plate.size.x >= to_beat) {
            break;
        }
        settler.penalties = Penalties::default();
        for contact in &plate.contacts {
            settler.penalties.set_extra_clearance(
                plate,
                contact.pair,
                contact.depth.min(WIDEST_EXTRA_CLEARANCE * problem.shapes.unit),
            );
        }
    }
    overlaps.into_iter().filter(|overlap| overlap.0 > MENDABLE).map(|overlap| overlap.1).collect()
}
