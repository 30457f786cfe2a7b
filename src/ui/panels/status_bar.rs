use crate::job::Fault;
use crate::pack::Phase;
use crate::ui::theme;
use crate::ui::workbench::Workbench;
use crate::words::{count, percent};
use egui::{ProgressBar, RichText, Ui};

/// `file_work` is what is being read or written, and how far it has come.
pub fn status_bar(ui: &mut Ui, bench: &Workbench, file_work: Option<(String, Option<f32>)>) {
    let (job, palette) = (bench.job(), theme::palette(ui));
    let facts = |ui: &mut Ui| {
        if job.parts().is_empty() {
            ui.weak(format!("No parts yet · {}", job.machine.describe_volume()));
            return;
        }
        let mut facts = vec![format!("{} on {}", job.describe_placed(), count(job.layout.plates.len(), "plate"))];
        if let Some(plate) = job.layout.plates.get(bench.plate) {
            let tallest =
                plate.placements.iter().map(|placed| job.part(placed.copy.part).model.size().z).fold(0.0, f64::max);
            facts.push(format!(
                "plate {} is {} covered and {tallest:.1} mm tall",
                bench.plate + 1,
                percent(job.coverage(plate))
            ));
            facts.extend(job.used_size(plate).map(|used| format!("{:.1} mm long", used.x)));
        }
        ui.label(format!("{}{}", if bench.run().is_some() { "Best so far: " } else { "" }, facts.join(" · ")));
        if !bench.conflicts().is_empty() {
            let text = RichText::new(format!("⚠ {} from locks", count(bench.conflicts().len(), "conflict")))
                .color(palette.conflict);
            let describe = |fault: &Fault| fault.describe(job);
            ui.label(text)
                .on_hover_ui(|ui| bench.conflicts().iter().take(20).for_each(|fault| drop(ui.label(describe(fault)))));
        }
    };
    let activity = |ui: &mut Ui| {
        let Some((words, fraction)) = file_work.or_else(|| search_status(bench)) else { return };
        ui.add(ProgressBar::new(fraction.unwrap_or(0.0)).desired_width(160.0).desired_height(8.0).fill(palette.accent));
        ui.label(words);
    };
    egui::Sides::new().shrink_left().truncate().show(ui, facts, activity);
}

fn search_status(bench: &Workbench) -> Option<(String, Option<f32>)> {
    let Some(run) = bench.run() else { return bench.is_busy().then(|| ("Arranging…".into(), None)) };
    let words = match run.progress.phase {
        _ if run.is_paused => "Paused".into(),
        Phase::FirstLayout => "Making a first layout".into(),
        Phase::TrialRun => "Trial run".into(),
        Phase::Annealing => format!("Annealing, chain {}", run.progress.annealing.chains + 1),
    };
    Some((words, Some(run.progress.fraction as f32)))
}
