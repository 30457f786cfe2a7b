//! The job's rules and goal, and the annealer's settings.

use crate::formats::typed;
use crate::job::{Aim, Edit, Goal, Rules, SpareRoom};
use crate::pack::{Detail, Method, Settings};
use crate::ui::widgets::{choice, heading, number, optional, rotation_rows, row, whole};
use crate::ui::workbench::Workbench;
use egui::Ui;

const MOST_SPACING: f64 = 1000.0;
const MOST_TRANSITIONS: usize = 10_000_000;

pub fn settings(ui: &mut Ui, bench: &mut Workbench) {
    egui::ScrollArea::vertical().show(ui, |ui| {
        // First, so that it stays in view above the fields of a part that is being dragged.
        heading(ui, "Annealing");
        let (delta_in_force, is_running) =
            (bench.samples().last().and_then(|sample| Some(sample.chain?.delta)), bench.run().is_some());
        let chosen = (!bench.job().parts().is_empty()).then(|| bench.totals().chosen_method);
        ui.add_enabled_ui(!is_running, |ui| method_rows(ui, &mut bench.settings, chosen));
        if let Some(refusal) = bench.settings.method.refusal(bench.job()) {
            ui.label(egui::RichText::new(format!("⚠ {refusal}")).small().color(ui.visuals().warn_fg_color));
        }
        annealing_rows(ui, &mut bench.settings, delta_in_force, is_running);
        ui.collapsing("More settings", |ui| ui.add_enabled_ui(!is_running, |ui| expert_rows(ui, &mut bench.settings)));
        ui.separator();
        let (mut rules, mut goal) = (bench.job().rules, bench.job().goal());
        heading(ui, "Rules");
        if rule_rows(ui, &mut rules, bench.job().platform().area()) {
            bench.edit_merging(Edit::SetRules(rules));
        }
        ui.separator();
        heading(ui, "Goal");
        if goal_rows(ui, &mut goal, bench.job().layout.plates.len()) {
            bench.edit_merging(Edit::SetGoal(goal));
        }
    });
}

fn rule_rows(ui: &mut Ui, rules: &mut Rules, platform_area: f64) -> bool {
    let mut spacing = |name, tooltip, value: &mut f64| {
        row(ui, name, tooltip, |ui| ui.add(number(value, 0.0..=MOST_SPACING, 0.05, " mm")))
    };
    let mut changed = spacing("Gap", "The least distance between parts", &mut rules.gap);
    changed |= spacing("Margin", "The least distance to the platform's edge and to keep-outs", &mut rules.margin);
    changed |= spacing(
        "Support allowance",
        "Room round every part for its supports and raft, drawn as a halo",
        &mut rules.allowance,
    );
    let mut rotation = Some(rules.rotation);
    changed |= rotation_rows(ui, &mut rotation, false);
    rules.rotation = rotation.unwrap_or(rules.rotation);
    let area = |ui: &mut Ui, area: &mut f64| {
        ui.add(number(area, 1.0..=1e10, 20.0, " mm²").custom_parser(|text| typed::area(text, platform_area).ok()))
    };
    changed |= row(
        ui,
        "Cured area",
        "The most that a plate may cure in one layer, to spare the peel; 30% may be typed too",
        |ui| optional(ui, &mut rules.max_section, (0.35 * platform_area).round(), "any", area),
    );
    let holes = ui.checkbox(&mut rules.open_holes, "Put parts in holes");
    changed | holes.on_hover_text("Small parts may stand inside the openings of larger ones").changed()
}

fn goal_rows(ui: &mut Ui, goal: &mut Goal, plates_in_use: usize) -> bool {
    let tooltip = "Fill this many plates and leave the rest off; or, on auto, use as few as hold everything";
    let limit = |ui: &mut Ui| {
        optional(ui, &mut goal.max_plates, plates_in_use.max(1), "auto", |ui, plates| ui.add(whole(plates, 1..=1000)))
    };
    let mut changed = row(ui, "Plates, at most", tooltip, limit);
    changed |= row(
        ui,
        "Aim for",
        "Over several plates: as few as can be, or tall parts together, for the least build time",
        |ui| {
            choice(ui, &mut goal.aim, &[Aim::FewestPlates, Aim::FewestHours], |aim| {
                if aim == Aim::FewestHours { "Fewest hours" } else { "Fewest plates" }.into()
            })
        },
    );
    let mut spare_room_box = |use_of_it: SpareRoom, name: &str, tooltip: &str| {
        let mut is_ticked = goal.spare_room == use_of_it;
        if ui.checkbox(&mut is_ticked, name).on_hover_text(tooltip).changed() {
            goal.spare_room = if is_ticked { use_of_it } else { SpareRoom::Leave };
            changed = true;
        }
    };
    spare_room_box(
        SpareRoom::Fill,
        "Fill with copies",
        "After the quantities asked for, Pack adds as many more copies as fit",
    );
    spare_room_box(
        SpareRoom::Shorten,
        "Shortest length",
        "Where everything fits on one plate, push it to the left, into the least length",
    );
    changed
}

