//! The bar at the top of the window: the menus, and the three things that every job needs, Add, Pack and Export.

use super::support_rows::untried_notice;
use crate::config::{Colouring, Magnification, ThemeChoice};
use crate::formats::Format;
use crate::ui::command::Command::{self, *};
use crate::ui::command::Foldable;
use crate::ui::controls::{Controls, is_available};
use crate::ui::elision::fitted;
use crate::ui::theme::LARGE_BUTTON_HEIGHT;
use crate::ui::widgets::{menu_button, primary_button, tall_menu};
use crate::ui::workspace::Workspace;
use crate::words::count;
use egui::{Align, Button, Layout, MenuBar, Rangef, TextStyle, Ui, Vec2, vec2};
use std::path::PathBuf;

const MENU_TITLE_PADDING: f32 = 7.0;
const SPACE_AFTER_MENUS: f32 = 14.0;
const SPACE_BEFORE_EXPORT: f32 = 8.0;
const RUN_BUTTON_SIZE: Vec2 = vec2(88.0, LARGE_BUTTON_HEIGHT);
/// The width that the buttons to the right of the machine's need.
const ROOM_AFTER_THE_MACHINE: f32 = 480.0;
const MACHINE_NAME_WIDTHS: Rangef = Rangef { min: 40.0, max: 300.0 };

/// Returns the recent project that was picked, if one was.
pub fn toolbar(ui: &mut Ui, controls: &mut Controls, workspace: Workspace) -> Option<PathBuf> {
    let usual_style = ui.style().clone();
    ui.spacing_mut().interact_size.y = LARGE_BUTTON_HEIGHT;

    let bar = MenuBar::new().ui(ui, |ui| {
        let picked = menus(ui, controls);

        // In a menu bar's style, the buttons would have no frames.
        ui.set_style(usual_style);
        ui.spacing_mut().interact_size.y = LARGE_BUTTON_HEIGHT;
        ui.add_space(SPACE_AFTER_MENUS);

        controls.button(ui, AddParts, Button::new("+ Add parts"));
        stock_button(ui, controls);
        controls.button(ui, ShowOrientation, Button::new("Orient").selected(workspace == Workspace::Orientation));
        menu_button(ui, "Support", |ui| support_menu(ui, controls));

        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            export_button(ui, controls);
            ui.add_space(SPACE_BEFORE_EXPORT);
            run_buttons(ui, controls);
        });
        picked
    });
    bar.inner
}

/// Returns the recent project that was picked, if one was.
fn menus(ui: &mut Ui, controls: &mut Controls) -> Option<PathBuf> {
    ui.spacing_mut().button_padding.x = MENU_TITLE_PADDING;

    let picked = ui.menu_button("File", |ui| tall_menu(ui, |ui| file_menu(ui, controls))).inner.flatten();
    ui.menu_button("Edit", |ui| tall_menu(ui, |ui| edit_menu(ui, controls)));
    ui.menu_button("View", |ui| tall_menu(ui, |ui| view_menu(ui, controls)));
    ui.menu_button("Help", |ui| controls.menu(ui, &[&[Help]]));
    picked
}

/// Returns the recent project that was picked, if one was.
fn file_menu(ui: &mut Ui, controls: &mut Controls) -> Option<PathBuf> {
    controls.menu(ui, &[&[New, Open, OpenLayout]]);

    let recent = &controls.preferences.recent;
    let mut picked = None;
    ui.add_enabled_ui(!recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| picked = recent_menu(ui, recent));
    });

    controls.menu(
        ui,
        &[&[Save, SaveAs], &[AddParts, AddFolder, TypePath, LoadSample, Reload], &[ChooseMachine, Calibrate]],
    );
    ui.menu_button("Other materials", |ui| controls.menu(ui, &[&[Sheets, ShowFoil]]));
    ui.separator();
    ui.menu_button("Export", |ui| controls.menu(ui, Command::EXPORTS));
    ui.separator();
    controls.menu(ui, &[&[Quit]]);

    picked
}

fn recent_menu(ui: &mut Ui, recent: &[PathBuf]) -> Option<PathBuf> {
    let mut picked = None;
    for path in recent {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if ui.button(name).on_hover_text(path.display().to_string()).clicked() {
            picked = Some(path.clone());
        }
    }
    picked
}

