//! Stepping the selection through the copies on the plate on view, which is how the keyboard picks one.

use super::state::Workbench;
use crate::job::CopyId;

#[derive(Clone, Copy)]
pub enum Step {
    Next,
    Previous,
}

impl Workbench {
    /// Selects the copy that comes after or before the selected one, in the order of the parts' numbers.
    pub fn select_another_copy(&mut self, step: Step) {
        let Some(plate) = self.shown().plate else { return };
        let mut copies: Vec<CopyId> = plate.placements.iter().map(|placed| placed.copy).collect();
        copies.sort();
        if let Step::Previous = step {
            copies.reverse();
        }

        // Of several that are selected, such as the copies of a part that was picked in the list, the first is kept.
        let is_one_selected = self.selected_placements().len() == 1;
        let selected = copies.iter().position(|&copy| self.selection.has_copy(copy));
        let position = selected.map_or(0, |position| if is_one_selected { position + 1 } else { position });
        let Some(&copy) = copies.get(position).or(copies.first()) else { return };

        self.selection.clear();
        self.selection.add_copies([copy]);
        self.selection.to_reveal = Some(copy.part);
    }
}
