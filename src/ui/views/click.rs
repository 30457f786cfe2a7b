//! What a click does to the selection. It is the same in both views, which differ only in how they find the part.

use crate::job::CopyId;
use crate::ui::workbench::Workbench;
use egui::{Context, Response};

/// Whether a key is held that adds to the selection, where a plain click or box would replace it.
pub fn adds_to_selection(context: &Context) -> bool {
    context.input(|input| input.modifiers.shift || input.modifiers.command)
}

/// If the view has been clicked, selects the copy that `find_copy` finds under the pointer.
pub fn select_by_click(
    response: &Response,
    bench: &mut Workbench,
    find_copy: impl FnOnce(&Workbench) -> Option<CopyId>,
) {
    if !response.clicked() && !response.secondary_clicked() {
        return;
    }
    let clicked = find_copy(bench);

    // A right-click within the selection opens the menu for all of it.
    if response.secondary_clicked() && clicked.is_some_and(|copy| bench.selection.has_copy(copy)) {
        return;
    }

    if !adds_to_selection(&response.ctx) {
        bench.selection.clear();
        bench.selection.add_copies(clicked);
    } else if let Some(copy) = clicked {
        bench.toggle_copy(copy);
    }
}
