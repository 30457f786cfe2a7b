//! The plate as it is to be drawn.
//!
//! The job always holds the best checked layout. During a run the operator watches another one, the *working* layout
//! that is being annealed and whose parts may overlap, unless they ask for the best.

use super::state::Workbench;
use crate::job::{CopyId, Layout, Placement, Plate, Platform, Sheet, Surface, SurfaceIndex};
use std::sync::Arc;

/// The plate on view.
pub struct Shown<'a> {
    /// There is no plate while nothing is placed.
    pub plate: Option<&'a Plate>,
    /// Whether the plate has passed the exact check.
    pub is_result: bool,
    pub overlapping: &'a [CopyId],
}

impl Workbench {
    pub fn shown(&self) -> Shown<'_> {
        self.shown_at(self.plate)
    }

    /// The plate at this position in the layout, as it would be drawn if it were on view.
    pub fn shown_at(&self, position: usize) -> Shown<'_> {
        let of_the_job =
            Shown { plate: self.job().layout.plates.get(position), is_result: self.is_checked, overlapping: &[] };

        let Some(run) = self.run() else { return of_the_job };
        if self.shows_best {
            return of_the_job;
        }

        // While the run takes in an edit it has no working layout. The view would flicker if it showed a result then.
        let Some(working) = run.working() else { return Shown { is_result: false, ..of_the_job } };

        match of_the_job.plate.and_then(|plate| working.plate(plate.number)) {
            Some(plate) => Shown { plate: Some(plate), is_result: false, overlapping: &working.overlapping },
            None => of_the_job,
        }
    }

    pub fn shown_placements(&self) -> &[Placement] {
        self.shown().plate.map_or(&[], |plate| &plate.placements)
    }

    /// The surface under the plate on view, or the first one if there is no plate.
    pub fn shown_surface(&self) -> SurfaceIndex {
        self.shown().plate.map_or(SurfaceIndex(0), |plate| plate.surface)
    }

    /// The sheet under the plate on view, if the stock is sheets.
    pub fn shown_sheet(&self) -> Option<&Arc<Sheet>> {
        let SurfaceIndex(index) = self.shown_surface();
        self.job().stock().sheets().get(index)
    }

    /// The platform under the plate on view. For a sheet, that is the rectangle round it.
    pub fn platform(&self) -> Platform {
        match self.shown_sheet() {
            Some(sheet) => Surface::Sheet(sheet).platform(),
            None => self.job().platform(),
        }
    }

    /// The whole working layout, if that is what the operator sees.
    ///
    /// A plate that is not being annealed only takes what the others leave, so its free copies may be on those others
    /// too. They are left out here, and the run puts back whatever is missing.
    pub(super) fn working_layout_on_view(&self) -> Option<Layout> {
        let run = self.run()?;
        let working = run.working()?;
        if self.shown().is_result {
            return None;
        }

        let mut layout = self.job().layout.clone();
        for plate in &mut layout.plates {
            if let Some(annealed) = working.plate(plate.number) {
                plate.clone_from(annealed);
            } else if !plate.locked {
                plate.placements.retain(|placed| placed.locked || run.holds(placed.copy));
            }
        }
        Some(layout)
    }
}
