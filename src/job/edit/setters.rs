//! Setting the machine, the stock and the goal.
//!
//! Not every goal makes sense on every stock, so setting one of them may change another. After any setter:
//!
//! - a strip has [`Goal::OF_A_STRIP`] and no other goal;
//! - a job on sheets does not ask for the shortest length.

use crate::job::counter::Counter;
use crate::job::job::Job;
use crate::job::machine::Machine;
use crate::job::part::Part;
use crate::job::settings::{Goal, SpareRoom};
use crate::job::stock::{Sheet, Stock, SurfaceIndex};
use std::sync::Arc;

impl Job {
    /// The beginning of a job that was stored. The parts keep their ids and numbers, which validation checks.
    pub fn restored(parts: Vec<Part>, last_part_number: u32, stock: Stock, goal: Goal) -> Self {
        let part_ids = Counter::after(parts.iter().map(|part| part.id.0));
        let mut job = Self { parts, part_ids, last_part_number, stock, ..Self::default() };
        job.set_goal(goal);
        job
    }

    /// Another machine brings its own gap and margin, and its platform takes the place of a strip.
    pub fn set_machine(&mut self, machine: Machine) {
        // Any other change to the same machine leaves the gap and the margin that the operator gave this job.
        let old = &self.machine;
        let is_another = machine.name != old.name || machine.gap != old.gap || machine.margin != old.margin;
        let ends_a_strip = matches!(self.stock, Stock::Strip(_));
        if is_another || ends_a_strip {
            self.rules.gap = machine.gap;
            self.rules.margin = machine.margin;
        }
        self.machine = machine;

        if ends_a_strip {
            self.set_stock(Stock::Platform);
        }
    }

    /// A strip brings its own goal, which ends with it. A plate stays on its sheet if the new stock has the same one.
    pub fn set_stock(&mut self, stock: Stock) {
        let goal = match (&self.stock, &stock) {
            (_, Stock::Strip(_)) => Goal::OF_A_STRIP,
            (Stock::Strip(_), _) => Goal::default(),
            _ => self.goal,
        };

        // The plates' indices refer to the old stock, so they are translated before it is replaced.
        for plate in &mut self.layout.plates {
            plate.surface = same_surface_in(stock.sheets(), self.stock.sheets(), plate.surface);
        }

        self.stock = stock;
        self.set_goal(goal);
        self.tidy_layout();
    }

    /// A strip that is given another goal becomes a plain platform of its size. A sheet cannot be shortened.
    pub fn set_goal(&mut self, mut goal: Goal) {
        match self.stock {
            Stock::Strip(strip) if goal != Goal::OF_A_STRIP => {
                self.machine = strip.as_platform_of(&self.machine);
                self.stock = Stock::Platform;
            }
            Stock::Sheets(_) if goal.spare_room == SpareRoom::Shorten => goal.spare_room = SpareRoom::Leave,
            _ => {}
        }
        self.goal = goal;
    }
}

/// Where the sheet at `index` among `old` is among `new`. If it is gone, the index is one that no stock has, and
/// tidying the layout finds the plate another surface.
fn same_surface_in(new: &[Arc<Sheet>], old: &[Arc<Sheet>], index: SurfaceIndex) -> SurfaceIndex {
    const GONE: SurfaceIndex = SurfaceIndex(usize::MAX);

    let Some(old) = old.get(index.0) else { return GONE };
    let is_same = |sheet: &Arc<Sheet>| sheet.name == old.name && sheet.edge == old.edge;

    if new.get(index.0).is_some_and(is_same) { index } else { new.iter().position(is_same).map_or(GONE, SurfaceIndex) }
}
