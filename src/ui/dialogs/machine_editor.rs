//! The dialog that makes a machine of the operator's own, in three columns: its sizes, its times and its costs.

use super::frame::{Footer, Reply, Verdict, title, warning_line};
use super::process_rows::{CycleTab, cost_rows, time_rows};
use crate::config::MachineLibrary;
use crate::estimate::Estimate;
use crate::job::{Job, KeepOut, MAX_LENGTH, Machine, Platform, Process, Technology};
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::ui::widgets::{choice, heading, number, optional, row};
use egui::{ScrollArea, Sides, TextEdit, Ui};
use strum::{Display, VariantArray};

const WIDTH: f32 = 880.0;
const SPACE_BETWEEN_COLUMNS: f32 = 28.0;
const NAME_WIDTH: f32 = 200.0;
const MAX_KEEP_OUT_LIST_HEIGHT: f32 = 84.0;

const MIN_SIZE_MM: f64 = 1.0;
const MIN_LAYER_MM: f64 = 0.001;
/// The field shows this while the machine has no limit on height.
const SUGGESTED_HEIGHT_MM: f64 = 250.0;

#[derive(Clone, Copy, Debug, PartialEq, Display, VariantArray)]
enum PlatformForm {
    Rectangular,
    Rounded,
    Round,
}

impl PlatformForm {
    fn of(platform: Platform) -> Self {
        if platform.is_round() {
            Self::Round
        } else if platform.corner_radius == 0.0 {
            Self::Rectangular
        } else {
            Self::Rounded
        }
    }
}

pub struct MachineEditor {
    machine: Machine,
    /// The form is kept apart from the platform, which would not tell a rounded one with no radius yet from a
    /// rectangle.
    form: PlatformForm,
    cycle_tab: CycleTab,
}

impl MachineEditor {
    pub fn new(machine: Machine) -> Self {
        Self { form: PlatformForm::of(machine.platform), machine, cycle_tab: CycleTab::default() }
    }

    /// Replies with the machine that is to be saved.
    pub(super) fn show(mut self, ui: &mut Ui, job: &Job, library: &MachineLibrary) -> Reply<Self, Machine> {
        title(ui, "Your own machine", WIDTH);
        self.columns(ui, job);

        let name = self.machine.name.trim().to_owned();
        let fault = self.machine.validate().err().map(|error| error.to_string());
        let replacing = library.is_own(&name).then_some("This replaces your machine of the same name.");
        warning_line(ui, fault.as_deref().or(replacing));

        match Footer::accept_or_cancel("Save and use").main_enabled_if(fault.is_none()).show(ui) {
            Some(Verdict::Accept) => Reply::Chosen(Machine { name, unverified: false, ..self.machine }),
            Some(Verdict::Cancel) => Reply::Cancelled,
            None => Reply::StillOpen(self),
        }
    }

    fn columns(&mut self, ui: &mut Ui, job: &Job) {
        // egui parts columns by the spacing between items, so that is widened for them and for nothing within them.
        let usual_spacing = ui.spacing().item_spacing;
        ui.spacing_mut().item_spacing.x = SPACE_BETWEEN_COLUMNS;

        ui.columns_const(|[sizes, times, costs]: &mut [Ui; 3]| {
            for column in [&mut *sizes, &mut *times, &mut *costs] {
                column.spacing_mut().item_spacing = usual_spacing;
            }

            self.machine_rows(sizes);
            time_rows(times, &mut self.machine.process, self.machine.technology, &mut self.cycle_tab);
            cost_rows(costs, &mut self.machine.process, self.machine.technology);
            self.estimate(costs, job);
        });

        ui.spacing_mut().item_spacing = usual_spacing;
    }

