//! One run, from the job to the best layout, through however many revisions of the job arrive.
//!
//! The objective says which parts of the goal have to wait for which. The driver follows it with every method alike:
//!
//! 1. It makes a first layout for the quantities asked for, and has the method improve that.
//! 2. If that layout puts hours or length out of reach, it begins again without them, and takes them up once it can.
//! 3. It has the method fill the plates, if that is wanted and allowed.
//! 4. After a stop, it keeps the layout that the job had, if that is sound and still the better.

use super::first_layout::{FirstLayout, make_first_layout, sound_plates_of_the_job};
use super::handle::{Handle, Revision};
use super::state::Run;
use crate::job::Job;
use crate::pack::measure;
use crate::pack::method::Method;
use crate::pack::objective::{Objective, Quantities, Standing};
use crate::pack::outcome::Outcome;
use crate::pack::problem::Problem;
use crate::pack::settings::Settings;
use crate::pack::sharing::{lower_ceilings, put_urgent_plates_first, standing_of};
use crate::pack::start::Start;
use std::time::Instant;

/// A method's search. It offers the run what it finds, and ends early with the revision of the job if one arrives.
pub type MethodSearch = fn(&mut Run, &Problem) -> Result<(), Revision>;

/// Gives a method's search for the quantities asked for, or its search for further copies.
type SearchOf = fn(Method, &Start, Quantities) -> MethodSearch;

/// Makes a first layout and has the method improve it. Each revision of the job starts the two afresh, from the layout
/// that the revision brings.
pub fn run(
    job: &Job,
    settings: &Settings,
    start: &Start,
    began: Instant,
    handle: &Handle,
    search_of: SearchOf,
) -> Outcome {
    let mut driver = Driver {
        run: Run::new(settings, start, began, handle),
        problem: Problem::new(job, None),
        start,
        has_layout_to_keep: !matches!(start, Start::Afresh | Start::Holding(_)),
        search_of,
    };

    // What Improve gains is measured from the layout that it was given.
    if *start == Start::Improve {
        driver.run.note_best(job);
    }

    while let Err(revision) = driver.pursue_the_goal() {
        driver.run.begin_revision(revision.number);
        driver.problem = Problem::new(&revision.job, Some(&driver.problem));
        driver.has_layout_to_keep = true;
    }

    if handle.is_stopped() && start.repacks() {
        driver.fall_back_on_the_jobs_layout();
    }

    // The plates may have been put in another order since the last best was published.
    driver.run.publish_best(&driver.problem);
    driver.run.outcome(&driver.problem)
}

struct Driver<'a> {
    run: Run<'a>,
    problem: Problem,
    start: &'a Start,
    has_layout_to_keep: bool,
    search_of: SearchOf,
}

impl Driver<'_> {
    fn pursue_the_goal(&mut self) -> Result<(), Revision> {
        self.place_quantities()?;
        if !self.start.repacks() {
            return Ok(());
        }

        if let Some(filling) = self.problem.objective().for_filling(self.standing()) {
            self.pursue(filling);
            lower_ceilings(&self.problem, &mut self.run.best);
            self.run.clock.restart_grace();
            self.search()?;
        }

        if self.problem.objective().orders_plates_afterwards() {
            put_urgent_plates_first(&self.problem, &mut self.run.best);
        }
        Ok(())
    }

    /// A run that began afresh may be stopped before it has caught up with the layout that it was to replace.
    fn fall_back_on_the_jobs_layout(&mut self) {
        self.problem.pursue(Objective::of(&self.problem.job));
        if let Some(plates) = sound_plates_of_the_job(&self.problem) {
            self.run.offer(&self.problem, plates);
        }
    }

    fn place_quantities(&mut self) -> Result<(), Revision> {
        let first_rng = self.run.rng.clone();
        self.begin(self.problem.objective().for_quantities(Standing::HOPED_FOR))?;

        if let Some(plainer) = self.objective_called_for() {
            // With the same random numbers, this is the very run that the plainer goal would have had.
            let first_try = std::mem::take(&mut self.run.best);
            self.run.begin_again(first_rng);
            self.begin(plainer)?;

            if measure::score(&self.problem, &first_try)
                .places_more_than(&measure::score(&self.problem, &self.run.best))
            {
                self.run.offer(&self.problem, first_try);
            }
        }

        // Only a better layout can call for another objective, so this ends.
        while let Some(objective) = self.objective_called_for() {
            self.pursue(objective);
            self.search()?;
        }
        Ok(())
    }

    /// Makes a first layout for this objective, and searches on from it unless it calls for another.
    fn begin(&mut self, objective: Objective) -> Result<(), Revision> {
        self.pursue(objective);
        let method = self.run.summary.method;

        let first_layout = if self.has_layout_to_keep && can_go_on_from_a_layout(method, self.start) {
            FirstLayout::Continued
        } else if method == Method::Relax {
            FirstLayout::Fresh
        } else {
            FirstLayout::LeftToTheMethod
        };
        make_first_layout(&mut self.run, &self.problem, self.start, first_layout);

        if first_layout == FirstLayout::LeftToTheMethod || self.objective_called_for().is_none() {
            self.search()?;
        }
        Ok(())
    }

    /// The objective that suits the best layout, if it is not the present one and there is still time for it.
    fn objective_called_for(&self) -> Option<Objective> {
        let present = self.problem.objective();
        let suited = present.for_quantities(self.standing());
        (suited != present && !self.run.clock.is_over()).then_some(suited)
    }

    fn standing(&self) -> Standing {
        standing_of(&self.problem, &self.run.best)
    }

    fn pursue(&mut self, objective: Objective) {
        self.problem.pursue(objective);
        self.run.summary.method = method_for(&self.problem, &self.run.settings, self.start);
    }

    fn search(&mut self) -> Result<(), Revision> {
        if !self.start.anneals() {
            return Ok(());
        }
        let search = (self.search_of)(self.run.summary.method, self.start, self.problem.objective().quantities());
        search(&mut self.run, &self.problem)
    }
}

fn method_for(problem: &Problem, settings: &Settings, start: &Start) -> Method {
    if *start == Start::Tighten {
        return Method::Flock;
    }

    // An edit may have brought in what the method cannot honour. The front end says so.
    let method = settings.method.choose_for(&problem.job, problem.objective()).method;
    if start.anneals() && method.check(&problem.job).is_err() { Method::Relax } else { method }
}

/// The methods that search over orders cannot take up a layout. They keep one only as a result to beat, if asked to.
fn can_go_on_from_a_layout(method: Method, start: &Start) -> bool {
    matches!(method, Method::Relax | Method::Flock) || *start == Start::Improve || !start.anneals()
}
