//! The copies and parts that are selected, and the edits that commands make to them.

use super::placements::rotated;
use super::state::Workbench;
use crate::geometry::Pose;
use crate::job::{CopyId, Edit, Fence, Frozen, ModelError, Part, Placement, Plate, Rotation};
use crate::ui::tone::Tone;
use crate::words::count;
use glam::DVec2;
use std::collections::BTreeSet;

/// How far a key rotates a group, or a part whose rule has no step, in degrees.
const KEY_ROTATION: f64 = 15.0;

/// The sense of a rotation, seen from above.
#[derive(Clone, Copy, Debug)]
pub enum Sense {
    Anticlockwise,
    Clockwise,
}

/// What the platform's edge does to parts that are moved by hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    Stops,
    /// The operator insists.
    LetsPass,
}

impl Workbench {
    /// The selected copies on the plate on view, where they are seen.
    pub fn selected_placements(&self) -> Vec<Placement> {
        self.shown_placements().iter().copied().filter(|placed| self.selection.has_copy(placed.copy)).collect()
    }

    /// The selected copies on any plate.
    pub fn selected_copies(&self) -> BTreeSet<CopyId> {
        // During a run, the plate on view may hold copies that the job's layout lacks.
        let shown = self.shown_placements().iter().map(|placed| placed.copy);
        self.placed_copies().chain(shown).filter(|&copy| self.selection.has_copy(copy)).collect()
    }

    /// The parts of which any copy is selected.
    pub fn selected_parts(&self) -> Vec<&Part> {
        self.selection.parts().into_iter().filter_map(|id| self.job().find_part(id)).collect()
    }

    /// The selected parts that are open, or all open parts if nothing is selected.
    pub fn parts_to_close(&self) -> impl Iterator<Item = &Part> {
        let selected = self.selection.parts();
        let is_meant = move |part: &&Part| selected.is_empty() || selected.contains(&part.id);
        self.job().parts().iter().filter(|part| !part.model.solid().is_closed).filter(is_meant)
    }

    /// The selected copies, without those whose whole part is selected.
    fn singly_selected_copies(&self) -> BTreeSet<CopyId> {
        let mut copies = self.selected_copies();
        copies.retain(|copy| !self.selection.whole_parts().contains(&copy.part));
        copies
    }

    /// Whether some placed copy is selected, and all such are locked.
    pub fn is_selection_locked(&self) -> bool {
        let is_selected = |placed: &&Placement| self.selection.has_copy(placed.copy);
        let mut selected = self.job().layout.placements().filter(is_selected).peekable();

        selected.peek().is_some() && selected.all(|placed| placed.locked)
    }

    pub fn toggle_copy(&mut self, copy: CopyId) {
        self.selection.toggle_copy(copy, self.session.job());
    }

    /// Selects the copies on the plate on view, and no others.
    pub fn select_all(&mut self) {
        let copies: Vec<CopyId> = self.shown_placements().iter().map(|placed| placed.copy).collect();
        self.selection.clear();
        self.selection.add_copies(copies);
    }

    /// Brings a plate that holds some of the selection into view, unless the plate on view does.
    pub fn show_selection(&mut self) {
        if !self.selected_placements().is_empty() {
            return;
        }

        let holds_some = |plate: &Plate| plate.placements.iter().any(|placed| self.selection.has_copy(placed.copy));
        if let Some(position) = self.job().layout.plates.iter().position(holds_some) {
            self.plate = position;
        }
    }

    /// Moves the selection by `wanted`, in mm, as far as the edge allows. A keep-out may always cross the edge.
    pub fn nudge(&mut self, wanted: DVec2, edge: Edge) {
        if let Some(keep_out) = self.selected_keep_out() {
            self.reshape_keep_out_merging(keep_out.moved_to(keep_out.position() + wanted));
            return;
        }

        let selected = self.selected_placements();
        let shift = match self.shown().plate {
            Some(plate) if edge == Edge::Stops => Fence::new(self.job(), plate, &selected).towards(wanted),
            _ => wanted,
        };

        let shifted = |pose: Pose| Pose { position: pose.position + shift, ..pose };
        self.edit_merging(Edit::Place(selected.iter().map(|placed| (placed.copy, shifted(placed.pose))).collect()));
        self.selection.is_stopped_by_the_edge = shift != wanted;
    }

    /// Rotates the selection by one step.
    pub fn rotate(&mut self, sense: Sense) {
        let selected = self.selected_placements();
        let step = self.rotation_step(&selected);
        let degrees = match sense {
            Sense::Anticlockwise => step,
            Sense::Clockwise => -step,
        };

        self.edit_merging(Edit::Place(rotated(&selected, degrees)));
    }

    fn rotation_step(&self, selected: &[Placement]) -> f64 {
        let [only] = selected else { return KEY_ROTATION };

        match self.job().rotation_of(self.job().part(only.copy.part)) {
            Rotation::Step(step) => step,
            Rotation::Free | Rotation::None => KEY_ROTATION,
        }
    }

