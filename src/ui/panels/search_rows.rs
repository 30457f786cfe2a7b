//! The settings panel's rows for the method and its annealing.
//!
//! A run takes up changes to its time, chain length, δ and neighbours as it goes. The other rows are disabled while it
//! lasts.

use crate::pack::{Detail, Method, MethodChoice, Settings};
use crate::ui::widgets::{caution_text, choice, number, optional, row, whole};
use crate::ui::workbench::Workbench;
use egui::Ui;

const MAX_TRANSITIONS: usize = 10_000_000;
const MAX_SECONDS: f64 = 24.0 * 3600.0;
/// The field reads what is typed as a 32-bit integer, so it can take no greater seed.
const MAX_SEED: u64 = i32::MAX as u64;
/// On auto, these are what the fields show until a run has reported a δ, and in place of a first temperature.
const SUGGESTED_DELTA: f64 = 0.02;
const SUGGESTED_TEMPERATURE: f64 = 0.003;
/// δ spans many decades, so a drag changes it in proportion: by its own size over this many points.
const DELTA_DRAG_POINTS: f64 = 50.0;

pub fn search_rows(ui: &mut Ui, bench: &mut Workbench) {
    let is_idle = bench.run().is_none();

    let auto_choice = auto_choice(bench);
    ui.add_enabled_ui(is_idle, |ui| method_rows(ui, bench.settings_mut(), auto_choice));
    if let Err(refusal) = bench.settings().method.check(bench.job()) {
        ui.label(caution_text(ui, format!("⚠ {refusal}")));
    }

    time_row(ui, bench.settings_mut());
    if bench.settings().method == Method::Flock {
        neighbours_row(ui, bench.settings_mut());
    } else {
        schedule_rows(ui, bench);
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

fn time_row(ui: &mut Ui, settings: &mut Settings) {
    let seconds = |ui: &mut Ui, seconds: &mut f64| ui.add(number(seconds, 0.1..=MAX_SECONDS, 0.2, " s"));
    let field = |ui: &mut Ui| optional(ui, &mut settings.seconds, Settings::DEFAULT_SECONDS, "auto", seconds);
    row(ui, "Time", "How long to search; on auto, 10 s, or with a δ of your own until cooling ends", field);
}

fn neighbours_row(ui: &mut Ui, settings: &mut Settings) {
    let field = whole(&mut settings.neighbours, 1..=Settings::MAX_NEIGHBOURS);
    let tooltip = "How many of its nearest neighbours each part draws towards; few make small clusters";
    row(ui, "Neighbours, N", tooltip, |ui| ui.add(field));
}

fn schedule_rows(ui: &mut Ui, bench: &mut Workbench) {
    let is_idle = bench.run().is_none();
    let latest_chain = bench.samples().last().and_then(|sample| sample.chain);
    let delta_on_auto = latest_chain.map_or(SUGGESTED_DELTA, |chain| chain.delta);
    let schedule = &mut bench.settings_mut().schedule;

    let tooltip = "How many changes are tried at each temperature; more is more thorough";
    transitions_row(ui, "Markov-chain length", tooltip, &mut schedule.chain_length);

    let delta = |ui: &mut Ui, delta: &mut f64| {
        let speed = *delta / DELTA_DRAG_POINTS;
        ui.add(number(delta, 1e-6..=1e6, speed, ""))
    };
    let tooltip = "How fast it cools: smaller is slower and denser; on auto it fills the time";
    row(ui, "Distance δ", tooltip, |ui| optional(ui, &mut schedule.delta, delta_on_auto, "auto", delta));

    let mut acceptance_percent = 100.0 * schedule.acceptance;
    let field = number(&mut acceptance_percent, 1.0..=99.9, 0.3, " %");
    let tooltip = "How many changes are kept at the start, good or bad; higher shakes the plate up more";
    if row(ui, "Initial acceptance", tooltip, |ui| ui.add_enabled(is_idle, field)) {
        schedule.acceptance = acceptance_percent / 100.0;
    }
}

fn trial_and_seed_rows(ui: &mut Ui, settings: &mut Settings) {
    let tooltip = "How many changes are tried beforehand, to find the first temperature";
    transitions_row(ui, "Trial length", tooltip, &mut settings.schedule.trial_length);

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

fn transitions_row(ui: &mut Ui, name: &str, tooltip: &str, transitions: &mut usize) {
    row(ui, name, tooltip, |ui| ui.add(whole(transitions, 1..=MAX_TRANSITIONS).speed(1.0)));
}
