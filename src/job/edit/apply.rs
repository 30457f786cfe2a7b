//! Carrying out an edit. The changes to the layout are here, and those to the parts list are in `parts`.

use super::edit::{Destination, Edit};
use crate::geometry::Pose;
use crate::job::job::Job;
use crate::job::layout::{CopyId, Layout, Placement, Plate, Reason};
use crate::job::limits::{TooManyCopies, allow_copies};

use crate::job::part::OrientationIndex;
use crate::job::settings::{Goal, Orienting, Rules};
use std::collections::{BTreeMap, BTreeSet};

impl Job {
    /// Makes the change. The layout may break rules afterwards.
    ///
    /// A change that fails may be half made, so a session works on a copy of its job.
    pub fn apply(&mut self, edit: Edit) -> Result<(), TooManyCopies> {
        match edit {
            Edit::AddParts(arrivals) => {
                self.add_parts_with_locks(arrivals)?;
            }
            Edit::Regroup { parts, copies, into } => {
                self.add_parts(into);
                self.remove_copies(&copies);
                self.remove_parts(&parts);
                allow_copies(self.copies_wanted())?;
            }

            Edit::ChangeParts(parts) => self.change_parts(parts)?,
            Edit::Orient(parts) => self.take_models_of(parts)?,
            Edit::Scaffold(parts) => self.take_scaffolds_of(parts)?,
            Edit::KeepFoilPlan(id, plan) => {
                if let Some(index) = self.index_of(id) {
                    self.parts[index].foil = Some(plan);
                }
            }

            Edit::Place(poses) => self.lock_at(&poses.into_iter().collect()),
            Edit::SetLocked(copies, locked) => {
                for placed in self.layout.placements_mut().filter(|placed| copies.contains(&placed.copy)) {
                    placed.locked = locked;
                }
            }
            Edit::Duplicate(copies) => {
                let before = self.clone();
                self.duplicate(&copies)?;
                self.round_up_to_sets(&before)?;
            }
            Edit::Remove { parts, copies } => {
                self.remove_parts(&parts);
                let before = self.clone();
                self.remove_copies(&copies);
                self.round_down_to_sets(&before)?;
            }
            Edit::SendToPlate(placements, destination) => self.send_to_plate(placements, destination),
            Edit::SetPlateLocked(number, locked) => {
                if let Some(position) = self.layout.position_of(number) {
                    self.layout.plates[position].locked = locked;
                }
            }
            Edit::NamePlate(number, name) => {
                if let Some(position) = self.layout.position_of(number) {
                    let name = name.trim();
                    self.layout.plates[position].name = (!name.is_empty()).then(|| name.to_owned());
                }
            }
            Edit::MovePlate { from, to } => self.layout.move_plate(from, to),
            Edit::TakeBack(layout, rules, goal) => self.take_back(layout, rules, goal),

            Edit::SetMachine(machine) => self.set_machine(*machine),
            Edit::SetKeepOuts { of_job, of_machine } => {
                self.keep_outs = of_job;
                self.machine.keep_outs = of_machine;
            }
            Edit::SetStock(stock) => self.set_stock(stock),
            Edit::SetRules(rules) => self.rules = rules,
            Edit::SetGoal(goal) => self.set_goal(goal),
            Edit::SetSupporting(supporting) => self.supporting = supporting,
            Edit::SetFoil(foil) => self.foil = foil,
            Edit::SetOrienting(orienting) => self.set_orienting(orienting),
        }

        self.tidy_layout();
        Ok(())
    }

    /// Unlocks a layout that was made by hand. It is all locked, and would leave tightening nothing to move.
    pub fn unlock_if_all_locked(&mut self) {
        // Copies that wait to be packed give the search something to move, so the locks then stay.
        let has_unpacked = self.left_off().iter().any(|left| left.reason == Reason::NotPacked);
        if has_unpacked || self.layout.placements().any(|placed| !placed.locked) {
            return;
        }

        for placed in self.layout.placements_mut() {
            placed.locked = false;
        }
    }

    fn lock_at(&mut self, poses: &BTreeMap<CopyId, Pose>) {
        for placed in self.layout.placements_mut() {
            if let Some(&pose) = poses.get(&placed.copy) {
                placed.pose = pose;
                placed.locked = true;
            }
        }
    }

    fn send_to_plate(&mut self, mut placements: Vec<Placement>, destination: Destination) {
        let Plate { number, surface, .. } = self.plate_for(destination);

        let wanted = placements.iter().map(|placed| placed.copy).collect();
        let taken: BTreeSet<CopyId> = self.layout.take(&wanted).iter().map(|placed| placed.copy).collect();
        placements.retain(|placed| taken.contains(&placed.copy));

        let plate = self.layout.plate_mut(number);
        plate.surface = surface;
        plate.placements.extend(placements.into_iter().map(|placed| Placement { locked: true, ..placed }));
    }

    /// The plate that copies would be sent to. A new one is empty, and lies on the largest surface that is left.
    pub fn plate_for(&self, destination: Destination) -> Plate {
        let number = match destination {
            Destination::Plate(number) => number,
            Destination::NewPlate => self.layout.free_number(),
        };
        if let Some(plate) = self.layout.plate(number) {
            return plate.clone();
        }

        let left = self.surfaces_left(self.layout.plates.iter().map(|plate| plate.surface));
        Plate { number, surface: left.first().copied().unwrap_or_default(), ..Plate::default() }
    }

    fn take_back(&mut self, mut layout: Layout, rules: Rules, goal: Goal) {
        // Quantities may have been lowered since, and only a goal that fills the plates allows further copies.
        if !goal.fills() {
            let placed = layout.counts();
            for part in &self.parts {
                if placed.get(&part.id).is_some_and(|&count| count > part.quantity) {
                    layout.trim(part.id, part.quantity);
                }
            }
        }

        // The layout may be from before a plate was locked, and must not unlock it.
        for plate in &mut layout.plates {
            plate.locked |= self.layout.plate(plate.number).is_some_and(|present| present.locked);
        }

        self.layout = layout;
        self.rules = rules;
        self.set_goal(goal);
    }

    fn set_orienting(&mut self, orienting: Orienting) {
        self.orienting = orienting;

        if orienting.tolerance.is_some() {
            return;
        }

        let mut locked_in_an_alternative = BTreeSet::new();
        for plate in &self.layout.plates {
            for placed in &plate.placements {
                if plate.holds_fast(placed) && placed.orientation != OrientationIndex::default() {
                    locked_in_an_alternative.insert(placed.copy.part);
                }
            }
        }
        for part in self.parts.iter_mut().filter(|part| !locked_in_an_alternative.contains(&part.id)) {
            part.alternatives.clear();
        }
    }
}
