//! The real times of finished builds, by which a machine's estimates are corrected.

use super::{Answer, Dialog, buttons, title};
use crate::estimate::{Load, build_seconds, calibrate};
use crate::job::{Job, Machine, TimedBuild, Work};
use crate::ui::widgets::{heading, row, whole};
use crate::words::duration;
use egui::{Grid, Ui};

pub struct Calibration {
    machine: Machine,
    plate: usize,
    work: Work,
    hours: u32,
    minutes: u32,
}

impl Calibration {
    pub fn of(job: &Job, plate: usize) -> Option<Self> {
        let work = Load::of_plate(job, job.layout.plates.get(plate)?).work(&job.machine);
        Some(Self { machine: job.machine.clone(), plate, work, hours: 0, minutes: 0 })
    }

    pub fn show(mut self, ui: &mut Ui) -> Answer {
        title(ui, "Real build time", 440.0);
        let estimate = duration(build_seconds(&self.machine, self.work));
        ui.label(format!(
            "Plate {} is estimated at {estimate}. If it has been built, how long did it take?",
            self.plate + 1
        ));
        ui.add_space(4.0);
        row(ui, "Hours", "From the start of the build to its end", |ui| ui.add(whole(&mut self.hours, 0..=9999)));
        row(ui, "Minutes", "Beyond the whole hours", |ui| ui.add(whole(&mut self.minutes, 0..=9999)));

        let (earlier, seconds) =
            (self.machine.process.timed_builds.len(), f64::from(3600 * self.hours + 60 * self.minutes));
        let mut fitted = self.machine.clone();
        fitted.process.timed_builds.extend((seconds > 0.0).then_some(TimedBuild { work: self.work, seconds }));
        calibrate(&mut fitted);
        ui.separator();
        heading(ui, &format!("Timed on {}", fitted.name));
        if let Some(index) =
            egui::ScrollArea::vertical().max_height(160.0).show(ui, |ui| builds(ui, &fitted, earlier)).inner
        {
            self.machine.process.timed_builds.remove(index);
        }
        let process = &fitted.process;
        let drawing = format!(", and the laser's time × {:.2}", process.scan_correction);
        let drawing = if fitted.technology.has_laser() { drawing.as_str() } else { "" };
        ui.weak(format!("The correction: {:+.2} s a layer{drawing}.", process.layer_correction + 0.0));
        match buttons(ui, &["Save with the machine", "Cancel"], true) {
            Some(0) => Answer::KeepMachine(fitted),
            Some(_) => Answer::Cancel,
            None => Answer::Show(Dialog::Calibrate(self)),
        }
    }
}

/// The first `earlier` may be deleted. Returns the one that is to be.
fn builds(ui: &mut Ui, machine: &Machine, earlier: usize) -> Option<usize> {
    let mut deleted = None;
    if machine.process.timed_builds.is_empty() {
        ui.weak("No build yet.");
        return None;
    }
    Grid::new("timed builds").min_col_width(96.0).show(ui, |ui| {
        ["Layers", "Took", "Now estimated"].into_iter().for_each(|title| drop(ui.weak(title)));
        ui.end_row();
        for (index, build) in machine.process.timed_builds.iter().enumerate() {
            let cells =
                [build.work.layers.to_string(), duration(build.seconds), duration(build_seconds(machine, build.work))];
            cells.into_iter().for_each(|cell| drop(ui.label(cell)));
            if index < earlier && ui.button("Delete").clicked() {
                deleted = Some(index);
            }
            ui.end_row();
        }
    });
    deleted
}