    /// Locks the selection, or unlocks it if it is all locked.
    pub fn toggle_lock(&mut self) {
        if self.refuses_as_frozen() {
            return;
        }
        self.edit(Edit::SetLocked(self.selected_copies(), !self.is_selection_locked()));
    }

    /// Whether some of the selection is on the plate on view, and that plate is locked. If so, the operator is told.
    pub fn refuses_as_frozen(&mut self) -> bool {
        let Some(plate) = self.shown().plate.filter(|plate| plate.locked) else { return false };
        let Some(&placed) = self.selected_placements().first() else { return false };

        let frozen = Frozen::Holds { part: self.job().part(placed.copy.part).name.clone(), plate: plate.number };
        self.tell(Tone::Refusal, format!("Nothing was changed: {frozen}."));
        true
    }

    /// Puts the plate at one position in the layout at another, and keeps it on view.
    pub fn move_plate(&mut self, from: usize, to: usize) {
        let plates = &self.job().layout.plates;
        let (Some(moved), Some(displaced)) = (plates.get(from), plates.get(to)) else { return };

        let changes_before = self.changes();
        self.edit(Edit::MovePlate { from: moved.number, to: displaced.number });
        if self.changes() != changes_before {
            self.plate = to;
        }
    }

    /// Locks the plate on view, or unlocks it.
    pub fn toggle_plate_lock(&mut self) {
        if let Some(plate) = self.job().layout.plates.get(self.plate) {
            self.edit(Edit::SetPlateLocked(plate.number, !plate.locked));
        }
    }

    /// Removes the selected rows and the selected copies, or the selected keep-out, as one step to undo.
    pub fn delete(&mut self) {
        if self.selection.keep_out().is_some() {
            self.delete_keep_out();
            return;
        }

        let whole_parts = self.selection.whole_parts().clone();
        let copies = self.singly_selected_copies();

        let changes_before = self.changes();
        let wanted_before = self.job().copies_wanted();
        let in_rows: usize = whole_parts.iter().map(|&part| self.job().part(part).quantity as usize).sum();
        let selected = in_rows + copies.len();

        self.edit(Edit::Remove { parts: whole_parts, copies });
        if self.changes() != changes_before {
            self.selection.clear();
            self.mention_whole_sets(wanted_before, selected);
        }
    }

    /// Asks for one more copy for each selected copy, and for each selected row.
    pub fn duplicate(&mut self) {
        let mut copies = self.singly_selected_copies();

        // The edit only counts the copies of each part, so any one number can stand for a row.
        for &part in self.selection.whole_parts() {
            copies.insert(CopyId { part, number: 0 });
        }

        let wanted_before = self.job().copies_wanted();
        let selected = copies.len();
        self.edit(Edit::Duplicate(copies));
        self.mention_whole_sets(wanted_before, selected);
    }

    pub fn change_selected_parts(&mut self, change: impl Fn(&mut Part)) {
        let mut parts: Vec<Part> = self.selected_parts().into_iter().cloned().collect();
        for part in &mut parts {
            change(part);
        }

        self.edit_merging(Edit::ChangeParts(parts));
    }

    /// Gives the selected parts this scale, where 1 is the size in their files.
    pub fn set_scale(&mut self, scale: f64) {
        self.rescale_selected_parts(|part| part.rescaled(scale, part.model.is_mirrored()));
    }

    /// Mirrors the selected parts. One that is mirrored already is then as its file has it.
    pub fn mirror(&mut self) {
        let changes_before = self.changes();
        self.rescale_selected_parts(|part| part.rescaled(part.model.scale(), !part.model.is_mirrored()));
        if self.changes() == changes_before {
            return;
        }

        // One key does it, and a mirrored part looks much like any other.
        let news = match self.selected_parts()[..] {
            [only] if only.model.is_mirrored() => format!("{} is now mirrored, in every copy.", only.name),
            [only] => format!("{} is no longer mirrored.", only.name),
            ref several => format!("{} have been mirrored, in every copy.", count(several.len(), "part")),
        };
        self.tell(Tone::News, news);
    }

    /// Changes all the selected parts, or none if one of them cannot be changed.
    fn rescale_selected_parts(&mut self, rescale: impl Fn(&Part) -> Result<Part, ModelError>) {
        let mut parts = Vec::new();

        for part in self.selected_parts() {
            match rescale(part) {
                Ok(rescaled) => parts.push(rescaled),
                Err(error) => {
                    let message = format!("{} cannot take that scale: {error}.", part.name);
                    self.tell(Tone::Error, message);
                    return;
                }
            }
        }
        self.edit_merging(Edit::ChangeParts(parts));
    }

    /// Says so if an edit has changed the number of copies by more than the `selected` ones, as it does in a kit.
    fn mention_whole_sets(&mut self, wanted_before: usize, selected: usize) {
        let changed = self.job().copies_wanted().abs_diff(wanted_before);
        if changed > selected && !self.job().kits().is_empty() {
            self.tell(Tone::News, format!("A kit's parts come and go in whole sets, which here is {changed} parts."));
        }
    }
}
