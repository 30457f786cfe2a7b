//! Runs the search that the settings ask for.

use super::refine::refined;
use super::stack::Stack;
use super::tuning::FINE_GRID;
use super::{chain, nsga, simplex};
use crate::job::{FoilSearch, Lay};
use crate::monitor::Monitor;

/// The best chain is held against the two other searches, and each of the three counts the layers.
const SEARCHES_FOR_THE_BEST_CHAIN: usize = 3;

/// Returns a lay for each layer, from the bottom up. The result is of no use if the monitor has been stopped.
pub fn find_lays(stack: &Stack, monitor: &Monitor) -> Vec<Lay> {
    match stack.settings.search {
        FoilSearch::Simplex => {
            monitor.begin(stack.layer_count());
            simplex::search(stack, monitor)
        }
        FoilSearch::Nsga => {
            monitor.begin(stack.layer_count());
            nsga::search(stack, monitor)
        }
        FoilSearch::Chain => {
            monitor.begin(SEARCHES_FOR_THE_BEST_CHAIN * stack.layer_count());
            best_of_all_searches(stack, monitor)
        }
    }
}

/// The chain is the best on its grid, but the grid can miss a knife's edge that the other searches hit. They are quick,
/// so they run beside it.
fn best_of_all_searches(stack: &Stack, monitor: &Monitor) -> Vec<Lay> {
    let takes_less_foil = |a: &[Lay], b: &[Lay]| stack.total_foil_area(a) < stack.total_foil_area(b);
    let better_of_the_others = || {
        let by_simplex = simplex::search(stack, monitor);
        let by_nsga = nsga::search(stack, monitor);
        if takes_less_foil(&by_nsga, &by_simplex) { by_nsga } else { by_simplex }
    };

    let (on_the_grid, rival) = rayon::join(|| chain::search(stack, FINE_GRID, monitor), better_of_the_others);
    let by_chain = refined(stack, on_the_grid, monitor);

    if takes_less_foil(&rival, &by_chain) { refined(stack, rival, monitor) } else { by_chain }
}
