//! Every change that the operator can make to a job.

use super::{Arrival, FoilSettings, KeptPlan, OrientationIndex, PlateId, SpareRoom, Stock, TooManyCopies};
use super::{CopyId, Goal, Job, KeepOut, Layout, MAX_COPIES, Machine, Orienting, Part, PartId, Placement, Rules};
use crate::geometry::Pose;
use crate::words::Names;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// An edit that names a part, a copy or a plate that is gone does nothing to it.
#[derive(Clone, Debug)]
pub enum Edit {
    AddParts(Vec<Arrival>),
    /// Takes parts, or single copies, away for the parts that they were grouped or split into.
    Regroup {
        parts: BTreeSet<PartId>,
        copies: BTreeSet<CopyId>,
        into: Vec<Part>,
    },
    RemoveParts(BTreeSet<PartId>),
    /// Replaces the parts that have the same ids.
    ChangeParts(Vec<Part>),
    /// Moves copies, and locks them there.
    Place(Vec<(CopyId, Pose)>),
    SetLocked(BTreeSet<CopyId>, bool),
    /// Asks for one more of each.
    Duplicate(BTreeSet<CopyId>),
    /// Asks for one fewer of each.
    RemoveCopies(BTreeSet<CopyId>),
    /// Locks the copies there.
    SendToPlate(BTreeSet<CopyId>, Destination),
    SetPlateLocked(PlateId, bool),
    SetMachine(Box<Machine>),
    SetKeepOuts {
        of_job: Vec<KeepOut>,
        of_machine: Vec<KeepOut>,
    },
    SetStock(Stock),
    SetRules(Rules),
    SetGoal(Goal),
    SetFoil(FoilSettings),
    KeepFoilPlan(PartId, Arc<KeptPlan>),
    /// Without a tolerance, every part is left with its own direction alone.
    SetOrienting(Orienting),
    /// Gives the parts that have the same ids these models.
    Orient(Vec<Part>),
    /// An earlier result, and what it was packed under.
    TakeBack(Layout, Rules, Goal),
}

/// The plate that copies are sent to.
#[derive(Clone, Copy, Debug)]
pub enum Destination {
    Plate(PlateId),
    NewPlate,
}

impl Edit {
    /// Completes "Undo …".
    pub fn label(&self) -> &'static str {
        match self {
            Self::AddParts(_) => "add parts",
            Self::RemoveParts(_) | Self::RemoveCopies(_) => "delete",
            Self::Regroup { .. } => "group or split",
            Self::ChangeParts(_) => "change part",
            Self::Place(_) => "move",
            Self::SetLocked(_, true) | Self::SetPlateLocked(_, true) => "lock",
            Self::SetLocked(_, false) | Self::SetPlateLocked(_, false) => "unlock",
            Self::Duplicate(_) => "duplicate",
            Self::SendToPlate(..) => "send to plate",
            Self::SetMachine(_) => "change machine",
            Self::SetKeepOuts { .. } => "change keep-outs",
            Self::SetStock(_) => "change sheets",
            Self::SetRules(_) => "change rules",
            Self::SetFoil(_) => "change foil",
            Self::KeepFoilPlan(..) => "plan foil",
            Self::SetGoal(_) => "change goal",
            Self::SetOrienting(_) => "change objective",
            Self::Orient(_) => "orient",
            Self::TakeBack(..) => "take back layout",
        }
    }

    /// Whether there may now be a place for a copy that has none.
    pub fn invites_placing(&self) -> bool {
        !matches!(
            self,
            Self::Place(_)
                | Self::SetLocked(..)
                | Self::SetPlateLocked(..)
                | Self::RemoveCopies(_)
                | Self::RemoveParts(_)
                | Self::TakeBack(..)
                | Self::SetFoil(_)
                | Self::KeepFoilPlan(..)
        )
    }
}

