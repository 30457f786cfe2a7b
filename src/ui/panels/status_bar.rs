use crate::job::Fault;
use crate::pack::Phase;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::workbench::Workbench;
use crate::words::{count, percent};
use egui::{Button, ProgressBar, RichText, Ui};

/// What is going on, and how far it has come.
type Activity = Option<(String, Option<f32>)>;

pub fn status_bar(ui: &mut Ui, controls: &mut Controls, file_work: Activity, orienting: Activity) {
    let (bench, can_cancel) = (&*controls.bench, orienting.is_some());
    let (job, palette) = (bench.job(), theme::palette(ui));
    let facts = |ui: &mut Ui| {
        if job.parts().is_empty() {
            ui.weak(format!("No parts yet · {}", job.machine.describe_volume()));
            return;
        }
        if !bench.conflicts().is_empty() {
            let text = RichText::new(format!("⚠ {} from locks", count(bench.conflicts().len(), "conflict")))
                .color(palette.conflict);
            let describe = |fault: &Fault| fault.describe(job);
            ui.label(text)
                .on_hover_ui(|ui| bench.conflicts().iter().take(20).for_each(|fault| drop(ui.label(describe(fault)))));
        }
        figures(ui, bench);
    };
    let activity = |ui: &mut Ui| {
        let Some((words, fraction)) = orienting.or(file_work).or_else(|| search_status(bench)) else { return };
        if can_cancel && ui.add(Button::new(Command::StopOrienting.label()).small()).clicked() {
            controls.commands.push(Command::StopOrienting);
        }
        ui.add(ProgressBar::new(fraction.unwrap_or(0.0)).desired_width(110.0).desired_height(8.0).fill(palette.accent));
        ui.label(words);
    };
    egui::Sides::new().shrink_left().truncate().show(ui, facts, activity);
}

fn figures(ui: &mut Ui, bench: &Workbench) {
    const ESTIMATED: &str = "Build time, resin with supports, and cost are estimates. Their assumptions are in the \
                             machine's editor, and File, Real build time corrects them.";
    let (job, totals) = (bench.job(), bench.totals());
    let (plates, best) = (&job.layout.plates, if bench.run().is_some() { "Best so far: " } else { "" });
    let mut whole = vec![format!("{best}{} on {}", job.describe_placed(), count(plates.len(), "plate"))];
    let (mut on_view, is_solid) = (Vec::new(), !job.is_flat());
    if let Some(plate) = plates.get(bench.plate) {
        on_view.push(format!("{} covered", percent(job.coverage(plate))));
        on_view.extend(is_solid.then(|| format!("{:.1} mm tall", job.height_of(plate))));
        on_view.extend(job.used_size(plate).map(|used| format!("{:.1} mm long", used.x)));
        if plates.len() == 1 {
            whole.append(&mut on_view);
        }
        whole.extend(is_solid.then(|| totals.job.to_string()));
    }
    whole.extend(totals.saving.clone().filter(|_| is_solid && (!bench.is_busy() || plates.len() == 1)));
    ui.label(whole.join(" · ")).on_hover_text(ESTIMATED);
    if !on_view.is_empty() {
        ui.separator();
        on_view.extend(is_solid.then(|| totals.plates[bench.plate].to_string()));
        ui.label(format!("Plate {}: {}", bench.plate + 1, on_view.join(" · ")));
    }
}

fn search_status(bench: &Workbench) -> Activity {
    let Some(run) = bench.run() else { return bench.is_busy().then(|| ("Arranging…".into(), None)) };
    let words = match run.progress.phase {
        _ if run.is_paused => "Paused".into(),
        Phase::FirstLayout => "Making a first layout".into(),
        Phase::Gathering => "Gathering".into(),
        Phase::TrialRun => "Trial run".into(),
        Phase::Annealing => format!("Annealing, chain {}", run.progress.annealing.chains + 1),
    };
    Some((words, Some(run.progress.fraction as f32)))
}