/// `chosen` is what auto makes of the job, and why.
fn method_rows(ui: &mut Ui, settings: &mut Settings, chosen: Option<(Method, Option<&str>)>) {
    let name = |method: Method| match (method, chosen) {
        (Method::Auto, Some((chosen, _))) => format!("auto: {}", chosen.name()),
        _ => method.name().into(),
    };
    let reason = chosen
        .and_then(|chosen| chosen.1)
        .filter(|_| settings.method == Method::Auto)
        .map(|reason| format!(": {reason}"));
    let tooltip = format!("{}{}", settings.method.summary(), reason.unwrap_or_default());
    row(ui, "Method", &tooltip, |ui| choice(ui, &mut settings.method, &Method::ALL, name));
    if settings.method.has_detail() {
        let tooltip = "How closely the method follows each outline; Guides shows it";
        row(ui, "Outline detail", tooltip, |ui| choice(ui, &mut settings.detail, &Detail::ALL, |it| it.name().into()));
    }
    if settings.method.has_published_form() {
        ui.checkbox(&mut settings.published, "As published").on_hover_text("Exactly as its paper has it: less dense");
    }
}

fn annealing_rows(ui: &mut Ui, settings: &mut Settings, delta_in_force: Option<f64>, is_running: bool) {
    let seconds = |ui: &mut Ui, seconds: &mut f64| ui.add(number(seconds, 0.1..=86_400.0, 0.2, " s"));
    let tooltip = "How long to search; on auto, 10 s, or with a δ of your own until cooling ends";
    row(ui, "Time", tooltip, |ui| optional(ui, &mut settings.seconds, Settings::DEFAULT_SECONDS, "auto", seconds));
    if settings.method == Method::Flock {
        let tooltip = "How many of its nearest neighbours each part draws towards; few make small clusters";
        row(ui, "Neighbours, N", tooltip, |ui| ui.add(whole(&mut settings.neighbours, 1..=Settings::MAX_NEIGHBOURS)));
        return;
    }
    let schedule = &mut settings.schedule;
    let tooltip = "How many changes are tried at each temperature; more is more thorough";
    row(ui, "Markov-chain length", tooltip, |ui| {
        ui.add(whole(&mut schedule.chain_length, 1..=MOST_TRANSITIONS).speed(1.0))
    });
    let delta = |ui: &mut Ui, delta: &mut f64| {
        let speed = *delta / 50.0;
        ui.add(number(delta, 1e-6..=1e6, speed, ""))
    };
    let tooltip = "How fast it cools: smaller is slower and denser; on auto it fills the time";
    row(ui, "Distance δ", tooltip, |ui| {
        optional(ui, &mut schedule.delta, delta_in_force.unwrap_or(0.02), "auto", delta)
    });
    let mut acceptance = 100.0 * schedule.acceptance;
    let tooltip = "How many changes are kept at the start, good or bad; higher shakes the plate up more";
    if row(ui, "Initial acceptance", tooltip, |ui| {
        ui.add_enabled(!is_running, number(&mut acceptance, 1.0..=99.9, 0.3, " %"))
    }) {
        schedule.acceptance = acceptance / 100.0;
    }
}

fn expert_rows(ui: &mut Ui, settings: &mut Settings) {
    let schedule = &mut settings.schedule;
    let tooltip = "How many changes are tried beforehand, to find the first temperature";
    row(ui, "Trial length", tooltip, |ui| ui.add(whole(&mut schedule.trial_length, 1..=MOST_TRANSITIONS).speed(1.0)));
    let temperature = |ui: &mut Ui, value: &mut f64| ui.add(number(value, 1e-9..=10.0, 1e-4, ""));
    let tooltip = "The first temperature, as a share of the platform's area; on auto the trial run sets it";
    row(ui, "Temperature", tooltip, |ui| optional(ui, &mut schedule.first_temperature, 0.003, "auto", temperature));
    let tooltip = "Another seed gives another layout; with a δ and no time, the same seed gives the same one";
    row(ui, "Seed", tooltip, |ui| ui.add(whole(&mut settings.seed, 0..=i32::MAX as u64)));
    let (usual, threads) =
        (settings.thread_count(), |ui: &mut Ui, threads: &mut usize| ui.add(whole(threads, 1..=Settings::MAX_THREADS)));
    row(ui, "Threads", "How many cores to use; on auto, all of them", |ui| {
        optional(ui, &mut settings.threads, usual, "auto", threads)
    });
}