impl Job {
    /// Leaves the job as it was if it fails. The layout may break rules afterwards, until it is mended.
    pub fn apply(&mut self, edit: Edit) -> Result<(), TooManyCopies> {
        match edit {
            Edit::AddParts(parts) => drop(self.add_parts_with_locks(parts)?),
            Edit::Regroup { parts, copies, into } => {
                self.add_parts_with_locks(into.into_iter().map(Arrival::from).collect())?;
                self.remove_copies(&copies);
                self.parts.retain(|part| !parts.contains(&part.id));
            }
            Edit::RemoveParts(ids) => self.parts.retain(|part| !ids.contains(&part.id)),
            Edit::ChangeParts(parts) => self.change_parts(parts)?,
            Edit::Place(poses) => {
                let poses: BTreeMap<CopyId, Pose> = poses.into_iter().collect();
                for placement in self.layout.placements_mut() {
                    if let Some(&pose) = poses.get(&placement.copy) {
                        (placement.pose, placement.locked) = (pose, true);
                    }
                }
            }
            Edit::SetLocked(copies, locked) => {
                self.layout
                    .placements_mut()
                    .filter(|placed| copies.contains(&placed.copy))
                    .for_each(|placed| placed.locked = locked);
            }
            Edit::Duplicate(copies) => {
                let more = |copy: &CopyId| self.find_part(copy.part).map(|part| part.id);
                let mut parts: BTreeMap<PartId, Part> = BTreeMap::new();
                let placed = self.layout.counts();
                for id in copies.iter().filter_map(more) {
                    let part = self.part(id);
                    let quantity = part.quantity.max(placed.get(&id).copied().unwrap_or(0));
                    parts.entry(id).or_insert_with(|| Part { quantity, ..part.clone() }).quantity += 1;
                }
                self.change_parts(parts.into_values().collect())?;
            }
            Edit::RemoveCopies(copies) => self.remove_copies(&copies),
            Edit::SendToPlate(copies, destination) => self.send_to_plate(&copies, destination),
            Edit::SetPlateLocked(id, locked) => {
                if let Some(position) = self.layout.position_of(id) {
                    self.layout.plates[position].locked = locked;
                }
            }
            Edit::SetMachine(machine) => self.set_machine(*machine),
            Edit::SetKeepOuts { of_job, of_machine } => (self.keep_outs, self.machine.keep_outs) = (of_job, of_machine),
            Edit::SetStock(stock) => self.set_stock(stock),
            Edit::SetRules(rules) => self.rules = rules,
            Edit::SetFoil(foil) => self.foil = foil,
            Edit::KeepFoilPlan(id, plan) => {
                self.parts.iter_mut().filter(|part| part.id == id).for_each(|part| part.foil = Some(plan.clone()))
            }
            Edit::SetGoal(goal) => self.set_goal(goal),
            Edit::SetOrienting(orienting) => {
                self.orienting = orienting;
                self.parts
                    .iter_mut()
                    .filter(|_| orienting.tolerance.is_none())
                    .for_each(|part| part.alternatives.clear());
            }
            Edit::Orient(parts) => {
                // One that has been scaled or read again since is no longer the part that was oriented.
                let turned = |Part { id, model, alternatives, .. }| {
                    let now = self.find_part(id).filter(|now| now.model.is_same_solid(&model))?;
                    Some(Part { model, alternatives, ..now.clone() })
                };
                self.change_parts(parts.into_iter().filter_map(turned).collect())?;
            }
            Edit::TakeBack(mut layout, rules, goal) => {
                let counts = layout.counts();
                let has_surplus = |part: &&Part| {
                    goal.spare_room != SpareRoom::Fill
                        && counts.get(&part.id).is_some_and(|&count| count > part.quantity)
                };
                self.parts.iter().filter(has_surplus).for_each(|part| layout.trim(part.id, part.quantity));
                layout.keep_ids_apart_from(&self.layout);
                self.layout = layout;
                self.rules = rules;
                self.set_goal(goal);
            }
        }
        self.tidy_layout();
        Ok(())
    }

