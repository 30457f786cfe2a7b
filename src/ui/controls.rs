//! What every panel and view works with, and the buttons and menus that give commands.

use super::command::Command;
use super::workbench::Workbench;
use crate::config::Preferences;
use egui::{Button, Ui};

pub struct Controls<'a> {
    pub bench: &'a mut Workbench,
    pub preferences: &'a mut Preferences,
    /// Carried out at the end of the frame.
    pub commands: &'a mut Vec<Command>,
}

pub fn is_available(command: Command, bench: &Workbench) -> bool {
    use Command::*;
    let (has_parts, is_running) = (!bench.job().parts().is_empty(), bench.run().is_some());
    match command {
        Save | SaveAs | Compare | ShowFoil | ShowOrientation | OrientAll => has_parts,
        Export(_) | Calibrate => bench.is_checked() && !bench.job().layout.plates.is_empty(),
        Undo => bench.history().undo_label().is_some(),
        Redo => bench.history().redo_label().is_some(),
        SelectAll | TogglePlateLock => bench.shown().plate.is_some(),
        Reload => bench.job().parts().iter().any(|part| part.origin.source.is_some()),
        GroupAsInFiles => bench.selection.parts().len() > 1,
        GroupAsPlaced => bench.selected_placements().len() > 1,
        Duplicate | Delete | Mirror | Split | OrientSelection => !bench.selection.is_empty(),
        Rename => bench.selection.parts().len() == 1,
        TurnLeft | TurnRight | ToggleLock => !bench.selected_copies().is_empty(),
        Pack | Improve | PackNew | FillWithCopies | Tighten => has_parts && !is_running,
        PackSelection => !bench.selection.is_empty() && !is_running,
        Pause | Stop => is_running,
        _ => true,
    }
}

impl Controls<'_> {
    pub fn button(&mut self, ui: &mut Ui, command: Command, button: Button) {
        let shortcut = command.shortcut().map(|shortcut| format!(" ({})", ui.ctx().format_shortcut(&shortcut)));
        let response = ui.add_enabled(is_available(command, self.bench), button);
        if response.on_hover_text(format!("{}{}", command.tooltip(), shortcut.unwrap_or_default())).clicked() {
            self.commands.push(command);
        }
    }

    /// Entries with their shortcuts, and a line between the groups.
    pub fn menu(&mut self, ui: &mut Ui, groups: &[&[Command]]) {
        ui.set_min_width(200.0);
        for (index, group) in groups.iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            for &command in *group {
                let shortcut = command.shortcut().map(|shortcut| ui.ctx().format_shortcut(&shortcut));
                let entry = Button::new(self.wording(command)).shortcut_text(shortcut.unwrap_or_default());
                if ui.add_enabled(is_available(command, self.bench), entry).on_hover_text(command.tooltip()).clicked() {
                    self.commands.push(command);
                    ui.close();
                }
            }
        }
    }

    /// The label, made to fit the moment.
    pub fn wording(&self, command: Command) -> String {
        let bench = &*self.bench;
        let either = |is_second: bool, first: &str, second: &str| if is_second { second } else { first }.to_owned();
        match command {
            Command::Undo => format!("Undo {}", bench.history().undo_label().unwrap_or_default()),
            Command::Redo => format!("Redo {}", bench.history().redo_label().unwrap_or_default()),
            Command::ToggleLock => either(bench.is_selection_locked(), "Lock", "Unlock"),
            Command::TogglePlateLock => {
                either(bench.shown().plate.is_some_and(|plate| plate.locked), "Lock plate", "Unlock plate")
            }
            Command::Pause => either(bench.run().is_some_and(|run| run.is_paused), "Pause", "Resume"),
            _ => command.label().to_owned(),
        }
    }

    /// The Edit menu's lower half, and the right-click menu of a part.
    pub fn selection_menu(&mut self, ui: &mut Ui) {
        use Command::*;
        self.menu(
            ui,
            &[
                &[ToggleLock, TurnLeft, TurnRight, Mirror],
                &[ShowOrientation, OrientSelection, ShowFoil],
                &[Duplicate, Rename, Delete],
                &[GroupAsInFiles, GroupAsPlaced, Split, Reload],
                &[PackSelection],
            ],
        );
        let (plates, here) = (self.bench.job().layout.plates.len(), self.bench.plate);
        let destinations = |ui: &mut Ui| {
            for plate in (0..=plates).filter(|&plate| plate != here) {
                if ui
                    .button(if plate == plates { "A new plate".into() } else { format!("Plate {}", plate + 1) })
                    .clicked()
                {
                    self.bench.send_to_plate(plate);
                }
            }
        };
        ui.menu_button("Send to plate", |ui| egui::ScrollArea::vertical().max_height(320.0).show(ui, destinations));
    }
}
