//! The dialog that lists what the mouse and the keys do.

use super::frame::{Footer, Verdict, title};
use crate::formats::Format;
use crate::ui::command::Command::{self, *};
use crate::ui::controls::shortcut_text;
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::ui::widgets::heading;
use egui::{Grid, Ui, Vec2, vec2};

const WIDTH: f32 = 660.0;
const LINE_HEIGHT: f32 = 18.0;
const CELL_SPACING: Vec2 = vec2(16.0, 4.0);
const SPACE_BETWEEN_TABLES: f32 = 24.0;

/// The commands whose shortcuts are listed. The menus show the others.
const LISTED_COMMANDS: &[Command] = &[
    AddParts,
    Pack,
    Improve,
    Pause,
    Stop,
    Export(Format::ThreeMf),
    Save,
    Undo,
    Redo,
    SelectNext,
    NextKeepOut,
    RotateLeft,
    RotateRight,
    Mirror,
    ToggleLock,
    TogglePlateLock,
    Duplicate,
    Rename,
    ShowOrientation,
    SupportAll,
    ShowPoints,
    FitView,
    Larger,
    Smaller,
];

/// Returns whether the dialog was closed.
pub fn show(ui: &mut Ui) -> bool {
    title(ui, "Mouse and keys", WIDTH);
    ui.spacing_mut().interact_size.y = LINE_HEIGHT;

    ui.horizontal_top(|ui| {
        table(ui, "In the views", pointer_lines);
        ui.add_space(SPACE_BETWEEN_TABLES);
        table(ui, "Keys", key_lines);
    });
    ui.add_space(PARAGRAPH_SPACE);
    ui.weak(concat!("vatnest ", env!("CARGO_PKG_VERSION")));

    Footer::new("Close", Verdict::Cancel).show(ui).is_some()
}

fn table(ui: &mut Ui, name: &str, lines: fn(&mut Ui)) {
    ui.vertical(|ui| {
        heading(ui, name);
        Grid::new(name).spacing(CELL_SPACING).show(ui, lines);
    });
}

fn line(ui: &mut Ui, action: &str, effect: &str) {
    ui.label(action);
    ui.weak(effect);
    ui.end_row();
}

fn pointer_lines(ui: &mut Ui) {
    let with_command_key = if cfg!(target_os = "macos") { "… with Cmd" } else { "… with Ctrl" };
    let with_alt_key = if cfg!(target_os = "macos") { "… with Option" } else { "… with Alt" };

    line(ui, "Click a part", "Select it");
    line(ui, "Shift-click", "Add it to the selection");
    line(ui, "Drag on the platform", "Select with a box");
    line(ui, "Drag a part", "Move it, and lock it there");
    line(ui, with_command_key, "Slide along its neighbours");
    line(ui, "… with Shift", "Snap to 1 mm and 15°");
    line(ui, with_alt_key, "Go past the platform's edge");
    line(ui, "… onto a plate's card", "Send it to that plate");
    line(ui, "Drag the round handle", "Turn the selection");
    line(ui, "Click the lock", "Unlock");
    line(ui, "Drag a keep-out", "Move it; its handles resize it");
    line(ui, "Arrow keys", "Nudge 1 mm; with Shift, 0.1 mm");
    line(ui, "Right-click", "Menu of a part, keep-out or plate");
    line(ui, "Wheel", "Zoom");
    line(ui, "Right or middle drag", "Pan");
    line(ui, "Drag beside parts in 3D", "Orbit");
    line(ui, "Points: click, drag", "Add a support point, move one");
    line(ui, "… right-click, Delete", "Remove it");
    line(ui, "1 to 4", "Both views, 2D, 3D, all plates");
    line(ui, "5 to 9", "Home, top, front, side, below");
    line(ui, "Page Up, Page Down", "Another plate");
    line(ui, "F6, F7, F8", "Fold parts, plots, settings");
    line(ui, "Tab, then Enter", "Reach and press any control");
    line(ui, "Esc", "Cancel a drag; select nothing");
}

fn key_lines(ui: &mut Ui) {
    for &command in LISTED_COMMANDS {
        let Some(shortcut) = shortcut_text(ui, command) else { continue };

        // An export's label names only the format, since it is written for the Export menu.
        let effect = match command {
            Export(Format::ThreeMf) => "Export 3MF",
            _ => command.label().trim_end_matches('…'),
        };
        line(ui, &shortcut, effect);
    }
}