    /// A machine of another name brings its own gap and margin. Its platform takes the place of a strip.
    pub fn set_machine(&mut self, machine: Machine) {
        let old = &self.machine;
        if (&machine.name, machine.gap, machine.margin) != (&old.name, old.gap, old.margin) {
            (self.rules.gap, self.rules.margin) = (machine.gap, machine.margin);
        }
        self.machine = machine;

        if let Stock::Strip(_) = self.stock {
            self.set_stock(Stock::Platform);
        }
    }

    fn send_to_plate(&mut self, copies: &BTreeSet<CopyId>, destination: Destination) {
        let position = match destination {
            Destination::Plate(id) => self.layout.position_of(id),
            Destination::NewPlate => Some(self.layout.plates.len()),
        };
        let Some(position) = position else { return };

        let sent = self.layout.take(copies).into_iter().map(|placed| Placement { locked: true, ..placed });
        self.layout.plate_mut(position).placements.extend(sent);
    }

    fn change_parts(&mut self, changed: Vec<Part>) -> Result<(), TooManyCopies> {
        let growth = |new: &Part| Some(i64::from(new.quantity) - i64::from(self.find_part(new.id)?.quantity));
        let total = self.copies_wanted() as i64 + changed.iter().filter_map(growth).sum::<i64>();
        if total > i64::from(MAX_COPIES) {
            return Err(TooManyCopies(total as usize));
        }
        for mut part in changed {
            let Ok(index) = self.parts.binary_search_by_key(&part.id, |other| other.id) else { continue };
            if part.name != self.parts[index].name {
                let wanted = if part.name.trim().is_empty() { &self.parts[index].name } else { part.name.trim() };
                let others = self.parts.iter().filter(|other| other.id != part.id);
                part.name = others.map(|other| other.name.clone()).collect::<Names>().claim(wanted);
            }
            if part.quantity < self.parts[index].quantity {
                self.layout.trim(part.id, part.quantity);
            }
            self.layout.reasons.remove(&part.id);
            self.parts[index] = part;
        }
        Ok(())
    }

    /// A part whose last copy goes, goes too.
    fn remove_copies(&mut self, copies: &BTreeSet<CopyId>) {
        let mut placed = self.layout.counts();
        for removed in self.layout.take(copies) {
            let (id, count) = (removed.copy.part, placed.entry(removed.copy.part).or_default());
            let Ok(index) = self.parts.binary_search_by_key(&id, |part| part.id) else { continue };
            // A copy that only filled the plate was never asked for.
            if *count <= self.parts[index].quantity {
                self.parts[index].quantity -= 1;
            }
            *count -= 1;
            if self.parts[index].quantity == 0 && *count == 0 {
                self.parts.remove(index);
            }
        }
    }

    /// Drops what refers to a part or a direction that is gone, and plates with nothing on them.
    pub(super) fn tidy_layout(&mut self) {
        let mut layout = std::mem::take(&mut self.layout);
        for plate in &mut layout.plates {
            plate.placements.retain(|placed| self.find_part(placed.copy.part).is_some());
            let has_lost_its_model =
                |placed: &&mut Placement| !self.part(placed.copy.part).has_orientation(placed.orientation);
            plate
                .placements
                .iter_mut()
                .filter(has_lost_its_model)
                .for_each(|placed| placed.orientation = OrientationIndex::default());
        }
        layout.plates.retain(|plate| !plate.placements.is_empty());
        // A plate whose sheet is gone, or used up by earlier ones, takes another if there is one.
        let mut in_use = Vec::new();
        layout.plates.retain_mut(|plate| {
            let left = self.surfaces_left(in_use.iter().copied());
            let sheet = left.iter().find(|&&sheet| sheet == plate.surface).or(left.first());
            sheet.inspect(|&&sheet| plate.surface = sheet).map(|&sheet| in_use.push(sheet)).is_some()
        });
        layout.reasons.retain(|&id, _| self.find_part(id).is_some());
        self.layout = layout;
    }
}