    fn machine_rows(&mut self, ui: &mut Ui) {
        heading(ui, "Machine");

        let field = TextEdit::singleline(&mut self.machine.name).desired_width(NAME_WIDTH);
        row(ui, "Name", "What you call it, here and after --machine", |ui| ui.add(field));
        self.technology_row(ui);
        self.platform_rows(ui);

        let machine = &mut self.machine;
        let height = |ui: &mut Ui, mm: &mut f64| ui.add(number(mm, MIN_SIZE_MM..=MAX_LENGTH, 0.5, " mm"));
        let field = |ui: &mut Ui| optional(ui, &mut machine.height, SUGGESTED_HEIGHT_MM, "none", height);
        row(ui, "Height limit", "Taller parts are left off", field);

        length_row(ui, "Default gap", "The distance between parts that a job starts with", &mut machine.gap, 0.0);
        length_row(ui, "Default margin", "The distance to the edge that a job starts with", &mut machine.margin, 0.0);
        length_row(ui, "Layer", "The usual layer thickness", &mut machine.layer, MIN_LAYER_MM);

        ui.separator();
        keep_out_list(ui, &mut machine.keep_outs);
    }

    /// Another technology brings its own usual times and prices, unless the operator has entered some.
    fn technology_row(&mut self, ui: &mut Ui) {
        let machine = &mut self.machine;
        let has_usual_process = machine.process == Process::usual(machine.technology);

        let field =
            |ui: &mut Ui| choice(ui, &mut machine.technology, &Technology::ALL, |technology| technology.to_string());
        let changed = row(ui, "Technology", "How it cures a layer", field);

        if changed && has_usual_process {
            machine.process = Process::usual(machine.technology);
        }
    }

    fn platform_rows(&mut self, ui: &mut Ui) {
        let field = |ui: &mut Ui| choice(ui, &mut self.form, PlatformForm::VARIANTS, |form| form.to_string());
        row(ui, "Platform", "Its outline from above", field);

        let Platform { size, corner_radius } = &mut self.machine.platform;
        if self.form == PlatformForm::Round {
            length_row(ui, "Diameter", "Across the platform", &mut size.x, MIN_SIZE_MM);
            size.y = size.x;
            *corner_radius = size.x / 2.0;
            return;
        }

        length_row(ui, "Width", "From left to right", &mut size.x, MIN_SIZE_MM);
        length_row(ui, "Depth", "From front to back", &mut size.y, MIN_SIZE_MM);
        if self.form == PlatformForm::Rounded {
            length_row(ui, "Corner radius", "At most half the shorter side", corner_radius, 0.0);
            *corner_radius = corner_radius.min(size.min_element() / 2.0);
        } else {
            *corner_radius = 0.0;
        }
    }

    /// Says what the present layout would take on the machine as it has been edited.
    fn estimate(&self, ui: &mut Ui, job: &Job) {
        ui.add_space(PARAGRAPH_SPACE);
        ui.vertical(|ui| {
            ui.weak("Times, density and prices start as assumptions, not as the maker's figures. Enter your own.");
            if job.layout.plates.is_empty() || self.machine.validate().is_err() {
                return;
            }

            let mut on_this_machine = job.clone();
            on_this_machine.machine.clone_from(&self.machine);

            ui.add_space(PARAGRAPH_SPACE);
            heading(ui, "The present layout");
            ui.label(Estimate::of_job(&on_this_machine).describe(&self.machine));
        });
    }
}

fn length_row(ui: &mut Ui, name: &str, tooltip: &str, mm: &mut f64, min_mm: f64) {
    row(ui, name, tooltip, |ui| ui.add(number(mm, min_mm..=MAX_LENGTH, 0.1, " mm")));
}

fn keep_out_list(ui: &mut Ui, keep_outs: &mut Vec<KeepOut>) {
    if keep_outs.is_empty() {
        ui.vertical(|ui| ui.weak("Draw its keep-outs on the platform, with the Keep-out tool."));
    }

    let mut deleted = None;
    ScrollArea::vertical().max_height(MAX_KEEP_OUT_LIST_HEIGHT).show(ui, |ui| {
        for (index, keep_out) in keep_outs.iter().enumerate() {
            let (_, delete) = Sides::new().show(ui, |ui| ui.label(keep_out.to_string()), |ui| ui.button("Delete"));
            if delete.clicked() {
                deleted = Some(index);
            }
        }
    });

    if let Some(index) = deleted {
        keep_outs.remove(index);
    }
}
