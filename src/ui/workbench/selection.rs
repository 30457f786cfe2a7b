use crate::job::{CopyId, Job, PartId};
use std::collections::BTreeSet;

/// One selection for the list and both views. A row of the list stands for all the copies of its part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    whole_parts: BTreeSet<PartId>,
    copies: BTreeSet<CopyId>,
    /// Set when a view changes the selection, for the list to scroll there.
    pub to_reveal: Option<PartId>,
}

impl Selection {
    pub fn is_empty(&self) -> bool {
        self.whole_parts.is_empty() && self.copies.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn has_copy(&self, copy: CopyId) -> bool {
        self.whole_parts.contains(&copy.part) || self.copies.contains(&copy)
    }

    /// Whether it was picked in a view, and not just with its row.
    pub fn has_single_copy(&self, copy: CopyId) -> bool {
        self.copies.contains(&copy)
    }

    /// The parts of which any copy is selected.
    pub fn parts(&self) -> BTreeSet<PartId> {
        self.copies.iter().map(|copy| copy.part).chain(self.whole_parts.iter().copied()).collect()
    }

    /// The parts that were selected as rows of the list.
    pub fn whole_parts(&self) -> &BTreeSet<PartId> {
        &self.whole_parts
    }

    pub fn add_parts(&mut self, parts: impl IntoIterator<Item = PartId>) {
        self.whole_parts.extend(parts);
    }

    pub fn toggle_part(&mut self, part: PartId) {
        if self.parts().contains(&part) {
            self.whole_parts.remove(&part);
            self.copies.retain(|copy| copy.part != part);
        } else {
            self.whole_parts.insert(part);
        }
    }

    pub fn add_copies(&mut self, copies: impl IntoIterator<Item = CopyId>) {
        for copy in copies {
            self.copies.insert(copy);
            self.to_reveal = Some(copy.part);
        }
    }

    pub fn toggle_copy(&mut self, copy: CopyId, job: &Job) {
        if self.whole_parts.remove(&copy.part) {
            self.copies
                .extend(job.layout.placements().map(|placed| placed.copy).filter(|other| other.part == copy.part));
        }
        if !self.copies.remove(&copy) {
            self.add_copies([copy]);
        }
    }

    pub(super) fn prune(&mut self, job: &Job) {
        self.whole_parts.retain(|&part| job.find_part(part).is_some());
        self.copies.retain(|copy| job.find_part(copy.part).is_some());
    }
}
