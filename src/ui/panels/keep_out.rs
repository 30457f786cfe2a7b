//! The selected keep-out's shape, position and size, as numbers.

use crate::geometry::Bounds;
use crate::job::{KeepOut, KeepOutOwner, LEAST_SIZE, MAX_LENGTH};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::widgets::{choice, focus_and_select, heading, number, row, short};
use egui::{Button, Ui};
use glam::DVec2;
use std::ops::RangeInclusive;

const POSITIONS: RangeInclusive<f64> = -MAX_LENGTH..=MAX_LENGTH;
const SIZES: RangeInclusive<f64> = LEAST_SIZE..=MAX_LENGTH;
/// How many mm a number changes for each point that it is dragged.
const SPEED: f64 = 0.2;

#[derive(Default)]
pub struct KeepOutPanel {
    /// The app sets this to give the first number the keyboard.
    pub wants_focus: bool,
}

impl KeepOutPanel {
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let bench = &mut *controls.bench;
        let (Some(id), Some(keep_out)) = (bench.selection.keep_out(), bench.selected_keep_out()) else { return };
        heading(ui, "Keep-out");

        // The fields' ids come from the keep-out. Otherwise a value typed for one would land on the next.
        let mut changed = keep_out.clone();
        ui.push_id(id, |ui| {
            shape_row(ui, &mut changed);
            self.position_rows(ui, &mut changed);
            size_rows(ui, &mut changed);
        });

        if changed != *keep_out {
            match ui.ctx().dragged_id() {
                Some(_) => bench.reshape_keep_out_merging(changed),
                None => bench.reshape_keep_out(changed),
            }
        }

        let mut is_the_machines = id.owner == KeepOutOwner::Machine;
        if KeepOutOwner::Machine.applies_to(bench.job())
            && ui.checkbox(&mut is_the_machines, "For every job on this machine").changed()
        {
            bench.hand_over_keep_out();
        }
        controls.button(ui, Command::Delete, Button::new("Delete"));
    }

    fn position_rows(&mut self, ui: &mut Ui, keep_out: &mut KeepOut) {
        let [x_name, y_name] = match keep_out {
            KeepOut::Circle { .. } => ["Centre x", "Centre y"],
            _ => ["Left x", "Front y"],
        };
        let mut position = keep_out.position();

        let x_field = |ui: &mut Ui| {
            let field = ui.add(number(&mut position.x, POSITIONS, SPEED, " mm"));
            if std::mem::take(&mut self.wants_focus) {
                focus_and_select(ui, field.id, &short(position.x));
            }
            field
        };
        let has_new_x = row(ui, x_name, "From the platform's left edge", x_field);
        let has_new_y = length_row(ui, y_name, "From the platform's front edge", &mut position.y, POSITIONS);

        if has_new_x || has_new_y {
            *keep_out = keep_out.moved_to(position);
        }
    }
}

/// A rectangle can become a circle in the same frame, and back. Other shapes would lose their corners.
fn shape_row(ui: &mut Ui, keep_out: &mut KeepOut) {
    let mut is_round = match keep_out {
        KeepOut::Rectangle { .. } => false,
        KeepOut::Circle { .. } => true,
        KeepOut::Polygon { .. } | KeepOut::Line { .. } => {
            ui.label(keep_out.to_string());
            return;
        }
    };

    let name = |is_round: bool| if is_round { "Circle" } else { "Rectangle" }.to_owned();
    if row(ui, "Shape", "The keep-out stays where it is", |ui| choice(ui, &mut is_round, &[false, true], name)) {
        let frame = keep_out.frame();
        *keep_out = if is_round {
            KeepOut::Circle { centre: frame.centre(), radius: frame.size().max_element() / 2.0 }
        } else {
            KeepOut::Rectangle { corner: frame.min, size: frame.size() }
        };
    }
}

fn size_rows(ui: &mut Ui, keep_out: &mut KeepOut) {
    if let KeepOut::Circle { radius, .. } = keep_out {
        let mut diameter = 2.0 * *radius;
        if length_row(ui, "Diameter", "It grows about its centre", &mut diameter, SIZES) {
            *radius = diameter / 2.0;
        }
        return;
    }

    let frame = keep_out.frame();
    let DVec2 { x: mut width, y: mut depth } = frame.size();

    // A straight line cannot be stretched across itself.
    let has_new_width = width > 0.0 && length_row(ui, "Width", "It grows to the right", &mut width, SIZES);
    let has_new_depth = depth > 0.0 && length_row(ui, "Depth", "It grows to the back", &mut depth, SIZES);

    if has_new_width || has_new_depth {
        *keep_out = keep_out.fitted_to(Bounds { min: frame.min, max: frame.min + DVec2::new(width, depth) });
    }
}

fn length_row(ui: &mut Ui, name: &str, tooltip: &str, mm: &mut f64, range: RangeInclusive<f64>) -> bool {
    row(ui, name, tooltip, |ui| ui.add(number(mm, range, SPEED, " mm")))
}
