//! A run of a method that searches over orders. Each plate is annealed once, in its share of the time, and what it
//! leaves goes on the later plates in their first order.
//!
//! Filling comes afterwards, and orders the copies of one plate at a time afresh, with further copies behind them.

use super::annealing::anneal;
use super::best_fit::BestFit;
use super::bottom_left::BottomLeft;
use super::coarse;
use super::decoder::Form;
use super::genetic::Population;
use super::insertion::InsertionLines;
use super::loader::Loader;
use super::nfp::NoFitPolygons;
use super::pieces::Pieces;
use super::raycast::Rays;
use super::rule::Rule;
use super::sliding::Sliding;
use super::walker::Walker;
use crate::anneal::Rng;
use crate::pack::method::Method;
use crate::pack::objective::{Charge, Quantities};
use crate::pack::place::Placer;
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::run::{Revision, Run};
use crate::pack::sharing::{Queue, end_of_next_share, has_copies, missing};
use rand::SeedableRng;

/// A box looks the same after a half rotation, so only two of its quarter rotations differ.
const ROTATIONS_OF_A_BOX: usize = 2;
const ROTATIONS_OF_AN_OUTLINE: usize = 4;

pub fn search(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    let tools = Tools::new(run, problem);
    let loader = tools.loader(problem, run.best.iter().map(WorkingPlate::emptied).collect());

    let first_layout = loader.completed(Vec::new(), &run.clock);
    give_up_on_the_hopeless(run, problem, &first_layout);
    run.offer_first(problem, first_layout.clone());

    let mut queue = Queue::new(first_layout);
    while let Some(index) = queue.take_first()
        && let Some(end) = run.share_of_time_for_quantities(problem)
        && run.clock.runs_before(run.clock.deadline_at(end))
    {
        if let Some(plates) = improve_plate(run, &loader, queue.plates(), index, end)? {
            queue.replace_all(plates);
        }
    }
    Ok(())
}

pub fn fill(run: &mut Run, problem: &Problem) -> Result<(), Revision> {
    let tools = Tools::new(run, problem);

    // Every plate gets some further copies before any time goes into annealing one.
    for index in 0..run.best.len() {
        if run.clock.is_overdue() {
            break;
        }
        let Some(loader) = tools.loader_to_fill(problem, &run.best, index) else { continue };

        let mut plates = run.best.clone();
        plates[index] = loader.in_first_order(&plates[..index], &run.clock);

        // The first order may not find room for all that annealing has put on the plate. The parts then stay put.
        if !run.offer(problem, plates) {
            let mut plates = run.best.clone();
            run.greedy(problem).fill(&mut plates, |other| other == index);
            run.offer(problem, plates);
        }
    }

    for index in 0..run.best.len() {
        if run.clock.is_over() {
            break;
        }
        if let Some(loader) = tools.loader_to_fill(problem, &run.best, index) {
            improve_plate(run, &loader, &loader.locked, index, 1.0)?;
        }
    }
    Ok(())
}

/// The method's rule, and the pieces that it lays.
struct Tools {
    method: Method,
    form: Form,
    pieces: Pieces,
    rule: Box<dyn Rule>,
}

impl Tools {
    fn new(run: &Run, problem: &Problem) -> Self {
        let method = run.summary.method;
        // A method that `auto` has chosen always runs in its improved form.
        let is_published = run.settings.published && run.settings.method.has_published_form();
        let form = if is_published { Form::AsPublished } else { Form::Improved };

        let pieces = pieces_for(method, problem, &run.best);
        let rule = rule_for(run, form, problem, &pieces);
        Self { method, form, pieces, rule }
    }

    fn loader<'a>(&'a self, problem: &'a Problem, locked: Vec<WorkingPlate>) -> Loader<'a> {
        Loader { problem, pieces: &self.pieces, rule: &*self.rule, method: self.method, form: self.form, locked }
    }

    /// A loader that lays the plate at `index` afresh and leaves the others alone. There is none unless it is open.
    fn loader_to_fill<'a>(&'a self, problem: &'a Problem, plates: &[WorkingPlate], index: usize) -> Option<Loader<'a>> {
        let emptied = plates.get(index).filter(|plate| !plate.is_closed)?.emptied();
        let mut plates = plates.to_vec();
        plates[index] = emptied;
        Some(self.loader(problem, plates))
    }
}

/// A part that fits no plate must not count as one that is short of plates. Finding out takes random numbers of its
/// own, so that it leaves the search as it is.
fn give_up_on_the_hopeless(run: &Run, problem: &Problem, plates: &[WorkingPlate]) {
    let rng = &mut Rng::seed_from_u64(run.settings.seed);
    Greedy { problem, placer: &mut Placer::default(), rng, clock: &run.clock }.give_up_on_the_hopeless(plates);
}

fn pieces_for(method: Method, problem: &Problem, plates: &[WorkingPlate]) -> Pieces {
    if !method.has_detail() {
        return Pieces::new(problem, plates, ROTATIONS_OF_A_BOX);
    }
    let mut pieces = Pieces::new(problem, plates, ROTATIONS_OF_AN_OUTLINE);
    coarse::coarsen_obstacles(problem, &mut pieces);
    pieces
}

fn rule_for(run: &Run, form: Form, problem: &Problem, pieces: &Pieces) -> Box<dyn Rule> {
    let method = run.summary.method;
    let is_published = form == Form::AsPublished;
    let outlines = || coarse::outlines(problem, pieces, run.settings.detail, &run.clock);

    match method {
        Method::Rectangles if is_published => Box::new(InsertionLines),
        Method::Rectangles => Box::new(BestFit),
        Method::Genetic => Box::new(BottomLeft),
        Method::Raycast => Box::new(Sliding::new(Rays::new(outlines()), is_published)),
        Method::Nfp => Box::new(Sliding::new(NoFitPolygons::new(outlines(), pieces.of_parts.len()), is_published)),
        Method::Auto | Method::Relax | Method::Flock => unreachable!("{method} does not search over orders"),
    }
}

/// Anneals the plate at `index`, and returns the whole layout that follows from it, if that is of use. It shares the
/// time with the later plates, up to the share `end` of the limit.
fn improve_plate(
    run: &mut Run,
    loader: &Loader,
    plates: &[WorkingPlate],
    index: usize,
    end: f64,
) -> Result<Option<Vec<WorkingPlate>>, Revision> {
    let problem = loader.problem;
    // Only a layout of one plate is judged by its length.
    if index > 0 && problem.objective().charge() == Charge::LengthUsed {
        return Ok(None);
    }

    let before = &plates[..index];
    let decoder = loader.decoder_after(before);
    let first = decoder.first_order(&run.clock);
    if decoder.is_optimal(&first) {
        return Ok(None);
    }

    let until = end_of_next_share(run.clock.share_used(), end, plates_to_anneal(problem, plates, index));
    let found = if loader.method == Method::Genetic {
        anneal::<Population>(run, loader, &decoder, before, first, until)?
    } else {
        anneal::<Walker>(run, loader, &decoder, before, first, until)?
    };

    // The exact check may have emptied the plate, and then the same parts would come up for plate after plate.
    Ok(if found[index].movable().is_empty() { None } else { Some(found) })
}

/// The number of plates that need time, from the one at `index` on.
fn plates_to_anneal(problem: &Problem, plates: &[WorkingPlate], index: usize) -> usize {
    let last_is_spare = match problem.objective().quantities() {
        Quantities::AsAsked => !has_copies(&missing(problem, plates)),
        Quantities::AsManyAsFit => false,
    };
    plates.len() - index - usize::from(last_is_spare)
}
