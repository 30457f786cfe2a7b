//! The last step of every change: the layout is made to refer to nothing that is gone.

use crate::job::job::Job;
use crate::job::layout::Plate;
use crate::job::part::OrientationIndex;

impl Job {
    /// Drops the copies of parts that are gone, and the plates that have no copies or no surface left. A copy whose
    /// orientation is gone gets its part's own.
    pub(super) fn tidy_layout(&mut self) {
        // The layout is taken out, so that the rest of the job can be asked while it changes.
        let mut layout = std::mem::take(&mut self.layout);

        for plate in &mut layout.plates {
            self.tidy_plate(plate);
        }
        layout.plates.retain(|plate| !plate.placements.is_empty());
        layout.plates = self.on_surfaces_in_stock(layout.plates);
        layout.reasons.retain(|&id, _| self.find_part(id).is_some());

        self.layout = layout;
    }

    fn tidy_plate(&self, plate: &mut Plate) {
        plate.placements.retain(|placed| self.find_part(placed.copy.part).is_some());

        for placed in &mut plate.placements {
            if !self.part(placed.copy.part).has_orientation(placed.orientation) {
                placed.orientation = OrientationIndex::default();
            }
        }
    }

    /// A plate whose sheet is gone or used up takes the largest that is left, and is dropped if none is.
    ///
    /// Plates with locks come first, and are never dropped or taken off their sheets. If they need more sheets than
    /// there are, that is a conflict which the check reports.
    fn on_surfaces_in_stock(&self, plates: Vec<Plate>) -> Vec<Plate> {
        let exists = |surface| self.stock.surface_indices().any(|index| index == surface);
        let (mut kept, mut others): (Vec<Plate>, Vec<Plate>) =
            plates.into_iter().partition(|plate| plate.has_locks() && exists(plate.surface));
        others.sort_by_key(|plate| !plate.has_locks());

        for mut plate in others {
            let left = self.surfaces_left(kept.iter().map(|earlier| earlier.surface));
            if left.is_empty() && !plate.has_locks() {
                break;
            }

            if !left.contains(&plate.surface) {
                plate.surface = left.first().copied().unwrap_or_default();
            }
            kept.push(plate);
        }

        kept.sort_by_key(|plate| plate.number);
        kept
    }
}
