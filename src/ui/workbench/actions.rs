//! The edits and runs that apply to the selection.

use super::{Milestone, RunRecord, Workbench};
use crate::geometry::{Bounds, Pose};
use crate::job::{CopyId, Destination, Edit, Goal, Job, Layout, Part, Placement, Rotation, SpareRoom};
use crate::pack::Start;
use glam::DVec2;
use std::collections::BTreeSet;

/// How far a key turns a part that may take any angle, in degrees.
const KEY_TURN: f64 = 15.0;

impl Workbench {
    /// Those on the plate on view.
    pub fn selected_placements(&self) -> Vec<Placement> {
        self.shown_placements().iter().copied().filter(|placed| self.selection.has_copy(placed.copy)).collect()
    }

    /// Those on any plate.
    pub fn selected_copies(&self) -> BTreeSet<CopyId> {
        let all = self.job.layout.placements().chain(self.shown_placements());
        all.map(|placed| placed.copy).filter(|&copy| self.selection.has_copy(copy)).collect()
    }

    pub fn selected_parts(&self) -> Vec<&Part> {
        self.selection.parts().into_iter().filter_map(|id| self.job.find_part(id)).collect()
    }

    pub fn toggle_copy(&mut self, copy: CopyId) {
        self.selection.toggle_copy(copy, &self.job);
    }

    pub fn select_all(&mut self) {
        let copies: Vec<CopyId> = self.shown_placements().iter().map(|placed| placed.copy).collect();
        self.selection.clear();
        self.selection.add_copies(copies);
    }

    /// Turns to a plate that holds some of the selection, unless this one does.
    pub fn show_selection(&mut self) {
        let holds_some =
            |plate: &crate::job::Plate| plate.placements.iter().any(|placed| self.selection.has_copy(placed.copy));
        if self.selected_placements().is_empty() {
            self.plate = self.job.layout.plates.iter().position(holds_some).unwrap_or(self.plate);
        }
    }

    pub fn nudge(&mut self, shift: DVec2) {
        let moved = |placed: Placement| (placed.copy, Pose { position: placed.pose.position + shift, ..placed.pose });
        self.edit_merging(Edit::Place(self.selected_placements().into_iter().map(moved).collect()));
    }

    /// By one step of the part's rule; `direction` is 1 for anticlockwise, or −1.
    pub fn turn(&mut self, direction: f64) {
        let selected = self.selected_placements();
        let step = match &selected[..] {
            [only] => match self.job.rotation_of(self.job.part(only.copy.part)) {
                Rotation::Step(step) => step,
                Rotation::Free | Rotation::None => KEY_TURN,
            },
            _ => KEY_TURN,
        };
        self.edit_merging(Edit::Place(turned(&selected, direction * step)));
    }

    /// Locks the selection, or unlocks it if it is all locked.
    pub fn toggle_lock(&mut self) {
        self.edit(Edit::SetLocked(self.selected_copies(), !self.is_selection_locked()));
    }

    pub fn is_selection_locked(&self) -> bool {
        let mut selected =
            self.job.layout.placements().filter(|placed| self.selection.has_copy(placed.copy)).peekable();
        selected.peek().is_some() && selected.all(|placed| placed.locked)
    }

    pub fn delete(&mut self) {
        let whole = self.selection.whole_parts().clone();
        let copies: BTreeSet<CopyId> =
            self.selected_copies().into_iter().filter(|copy| !whole.contains(&copy.part)).collect();
        if whole.is_empty() {
            self.edit(Edit::RemoveCopies(copies));
        } else {
            self.edit(Edit::RemoveParts(whole));
            self.amend(Edit::RemoveCopies(copies));
        }
        self.selection.clear();
    }

    /// One more for each selected copy, or for each selected row.
    pub fn duplicate(&mut self) {
        let whole = self.selection.whole_parts();
        let copies = self.selected_copies().into_iter().filter(|copy| !whole.contains(&copy.part));
        self.edit(Edit::Duplicate(copies.chain(whole.iter().map(|&part| CopyId { part, number: 0 })).collect()));
    }

    pub fn change_selected_parts(&mut self, change: impl Fn(&mut Part)) {
        let mut parts: Vec<Part> = self.selected_parts().into_iter().cloned().collect();
        parts.iter_mut().for_each(change);
        self.edit_merging(Edit::ChangeParts(parts));
    }

    /// Sets the scale if one is given, and mirrors once more if `flip`.
    pub fn rescale(&mut self, scale: Option<f64>, flip: bool) {
        let rescaled = |part: &Part| {
            let rescaled = part.rescaled(scale.unwrap_or(part.model.scale()), part.model.is_mirrored() != flip);
            rescaled.map_err(|error| format!("{} cannot take that scale: {error}.", part.name))
        };
        match self.selected_parts().into_iter().map(rescaled).collect() {
            Ok(parts) => self.edit_merging(Edit::ChangeParts(parts)),
            Err(error) => self.errors.push(error),
        }
    }

    pub fn send_to_plate(&mut self, plate: usize) {
        let destination =
            self.job.layout.plates.get(plate).map_or(Destination::NewPlate, |plate| Destination::Plate(plate.id));
        self.edit(Edit::SendToPlate(self.selected_copies(), destination));
        self.show_selection();
    }

    pub fn pack_selection(&mut self) {
        let others =
            self.job.layout.placements().map(|placed| placed.copy).filter(|&copy| !self.selection.has_copy(copy));
        self.pack(Start::Holding(others.collect()));
    }

    pub fn pack_new(&mut self) {
        self.pack(Start::Holding(self.packed.clone()));
    }

    pub fn tighten(&mut self) {
        self.pack_changed(Start::Tighten, Job::unlock_if_all_locked);
    }

    pub fn fill_with_copies(&mut self) {
        self.pack_changed(Start::Afresh, |job| job.set_goal(Goal { spare_room: SpareRoom::Fill, ..job.goal() }));
    }

    /// Goes back to a layout that a run once had. Consecutive calls are one step to undo.
    pub fn take_back(&mut self, run: usize, milestone: usize) {
        let chosen = self.runs.get(run).and_then(|run| Some((run, run.milestones.get(milestone)?)));
        if let Some((RunRecord { rules, goal, .. }, Milestone { layout, .. })) = chosen {
            self.edit_merging(Edit::TakeBack(Layout::clone(layout), *rules, *goal));
        }
    }
}

/// The point that placements turn about as a group.
pub fn pivot_of(placements: &[Placement]) -> DVec2 {
    Bounds::of(placements.iter().map(|placed| placed.pose.position)).centre()
}

pub fn turned(placements: &[Placement], degrees: f64) -> Vec<(CopyId, Pose)> {
    let pivot = pivot_of(placements);
    let about_pivot = Pose::new(pivot, degrees).mapping();
    let turn = |placed: &Placement| {
        (placed.copy, Pose::new(about_pivot(placed.pose.position - pivot), placed.pose.degrees + degrees))
    };
    placements.iter().map(turn).collect()
}

pub fn bounds_of(job: &Job, placed: &Placement) -> Bounds {
    Bounds::of(job.model_of(placed).hull().iter().copied().map(placed.pose.mapping()))
}
