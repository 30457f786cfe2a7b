//! The settings panel's rows for the method and its annealing.
//!
//! A run takes up changes to its time, chain length, δ and neighbours as it goes. The other rows are disabled while it
//! lasts.

use super::cooling::{TRANSITIONS, cooling_rows, time_row};
use crate::pack::{Detail, Method, MethodChoice, Settings};
use crate::ui::widgets::{caution_text, choice, number, optional, row, whole};
use crate::ui::workbench::Workbench;
use egui::Ui;

/// The field reads what is typed as a 32-bit integer, so it can take no greater seed.
const MAX_SEED: u64 = i32::MAX as u64;
/// On auto, this is what the field shows in place of a first temperature.
const SUGGESTED_TEMPERATURE: f64 = 0.003;

pub fn search_rows(ui: &mut Ui, bench: &mut Workbench) {
    let is_idle = bench.run().is_none();

    let auto_choice = auto_choice(bench);
    ui.add_enabled_ui(is_idle, |ui| method_rows(ui, bench.settings_mut(), auto_choice));
    if let Err(refusal) = bench.settings().method.check(bench.job()) {
        ui.label(caution_text(ui, format!("⚠ {refusal}")));
    }

    if bench.settings().method == Method::Flock {
        time_row(ui, bench.settings_mut(), Settings::DEFAULT_SECONDS);
        neighbours_row(ui, bench.settings_mut());
    } else {
        cooling_rows(ui, bench);
    }
}

/// The settings that few operators need.
pub fn expert_rows(ui: &mut Ui, bench: &mut Workbench) {
    ui.add_enabled_ui(bench.run().is_none(), |ui| trial_and_seed_rows(ui, bench.settings_mut()));
}

fn auto_choice(bench: &Workbench) -> Option<MethodChoice> {
    if bench.job().parts().is_empty() {
        return None;
    }

    Some(bench.totals().auto_choice)
}

fn method_rows(ui: &mut Ui, settings: &mut Settings, auto_choice: Option<MethodChoice>) {
    let name = |method: Method| match auto_choice {
        Some(chosen) if method == Method::Auto => format!("auto: {}", chosen.method.name()),
        _ => method.name().into(),
    };
    let tooltip = match auto_choice.and_then(|chosen| chosen.reason) {
        Some(reason) if settings.method == Method::Auto => format!("{}: {reason}", settings.method.summary()),
        _ => settings.method.summary().into(),
    };
    row(ui, "Method", &tooltip, |ui| choice(ui, &mut settings.method, &Method::ALL, name));

    if settings.method.has_detail() {
        let field = |ui: &mut Ui| choice(ui, &mut settings.detail, &Detail::ALL, |detail| detail.name().into());
        row(ui, "Outline detail", "How closely the method follows each outline; Guides shows it", field);
    }
    if settings.method.has_published_form() {
        ui.checkbox(&mut settings.published, "As published").on_hover_text("Exactly as its paper has it: less dense");
    }
}

fn neighbours_row(ui: &mut Ui, settings: &mut Settings) {
    let field = whole(&mut settings.neighbours, 1..=Settings::MAX_NEIGHBOURS);
    let tooltip = "How many of its nearest neighbours each part draws towards; few make small clusters";
    row(ui, "Neighbours, N", tooltip, |ui| ui.add(field));
}

fn trial_and_seed_rows(ui: &mut Ui, settings: &mut Settings) {
    let tooltip = "How many changes are tried beforehand, to find the first temperature";
    row(ui, "Trial length", tooltip, |ui| ui.add(whole(&mut settings.schedule.trial_length, TRANSITIONS).speed(1.0)));

    let first_temperature = &mut settings.schedule.first_temperature;
    let temperature = |ui: &mut Ui, share: &mut f64| ui.add(number(share, 1e-9..=10.0, 1e-4, ""));
    let tooltip = "The first temperature, as a share of the platform's area; on auto the trial run sets it";
    row(ui, "Temperature", tooltip, |ui| optional(ui, first_temperature, SUGGESTED_TEMPERATURE, "auto", temperature));

    let tooltip = "Another seed gives another layout; with a δ and no time, the same seed gives the same one";
    row(ui, "Seed", tooltip, |ui| ui.add(whole(&mut settings.seed, 0..=MAX_SEED)));

    let threads_in_force = settings.thread_count();
    let threads = |ui: &mut Ui, threads: &mut usize| ui.add(whole(threads, 1..=Settings::MAX_THREADS));
    let tooltip = "How many cores to use; on auto, all of them";
    row(ui, "Threads", tooltip, |ui| optional(ui, &mut settings.threads, threads_in_force, "auto", threads));
}
