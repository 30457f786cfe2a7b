//! The machine editor's rows for time, supports and prices.

use crate::job::{Laser, Mask, Process, Technology};
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::ui::widgets::{heading, number, row, whole};
use egui::Ui;

const MAX_BOTTOM_LAYERS: u32 = 1000;
/// These values differ widely in size, so a drag changes each in proportion: by its own size over this many points.
const DRAG_POINTS: f64 = 100.0;
/// The least change for each point of a drag, without which a value of zero would never move.
const MIN_DRAG_SPEED: f64 = 0.01;

pub fn time_rows(ui: &mut Ui, process: &mut Process, technology: Technology) {
    heading(ui, "Time");

    if technology.has_laser() {
        laser_rows(ui, &mut process.laser, technology);
    } else {
        mask_rows(ui, &mut process.mask);
    }
}

fn laser_rows(ui: &mut Ui, laser: &mut Laser, technology: Technology) {
    start_row(ui, &mut laser.start_seconds);

    let recoat = if technology.is_bottom_up() { "Peel" } else { "Recoat" };
    amount(ui, recoat, "Each layer: moving the platform and renewing the resin", &mut laser.recoat_seconds, " s");
    amount(ui, "Wait before drawing", "Each layer: for the resin to level", &mut laser.pre_scan_seconds, " s");
    amount(ui, "Wait after drawing", "Each layer: for the resin to cure", &mut laser.post_scan_seconds, " s");

    divisor(ui, "Border speed", "Of the laser along outlines", &mut laser.border_speed, " mm/s");
    divisor(ui, "Hatch speed", "Of the laser over areas", &mut laser.hatch_speed, " mm/s");
    divisor(ui, "Hatch spacing", "Between neighbouring strokes", &mut laser.hatch_spacing, " mm");
    amount(ui, "Hatch passes", "How often each area is gone over", &mut laser.hatch_passes, "");
    share(ui, "Speed achieved", "The share of those speeds that is left after jumps and turns", &mut laser.efficiency);
}

fn mask_rows(ui: &mut Ui, mask: &mut Mask) {
    start_row(ui, &mut mask.start_seconds);

    amount(ui, "Exposure", "Of a normal layer", &mut mask.normal.seconds, " s");
    amount(ui, "Lift", "To peel a normal layer", &mut mask.normal.lift, " mm");
    divisor(ui, "Lift speed", "On the way up", &mut mask.normal.lift_speed, " mm/min");
    divisor(ui, "Retract speed", "On the way down", &mut mask.retract_speed, " mm/min");
    amount(ui, "Waits", "Each layer: all its rests, and the tilt of a vat that tilts", &mut mask.wait_seconds, " s");

    let field = whole(&mut mask.bottom_layers, 0..=MAX_BOTTOM_LAYERS);
    row(ui, "Bottom layers", "The first few, which hold the build", |ui| ui.add(field));
    amount(ui, "Bottom exposure", "Of a bottom layer", &mut mask.bottom.seconds, " s");
    amount(ui, "Bottom lift", "To peel a bottom layer", &mut mask.bottom.lift, " mm");
    divisor(ui, "Bottom lift speed", "On the way up", &mut mask.bottom.lift_speed, " mm/min");

    share(ui, "A layer is large from", "The share of the platform that it cures", &mut mask.slow_share);
    amount(ui, "A large layer adds", "On machines that peel large layers more slowly", &mut mask.slow_seconds, " s");
}

fn start_row(ui: &mut Ui, seconds: &mut f64) {
    amount(ui, "Start and finish", "Once a build: warming, levelling, draining", seconds, " s");
}

pub fn cost_rows(ui: &mut Ui, process: &mut Process, technology: Technology) {
    heading(ui, "Supports and prices");
    amount(ui, "Support height", "How far supports raise the parts off the platform", &mut process.support_lift, " mm");
    share(ui, "Support density", "How much of the space under overhangs they fill", &mut process.support_density);
    amount(ui, "Price of resin", "In your own currency", &mut process.price_per_litre, " a litre");
    amount(ui, "Price of time", "In your own currency", &mut process.price_per_hour, " an hour");
    ui.add_space(PARAGRAPH_SPACE);

    heading(ui, "Correction");
    offset(ui, "Added to each layer", "File, Real build time works it out", &mut process.layer_correction, " s");
    if technology.has_laser() {
        amount(ui, "Factor on drawing", "Two unlike timed builds work it out", &mut process.scan_correction, "");
    }
}

/// Adds a row for a value that may be zero.
fn amount(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &'static str) {
    at_least(0.0, ui, name, tooltip, value, unit);
}

/// Adds a row for a value that the estimate divides by.
fn divisor(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &'static str) {
    at_least(Process::LEAST, ui, name, tooltip, value, unit);
}

/// Adds a row for a value that may be negative.
fn offset(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &'static str) {
    at_least(-Process::MOST, ui, name, tooltip, value, unit);
}

fn at_least(min: f64, ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &'static str) {
    let speed = (value.abs() / DRAG_POINTS).max(MIN_DRAG_SPEED);
    row(ui, name, tooltip, |ui| ui.add(number(value, min..=Process::MOST, speed, unit)));
}

/// Adds a row that shows a value from 0 to 1 as a percentage.
fn share(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64) {
    let mut percent = 100.0 * *value;
    if row(ui, name, tooltip, |ui| ui.add(number(&mut percent, 0.0..=100.0, 0.2, " %"))) {
        *value = percent / 100.0;
    }
}
