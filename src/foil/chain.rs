//! Finds the best chain of lays on a grid, exactly, by dynamic programming.
//!
//! Only neighbouring layers constrain each other. So the best chain that gives layer i the lay of cell c continues the
//! best chain that ends in a cell which c may follow:
//!
//! ```text
//! total(i, c) = foil(i, c) + min { total(i − 1, p) : p is far enough from c in angle and in offset }
//! ```
//!
//! The two conditions are independent, so the minimum is taken first along the offsets and then along the angles. Each
//! is the minimum of a sliding window, which makes a layer's cost linear in the number of cells. The chain is read off
//! at the end, by following the noted predecessors down from the best cell of the top layer.

use super::grid::Grid;
use super::rules::ANGLE_PERIOD;
use super::stack::Stack;
use super::table::Table;
use super::tuning::LAYERS_PER_BATCH;
use super::windows::combine_windows;
use crate::job::{FoilSettings, Lay};
use crate::monitor::Monitor;
use rayon::prelude::*;

/// A least distance that is above a whole number of steps by no more than this comes from rounding.
const ROUNDING: f64 = 1e-12;

/// The number of a cell. It is narrow because one is kept for every cell of every layer.
type Cell = u16;

/// The best chain through the layers so far that ends in a given cell.
#[derive(Clone, Copy)]
struct Chain {
    foil_area: f64,
    last_cell: Cell,
}

/// The least distances between the cells of neighbouring layers, in steps of the grid.
#[derive(Clone, Copy)]
struct LeastSteps {
    angle: usize,
    offset: usize,
}

/// Returns a lay for each layer, or for only the lower ones if the monitor is stopped. The monitor counts the layers.
///
/// Both of the grid's sizes must be even, so that the strictest rules, which ask for half a period, can be kept.
pub fn search(stack: &Stack, grid: Grid, monitor: &Monitor) -> Vec<Lay> {
    debug_assert!(Cell::try_from(grid.cell_count()).is_ok());
    let settings = &stack.settings;
    let least_steps = LeastSteps::on(grid, settings);

    // Below the first layer every cell has a chain that takes no foil, so that layer may have any lay.
    let mut chains: Vec<Chain> =
        (0..grid.cell_count()).map(|cell| Chain { foil_area: 0.0, last_cell: cell as Cell }).collect();
    let mut predecessors_by_layer: Vec<Vec<Cell>> = Vec::new();

    for batch in stack.levels.chunks(LAYERS_PER_BATCH) {
        if monitor.is_stopped() {
            break;
        }

        // The slices are in the order of the layers, so those of one batch form an unbroken run.
        let first_slice = batch[0].slice;
        let last_slice = batch[batch.len() - 1].slice;
        let slices = &stack.slices[first_slice..=last_slice];
        let tables: Vec<Table> = slices.par_iter().map(|slice| Table::of(slice, settings, grid)).collect();

        for level in batch {
            let table = &tables[level.slice - first_slice];
            let continued = best_to_continue(&chains, grid, least_steps);

            for (cell, chain) in chains.iter_mut().enumerate() {
                chain.foil_area = continued[cell].foil_area + table.foil_areas[cell];
            }
            predecessors_by_layer.push(continued.iter().map(|chain| chain.last_cell).collect());
            monitor.advance();
        }
    }

    let best = chains.iter().min_by(|a, b| a.foil_area.total_cmp(&b.foil_area)).expect("a grid has cells");
    let cells = trace_back(best.last_cell, &predecessors_by_layer);
    cells.into_iter().map(|cell| grid.lay_at(cell.into(), settings.band_width)).collect()
}

impl LeastSteps {
    fn on(grid: Grid, settings: &FoilSettings) -> Self {
        let whole_steps =
            |share_of_period: f64, steps: usize| (share_of_period * steps as f64 - ROUNDING).ceil() as usize;
        Self {
            angle: whole_steps(settings.least_crossing / ANGLE_PERIOD, grid.angles),
            offset: whole_steps(settings.least_stagger, grid.offsets),
        }
    }
}

/// For each cell, the best of the chains that it may follow.
fn best_to_continue(chains: &[Chain], grid: Grid, least_steps: LeastSteps) -> Vec<Chain> {
    let rows = chains.chunks(grid.offsets);
    let mut best: Vec<Chain> = rows.flat_map(|row| best_far_enough(row, least_steps.offset)).collect();

    for offset_step in 0..grid.offsets {
        let column: Vec<Chain> = best.iter().copied().skip(offset_step).step_by(grid.offsets).collect();
        for (angle_step, chain) in best_far_enough(&column, least_steps.angle).into_iter().enumerate() {
            best[grid.cell(angle_step, offset_step)] = chain;
        }
    }
    best
}

/// For each place round a circle of chains, the best of those that are at least `least_steps` away from it.
fn best_far_enough(circle: &[Chain], least_steps: usize) -> Vec<Chain> {
    let count = circle.len();

    // All places are far enough but this one and the `least_steps - 1` on either side of it.
    let window_length = (count + 1 - 2 * least_steps).min(count);

    // With the circle unrolled like this, window i begins at the first place that is far enough beyond place i.
    let unrolled: Vec<Chain> = circle.iter().cycle().skip(least_steps).take(2 * count).copied().collect();
    let better = |a: Chain, b: Chain| if b.foil_area < a.foil_area { b } else { a };
    combine_windows(&unrolled, window_length, better).take(count).collect()
}

/// The cells, from the bottom up, of the chain that ends in `top_cell`.
fn trace_back(top_cell: Cell, predecessors_by_layer: &[Vec<Cell>]) -> Vec<Cell> {
    let mut cells = Vec::new();
    let mut cell = top_cell;
    for predecessors in predecessors_by_layer.iter().rev() {
        cells.push(cell);
        cell = predecessors[usize::from(cell)];
    }

    cells.reverse();
    cells
}
