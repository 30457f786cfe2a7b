//! The workspace in which the selected part's foil is planned.

mod charts;
mod pictures;
mod settings;

use super::command::Command;
use super::controls::Controls;
use super::task::{Task, Waker};
use super::views::orbit::Orbit;
use super::workbench::Workbench;
use crate::foil::{FoilError, Plan};
use crate::job::{Edit, KeptPlan, Part, PartId};
use crate::monitor::Monitor;
use egui::{Slider, Ui};
use std::sync::Arc;

pub struct Foil {
    pub is_open: bool,
    /// That of the part on view, as it is kept with the part.
    pub plan: Option<Arc<Plan>>,
    work: Option<Work>,
    /// The kept plan that was last asked for, whether or not it could be had.
    asked: Option<Arc<KeptPlan>>,
    layer: usize,
    orbit: Orbit,
    charts: charts::Charts,
    waker: Waker,
}

/// Dropping it cancels the worker.
struct Work {
    part: PartId,
    steps: usize,
    monitor: Monitor,
    task: Task<Result<Option<Plan>, FoilError>>,
}

impl Drop for Work {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}

fn part_on_view(bench: &Workbench) -> Option<&Part> {
    bench.selected_parts().first().copied()
}

impl Foil {
    pub fn new(waker: Waker) -> Self {
        let (is_open, plan, work, asked, layer, orbit, charts) = Default::default();
        Self { is_open, plan, work, asked, layer, orbit, charts, waker }
    }

    pub fn toggle(&mut self, bench: &mut Workbench) {
        self.is_open = !self.is_open;
        if self.is_open && bench.selection.is_empty() {
            bench.selection.add_parts(bench.job().parts().first().map(|part| part.id));
        }
    }

    fn begin(
        &mut self,
        part: PartId,
        steps: usize,
        work: impl FnOnce(&Monitor) -> Result<Option<Plan>, FoilError> + Send + 'static,
    ) {
        let monitor = Monitor::new();
        let workers = monitor.clone();
        self.work = Some(Work { part, steps, monitor, task: Task::spawn(&self.waker, move || work(&workers)) });
    }

    fn search(&mut self, bench: &Workbench) {
        let (job, Some(part)) = (bench.job().clone(), part_on_view(bench).cloned()) else { return };
        self.begin(part.id, Plan::steps(&job, &part), move |monitor| Plan::search(&job, &part, monitor).map(Some));
    }

    /// Takes in a plan that has been found, and slices the part again for one that was kept.
    pub fn poll(&mut self, bench: &mut Workbench) {
        self.is_open &= !bench.job().parts().is_empty();
        if let Some((id, result)) = self.work.as_ref().and_then(|work| Some((work.part, work.task.poll()?))) {
            self.work = None;
            match result.and_then(|found| found.map_err(|error| error.to_string())) {
                Ok(plan) => self.take(bench, id, plan),
                Err(cause) => bench.errors.push(format!("No foil plan: {cause}.")),
            }
        }
        let Some(part) = part_on_view(bench).filter(|_| self.is_open) else { return };
        let kept = part.foil.clone().filter(|kept| kept.fingerprint == KeptPlan::fingerprint_of(&part.model));
        if self.plan.as_ref().map(|plan| &plan.kept) != kept.as_deref() {
            self.plan = None;
        }
        if self.plan.is_none() && self.work.is_none() && self.asked != kept {
            self.asked.clone_from(&kept);
            let part = part.clone();
            kept.into_iter().for_each(|kept| {
                let part = part.clone();
                self.begin(part.id, 0, move |monitor| Ok(Plan::again(&part, KeptPlan::clone(&kept), monitor)));
            });
        }
    }

    fn take(&mut self, bench: &mut Workbench, id: PartId, plan: Option<Plan>) {
        let (Some(plan), Some(part)) = (plan, bench.job().find_part(id)) else { return };
        if part.foil.as_deref() != Some(&plan.kept) {
            bench.edit(Edit::KeepFoilPlan(id, Arc::new(plan.kept.clone())));
        }
        (self.layer, self.charts, self.asked) = (plan.layers.len() / 2, charts::Charts::default(), None);
        self.plan = Some(Arc::new(plan));
    }

    pub fn is_working(&self) -> bool {
        self.work.is_some()
    }

    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ui.horizontal(|ui| {
            if ui.button("⏴ Plates").on_hover_text("Back to the plates (Esc)").clicked() {
                controls.commands.push(Command::ShowFoil);
            }
            let Some(plan) = &self.plan else { return };
            let (label, mut number) = (ui.label("Layer"), self.layer + 1);
            ui.spacing_mut().slider_width = (ui.available_width() - 290.0).max(40.0);
            ui.add(Slider::new(&mut number, 1..=plan.layers.len())).labelled_by(label.id);
            self.layer = number.clamp(1, plan.layers.len()) - 1;
            ui.weak(format!("of {} · z {:.2} mm", plan.layers.len(), plan.layers[self.layer].z));
        });
    }

    pub fn charts(&mut self, ui: &mut Ui) {
        self.plan.iter().for_each(|plan| self.charts.show(ui, plan, self.layer));
    }

    pub fn pictures(&mut self, ui: &mut Ui, bench: &Workbench) {
        let hint = match (&self.plan, part_on_view(bench)) {
            (Some(plan), Some(_)) => return pictures::show(ui, plan, self.layer, &mut self.orbit),
            (_, None) => "Select a part in the list.".into(),
            (_, Some(_)) if self.work.is_some() => "Planning…".into(),
            (_, Some(part)) => format!("Press Plan to lay out the bands of foil for {}.", part.name),
        };
        ui.centered_and_justified(|ui| ui.weak(hint));
    }
}
