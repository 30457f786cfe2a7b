//! What every panel and view works with, and the buttons and menus that give commands.

use super::command::Command;
use super::workbench::Workbench;
use crate::config::Preferences;
use crate::job::{Destination, Part, PlateNumber};
use egui::{Button, Response, ScrollArea, Ui};

const MIN_MENU_WIDTH: f32 = 200.0;
/// A list of plates that is taller than this many points scrolls.
const MAX_PLATE_LIST_HEIGHT: f32 = 320.0;

/// All that a panel or a view may change during one frame.
pub struct Controls<'a> {
    pub bench: &'a mut Workbench,
    pub preferences: &'a mut Preferences,
    /// The commands given so far. They are carried out at the end of the frame.
    pub commands: &'a mut Vec<Command>,
}

/// Whether a command can do anything at present. If not, its buttons are disabled and its shortcut is ignored.
pub fn is_available(command: Command, bench: &Workbench) -> bool {
    use Command::*;

    let has_parts = !bench.job().parts().is_empty();
    let has_selection = !bench.selection.is_empty();
    let has_keep_out = bench.selection.keep_out().is_some();
    let is_running = bench.has_a_run();
    let job = bench.job();
    let is_supported = |part: &Part| job.support_weight_of(part).is_some();

    match command {
        Save | SaveAs | Compare | ShowFoil | ShowOrientation | OrientAll => has_parts,
        Export(_) | Calibrate => bench.is_checked() && !bench.job().layout.plates.is_empty(),
        Reload => bench.job().parts().iter().any(|part| part.origin.source.is_some()),
        CloseHoles => bench.parts_to_close().next().is_some(),

        SupportAll | ShowPoints => has_parts && !job.is_flat(),
        SupportSelection => bench.selected_parts().into_iter().any(|part| job.lacks_supports(part)),
        RoomForSlicer => job.rules_with_slicer_room() != job.rules,
        UnsupportAll => job.parts().iter().any(is_supported),
        UnsupportSelection => bench.selected_parts().into_iter().any(is_supported),

        Undo => bench.history().undo_label().is_some(),
        Redo => bench.history().redo_label().is_some(),
        ViewAllPlates => bench.job().layout.plates.len() > 1,
        NextPlate => bench.plate + 1 < bench.job().layout.plates.len(),
        PreviousPlate => bench.plate > 0,
        SelectAll | SelectNext | SelectPrevious | TogglePlateLock => bench.shown().plate.is_some(),

        AddKeepOut => has_parts,
        NextKeepOut => has_parts && bench.job().all_keep_outs().next().is_some(),

        Delete => has_selection || has_keep_out,
        Duplicate | Mirror | Split | OrientSelection => has_selection,
        GroupAsInFiles => bench.selection.parts().len() > 1,
        GroupAsPlaced => bench.selected_placements().len() > 1,
        Rename => bench.selection.parts().len() == 1 || has_keep_out,
        RotateLeft | RotateRight | ToggleLock => !bench.selected_copies().is_empty(),

        Pack | Improve | PackNew | FillWithCopies | Tighten | MoreTime | OrientAndPack => has_parts && !is_running,
        PackSelection => has_selection && !is_running,
        Pause => bench.run().is_some(),
        Stop => is_running || bench.is_renewing(),
        EnlargePlots => bench.run().is_some() || bench.present_run().is_some(),

        _ => true,
    }
}

impl Controls<'_> {
    /// Adds a button that gives `command`. Its tooltip ends with the command's shortcut.
    pub fn button(&mut self, ui: &mut Ui, command: Command, button: Button) -> Response {
        let tooltip = match shortcut_text(ui, command) {
            Some(shortcut) => format!("{} ({shortcut})", command.tooltip()),
            None => command.tooltip().to_owned(),
        };

        let response = ui.add_enabled(is_available(command, self.bench), button).on_hover_text(tooltip);
        if response.clicked() {
            self.commands.push(command);
        }
        response
    }

    /// Adds a menu entry for each command, with a line between the groups.
    pub fn menu(&mut self, ui: &mut Ui, groups: &[&[Command]]) {
        ui.set_min_width(MIN_MENU_WIDTH);

        for (index, &group) in groups.iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            for &command in group {
                self.menu_entry(ui, command);
            }
        }
    }

    fn menu_entry(&mut self, ui: &mut Ui, command: Command) {
        let entry = Button::new(self.wording(command)).shortcut_text(shortcut_text(ui, command).unwrap_or_default());

        let response = ui.add_enabled(is_available(command, self.bench), entry);
        if response.on_hover_text(command.tooltip()).clicked() {
            self.commands.push(command);
            ui.close();
        }
    }

    /// The command's label, made to say what it would do at this moment: "Unlock" rather than "Lock or unlock".
    pub fn wording(&self, command: Command) -> String {
        let bench = &*self.bench;

        match command {
            Command::Undo => format!("Undo {}", bench.history().undo_label().unwrap_or_default()),
            Command::Redo => format!("Redo {}", bench.history().redo_label().unwrap_or_default()),
            Command::Rename if bench.selection.keep_out().is_some() => "Type position and size".into(),
            Command::ToggleLock if bench.is_selection_locked() => "Unlock".into(),
            Command::ToggleLock => "Lock".into(),
            Command::TogglePlateLock if bench.shown().plate.is_some_and(|plate| plate.locked) => "Unlock plate".into(),
            Command::TogglePlateLock => "Lock plate".into(),
            Command::Pause if bench.run().is_some_and(|run| run.is_paused) => "Resume".into(),
            Command::Pause => "Pause".into(),
            _ => command.label().into(),
        }
    }

    /// Adds the entries that act on the selection. They are a part's right-click menu, and the Edit menu's lower half.
    pub fn selection_menu(&mut self, ui: &mut Ui) {
        use Command::*;

        let is_supported = is_available(UnsupportSelection, self.bench) && !is_available(SupportSelection, self.bench);
        let support_or_not = if is_supported { UnsupportSelection } else { SupportSelection };

        self.menu(
            ui,
            &[
                &[ToggleLock, RotateLeft, RotateRight, Mirror],
                &[ShowOrientation, OrientSelection],
                &[ShowPoints, support_or_not],
                &[Duplicate, Rename, Delete],
                &[GroupAsInFiles, GroupAsPlaced, Split, CloseHoles, Reload],
                &[PackSelection],
            ],
        );
        ui.menu_button("Send to plate", |ui| {
            ScrollArea::vertical().max_height(MAX_PLATE_LIST_HEIGHT).show(ui, |ui| self.other_plates_menu(ui));
        });
    }

    fn other_plates_menu(&mut self, ui: &mut Ui) {
        let on_view = self.bench.plate;
        let numbers: Vec<PlateNumber> = self.bench.job().layout.plates.iter().map(|plate| plate.number).collect();

        for (position, &number) in numbers.iter().enumerate() {
            if position == on_view {
                continue;
            }

            let is_locked = self.bench.job().layout.plates[position].locked;
            let entry = ui.add_enabled(!is_locked, Button::new(format!("Plate {number}")));
            if entry.on_disabled_hover_text("That plate is locked").clicked() {
                self.bench.send_to_plate(Destination::Plate(number));
            }
        }
        if ui.button("A new plate").clicked() {
            self.bench.send_to_plate(Destination::NewPlate);
        }
    }
}

/// The command's shortcut, as this system writes it.
pub fn shortcut_text(ui: &Ui, command: Command) -> Option<String> {
    command.shortcut().map(|shortcut| ui.ctx().format_shortcut(&shortcut))
}