fn edit_menu(ui: &mut Ui, controls: &mut Controls) {
    controls.menu(ui, &[&[Undo, Redo], &[SelectAll, TogglePlateLock, OrientAll]]);
    ui.separator();
    controls.selection_menu(ui);
}

fn view_menu(ui: &mut Ui, controls: &mut Controls) {
    controls.menu(
        ui,
        &[
            &[ViewBoth, ViewFlat, ViewSolid, ViewAllPlates, FitView],
            &[PreviousPlate, NextPlate],
            &[Fold(Foldable::Parts), Fold(Foldable::Plots), Fold(Foldable::Settings)],
            &[ShowOrientation, ShowPoints, ShowRuns, Compare],
        ],
    );
    ui.separator();

    for colouring in [Colouring::Part, Colouring::Height] {
        let command = ColourBy(colouring);
        ui.radio_value(&mut controls.preferences.colouring, colouring, command.label())
            .on_hover_text(command.tooltip());
    }
    ui.separator();

    ui.menu_button("Theme", |ui| theme_menu(ui, &mut controls.preferences.theme));
    ui.menu_button("Size of text and controls", |ui| magnification_menu(ui, controls));
}

fn theme_menu(ui: &mut Ui, theme: &mut ThemeChoice) {
    ui.radio_value(theme, ThemeChoice::System, "Theme of the system");
    ui.radio_value(theme, ThemeChoice::Light, "Light theme");
    ui.radio_value(theme, ThemeChoice::Dark, "Dark theme");
}

fn magnification_menu(ui: &mut Ui, controls: &mut Controls) {
    controls.menu(ui, &[&[Larger, Smaller]]);
    ui.separator();

    for step in Magnification::STEPS {
        ui.radio_value(&mut controls.preferences.magnification, step, format!("{} %", step.percent()));
    }
}

/// Adds the button that names what the parts lie on, and opens the dialog that changes it.
fn stock_button(ui: &mut Ui, controls: &mut Controls) {
    let job = controls.bench.job();
    let sheets = job.stock().sheets().len();

    if sheets == 0 {
        let width = MACHINE_NAME_WIDTHS.clamp(ui.available_width() - ROOM_AFTER_THE_MACHINE);
        let font = TextStyle::Button.resolve(ui.style());
        let name = &job.machine_on_show().name;

        // Where room is short, it goes to the name.
        let in_full = format!("Machine: {name}");
        let fits = fitted(ui.painter(), &in_full, &font, width) == in_full;
        let text = if fits { in_full } else { fitted(ui.painter(), name, &font, width) };
        controls.button(ui, ChooseMachine, Button::new(text));
    } else {
        controls.button(ui, Sheets, Button::new(format!("Stock: {}", count(sheets, "sheet"))));
    }
}

fn support_menu(ui: &mut Ui, controls: &mut Controls) {
    const ENTRIES: &[&[Command]] = &[
        &[SupportAll, SupportSelection],
        &[UnsupportAll, UnsupportSelection],
        &[ShowPoints, EditSupportStyles],
        &[AddTestPlate],
    ];

    controls.menu(ui, ENTRIES);
    untried_notice(ui);
}

fn export_button(ui: &mut Ui, controls: &mut Controls) {
    // The button stays enabled throughout a run, although each edit leaves the layout unchecked for a moment.
    let is_enabled = is_available(Export(Format::ThreeMf), controls.bench) || controls.bench.run().is_some();

    ui.add_enabled_ui(is_enabled, |ui| menu_button(ui, "Export", |ui| controls.menu(ui, Command::EXPORTS)));
}

/// Adds, from the right, the buttons that start a run or those that steer the one under way.
fn run_buttons(ui: &mut Ui, controls: &mut Controls) {
    const MORE_WAYS: &[&[Command]] = &[&[Improve, PackNew, PackSelection, FillWithCopies, Tighten], &[Compare]];

    if controls.bench.has_a_run() {
        controls.button(ui, Pause, Button::new(controls.wording(Pause)).min_size(RUN_BUTTON_SIZE));
        controls.button(ui, Stop, primary_button(ui, "Stop").min_size(RUN_BUTTON_SIZE));
        return;
    }

    let can_pack = is_available(Pack, controls.bench);
    ui.add_enabled_ui(can_pack, |ui| menu_button(ui, "More ways", |ui| controls.menu(ui, MORE_WAYS)));
    controls.button(ui, Pack, primary_button(ui, "Pack").min_size(RUN_BUTTON_SIZE));
}
