//! The menus, and the three things that every job needs: add, Pack, Export.

use crate::config::ThemeChoice;
use crate::formats::Format;
use crate::ui::command::Command::{self, *};
use crate::ui::controls::{Controls, is_available};
use crate::ui::widgets::{menu_button, primary_button};
use egui::{Align, Button, Layout, Ui, vec2};
use std::path::PathBuf;

/// Returns the recent project that was picked, if one was.
pub fn toolbar(ui: &mut Ui, controls: &mut Controls, is_orienting: bool) -> Option<PathBuf> {
    let (mut picked, style) = (None, ui.style().clone());
    ui.spacing_mut().interact_size.y = 28.0;
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.menu_button("File", |ui| {
            controls.menu(ui, &[&[New, Open, OpenLayout]]);
            ui.add_enabled_ui(!controls.preferences.recent.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| picked = recent_menu(ui, &controls.preferences.recent));
            });
            controls.menu(
                ui,
                &[
                    &[Save, SaveAs],
                    &[AddParts, AddFolder, TypePath, LoadSample, Reload],
                    &[ChooseMachine, Sheets, Calibrate],
                    &[],
                ],
            );
            ui.menu_button("Export", |ui| controls.menu(ui, Command::EXPORTS));
            controls.menu(ui, &[&[], &[Quit]]);
        });
        ui.menu_button("Edit", |ui| {
            controls.menu(ui, &[&[Undo, Redo], &[SelectAll, TogglePlateLock, OrientAll], &[]]);
            controls.selection_menu(ui);
        });
        ui.menu_button("View", |ui| {
            controls.menu(
                ui,
                &[&[ViewBoth, ViewFlat, ViewSolid, FitView], &[ShowOrientation, ShowFoil, ShowRuns, Compare], &[]],
            );
            for (theme, name) in [
                (ThemeChoice::System, "Theme of the system"),
                (ThemeChoice::Light, "Light theme"),
                (ThemeChoice::Dark, "Dark theme"),
            ] {
                ui.radio_value(&mut controls.preferences.theme, theme, name);
            }
        });
        ui.menu_button("Help", |ui| controls.menu(ui, &[&[Help]]));

        ui.set_style(style);
        ui.spacing_mut().interact_size.y = 28.0;
        ui.add_space(14.0);
        controls.button(ui, AddParts, Button::new("+ Add parts"));
        let machine = controls.bench.job().machine_on_show();
        let name: String = machine.name.chars().take(32).collect();
        match controls.bench.job().stock().sheets().len() {
            0 => controls.button(ui, ChooseMachine, Button::new(format!("Machine: {name}"))),
            sheets => {
                controls.button(ui, Sheets, Button::new(format!("Stock: {}", crate::words::count(sheets, "sheet"))))
            }
        }
        controls.button(ui, ShowOrientation, Button::new("Orient").selected(is_orienting));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| run_buttons(ui, controls));
    });
    picked
}

fn recent_menu(ui: &mut Ui, recent: &[PathBuf]) -> Option<PathBuf> {
    let mut is_clicked = |path: &&PathBuf| {
        ui.button(path.file_name().unwrap_or_default().to_string_lossy())
            .on_hover_text(path.display().to_string())
            .clicked()
    };
    recent.iter().filter(&mut is_clicked).last().cloned()
}

/// From the right.
fn run_buttons(ui: &mut Ui, controls: &mut Controls) {
    let size = vec2(88.0, 28.0);
    ui.add_enabled_ui(is_available(Export(Format::ThreeMf), controls.bench) || controls.bench.run().is_some(), |ui| {
        menu_button(ui, "Export", |ui| controls.menu(ui, Command::EXPORTS));
    });
    ui.add_space(8.0);
    if controls.bench.run().is_some() {
        controls.button(ui, Pause, Button::new(controls.wording(Pause)).min_size(size));
        controls.button(ui, Stop, primary_button(ui, "Stop").min_size(size));
    } else {
        ui.add_enabled_ui(is_available(Pack, controls.bench), |ui| {
            menu_button(ui, "More ways", |ui| {
                controls.menu(ui, &[&[Improve, PackNew, PackSelection, FillWithCopies, Tighten], &[Compare]])
            });
        });
        controls.button(ui, Pack, primary_button(ui, "Pack").min_size(size));
    }
}
