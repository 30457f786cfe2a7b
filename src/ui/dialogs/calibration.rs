//! The dialog for the real times of finished builds, by which a machine's estimates are corrected.
//!
//! The correction is fitted afresh in every frame, so the operator sees the effect of a time before saving it.

use super::frame::{Footer, Reply, Verdict, title};
use crate::estimate::{Load, build_seconds, calibrate};
use crate::job::{Job, Machine, PlateNumber, TimedBuild, Work};
use crate::ui::widgets::{heading, row, whole};
use crate::words::duration;
use egui::{Grid, ScrollArea, Ui};

const WIDTH: f32 = 440.0;
const MAX_TABLE_HEIGHT: f32 = 160.0;
const MIN_COLUMN_WIDTH: f32 = 96.0;
/// The most hours, and the most minutes, that can be entered.
const MAX_ENTRY: u32 = 9999;

pub struct Calibration {
    /// The machine with its earlier timed builds, less those that have been deleted here.
    machine: Machine,
    plate: PlateNumber,
    /// What that plate asks of the machine.
    work: Work,
    hours: u32,
    minutes: u32,
}

impl Calibration {
    /// The dialog for one of a job's plates, if there is such a plate.
    pub fn of(job: &Job, plate_index: usize) -> Option<Self> {
        let plate = job.layout.plates.get(plate_index)?;
        let machine = job.machine_on_show().into_owned();
        let work = Load::of_plate(job, plate).work(&machine);

        Some(Self { machine, plate: plate.number, work, hours: 0, minutes: 0 })
    }

    /// Replies with the corrected machine.
    pub(super) fn show(mut self, ui: &mut Ui) -> Reply<Self, Machine> {
        title(ui, "Real build time", WIDTH);
        self.ask_for_time(ui);
        ui.separator();

        let fitted = self.fitted_machine();
        self.list_builds(ui, &fitted);
        ui.weak(describe_correction(&fitted));

        match Footer::accept_or_cancel("Save with the machine").show(ui) {
            Some(Verdict::Accept) => Reply::Chosen(fitted),
            Some(Verdict::Cancel) => Reply::Cancelled,
            None => Reply::StillOpen(self),
        }
    }

    fn ask_for_time(&mut self, ui: &mut Ui) {
        let number = self.plate;
        let estimate = duration(build_seconds(&self.machine, self.work));
        ui.label(format!("Plate {number} is estimated at {estimate}. If it has been built, how long did it take?"));
        ui.add_space(4.0);

        row(ui, "Hours", "From the start of the build to its end", |ui| ui.add(whole(&mut self.hours, 0..=MAX_ENTRY)));
        row(ui, "Minutes", "Beyond the whole hours", |ui| ui.add(whole(&mut self.minutes, 0..=MAX_ENTRY)));
    }

    /// The machine, corrected by its earlier builds and by the time that has been entered, if any.
    fn fitted_machine(&self) -> Machine {
        let mut fitted = self.machine.clone();

        let seconds = f64::from(3600 * self.hours + 60 * self.minutes);
        if seconds > 0.0 {
            fitted.process.timed_builds.push(TimedBuild { work: self.work, seconds });
        }

        calibrate(&mut fitted);
        fitted
    }

    fn list_builds(&mut self, ui: &mut Ui, fitted: &Machine) {
        heading(ui, &format!("Timed on {}", fitted.name));

        ScrollArea::vertical().max_height(MAX_TABLE_HEIGHT).show(ui, |ui| {
            if fitted.process.timed_builds.is_empty() {
                ui.weak("No build yet.");
            } else {
                Grid::new("timed builds").min_col_width(MIN_COLUMN_WIDTH).show(ui, |ui| self.build_rows(ui, fitted));
            }
        });
    }

    fn build_rows(&mut self, ui: &mut Ui, fitted: &Machine) {
        ui.weak("Layers");
        ui.weak("Took");
        ui.weak("Now estimated");
        ui.end_row();

        let earlier = &mut self.machine.process.timed_builds;
        let mut deleted = None;
        for (index, build) in fitted.process.timed_builds.iter().enumerate() {
            ui.label(build.work.layers.to_string());
            ui.label(duration(build.seconds));
            ui.label(duration(build_seconds(fitted, build.work)));

            // The build that is being entered comes after the earlier ones, and has no button.
            if index < earlier.len() && ui.button("Delete").clicked() {
                deleted = Some(index);
            }
            ui.end_row();
        }

        if let Some(index) = deleted {
            earlier.remove(index);
        }
    }
}

fn describe_correction(machine: &Machine) -> String {
    // Adding zero turns −0 into +0, which would otherwise be written "-0.00".
    let per_layer = machine.process.layer_correction + 0.0;

    if machine.technology.has_laser() {
        let factor = machine.process.scan_correction;
        format!("The correction: {per_layer:+.2} s a layer, and the laser's time × {factor:.2}.")
    } else {
        format!("The correction: {per_layer:+.2} s a layer.")
    }
}
