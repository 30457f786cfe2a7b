//! Which items of a plate are near a point, without trying them all.
//!
//! The items are sorted by their origins into square cells, with a counting sort. The cells of one row then hold
//! consecutive items, so a question reads one slice for each row that it spans. An item that is far larger than the
//! rest would make every question span many cells, so it is put in none and is given as an answer to all.

use super::tuning::{OUTSIZE, WORTH_SORTING};
use crate::pack::problem::{Item, ItemIndex, Shapes, WorkingPlate};
use glam::{DVec2, UVec2};

#[derive(Debug, Default)]
pub struct Neighbours {
    grid: Grid,
    /// No item in a cell reaches further than this.
    longest_reach: f64,
    /// The items cell by cell and row by row, and then those that are in no cell.
    items: Vec<ItemIndex>,
    /// Where each cell's items start. The last entry is for those in no cell.
    starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Grid {
    /// The side of a cell, in mm.
    cell_size: f64,
    /// The number of columns and of rows, which is 0 if nothing has been sorted.
    size: UVec2,
}

impl Grid {
    /// The outer cells take in all that lies beyond them.
    fn cell_at(self, point: DVec2) -> UVec2 {
        (point / self.cell_size).as_uvec2().min(self.size.saturating_sub(UVec2::ONE))
    }

    fn index_of(self, column: u32, row: u32) -> usize {
        (row * self.size.x + column) as usize
    }
}

impl Neighbours {
    /// Gets ready for about this many `questions` about the plate as it now is.
    pub fn sort(&mut self, shapes: &Shapes, plate: &WorkingPlate, questions: usize) {
        let count = plate.items.len();
        self.items.clear();
        self.starts.clear();
        if questions.min(count) < WORTH_SORTING {
            self.grid.size = UVec2::ZERO;
            self.starts.push(0);
            self.items.extend(plate.items.keys());
            return;
        }

        // A cell is as wide as a typical item, or wider if the cells would far outnumber the items.
        let reach = |item: &Item| shapes[item.shape].reach;
        let mean_reach = plate.items.iter().map(reach).sum::<f64>() / count as f64;
        let cell_size = (2.0 * mean_reach).max((plate.size.element_product() / count as f64).sqrt());
        let grid = Grid { cell_size, size: (plate.size / cell_size).as_uvec2() + 1 };
        let longest_reach =
            plate.items.iter().map(reach).filter(|&reach| reach <= OUTSIZE * mean_reach).fold(0.0, f64::max);
        self.grid = grid;
        self.longest_reach = longest_reach;

        let no_cell = grid.size.element_product() as usize;
        let cell_of = |item: &Item| {
            let cell = grid.cell_at(item.position());
            if reach(item) > longest_reach { no_cell } else { grid.index_of(cell.x, cell.y) }
        };

        // Summing the counts gives each cell's end. Filling a cell from there backwards leaves its start.
        self.starts.resize(no_cell + 1, 0);
        for item in &plate.items {
            self.starts[cell_of(item)] += 1;
        }
        for cell in 1..=no_cell {
            self.starts[cell] += self.starts[cell - 1];
        }
        self.items.resize(count, ItemIndex::from(0));
        for (index, item) in plate.items.iter_enumerated() {
            let start = &mut self.starts[cell_of(item)];
            *start -= 1;
            self.items[*start] = index;
        }
    }

    /// Every item that reaches to within `distance` of `point`, once, and some that do not.
    pub fn near(&self, point: DVec2, distance: f64) -> impl Iterator<Item = ItemIndex> {
        let grid = self.grid;
        // Items are sorted by their origins, which may lie up to a reach further off than their outlines.
        let low = grid.cell_at(point - (distance + self.longest_reach));
        let high = grid.cell_at(point + (distance + self.longest_reach));

        let rows = low.y..(high.y + 1).min(grid.size.y);
        let in_row = move |row: u32| {
            let from = self.starts[grid.index_of(low.x, row)];
            let to = self.starts[grid.index_of(high.x + 1, row)];
            &self.items[from..to]
        };
        let in_no_cell = &self.items[self.starts[self.starts.len() - 1]..];
        rows.flat_map(in_row).chain(in_no_cell).copied()
    }

    /// Whether [`Self::near`] finds the same items as trying every one does.
    pub fn is_right_about(&self, shapes: &Shapes, plate: &WorkingPlate, point: DVec2, distance: f64) -> bool {
        let is_near = |&index: &ItemIndex| {
            let item = &plate.items[index];
            item.position().distance(point) < distance + shapes[item.shape].reach
        };
        let mut found: Vec<ItemIndex> = self.near(point, distance).filter(is_near).collect();
        found.sort_unstable();
        found.into_iter().eq(plate.items.keys().filter(is_near))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::pack::problem::tests::builders::{item_at, plate_with, problem_of};
    use crate::testing::seeded;
    use proptest::prelude::*;

    /// One item in twenty has the outsize shape, and some lie off the plate.
    fn any_item() -> impl Strategy<Value = Item> {
        let shape = (0..20usize).prop_map(|lot| if lot == 0 { 2 } else { lot % 2 });
        (shape, -40.0..340.0, -40.0..240.0).prop_map(|(shape, x, y)| item_at(shape, x, y, 0.0))
    }

    #[test]
    fn nothing_near_is_missed_or_given_twice() {
        let problem = problem_of(300.0, 200.0, [4.0, 9.0, 120.0].map(|length| rectangle(length, 5.0)));

        proptest!(seeded(50), |(items in prop::collection::vec(any_item(), 20..200))| {
            let plate = plate_with(&problem, items);
            let mut neighbours = Neighbours::default();
            neighbours.sort(&problem.shapes, &plate, plate.items.len());

            for item in &plate.items {
                prop_assert!(neighbours.is_right_about(&problem.shapes, &plate, item.position(), 15.0));
            }
        });
    }
}
