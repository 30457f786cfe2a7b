//! The plates of a job in their order, and the giving out of their ids.

use super::left_off::Reason;
use super::placement::{CopyId, Placement};
use super::plate::{Plate, PlateId};
use crate::job::counter::Counter;
use crate::job::part::PartId;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// A new plate comes from [`Self::add_plate`], which gives it its id.
    pub plates: Vec<Plate>,
    /// Why the last packing left copies of these parts off.
    pub reasons: BTreeMap<PartId, Reason>,
    plate_ids: Counter,
}

impl Layout {
    /// An empty layout that is to take the place of this one, and whose new plates get ids that this one has not used.
    pub fn successor(&self) -> Self {
        Self { plate_ids: self.plate_ids, ..Self::default() }
    }

    /// For a layout that takes the place of `other`: no plate id that `other` has given out is given again.
    pub(in crate::job) fn keep_ids_apart_from(&mut self, other: &Self) {
        self.plate_ids.catch_up_with(other.plate_ids);
    }

    /// Adds an empty plate at the end, under a new id.
    pub fn add_plate(&mut self) -> &mut Plate {
        let id = PlateId(self.plate_ids.take());
        self.plates.push_mut(Plate { id, ..Plate::default() })
    }

    /// The plate at this position, from 0. Empty plates are added as far as that, if need be.
    pub fn plate_mut(&mut self, position: usize) -> &mut Plate {
        while self.plates.len() <= position {
            self.add_plate();
        }
        &mut self.plates[position]
    }

    /// Where a plate comes in the layout, from 0.
    pub fn position_of(&self, id: PlateId) -> Option<usize> {
        self.plates.iter().position(|plate| plate.id == id)
    }

    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.plates.iter().flat_map(|plate| &plate.placements)
    }

    pub fn placements_mut(&mut self) -> impl Iterator<Item = &mut Placement> {
        self.plates.iter_mut().flat_map(|plate| &mut plate.placements)
    }

    /// How many copies of each part are placed. Parts with none have no entry.
    pub fn counts(&self) -> BTreeMap<PartId, u32> {
        let mut counts = BTreeMap::new();
        for placed in self.placements() {
            *counts.entry(placed.copy.part).or_default() += 1;
        }
        counts
    }

    /// Takes copies off their plates, and returns the placements that they had.
    pub fn take(&mut self, copies: &BTreeSet<CopyId>) -> Vec<Placement> {
        let mut taken = Vec::new();
        for plate in &mut self.plates {
            taken.extend(plate.placements.extract_if(.., |placed| copies.contains(&placed.copy)));
        }
        taken
    }

    /// Takes copies of a part off until `keep` are left: from the last plate first, and locked ones last.
    pub fn trim(&mut self, part: PartId, keep: u32) {
        let mut locked = Vec::new();
        let mut loose = Vec::new();
        for plate in &self.plates {
            for placed in plate.placements.iter().filter(|placed| placed.copy.part == part) {
                if plate.holds_fast(placed) {
                    locked.push(placed.copy);
                } else {
                    loose.push(placed.copy);
                }
            }
        }

        // The copies at the front of this order are the ones that stay.
        let surplus = locked.into_iter().chain(loose).skip(keep as usize).collect();
        self.take(&surplus);
    }
}
