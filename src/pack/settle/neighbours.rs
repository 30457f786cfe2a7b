//! Which items of a plate are near one another, without trying every pair.

use crate::pack::problem::{Item, ItemIndex, Shapes, WorkingPlate};
use glam::{DVec2, UVec2};

/// With fewer items or fewer questions than this, trying every item is quicker than sorting them into cells.
const WORTHWHILE: usize = 48;
/// An item that reaches this many times as far as the mean is in no cell, and near everything.
const OUTSIZE: f64 = 2.5;

#[derive(Debug, Default)]
pub struct Neighbours {
    cell: f64,
    size: UVec2,
    /// No item in a cell reaches further.
    longest_reach: f64,
    /// Cell by cell, row by row, and then those in none.
    items: Vec<ItemIndex>,
    starts: Vec<usize>,
}

impl Neighbours {
    /// For about so many `questions`.
    pub fn sort(&mut self, shapes: &Shapes, plate: &WorkingPlate, questions: usize) {
        let (reach, count) = (|item: &Item| shapes[item.shape].reach, plate.items.len());
        self.items.clear();
        self.starts.clear();
        if questions.min(count) < WORTHWHILE {
            self.size = UVec2::ZERO;
            self.starts.push(0);
            return self.items.extend(plate.items.keys());
        }
        let mean_reach = plate.items.iter().map(reach).sum::<f64>() / count as f64;
        self.cell = (2.0 * mean_reach).max((plate.size.element_product() / count as f64).sqrt());
        self.size = (plate.size / self.cell).as_uvec2() + 1;
        self.longest_reach =
            plate.items.iter().map(reach).filter(|&reach| reach <= OUTSIZE * mean_reach).fold(0.0, f64::max);
        let (cells, cell, size, longest) =
            (self.size.element_product() as usize, self.cell, self.size, self.longest_reach);
        let cell_of = |item: &Item| {
            let at = cell_at(item.position(), cell, size);
            if reach(item) > longest { cells } else { (at.y * size.x + at.x) as usize }
        };
        self.starts.resize(cells + 1, 0);
        plate.items.iter().for_each(|item| self.starts[cell_of(item)] += 1);
        (1..=cells).for_each(|cell| self.starts[cell] += self.starts[cell - 1]);
        self.items.resize(count, 0.into());
        for (index, item) in plate.items.iter_enumerated() {
            let start = &mut self.starts[cell_of(item)];
            *start -= 1;
            self.items[*start] = index;
        }
    }

    /// Every item that reaches to within `distance` of `point`, and some more.
    pub fn near(&self, point: DVec2, distance: f64) -> impl Iterator<Item = ItemIndex> {
        let [low, high] =
            [-1.0, 1.0].map(|way| cell_at(point + way * (distance + self.longest_reach), self.cell, self.size));
        let row = move |y: u32| {
            let [from, to] = [low.x, high.x + 1].map(|x| self.starts[(y * self.size.x + x) as usize]);
            &self.items[from..to]
        };
        let outsize = &self.items[self.starts[self.starts.len() - 1]..];
        (low.y..(high.y + 1).min(self.size.y)).flat_map(row).chain(outsize).copied()
    }
}

/// The outer cells take in all that lies beyond them.
fn cell_at(point: DVec2, cell: f64, size: UVec2) -> UVec2 {
    (point / cell).as_uvec2().min(size.saturating_sub(UVec2::ONE))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Pose, primitives::rectangle};
    use crate::pack::problem::{Problem, ShapeIndex};
    use crate::testing::job_of;
    use proptest::prelude::*;
    use std::sync::LazyLock;

    static PROBLEM: LazyLock<Problem> = LazyLock::new(|| {
        Problem::new(&job_of(300.0, 200.0, [4.0, 9.0, 120.0].map(|side| (rectangle(side, 5.0), 1))), None)
    });

    proptest! {
        #![proptest_config(crate::testing::seeded(50))]

        #[test]
        fn nothing_near_is_missed_or_given_twice(places in prop::collection::vec((0..20usize, -40.0..340.0, -40.0..240.0), 20..200)) {
            let item = |&(lot, x, y): &(usize, f64, f64)| Item::new(ShapeIndex::from(if lot == 0 { 2 } else { lot % 2 }), Pose::new(DVec2::new(x, y), 0.0));
            let (plate, mut neighbours) = (WorkingPlate { items: places.iter().map(item).collect(), ..PROBLEM.empty_plate() }, Neighbours::default());
            neighbours.sort(&PROBLEM.shapes, &plate, places.len());
            for point in plate.items.iter().map(Item::position) {
                let is_near = |&index: &ItemIndex| plate.items[index].position().distance(point) < 15.0 + PROBLEM.shapes[plate.items[index].shape].reach;
                let mut found: Vec<ItemIndex> = neighbours.near(point, 15.0).filter(is_near).collect();
                found.sort_unstable();
                prop_assert!(found.into_iter().eq(plate.items.keys().filter(is_near)));
            }
        }
    }
}
