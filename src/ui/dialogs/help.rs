use super::{Answer, Dialog, buttons, title};
use crate::formats::Format;
use crate::ui::command::Command;
use crate::ui::widgets::heading;
use egui::{Grid, Ui};

const POINTER: [(&str, &str); 14] = [
    ("Click a part", "Select it"),
    ("Shift-click", "Add it to the selection"),
    ("Drag on the platform", "Select with a box"),
    ("Drag a part", "Move it, and lock it there"),
    (if cfg!(target_os = "macos") { "… with Cmd" } else { "… with Ctrl" }, "Slide along its neighbours"),
    ("… with Shift", "Snap to 1 mm and 15°"),
    ("Drag the round handle", "Turn the selection"),
    ("Click the lock", "Unlock"),
    ("Arrow keys", "Nudge 1 mm; with Shift, 0.1 mm"),
    ("Right-click", "Menu of a part, keep-out or plate"),
    ("Wheel", "Zoom"),
    ("Right or middle drag", "Pan"),
    ("Drag beside parts in 3D", "Orbit"),
    ("Esc", "Cancel a drag; select nothing"),
];

const KEYS: [Command; 18] = {
    use Command::*;
    [
        AddParts,
        Pack,
        Improve,
        Pause,
        Stop,
        Export(Format::ThreeMf),
        Save,
        Undo,
        Redo,
        TurnLeft,
        TurnRight,
        Mirror,
        ToggleLock,
        TogglePlateLock,
        Duplicate,
        Rename,
        ShowOrientation,
        FitView,
    ]
};

pub fn show(ui: &mut Ui) -> Answer {
    title(ui, "Mouse and keys", 660.0);
    ui.spacing_mut().interact_size.y = 18.0;
    let table = |ui: &mut Ui, name: &str, rows: Vec<(String, String)>| {
        heading(ui, name);
        Grid::new(name).spacing([16.0, 4.0]).show(ui, |ui| {
            for (how, what) in rows {
                ui.label(how);
                ui.weak(what);
                ui.end_row();
            }
        });
    };
    let context = ui.ctx().clone();
    let key = |command: Command| {
        Some((
            context.format_shortcut(&command.shortcut()?),
            if matches!(command, Command::Export(_)) { "Export 3MF" } else { command.label().trim_end_matches('…') }
                .to_owned(),
        ))
    };
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| table(ui, "In the views", POINTER.map(|(how, what)| (how.into(), what.into())).into()));
        ui.add_space(24.0);
        ui.vertical(|ui| table(ui, "Keys", KEYS.into_iter().filter_map(key).collect()));
    });
    ui.add_space(6.0);
    ui.weak(concat!("vatnest ", env!("CARGO_PKG_VERSION")));
    buttons(ui, &["Close"], true).map_or(Answer::Show(Dialog::Help), |_| Answer::Cancel)
}
