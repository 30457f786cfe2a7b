//! What the operator has selected. The list and both views share one selection.
//!
//! A view selects single copies. A row of the list selects a whole part, which stands for all its copies, even those
//! that are placed later. One keep-out may be selected instead of any parts.

use crate::job::{CopyId, Job, KeepOutId, PartId};
use std::collections::BTreeSet;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    whole_parts: BTreeSet<PartId>,
    copies: BTreeSet<CopyId>,
    keep_out: Option<KeepOutId>,
    /// Whether the platform's edge has just stopped the selected copies, as they were dragged or nudged.
    pub is_stopped_by_the_edge: bool,
    /// The part whose copy was last selected in a view. The list takes this, and scrolls to its row.
    pub to_reveal: Option<PartId>,
}

impl Selection {
    /// Whether no part is selected. A keep-out may be.
    pub fn is_empty(&self) -> bool {
        self.whole_parts.is_empty() && self.copies.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn keep_out(&self) -> Option<KeepOutId> {
        self.keep_out
    }

    /// Selects this keep-out, and nothing else.
    pub fn set_keep_out(&mut self, id: KeepOutId) {
        *self = Self { keep_out: Some(id), ..Self::default() };
    }

    /// Whether the copy is selected, by itself or with its whole part.
    pub fn has_copy(&self, copy: CopyId) -> bool {
        self.whole_parts.contains(&copy.part) || self.copies.contains(&copy)
    }

    /// Whether the copy was picked in a view, and not just with its row.
    pub fn has_single_copy(&self, copy: CopyId) -> bool {
        self.copies.contains(&copy)
    }

    /// The parts of which any copy is selected.
    pub fn parts(&self) -> BTreeSet<PartId> {
        let parts_of_copies = self.copies.iter().map(|copy| copy.part);
        parts_of_copies.chain(self.whole_parts.iter().copied()).collect()
    }

    /// The parts that were selected as rows of the list.
    pub fn whole_parts(&self) -> &BTreeSet<PartId> {
        &self.whole_parts
    }

    pub fn add_parts(&mut self, parts: impl IntoIterator<Item = PartId>) {
        self.keep_out = None;
        self.whole_parts.extend(parts);
    }

    /// Deselects a part if any of its copies is selected, and otherwise selects it whole.
    pub fn toggle_part(&mut self, part: PartId) {
        if self.parts().contains(&part) {
            self.whole_parts.remove(&part);
            self.copies.retain(|copy| copy.part != part);
        } else {
            self.add_parts([part]);
        }
    }

    pub fn add_copies(&mut self, copies: impl IntoIterator<Item = CopyId>) {
        for copy in copies {
            self.keep_out = None;
            self.copies.insert(copy);
            self.to_reveal = Some(copy.part);
        }
    }

    pub(super) fn toggle_copy(&mut self, copy: CopyId, job: &Job) {
        // A whole part falls apart into its placed copies, so that the others stay selected.
        let was_whole = self.whole_parts.remove(&copy.part);
        if was_whole {
            let placed_copies = job.layout.placements().map(|placed| placed.copy);
            self.copies.extend(placed_copies.filter(|other| other.part == copy.part));
        }

        let was_selected = self.copies.remove(&copy);
        if !was_selected {
            self.add_copies([copy]);
        }
    }

    /// Forgets what `job` does not have.
    pub(super) fn prune(&mut self, job: &Job) {
        self.keep_out = self.keep_out.filter(|&id| job.keep_out(id).is_some());
        self.whole_parts.retain(|&part| job.find_part(part).is_some());
        self.copies.retain(|copy| job.find_part(copy.part).is_some());
    }
}
