//! What commands and gestures do to keep-outs. All but adding act on the selected one.

use super::state::Workbench;
use crate::job::{KeepOut, KeepOutLists, KeepOutOwner};
use crate::words::round_up;
use glam::DVec2;

/// A keep-out that is added without being drawn has about this share of the platform's shorter side.
const USUAL_SHARE: f64 = 0.08;

impl Workbench {
    pub fn selected_keep_out(&self) -> Option<&KeepOut> {
        self.job().keep_out(self.selection.keep_out()?)
    }

    /// Selects the keep-out that is listed after the selected one, or else the first.
    pub fn select_next_keep_out(&mut self) {
        let ids = || self.job().listed_keep_outs().map(|(id, _)| id);
        let after_the_selected = ids().skip_while(|&id| Some(id) != self.selection.keep_out()).nth(1);

        if let Some(next) = after_the_selected.or_else(|| ids().next()) {
            self.selection.set_keep_out(next);
        }
    }

    /// Adds a keep-out and selects it. It goes to the job if the machine's would not hold there.
    pub fn add_keep_out(&mut self, owner: KeepOutOwner, keep_out: KeepOut) {
        let owner = if owner.applies_to(self.job()) { owner } else { KeepOutOwner::Job };
        self.add_and_select(KeepOutLists::of(self.job()), owner, keep_out);
    }

    fn add_and_select(&mut self, mut lists: KeepOutLists, owner: KeepOutOwner, keep_out: KeepOut) {
        self.selection.set_keep_out(lists.add(owner, keep_out));
        self.edit(lists.into_edit());

        // The edit may have been refused.
        self.selection.prune(self.session.job());
    }

    /// Adds a small square in the middle of the platform, whose numbers are then to be typed.
    pub fn add_usual_keep_out(&mut self, owner: KeepOutOwner) {
        let platform = self.platform().size;
        let size = DVec2::splat(round_up(USUAL_SHARE * platform.min_element()));
        self.add_keep_out(owner, KeepOut::Rectangle { corner: ((platform - size) / 2.0).round(), size });
    }

    /// Gives the selected keep-out this shape, as one step to undo.
    pub fn reshape_keep_out(&mut self, shape: KeepOut) {
        if let Some(lists) = self.lists_with_selected_as(shape) {
            self.edit(lists.into_edit());
        }
    }

    /// The same for one of the stream of shapes that comes from dragging a value or holding a key.
    pub fn reshape_keep_out_merging(&mut self, shape: KeepOut) {
        if let Some(lists) = self.lists_with_selected_as(shape) {
            self.edit_merging(lists.into_edit());
        }
    }

    fn lists_with_selected_as(&self, shape: KeepOut) -> Option<KeepOutLists> {
        let mut lists = KeepOutLists::of(self.job());
        lists.replace(self.selection.keep_out()?, shape);
        Some(lists)
    }

    /// Gives the selected keep-out from the job to the machine, or back.
    pub fn hand_over_keep_out(&mut self) {
        let Some(id) = self.selection.keep_out() else { return };
        let mut lists = KeepOutLists::of(self.job());

        let keep_out = lists.remove(id);
        self.add_and_select(lists, id.owner.other(), keep_out);
    }

    pub(super) fn delete_keep_out(&mut self) {
        let Some(id) = self.selection.keep_out() else { return };
        let mut lists = KeepOutLists::of(self.job());

        lists.remove(id);
        self.selection.clear();
        self.edit(lists.into_edit());
    }
}
