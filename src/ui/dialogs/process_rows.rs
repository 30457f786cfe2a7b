//! The machine editor's rows for time, supports and prices.

use crate::job::{Cycle, Laser, Mask, Process, Technology};
use crate::ui::theme::{FIELD_WIDTH, PARAGRAPH_SPACE};
use crate::ui::widgets::{heading, number, optional, row, whole};
use egui::{TextEdit, Ui};

const MAX_BOTTOM_LAYERS: u32 = 1000;
/// These values differ widely in size, so a drag changes each in proportion: by its own size over this many points.
const DRAG_POINTS: f64 = 100.0;
/// The least change for each point of a drag, without which a value of zero would never move.
const MIN_DRAG_SPEED: f64 = 0.01;
const MAX_CURRENCY_LENGTH: usize = 6;
/// The field shows this while the vat does not tilt. It is what UVtools counts for a tilt.
const SUGGESTED_TILT_SECONDS: f64 = 4.0;

/// Which of a masked machine's two cycles the rows show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub enum CycleTab {
    #[default]
    Normal,
    Bottom,
}

pub fn time_rows(ui: &mut Ui, process: &mut Process, technology: Technology, tab: &mut CycleTab) {
    heading(ui, "Time");

    if technology.has_laser() {
        laser_rows(ui, &mut process.laser, technology);
    } else {
        mask_rows(ui, &mut process.mask, tab);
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

fn mask_rows(ui: &mut Ui, mask: &mut Mask, tab: &mut CycleTab) {
    start_row(ui, &mut mask.start_seconds);

    let field = whole(&mut mask.bottom_layers, 0..=MAX_BOTTOM_LAYERS);
    row(ui, "Bottom layers", "The first few, which hold the build", |ui| ui.add(field));

    let seconds = |ui: &mut Ui, seconds: &mut f64| ui.add(number(seconds, 0.0..=Process::MOST, 0.05, " s"));
    let field = |ui: &mut Ui| optional(ui, &mut mask.tilt_seconds, SUGGESTED_TILT_SECONDS, "lifts", seconds);
    row(ui, "Tilt of the vat", "Each layer, on a machine that peels by tilting and not by lifting", field);

    share(ui, "A layer is large from", "The share of the platform that it cures", &mut mask.slow_share);
    amount(ui, "A large layer adds", "On machines that peel large layers more slowly", &mut mask.slow_seconds, " s");

    ui.separator();
    ui.horizontal(|ui| {
        ui.selectable_value(tab, CycleTab::Normal, "A normal layer");
        ui.selectable_value(tab, CycleTab::Bottom, "A bottom layer");
    });

    let cycle = match tab {
        CycleTab::Normal => &mut mask.normal,
        CycleTab::Bottom => &mut mask.bottom,
    };
    // The tabs' fields have ids of their own, so that what is half typed in one cannot end up in the other.
    ui.push_id(*tab, |ui| {
        cure_rows(ui, cycle);
        if mask.tilt_seconds.is_none() {
            lift_rows(ui, cycle);
        }
    });
}

fn cure_rows(ui: &mut Ui, cycle: &mut Cycle) {
    amount(ui, "Exposure", "How long the light is on; it depends on the resin", &mut cycle.exposure, " s");
    amount(ui, "Wait before cure", "For the resin to come to rest", &mut cycle.wait_before_cure, " s");
    amount(ui, "Wait after cure", "For the layer to set before it is peeled", &mut cycle.wait_after_cure, " s");
    amount(ui, "Wait after lift", "For the resin to flow back", &mut cycle.wait_after_lift, " s");
    amount(ui, "Light-off delay", "It counts only where it outlasts the peel", &mut cycle.light_off_delay, " s");
}

fn lift_rows(ui: &mut Ui, cycle: &mut Cycle) {
    amount(ui, "Lift", "To peel the layer", &mut cycle.lift.distance, " mm");
    divisor(ui, "Lift speed", "On the way up", &mut cycle.lift.speed, " mm/min");
    divisor(ui, "Retract speed", "On the way down", &mut cycle.retract_speed, " mm/min");

    let Cycle { second_lift, second_retract, .. } = cycle;
    amount(ui, "Second lift", "A further way up, at a speed of its own", &mut second_lift.distance, " mm");
    ui.add_enabled_ui(second_lift.distance > 0.0, |ui| {
        divisor(ui, "Second lift speed", "On that further way up", &mut second_lift.speed, " mm/min");
    });
    amount(ui, "Second retract", "The end of the way down, at a speed of its own", &mut second_retract.distance, " mm");
    ui.add_enabled_ui(second_retract.distance > 0.0, |ui| {
        divisor(ui, "Second retract speed", "At the end of the way down", &mut second_retract.speed, " mm/min");
    });
}

fn start_row(ui: &mut Ui, seconds: &mut f64) {
    amount(ui, "Start and finish", "Once a build: warming, levelling, draining", seconds, " s");
}

pub fn cost_rows(ui: &mut Ui, process: &mut Process, technology: Technology) {
    heading(ui, "Supports and prices");
    amount(ui, "Support height", "How far supports raise the parts off the platform", &mut process.support_lift, " mm");
    share(ui, "Support density", "How much of the space under overhangs they fill", &mut process.support_density);
    price_rows(ui, process);
    ui.add_space(PARAGRAPH_SPACE);

    heading(ui, "Correction");
    offset(ui, "Added to each layer", "File, Real build time works it out", &mut process.layer_correction, " s");
    if technology.has_laser() {
        amount(ui, "Factor on drawing", "Two unlike timed builds work it out", &mut process.scan_correction, "");
    }
}

fn price_rows(ui: &mut Ui, process: &mut Process) {
    let currency = &mut process.currency.0;
    let field = TextEdit::singleline(currency).char_limit(MAX_CURRENCY_LENGTH).desired_width(FIELD_WIDTH);
    row(ui, "Currency", "A sign or a code, such as € or CHF. Prices are not converted.", |ui| ui.add(field));

    let tooltip = "What a litre of resin costs";
    amount(ui, "Price of resin", tooltip, &mut process.price_per_litre, &format!(" {currency}/l"));
    let tooltip = "What an hour of this machine costs";
    amount(ui, "Price of time", tooltip, &mut process.price_per_hour, &format!(" {currency}/h"));
}

/// Adds a row for a value that may be zero.
fn amount(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &str) {
    at_least(0.0, ui, name, tooltip, value, unit);
}

/// Adds a row for a value that the estimate divides by.
fn divisor(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &str) {
    at_least(Process::LEAST, ui, name, tooltip, value, unit);
}

/// Adds a row for a value that may be negative.
fn offset(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &str) {
    at_least(-Process::MOST, ui, name, tooltip, value, unit);
}

fn at_least(min: f64, ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &str) {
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
