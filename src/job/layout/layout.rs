//! The plates of a job, in the order of their numbers.

use super::left_off::Reason;
use super::placement::{CopyId, Placement};
use super::plate::{Plate, PlateNumber};

use crate::job::part::PartId;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// The plates are in the order of their numbers, and no two have the same.
    pub plates: Vec<Plate>,
    /// Why the last packing left copies of these parts off.
    pub reasons: BTreeMap<PartId, Reason>,
}

impl Layout {
    pub fn plate(&self, number: PlateNumber) -> Option<&Plate> {
        self.position_of(number).map(|position| &self.plates[position])
    }

    /// The plate with this number, which is added, empty, if there is none.
    pub fn plate_mut(&mut self, number: PlateNumber) -> &mut Plate {
        let position = self.plates.partition_point(|plate| plate.number < number);
        if self.plate(number).is_none() {
            self.plates.insert(position, Plate { number, ..Plate::default() });
        }
        &mut self.plates[position]
    }

    /// Where a plate comes in the layout, from 0.
    pub fn position_of(&self, number: PlateNumber) -> Option<usize> {
        self.plates.binary_search_by_key(&number, |plate| plate.number).ok()
    }

    /// The number that a new plate takes, which is the lowest that no plate has.
    pub fn free_number(&self) -> PlateNumber {
        PlateNumber::all().find(|&number| self.plate(number).is_none()).expect("the numbers outlast the plates")
    }

    /// Puts the plate numbered `from` in the place of the one numbered `to`. The plates between them move up or down by
    /// one, and all take the numbers of their new places. A locked plate between them is passed over.
    pub fn move_plate(&mut self, from: PlateNumber, to: PlateNumber) {
        if self.plate(from).is_none() || self.plate(to).is_none() {
            return;
        }

        let stretch = from.min(to)..=from.max(to);
        let moves = |plate: &&mut Plate| {
            stretch.contains(&plate.number) && (!plate.locked || [from, to].contains(&plate.number))
        };
        let moving: Vec<&mut Plate> = self.plates.iter_mut().filter(moves).collect();

        let mut numbers: Vec<PlateNumber> = moving.iter().map(|plate| plate.number).collect();
        if from < to {
            numbers.rotate_right(1);
        } else {
            numbers.rotate_left(1);
        }
        for (plate, number) in moving.into_iter().zip(numbers) {
            plate.number = number;
        }

        self.plates.sort_by_key(|plate| plate.number);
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

    /// Takes copies of a part off until `keep` are left: from the last plate first, locked copies after the others,
    /// and those on locked plates last of all.
    pub fn trim(&mut self, part: PartId, keep: u32) {
        let mut frozen = Vec::new();
        let mut locked = Vec::new();
        let mut loose = Vec::new();
        for plate in &self.plates {
            for placed in plate.placements.iter().filter(|placed| placed.copy.part == part) {
                if plate.locked {
                    frozen.push(placed.copy);
                } else if placed.locked {
                    locked.push(placed.copy);
                } else {
                    loose.push(placed.copy);
                }
            }
        }

        // The copies at the front of this order are the ones that stay.
        let surplus = frozen.into_iter().chain(locked).chain(loose).skip(keep as usize).collect();
        self.take(&surplus);
    }
}
