//! The best chain of lays on a grid, exactly. Only neighbouring layers constrain each other, so the best chain that ends
//! in a lay is that lay after the best that ends in one which it may follow.

use super::stack::Stack;
use super::table::{Grid, Table, lay_at, windows};
use crate::job::Lay;
use crate::monitor::Monitor;
use rayon::prelude::*;

/// The tables of so many layers are made together, and then dropped.
const BATCH: usize = 64;

/// The foil of a chain, and the index of its last lay.
type Ending = (f64, u16);

/// For each of the values round a circle, the least of those at least `steps` away.
fn least_elsewhere(values: &[Ending], steps: usize) -> impl Iterator<Item = Ending> + use<> {
    let count = values.len();
    let twice: Vec<Ending> = values.iter().cycle().skip(steps).take(2 * count).copied().collect();
    let least = windows(&twice, (count + 1 - 2 * steps).min(count), |a, b| if b.0 < a.0 { b } else { a });
    least.take(count).collect::<Vec<_>>().into_iter()
}

/// Both of the grid's numbers must be even. It is short of some layers if `monitor` is cancelled.
pub fn search(stack: &Stack, grid @ [angles, offsets]: Grid, monitor: &Monitor) -> Vec<Lay> {
    let settings = &stack.settings;
    let crossing = (settings.least_crossing / 180.0 * angles as f64 - 1e-12).ceil() as usize;
    let stagger = (settings.least_stagger * offsets as f64 - 1e-12).ceil() as usize;
    let mut endings: Vec<Ending> = (0..angles * offsets).map(|index| (0.0, index as u16)).collect();
    let mut before: Vec<Vec<u16>> = Vec::new();
    for batch in stack.levels.chunks(BATCH).take_while(|_| !monitor.is_stopped()) {
        let first = batch[0].1;
        let slices = stack.slices[first..=batch[batch.len() - 1].1].par_iter();
        let tables: Vec<Table> = slices.map(|slice| Table::of(slice, settings, grid)).collect();
        for &(_, slice) in batch {
            let mut best: Vec<Ending> = endings.chunks(offsets).flat_map(|row| least_elsewhere(row, stagger)).collect();
            for offset in 0..offsets {
                let column: Vec<Ending> = best.iter().copied().skip(offset).step_by(offsets).collect();
                least_elsewhere(&column, crossing)
                    .enumerate()
                    .for_each(|(angle, least)| best[angle * offsets + offset] = least);
            }
            before.push(best.iter().map(|ending| ending.1).collect());
            endings
                .iter_mut()
                .zip(best)
                .zip(&tables[slice - first].foil)
                .for_each(|((ending, best), own)| ending.0 = best.0 + own);
            monitor.advance();
        }
    }
    let mut index = endings.iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |ending| ending.1);
    let mut lays = vec![Lay::default(); before.len()];
    for (lay, before) in lays.iter_mut().zip(&before).rev() {
        (*lay, index) = (lay_at(grid, index.into(), settings), before[usize::from(index)]);
    }
    lays
}
