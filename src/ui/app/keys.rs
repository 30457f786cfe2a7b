//! The keyboard. Most keys are the shortcuts of commands; the arrows and Escape act at once.

use super::state::App;
use crate::ui::command::{Command, Shortcut};
use crate::ui::workbench::Edge;
use crate::ui::workspace::Workspace;
use egui::{Context, Key, Modifiers, Popup};
use glam::DVec2;

/// How far an arrow key moves the selection, in mm.
const NUDGE: f64 = 1.0;
/// How far an arrow key moves the selection with Shift held, in mm.
const FINE_NUDGE: f64 = 0.1;

const ARROWS: [(Key, DVec2); 4] = [
    (Key::ArrowLeft, DVec2::NEG_X),
    (Key::ArrowRight, DVec2::X),
    (Key::ArrowUp, DVec2::Y),
    (Key::ArrowDown, DVec2::NEG_Y),
];

impl App {
    /// Returns the commands whose shortcuts have been pressed since the last frame.
    pub(super) fn read_keys(&mut self, context: &Context) -> Vec<Command> {
        let are_keys_taken = self.screen.dialog.is_some()
            || context.text_edit_focused()
            || self.screen.stage.is_mid_gesture()
            || self.screen.points.is_mid_gesture();
        if are_keys_taken {
            return Vec::new();
        }

        if self.screen.workspace == Workspace::Plates {
            self.read_keys_for_the_selection(context);
        } else if take_escape(context) {
            self.screen.return_to_the_plates();
        }
        take_shortcuts(context)
    }

    fn read_keys_for_the_selection(&mut self, context: &Context) {
        // A control that has the focus keeps the arrows, for those who work by keyboard.
        let bench = &mut self.document.bench;
        let has_selection = !bench.selection.is_empty() || bench.selection.keep_out().is_some();
        if !has_selection || context.egui_wants_keyboard_input() {
            return;
        }

        // A plain key also matches while Alt is held, so the presses with Alt are taken first.
        for (modifiers, edge) in [(Modifiers::ALT, Edge::LetsPass), (Modifiers::NONE, Edge::Stops)] {
            let shift = take_arrows(context, modifiers);
            if shift != DVec2::ZERO {
                bench.nudge(shift, edge);
            }
        }
        if take_escape(context) {
            bench.selection.clear();
        }
    }
}

/// Counts the presses of a key, and hides them from the widgets.
fn take_presses(context: &Context, modifiers: Modifiers, key: Key) -> usize {
    context.input_mut(|input| input.count_and_consume_key(modifiers, key))
}

/// An open menu keeps Escape, which closes it.
fn take_escape(context: &Context) -> bool {
    !Popup::is_any_open(context) && take_presses(context, Modifiers::NONE, Key::Escape) > 0
}

/// Adds up the moves that the arrow keys ask for, with these keys `held`.
fn take_arrows(context: &Context, held: Modifiers) -> DVec2 {
    let mut shift = DVec2::ZERO;

    // A plain key also matches while Shift is held, so the presses with Shift are taken first.
    for (modifiers, distance) in [(held | Modifiers::SHIFT, FINE_NUDGE), (held, NUDGE)] {
        for (key, direction) in ARROWS {
            shift += direction * distance * take_presses(context, modifiers, key) as f64;
        }
    }
    shift
}

fn take_shortcuts(context: &Context) -> Vec<Command> {
    let mut commands = Vec::new();

    for Shortcut { command, modifiers, key } in Command::SHORTCUTS {
        for _ in 0..take_presses(context, modifiers, key) {
            commands.push(command);
        }
    }
    commands
}
