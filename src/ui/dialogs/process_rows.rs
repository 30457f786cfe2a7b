//! The machine editor's rows for time, supports and prices.

use crate::job::{Process, Technology};
use crate::ui::widgets::{heading, number, row, whole};
use egui::Ui;

fn ranged(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, least: f64, unit: &'static str) {
    let speed = (value.abs() / 100.0).max(0.01);
    row(ui, name, tooltip, |ui| ui.add(number(value, least..=Process::MOST, speed, unit)));
}

fn amount(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &'static str) {
    ranged(ui, name, tooltip, value, 0.0, unit);
}

fn divisor(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, unit: &'static str) {
    ranged(ui, name, tooltip, value, Process::LEAST, unit);
}

fn share(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64) {
    let mut percent = 100.0 * *value;
    if row(ui, name, tooltip, |ui| ui.add(number(&mut percent, 0.0..=100.0, 0.2, " %"))) {
        *value = percent / 100.0;
    }
}

pub fn time_rows(ui: &mut Ui, process: &mut Process, technology: Technology) {
    const START: &str = "Once a build: warming, levelling, draining";
    heading(ui, "Time");
    let Process { laser, mask, .. } = process;
    if technology.has_laser() {
        amount(ui, "Start and finish", START, &mut laser.start_seconds, " s");
        let recoat = if technology.is_bottom_up() { "Peel" } else { "Recoat" };
        amount(ui, recoat, "Each layer: moving the platform and renewing the resin", &mut laser.recoat_seconds, " s");
        amount(ui, "Wait before drawing", "Each layer: for the resin to level", &mut laser.pre_scan_seconds, " s");
        amount(ui, "Wait after drawing", "Each layer: for the resin to cure", &mut laser.post_scan_seconds, " s");
        divisor(ui, "Border speed", "Of the laser along outlines", &mut laser.border_speed, " mm/s");
        divisor(ui, "Hatch speed", "Of the laser over areas", &mut laser.hatch_speed, " mm/s");
        divisor(ui, "Hatch spacing", "Between neighbouring strokes", &mut laser.hatch_spacing, " mm");
        amount(ui, "Hatch passes", "How often each area is gone over", &mut laser.hatch_passes, "");
        share(
            ui,
            "Speed achieved",
            "The share of those speeds that is left after jumps and turns",
            &mut laser.efficiency,
        );
        return;
    }
    amount(ui, "Start and finish", START, &mut mask.start_seconds, " s");
    amount(ui, "Exposure", "Of a normal layer", &mut mask.normal.seconds, " s");
    amount(ui, "Lift", "To peel a normal layer", &mut mask.normal.lift, " mm");
    divisor(ui, "Lift speed", "On the way up", &mut mask.normal.lift_speed, " mm/min");
    divisor(ui, "Retract speed", "On the way down", &mut mask.retract_speed, " mm/min");
    amount(ui, "Waits", "Each layer: all its rests, and the tilt of a vat that tilts", &mut mask.wait_seconds, " s");
    row(ui, "Bottom layers", "The first few, which hold the build", |ui| {
        ui.add(whole(&mut mask.bottom_layers, 0..=1000))
    });
    amount(ui, "Bottom exposure", "Of a bottom layer", &mut mask.bottom.seconds, " s");
    amount(ui, "Bottom lift", "To peel a bottom layer", &mut mask.bottom.lift, " mm");
    divisor(ui, "Bottom lift speed", "On the way up", &mut mask.bottom.lift_speed, " mm/min");
    share(ui, "A layer is large from", "The share of the platform that it cures", &mut mask.slow_share);
    amount(ui, "A large layer adds", "On machines that peel large layers more slowly", &mut mask.slow_seconds, " s");
}

pub fn cost_rows(ui: &mut Ui, process: &mut Process, technology: Technology) {
    heading(ui, "Supports and prices");
    amount(ui, "Support height", "How far supports raise the parts off the platform", &mut process.support_lift, " mm");
    share(ui, "Support density", "How much of the space under overhangs they fill", &mut process.support_density);
    amount(ui, "Price of resin", "In your own currency", &mut process.price_per_litre, " a litre");
    amount(ui, "Price of time", "In your own currency", &mut process.price_per_hour, " an hour");
    ui.add_space(6.0);
    heading(ui, "Correction");
    ranged(
        ui,
        "Added to each layer",
        "File, Real build time works it out",
        &mut process.layer_correction,
        -Process::MOST,
        " s",
    );
    if technology.has_laser() {
        amount(ui, "Factor on drawing", "Two unlike timed builds work it out", &mut process.scan_correction, "");
    }
}
