//! The bar at the foot of the window: the job's figures on the left, and the work that is going on to the right.

use super::hint::hint;
use crate::job::{Job, Plate};
use crate::pack::{Measure, Phase};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::files::Files;
use crate::ui::task::WorkStatus;
use crate::ui::theme;
use crate::ui::widgets::progress_bar;
use crate::ui::workbench::Workbench;
use crate::ui::workspace::Workspace;
use crate::words::{count, percent};
use egui::{Button, RichText, Sides, Ui};

const PROGRESS_BAR_WIDTH: f32 = 110.0;
const MAX_CONFLICTS_LISTED: usize = 20;
const SEPARATOR: &str = " · ";
const ABOUT_ESTIMATES: &str = "Build time, resin with supports, and cost are estimates. Their assumptions are in the \
                               machine's editor, and File, Real build time corrects them.";

/// The bar has room for the status of one piece of work. Orienting comes first, then work on files, then supporting,
/// and last a search.
pub fn status_bar(
    ui: &mut Ui,
    controls: &mut Controls,
    files: &Files,
    orienting: Option<WorkStatus>,
    workspace: Workspace,
) {
    let bench = &*controls.bench;
    let (status, cancel) = if orienting.is_some() {
        (orienting, Some(Command::StopOrienting))
    } else if files.status().is_some() {
        (files.status(), files.is_loading().then_some(Command::StopLoading))
    } else if bench.is_renewing() {
        (bench.renewal_status(), Some(Command::StopSupporting))
    } else {
        (search_status(bench), None)
    };
    let out_of_date = bench.parts_left_out_of_date();

    // Work that is going on has the first claim on the width, and a mere hint the last.
    let sides =
        if status.is_some() || out_of_date > 0 { Sides::new().shrink_left() } else { Sides::new().shrink_right() };

    let from_the_right = |ui: &mut Ui| {
        if let Some(cancel) = cancel
            && ui.add(Button::new(cancel.label()).small()).clicked()
        {
            controls.commands.push(cancel);
        }
        if let Some(WorkStatus { words, fraction_done }) = status {
            ui.add(progress_bar(ui, fraction_done.unwrap_or(0.0)).desired_width(PROGRESS_BAR_WIDTH));
            ui.label(words);
        } else if out_of_date > 0 {
            if ui.add(Button::new(Command::ResumeSupporting.label()).small()).clicked() {
                controls.commands.push(Command::ResumeSupporting);
            }
            let warning = format!("⚠ The supports of {} are out of date", count(out_of_date, "part"));
            ui.colored_label(theme::palette(ui).caution, warning);
        } else if let Some(hint) = hint(bench, workspace) {
            ui.weak(hint);
        }
    };

    sides.truncate().show(ui, |ui| facts(ui, bench), from_the_right);
}

fn facts(ui: &mut Ui, bench: &Workbench) {
    let job = bench.job();
    if job.parts().is_empty() {
        ui.weak(format!("No parts yet · {}", job.describe_machine()));
        return;
    }

    if !bench.conflicts().is_empty() {
        conflicts(ui, bench);
    }
    ui.label(job_figures(bench).join(SEPARATOR)).on_hover_text(ABOUT_ESTIMATES);
}

fn conflicts(ui: &mut Ui, bench: &Workbench) {
    let summary = format!("⚠ {} from locks", count(bench.conflicts().len(), "conflict"));

    ui.label(RichText::new(summary).color(theme::palette(ui).conflict)).on_hover_ui(|ui| {
        for fault in bench.conflicts().iter().take(MAX_CONFLICTS_LISTED) {
            ui.label(fault.describe(bench.job()));
        }
    });
}

/// The figures of the job as a whole. If it has a single plate, that plate's measures are among them.
fn job_figures(bench: &Workbench) -> Vec<String> {
    let job = bench.job();
    let plates = &job.layout.plates;
    let on_view = plates.get(bench.plate);

    let prefix = if bench.run().is_some() { "Best so far: " } else { "" };
    let mut figures = vec![format!("{prefix}{} on {}", job.describe_placed(), count(plates.len(), "plate"))];
    if plates.len() == 1
        && let Some(plate) = on_view
    {
        figures.extend(plate_measures(job, plate));
    } else if let Some(all) = &bench.totals().figures {
        if all.plates_filled < all.plates as f64 {
            figures[0] += &format!(" ({} filled)", Measure::PlatesFilled.write(all.plates_filled));
        }
        figures.push(format!("{} covered", Measure::Coverage.write(all.coverage)));
    }

    // Hours and resin mean nothing for outlines.
    if job.is_flat() {
        return figures;
    }

    let totals = bench.totals();
    if on_view.is_some() {
        figures.push(totals.job.describe(&job.machine));
    }

    figures
}

fn plate_measures(job: &Job, plate: &Plate) -> Vec<String> {
    let mut measures = vec![format!("{} covered", percent(job.coverage(plate)))];
    if !job.is_flat() {
        measures.push(format!("{:.1} mm tall", job.height_of(plate)));
    }
    if let Some(used) = job.used_size(plate) {
        measures.push(format!("{:.1} mm long", used.x));
    }
    measures
}

fn search_status(bench: &Workbench) -> Option<WorkStatus> {
    let Some(run) = bench.run() else {
        return bench.is_busy().then(|| WorkStatus::without_progress("Arranging…"));
    };

    let words = match run.progress.phase {
        _ if run.is_paused => "Paused".into(),
        Phase::FirstLayout => "Making a first layout".into(),
        Phase::Gathering => "Gathering".into(),
        Phase::TrialRun => "Trial run".into(),
        Phase::Annealing => format!("Annealing, chain {}", run.progress.annealing.chains + 1),
    };
    Some(WorkStatus { words, fraction_done: Some(run.progress.fraction as f32) })
}
