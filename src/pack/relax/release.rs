//! From a strip whose parts are pressed into each other to the shortest one in which they are not.
//!
//! The pressure stays on, and each contact's berth grows by its depth until the true outlines only touch: the method
//! of multipliers (Hestenes, 1969). Taking the pressure off would let the strip spring out further than it needs to.

use crate::pack::kernel::bed::{Bed, Contact, Item};
use crate::pack::kernel::exact::make_exact;
use crate::pack::kernel::greedy::Greedy;
use crate::pack::kernel::problem::Problem;
use crate::pack::kernel::settle::{Effort, Press, Settler};
use crate::pack::kernel::terms::Terms;
use crate::pack::kernel::tuning::SNUG;

/// The pressure, as a share of the annealer's.
const PRESSURE_KEPT: f64 = 1.0 / 6.0;
const ROUNDS: usize = 12;
const STEPS_A_ROUND: usize = 40;
/// In units. A contact that needs more is a jam, which no length would mend: a part too large for its hole, or
/// a column too tall for the strip.
const WIDEST_BERTH: f64 = 0.8;
/// How much dearer a jam becomes.
const JAM_WEIGHT: f64 = 2.5;
/// In units: what the exact last step can be left to mend.
const MENDABLE: f64 = 0.1;

/// None unless it is certified and shorter than `to_beat`. Jams are made dearer in `weights`, and the parts that they
/// hold are put elsewhere if there is hope in that.
pub fn released(greedy: &mut Greedy, mut bed: Bed, pressure: f64, to_beat: f64, weights: &mut Terms) -> Option<Bed> {
    let (problem, longest) = (greedy.problem, greedy.problem.job.platform().size.x);
    let press = Press { pressure: pressure * PRESSURE_KEPT, longest };
    let overlapping = let_out(problem, &mut bed, press, to_beat);
    for jam in bed.contacts.iter().filter(|contact| contact.depth > WIDEST_BERTH * problem.unit) {
        weights.raise_weight(&bed, jam.items, JAM_WEIGHT);
    }
    let bulk = |item: &Item| problem.kinds[item.kind].bulk;
    let mut taken = bed.part_pairs(overlapping, bulk);
    if bed.size.x + 0.5 * taken.iter().map(bulk).sum::<f64>() / bed.size.y >= to_beat {
        return None;
    } else if !taken.is_empty() {
        taken.sort_by(|a, b| bulk(b).total_cmp(&bulk(a)));
        bed.size.x = longest;
        greedy.placer.settle_all(problem, &mut bed, Effort { steps: 100, hope: f64::INFINITY, least_gain: 1e-6 });
        taken.into_iter().all(|item| greedy.insert(&mut bed, item)).then_some(())?;
        bed.size.x = problem.length_of(&bed);
        (let_out(problem, &mut bed, press, to_beat).is_empty() && bed.size.x < to_beat).then_some(())?;
    }
    // The exact step may push the last parts a little further out.
    bed.size.x = longest;
    let is_exact = make_exact(problem, &mut bed);
    bed.size.x = problem.length_of(&bed);
    (is_exact && bed.size.x < to_beat).then_some(bed)
}

/// Returns the pairs that still overlap. Gives up once the strip is no shorter than `to_beat`.
fn let_out(problem: &Problem, bed: &mut Bed, press: Press, to_beat: f64) -> Vec<[usize; 2]> {
    let effort = Effort { steps: STEPS_A_ROUND, hope: f64::INFINITY, least_gain: press.pressure * problem.unit * 1e-4 };
    let (mut settler, mut overlaps) = (Settler::default(), Vec::new());
    for round in 0..ROUNDS {
        settler.squeeze(problem, bed, press, effort);
        let true_depth =
            |contact: &Contact| (contact.depth - settler.terms.of(bed, contact.items).berth) / problem.unit;
        overlaps = bed.contacts.iter().map(|contact| (true_depth(contact), contact.items)).collect();
        if overlaps.iter().all(|overlap| overlap.0 < SNUG / 2.0) || (round >= 2 && bed.size.x >= to_beat) {
            break;
        }
        settler.terms = Terms::default();
        for contact in &bed.contacts {
            settler.terms.set_berth(bed, contact.items, contact.depth.min(WIDEST_BERTH * problem.unit));
        }
    }
    overlaps.into_iter().filter(|overlap| overlap.0 > MENDABLE).map(|overlap| overlap.1).collect()
}
