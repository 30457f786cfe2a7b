//! A strip, which keeps all its parts and is to be as short as it can.
//!
//! ```text
//!   ┌───────────────────────┬─┬╌╌╌╌┐
//!   │ parts, overlapping    │◀│    ╎   the end is pushed in under a constant pressure,
//!   └───────────────────────┴─┴╌╌╌╌┘   and held a little short of the best length so far
//! ```
//!
//! The walkers work at a fixed length. Between rounds the length is one more variable of settling, so that the end
//! moves in wherever the parts have made room. If it could yield all the way, one chain of parts would bear the whole
//! load, and no move elsewhere would be rewarded. A repair lets the end out again (see `release`).

use super::arrangement::Arrangement;
use super::container::{Container, SearchState};
use super::release::release;
use super::tuning::{PRESSING_STEPS, SPRING_BACK, UNDERCUT};
use crate::pack::deadline::Deadline;
use crate::pack::demand::Demand;
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::settle::{Effort, Press};

const PRESSING: Effort = Effort::patient(PRESSING_STEPS, 0.0);

/// The arrangements of a strip have exactly one plate.
pub struct Strip {
    pub demand: Demand,
}

impl Container for Strip {
    fn demand(&self) -> &Demand {
        &self.demand
    }

    fn worth(&self, arrangement: &Arrangement) -> f64 {
        -plate_of(arrangement).size.element_product()
    }

    fn is_solved(&self, _: &Arrangement) -> bool {
        false
    }

    fn before_trial(&self, problem: &Problem, state: &mut SearchState, clock: &dyn Deadline) {
        let press = press_for(state);
        state.plain.squeeze(&problem.shapes, &mut state.soft.plates[0], press, PRESSING, clock);
    }

    fn after_round(&self, problem: &Problem, state: &mut SearchState, clock: &dyn Deadline) {
        let press = press_for(state);
        let plate = &mut state.soft.plates[0];
        state.weighted.squeeze(&problem.shapes, plate, press, PRESSING, clock);
        // Squeezing has left the penalty weights in the contacts, and the price of the overlap must be without them.
        state.plain.measure_all(&problem.shapes, plate);
    }

    fn expected_loss(&self, _: &Problem, price_of_overlap: f64) -> f64 {
        SPRING_BACK * price_of_overlap
    }

    fn repair(&self, state: &mut SearchState, greedy: &mut Greedy) -> Option<Arrangement> {
        let pressure = press_for(state).pressure;
        let length_to_beat = plate_of(&state.best).size.x;
        let pressed = plate_of(&state.soft).clone();

        let plate = release(greedy, pressed, pressure, length_to_beat, &mut state.weighted.penalties)?;
        Some(Arrangement { plates: vec![plate], counts: state.soft.counts.clone() })
    }
}

fn plate_of(arrangement: &Arrangement) -> &WorkingPlate {
    &arrangement.plates[0]
}

/// A millimetre of length is worth its area, so the pressure is the strain that has that price.
fn press_for(state: &SearchState) -> Press {
    let best_size = plate_of(&state.best).size;
    Press { pressure: best_size.y / state.stiffness, longest: best_size.x * (1.0 - UNDERCUT.at(state.progress)) }
}
