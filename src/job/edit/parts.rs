//! Changes to the parts list.
//!
//! Each keeps three things true: the parts are in the order of their ids, no two have the same name, and their
//! quantities add up to no more than the limit.

use crate::job::job::Job;
use crate::job::layout::{Arrival, CopyId, Lock, Placement};
use crate::job::limits::{TooManyCopies, allow_copies};
use crate::job::part::{OrientationIndex, Part, PartId};
use crate::job::stock::SurfaceIndex;
use crate::words::Names;
use std::collections::{BTreeMap, BTreeSet};

impl Job {
    /// Adds parts under new ids and numbers, and makes their names distinct. The limit on copies is the caller's to mind.
    pub fn add_parts(&mut self, parts: impl IntoIterator<Item = Part>) -> Vec<PartId> {
        self.add_numbered_parts(parts.into_iter().map(Arrival::from))
    }

    /// A part keeps its earlier number, unless the job has given that or a higher one already.
    fn add_numbered_parts(&mut self, arrivals: impl IntoIterator<Item = Arrival>) -> Vec<PartId> {
        let mut names: Names = self.parts.iter().map(|part| part.name.clone()).collect();

        // A number is not given twice, since a printout may still show it. An emptied list is a fresh start.
        if self.parts.is_empty() {
            self.last_part_number = 0;
        }

        let mut ids = Vec::new();
        for arrival in arrivals {
            let id = PartId(self.part_ids.take());
            self.last_part_number = arrival.earlier_number().unwrap_or(0).max(self.last_part_number + 1);

            let part = arrival.part;
            self.parts.push(Part { id, number: self.last_part_number, name: names.claim(&part.name), ..part });
            ids.push(id);
        }
        ids
    }

    /// Adds parts as [`Self::add_parts`] does, if the limit allows, and locks copies where the arrivals say.
    pub fn add_parts_with_locks(&mut self, mut arrivals: Vec<Arrival>) -> Result<Vec<PartId>, TooManyCopies> {
        let arriving: usize = arrivals.iter().map(|arrival| arrival.part.quantity as usize).sum();
        allow_copies(self.copies_wanted() + arriving)?;

        // A list has its rows plate by plate, and parts are kept in the order of their numbers.
        arrivals.sort_by_key(|arrival| arrival.earlier_number().unwrap_or(u32::MAX));
        let locks: Vec<Vec<Lock>> = arrivals.iter().map(|arrival| arrival.locks.clone()).collect();
        let ids = self.add_numbered_parts(arrivals);

        let sheet_labels = self.stock.sheet_labels();
        for (&part, locks_of_part) in ids.iter().zip(locks) {
            for (number, lock) in (0..).zip(locks_of_part) {
                let copy = CopyId { part, number };
                let placed =
                    Placement { copy, pose: lock.pose, locked: true, orientation: OrientationIndex::default() };

                // The first lock on a plate decides its sheet.
                let listed_sheet = sheet_labels.iter().position(|label| lock.sheet.as_ref() == Some(label));
                let plate = self.layout.plate_mut(lock.plate);
                if let Some(index) = listed_sheet
                    && !plate.has_locks()
                {
                    plate.surface = SurfaceIndex(index);
                }
                plate.placements.push(placed);
            }
        }

        self.tidy_layout();
        Ok(ids)
    }

    pub(super) fn remove_parts(&mut self, ids: &BTreeSet<PartId>) {
        self.parts.retain(|part| !ids.contains(&part.id));
    }

    /// Replaces the parts that have the same ids.
    pub(super) fn change_parts(&mut self, changed: Vec<Part>) -> Result<(), TooManyCopies> {
        let mut added = 0;
        let mut removed = 0;
        for new in &changed {
            if let Some(old) = self.find_part(new.id) {
                added += new.quantity as usize;
                removed += old.quantity as usize;
            }
        }
        allow_copies((self.copies_wanted() + added).saturating_sub(removed))?;

        for part in changed {
            self.change_part(part);
        }
        Ok(())
    }

    fn change_part(&mut self, mut new: Part) {
        let Some(index) = self.index_of(new.id) else { return };
        let old = &self.parts[index];

        if new.name != old.name {
            new.name = self.free_name_for(old, &new.name);
        }
        if new.quantity < old.quantity {
            self.layout.trim(new.id, new.quantity);
        }

        // Whatever kept the old part off the plates may not hold for the new one.
        self.layout.reasons.remove(&new.id);
        self.parts[index] = Part { number: old.number, ..new };
    }

    /// The name that a part gets when it is renamed to `wanted`. A blank name changes nothing.
    fn free_name_for(&self, part: &Part, wanted: &str) -> String {
        let others = self.parts.iter().filter(|other| other.id != part.id);
        let mut names: Names = others.map(|other| other.name.clone()).collect();

        match wanted.trim() {
            "" => names.claim(&part.name),
            trimmed => names.claim(trimmed),
        }
    }

    /// Gives parts the models that orienting found for them.
    pub(super) fn take_models_of(&mut self, oriented: Vec<Part>) -> Result<(), TooManyCopies> {
        let mut changed = Vec::new();
        for Part { id, model, alternatives, .. } in oriented {
            // A part that has been scaled or read again meanwhile is not the solid that was oriented.
            if let Some(current) = self.find_part(id)
                && current.model.is_same_solid(&model)
            {
                changed.push(Part { model, alternatives, ..current.clone() });
            }
        }
        self.change_parts(changed)
    }

    /// Gives parts the models that were put in scaffolds for them.
    pub(super) fn take_scaffolds_of(&mut self, scaffolded: Vec<Part>) -> Result<(), TooManyCopies> {
        let mut changed = Vec::new();
        for new in scaffolded {
            // A part that has been oriented or scaled meanwhile is not the one that the scaffolds were made for.
            if let Some(current) = self.find_part(new.id)
                && current.has_bare_models_of(&new)
            {
                changed.push(Part { model: new.model, alternatives: new.alternatives, ..current.clone() });
            }
        }
        self.change_parts(changed)
    }

    /// Asks for one more copy for each of these.
    pub(super) fn duplicate(&mut self, copies: &BTreeSet<CopyId>) -> Result<(), TooManyCopies> {
        let mut duplicates: BTreeMap<PartId, u32> = BTreeMap::new();
        for copy in copies {
            *duplicates.entry(copy.part).or_default() += 1;
        }

        let placed = self.layout.counts();
        let mut changed = Vec::new();
        for (id, more) in duplicates {
            let Some(part) = self.find_part(id) else { continue };

            // Filling may have placed more than were asked for, and the duplicates come on top of those.
            let so_far = part.quantity.max(placed.get(&id).copied().unwrap_or(0));
            changed.push(Part { quantity: so_far + more, ..part.clone() });
        }
        self.change_parts(changed)
    }

    /// Takes copies off their plates, and asks for so many fewer. A part whose last copy goes, goes too.
    pub(super) fn remove_copies(&mut self, copies: &BTreeSet<CopyId>) {
        let mut placed_counts = self.layout.counts();

        for removed in self.layout.take(copies) {
            let Some(index) = self.index_of(removed.copy.part) else { continue };
            let part = &mut self.parts[index];
            let placed = placed_counts.entry(part.id).or_default();

            // A copy that only filled the plate was never asked for.
            if *placed <= part.quantity {
                part.quantity -= 1;
            }
            *placed -= 1;

            if part.quantity == 0 && *placed == 0 {
                self.parts.remove(index);
            }
        }
    }
}
