//! From the job's plates to working plates, and back.
//!
//! A copy that came from the operator's layout keeps its number on the way, and with it its lock and its place in a
//! selection. A copy that the search has added gets the lowest number of its part that is free. Plates are
//! numbered in the same way.

use super::definition::Problem;
use super::indices::ShapeIndex;
use super::item::Item;
use super::plate::WorkingPlate;
use crate::geometry::Pose;
use crate::job::{CopyId, Layout, PartId, Placement, Plate, PlateNumber, is_beyond_the_stock};
use rustc_hash::{FxHashMap, FxHashSet};

impl Problem {
    /// The working plate for one of the job's plates, with no contacts measured. A copy that no shift could make
    /// lawful is left out, unless it is locked.
    pub fn working_plate_of(&self, source: &Plate) -> WorkingPlate {
        // Locks may ask for more sheets than there are. No other part is put on one that is missing.
        let lacks_its_sheet = is_beyond_the_stock(&self.job, &self.job.layout.plates, source);

        let mut plate = WorkingPlate {
            number: Some(source.number),
            is_closed: source.locked || lacks_its_sheet,
            is_certified: false,
            ..self.empty_plate_on(source.surface)
        };

        for placement in &source.placements {
            let mut item = Item::new(self.shape_of(placement), placement.pose);
            item.number = Some(placement.copy.number);
            item.fixed = source.holds_fast(placement);
            if item.fixed || (self.may_stay(&item) && !lacks_its_sheet) {
                plate.items.push(item);
            }
        }

        plate.put_fixed_items_first();
        plate
    }

    fn shape_of(&self, placement: &Placement) -> ShapeIndex {
        // A job keeps its parts in the order of their ids.
        let part = self.parts().partition_point(|part| part.id < placement.copy.part);
        let mut own = self.orientations[part].iter().copied();
        own.find(|&shape| self.shapes[shape].orientation == placement.orientation).unwrap_or(self.preferred_shape(part))
    }

    fn may_stay(&self, item: &Item) -> bool {
        let rule = self.job.rotation_of(&self.parts()[self.part_of(item)]);
        self.shapes[item.shape].misfit.is_none() && rule.allows(item.pose().degrees)
    }

    /// The copy in the operator's layout that the item stands for, if it came from there.
    pub fn copy_of(&self, item: &Item) -> Option<CopyId> {
        let number = item.number?;
        Some(CopyId { part: self.part_id_of(item), number })
    }

    fn part_id_of(&self, item: &Item) -> PartId {
        self.parts()[self.part_of(item)].id
    }

    /// Whether the operator has locked this copy. An item may also be fixed because the search holds it for a while.
    pub fn is_locked(&self, item: &Item) -> bool {
        item.fixed && self.copy_of(item).is_some_and(|copy| self.locked.contains(&copy))
    }

    /// A plate of the job for each working plate. Its placements are in the order of [`Self::parts_on`].
    pub fn plates_of(&self, plates: &[WorkingPlate]) -> Vec<Plate> {
        let items = plates.iter().flat_map(|plate| self.parts_on(plate));
        let mut copy_numbers = FreeNumbers::besides(items.filter_map(|(_, item)| self.copy_of(item)).collect());

        let kept_numbers: FxHashSet<PlateNumber> = plates.iter().filter_map(|plate| plate.number).collect();
        let mut plate_numbers = PlateNumber::all().filter(|number| !kept_numbers.contains(number));

        let mut converted = Vec::new();
        for plate in plates {
            let mut placements = Vec::new();
            for (_, item) in self.parts_on(plate) {
                let copy = self.copy_of(item).unwrap_or_else(|| copy_numbers.take(self.part_id_of(item)));
                placements.push(self.placement_of(item, copy));
            }

            let number = plate.number.or_else(|| plate_numbers.next()).expect("the numbers outlast the plates");
            let source = plate.number.and_then(|number| self.job.layout.plate(number));
            let name = source.and_then(|source| source.name.clone());
            let locked = source.is_some_and(|source| source.locked);
            converted.push(Plate { number, name, placements, locked, surface: plate.surface });
        }
        converted
    }

    /// The same plates as a layout, which has them in the order of their numbers and gives no reasons.
    pub fn layout_of(&self, plates: &[WorkingPlate]) -> Layout {
        let mut plates = self.plates_of(plates);
        plates.sort_by_key(|plate| plate.number);
        Layout { plates, ..Layout::default() }
    }

    fn placement_of(&self, item: &Item, copy: CopyId) -> Placement {
        // Settling lets an angle run out of the range from 0 up to 360. Wrapping leaves one within it unchanged.
        let pose = Pose::new(item.position(), item.pose().degrees);
        Placement { copy, pose, locked: self.is_locked(item), orientation: self.shapes[item.shape].orientation }
    }
}

/// Hands out the numbers of new copies.
struct FreeNumbers {
    taken: FxHashSet<CopyId>,
    /// For each part, no number below this one is free.
    next: FxHashMap<PartId, u32>,
}

impl FreeNumbers {
    fn besides(taken: FxHashSet<CopyId>) -> Self {
        Self { taken, next: FxHashMap::default() }
    }

    fn take(&mut self, part: PartId) -> CopyId {
        let next = self.next.entry(part).or_default();
        loop {
            let copy = CopyId { part, number: *next };
            *next += 1;
            if !self.taken.contains(&copy) {
                return copy;
            }
        }
    }
}
