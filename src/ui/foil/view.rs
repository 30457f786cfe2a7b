//! The state of the foil view, and the calls through which the window draws and drives it.
//!
//! The job is the one source of truth: a plan that a search finds is kept with its part, by an edit. The view shows
//! whichever plan the part on view has kept, and works out its bands again whenever that changes, as after an undo.

use super::charts::Charts;
use super::planning::{Outcome, Planning};
use super::{pictures, settings, totals};
use crate::foil::Plan;
use crate::formats::Format;
use crate::job::{Edit, KeptPlan, Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::task::Waker;
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::ui::tone::Tone;
use crate::ui::views::orbit::Orbit;
use crate::ui::widgets::{menu_button, primary_button, progress_bar};
use crate::ui::workbench::Workbench;
use crate::ui::workspace::Workspace;
use egui::{ScrollArea, Slider, Ui, Vec2, vec2};
use std::sync::Arc;

const EXPORT_FORMATS: [Format; 4] = [Format::Csv, Format::Svg, Format::Dxf, Format::Json];

// Lengths on the screen are in points.

const PLAN_BUTTON_SIZE: Vec2 = vec2(88.0, 24.0);
/// The slider leaves this much for its number and the words after it.
const ROOM_AFTER_SLIDER: f32 = 290.0;
const LEAST_SLIDER_WIDTH: f32 = 40.0;

pub struct FoilView {
    /// The plan of the part on view.
    pub plan: Option<Arc<Plan>>,
    planning: Option<Planning>,
    /// The kept plan that was last given to the worker. It is remembered so that an unusable one is tried only once.
    last_restored: Option<Arc<KeptPlan>>,
    /// The index of the layer on show.
    layer: usize,
    orbit: Orbit,
    charts: Charts,
    waker: Waker,
}

impl FoilView {
    pub fn new(waker: Waker) -> Self {
        Self {
            plan: None,
            planning: None,
            last_restored: None,
            layer: 0,
            orbit: Orbit::default(),
            charts: Charts::default(),
            waker,
        }
    }

    pub fn is_working(&self) -> bool {
        self.planning.is_some()
    }

    /// Takes in a plan that has been made since the last frame. While the view is open, it also follows the plan that
    /// the part on view has kept.
    pub fn poll(&mut self, bench: &mut Workbench, open_workspace: Workspace) {
        self.take_outcome(bench);
        if open_workspace == Workspace::Foil
            && let Some(part) = part_on_view(bench)
        {
            self.follow_kept_plan(part);
        }
    }

    fn take_outcome(&mut self, bench: &mut Workbench) {
        let Some(planning) = &self.planning else { return };
        let Some(outcome) = planning.poll() else { return };
        let part = planning.part;
        self.planning = None;

        match outcome {
            Outcome::Planned(plan) => self.adopt(bench, part, plan.into()),
            Outcome::KeptPlanIsUnusable => {}
            Outcome::Refused(cause) => bench.tell(Tone::Error, format!("No foil plan: {cause}.")),
            Outcome::Crashed(cause) => bench.tell(Tone::Error, format!("No foil plan: {cause}.")),
        }
    }

    /// Shows a plan from its middle layer, and keeps it with its part, unless that part has been removed meanwhile.
    fn adopt(&mut self, bench: &mut Workbench, id: PartId, plan: Arc<Plan>) {
        let Some(part) = bench.job().find_part(id) else { return };
        if part.foil.as_deref() != Some(&plan.kept) {
            bench.edit(Edit::KeepFoilPlan(id, Arc::new(plan.kept.clone())));
        }

        self.layer = plan.layers.len() / 2;
        self.charts = Charts::default();
        self.last_restored = None;
        self.plan = Some(plan);
    }

    fn follow_kept_plan(&mut self, part: &Part) {
        // A plan holds only for the model that it was made for.
        let kept = part.foil.clone().filter(|kept| kept.fingerprint == KeptPlan::fingerprint_of(&part.model));
        self.plan.take_if(|on_show| kept.as_deref() != Some(&on_show.kept));

        if self.plan.is_some() || self.is_working() || self.last_restored == kept {
            return;
        }
        if let Some(kept) = &kept {
            self.planning = Some(Planning::restore(part.clone(), KeptPlan::clone(kept), &self.waker));
        }
        self.last_restored = kept;
    }

    /// Draws the bar above the pictures.
    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ui.horizontal(|ui| {
            if ui.button("⏴ Plates").on_hover_text("Back to the plates (Esc)").clicked() {
                controls.commands.push(Command::ShowFoil);
            }
            if let Some(plan) = &self.plan {
                layer_slider(ui, plan, &mut self.layer);
            }
        });
    }

    /// Draws the panel beside the pictures.
    pub fn settings(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ScrollArea::vertical().show(ui, |ui| {
            let mut foil = controls.bench.job().foil;
            settings::show(ui, &mut foil);
            if foil != controls.bench.job().foil {
                controls.bench.edit_merging(Edit::SetFoil(foil));
            }

            ui.add_space(PARAGRAPH_SPACE);
            ui.horizontal(|ui| match self.planning.as_ref().map(Planning::fraction_done) {
                Some(fraction) => self.progress_row(ui, fraction),
                None => self.button_row(ui, controls),
            });

            if let Some(plan) = &self.plan {
                ui.separator();
                totals::show(ui, plan, &foil);
            }
        });
    }

    fn progress_row(&mut self, ui: &mut Ui, fraction: f32) {
        if ui.button("Cancel").clicked() {
            self.planning = None;
        }
        ui.add(progress_bar(ui, fraction));
    }

    fn button_row(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let part = part_on_view(controls.bench);
        let button = primary_button(ui, "Plan").min_size(PLAN_BUTTON_SIZE);
        if ui.add_enabled(part.is_some(), button).clicked()
            && let Some(part) = part
        {
            self.planning = Some(Planning::search(controls.bench.job().clone(), part.clone(), &self.waker));
        }

        let exports = EXPORT_FORMATS.map(Command::ExportFoil);
        ui.add_enabled_ui(self.plan.is_some(), |ui| {
            menu_button(ui, "Export the plan", |ui| controls.menu(ui, &[&exports]));
        });
    }

    /// Draws the charts below the pictures, if there is a plan.
    pub fn charts(&mut self, ui: &mut Ui) {
        if let Some(plan) = &self.plan {
            self.charts.show(ui, plan, self.layer);
        }
    }

    /// Draws the pictures of the plan, or says why there are none.
    pub fn pictures(&mut self, ui: &mut Ui, bench: &Workbench) {
        let Some(part) = part_on_view(bench) else {
            return show_hint(ui, "Select a part in the list.");
        };

        if let Some(plan) = &self.plan {
            pictures::show(ui, plan, self.layer, &mut self.orbit);
        } else if self.is_working() {
            show_hint(ui, "Planning…");
        } else {
            show_hint(ui, &format!("Press Plan to lay out the bands of foil for {}.", part.name));
        }
    }
}

/// The view shows the first of the selected parts.
fn part_on_view(bench: &Workbench) -> Option<&Part> {
    bench.selected_parts().first().copied()
}

/// `index` counts from 0, and the slider from 1.
fn layer_slider(ui: &mut Ui, plan: &Plan, index: &mut usize) {
    let layer_count = plan.layers.len();
    let mut number = *index + 1;

    let label = ui.label("Layer");
    ui.spacing_mut().slider_width = (ui.available_width() - ROOM_AFTER_SLIDER).max(LEAST_SLIDER_WIDTH);
    ui.add(Slider::new(&mut number, 1..=layer_count)).labelled_by(label.id);
    *index = number.clamp(1, layer_count) - 1;

    ui.weak(format!("of {layer_count} · z {:.2} mm", plan.layers[*index].z));
}

fn show_hint(ui: &mut Ui, hint: &str) {
    ui.centered_and_justified(|ui| ui.weak(hint));
}
