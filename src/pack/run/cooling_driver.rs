//! The loop that anneals, for every method that does.
//!
//! ```text
//!   heat:  a trial run finds the first temperature
//!   cool:  ┌─▶ show the working layout, and heed the operator
//!          │   walk: every thread makes some transitions
//!          │   if that fills the chain, lower the temperature
//!          └── now and then, repair: turn the working layout into a checked one
//!          until the schedule or the time ends, or the search is solved; the last step is always a repair
//! ```
//!
//! A method supplies the steps by implementing [`Annealable`]. `anneal` has the Metropolis rule and the schedule.

use super::clock::FrameTimer;
use super::cooling::{Cooling, Onset};
use super::handle::Revision;
use super::progress::{Phase, Working};
use super::state::Run;
use super::tuning::COOL_START_TEMPERATURE;
use crate::anneal::{Annealer, Schedule};
use crate::pack::problem::Problem;
use std::time::Instant;

/// What a method has to supply in order to be annealed.
pub trait Annealable<'run> {
    fn problem(&self) -> &Problem;

    /// The temperature at which cooling ends, which is a change of cost too small to matter.
    fn frozen_temperature(&self) -> f64;

    /// Has the annealer find its first temperature.
    fn run_trial(&mut self, run: &mut Run<'run>, annealer: &mut Annealer);

    /// Makes some transitions on every thread. It ends by the second `deadline`, and soon enough for the next frame.
    fn walk(&mut self, run: &mut Run<'run>, cooling: &mut Cooling, deadline: f64) -> Chain;

    /// Ends a full chain, and returns the coverage of the plates being annealed, for the plots.
    fn end_chain(&mut self) -> f64;

    /// Whether it is plain, without a repair, that no further transition can gain anything.
    fn is_optimal(&self) -> bool {
        false
    }

    /// A guess at how many seconds a repair would take now, for want of one that has been timed.
    fn guess_repair_seconds(&self) -> f64 {
        0.0
    }

    fn is_repair_due(&self, run: &Run<'run>, cooling: &Cooling, chain: Chain) -> bool;

    /// Makes a layout that passes the exact check from what has been found.
    fn repair(&mut self, run: &mut Run<'run>) -> Repaired;

    /// The layout to show while the search goes on.
    fn working(&self) -> Working;

    /// The layout to show once it has ended.
    fn last_working(&self) -> Working {
        self.working()
    }
}

/// The state of the present chain after a walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chain {
    Unfinished,
    Full,
}

/// What a repair has shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repaired {
    /// The search has all that it was after.
    Solved,
    Unsolved,
}

/// Why the annealing ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// A repair solved the search. The cooling has not run out, and another search may take it over.
    Solved,
    Cooled,
}

/// Starts a cooling, with a trial run unless the first temperature is known.
pub fn heat<'run>(search: &mut impl Annealable<'run>, run: &mut Run<'run>, onset: Onset) -> Cooling {
    run.clock.handle.report(|progress| progress.phase = Phase::TrialRun);

    let frozen = search.frozen_temperature();
    run.summary.experience.note_cooling(run.clock.seconds(), frozen);

    let first_temperature = run.settings.schedule.first_temperature.or(match onset {
        Onset::Hot => None,
        Onset::Cool => Some(COOL_START_TEMPERATURE * frozen),
    });
    let schedule = Schedule { first_temperature, ..run.settings.schedule };

    let mut annealer = Annealer::new(schedule, frozen, run.settings.thread_count(), &mut run.rng);
    if first_temperature.is_none() {
        search.run_trial(run, &mut annealer);
        run.summary.experience.note_trial(schedule.acceptance, annealer.first_temperature());
    }

    run.summary.first_temperature = Some(annealer.first_temperature());
    Cooling::new(annealer, onset)
}

/// Anneals until the share `until` of the time limit is used, at the latest. A revision of the job interrupts it.
pub fn cool<'run>(
    search: &mut impl Annealable<'run>,
    run: &mut Run<'run>,
    cooling: &mut Cooling,
    until: f64,
) -> Result<Ending, Revision> {
    let mut frames = FrameTimer::default();
    cooling.pace.begin_chain(run.clock.seconds());
    run.begin_sample();

    loop {
        // A request may be a pause, during which the layout on show should be the one at which the search stands.
        if frames.is_due() || run.clock.handle.has_requests() {
            frames.restart();
            run.publish_working(Phase::Annealing, search.working(), cooling.fraction_done());
        }
        run.heed_requests()?;
        // The operator may just have retuned the schedule.
        cooling.annealer.schedule = run.settings.schedule;

        let deadline = run.clock.deadline_at(until) - cooling.seconds_in_hand().max(search.guess_repair_seconds());
        let chain = search.walk(run, cooling, deadline);
        if chain == Chain::Full {
            lower_temperature(search, run, cooling, deadline);
        }

        let is_last = !run.clock.runs_before(deadline) || cooling.has_ended() || search.is_optimal();
        if is_last || search.is_repair_due(run, cooling, chain) {
            let began = Instant::now();
            let repaired = search.repair(run);
            cooling.note_repair(began.elapsed().as_secs_f64());
            if repaired == Repaired::Solved {
                return Ok(Ending::Solved);
            }
        }
        if is_last {
            run.publish_working(Phase::Annealing, search.last_working(), cooling.fraction_done());
            return Ok(Ending::Cooled);
        }
    }
}

/// Lowers the temperature so as to be frozen by `deadline`, and records the chain.
fn lower_temperature<'run>(
    search: &mut impl Annealable<'run>,
    run: &mut Run<'run>,
    cooling: &mut Cooling,
    deadline: f64,
) {
    let coverage = search.end_chain();
    let now = run.clock.seconds();
    let length = cooling.annealer.schedule.chain_length;

    let seconds = cooling.pace.end_chain(length, now);
    let record = cooling.annealer.cool(cooling.pace.chains_in(deadline - now, length));
    run.summary.experience.note_chain(record, length, seconds);
    run.record_chain(search.problem(), coverage, record);
}
