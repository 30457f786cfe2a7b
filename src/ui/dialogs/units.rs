//! The question about a file whose size is in doubt: a mesh that is hard to believe in the unit that it was read in, or
//! an SVG that gives its size only in pixels.

use super::frame::{Footer, Reply, Verdict, title};
use crate::formats::{Doubt, Sizing};
use crate::job::Unit;
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::words::{self, count};
use egui::{Grid, Ui, Vec2, vec2};
use glam::DVec3;
use std::path::PathBuf;

const WIDTH: f32 = 440.0;
const CELL_SPACING: Vec2 = vec2(24.0, 6.0);
/// The tooltip that lists the other files names at most this many.
const MAX_NAMED: usize = 30;
const MM_PER_INCH: f64 = 25.4;

/// One answer holds for all of the question's files, which are in doubt in the same way.
pub struct UnitsQuestion {
    /// There is at least one doubt, and the first stands for them all.
    doubts: Vec<Doubt>,
    /// The index of the reading that is ticked.
    ticked: usize,
}

pub struct ChosenSizing {
    pub sizing: Sizing,
    pub files: Vec<PathBuf>,
}

impl UnitsQuestion {
    /// Takes the first of the `waiting` doubts, and all those that offer the same readings.
    pub fn next_of(waiting: &mut Vec<Doubt>) -> Option<Self> {
        let sizings = |doubt: &Doubt| -> Vec<Sizing> { readings(doubt).iter().map(|reading| reading.sizing).collect() };

        let of_the_first = sizings(waiting.first()?);
        let doubts = waiting.extract_if(.., |doubt| sizings(doubt) == of_the_first).collect();
        Some(Self { doubts, ticked: 0 })
    }

    pub(super) fn show(mut self, ui: &mut Ui) -> Reply<Self, ChosenSizing> {
        self.explain(ui);
        ui.add_space(PARAGRAPH_SPACE);

        let readings = readings(&self.doubts[0]);
        Grid::new("units").spacing(CELL_SPACING).show(ui, |ui| {
            for (index, reading) in readings.iter().enumerate() {
                ui.radio_value(&mut self.ticked, index, capitalised(&reading.name));
                ui.weak(&reading.resulting_size);
                ui.end_row();
            }
        });

        let ticked = &readings[self.ticked];
        let accept = format!("Use {}", ticked.name);
        match Footer::new(&accept, Verdict::Accept).button("Leave as it is", Verdict::Cancel).show(ui) {
            Some(Verdict::Accept) => {
                let files = self.doubts.into_iter().map(|doubt| doubt.path).collect();
                Reply::Chosen(ChosenSizing { sizing: ticked.sizing, files })
            }
            Some(Verdict::Cancel) => Reply::Cancelled,
            None => Reply::StillOpen(self),
        }
    }

    fn explain(&self, ui: &mut Ui) {
        let first = &self.doubts[0];
        let others = &self.doubts[1..];

        let question = if others.is_empty() { "Which unit is this file in?" } else { "Which unit are these files in?" };
        title(ui, question, WIDTH);

        let name = file_name(first);
        if first.dpi.is_some() {
            ui.label(format!("{name} does not state its size. How large is its largest outline?"));
        } else {
            let extreme = if first.is_small() { "small" } else { "large" };
            ui.label(format!("Read in {}, {name} is very {extreme}.", first.unit.plural()));
        }

        if !others.is_empty() {
            let names: Vec<String> = others.iter().take(MAX_NAMED).map(file_name).collect();
            let note = ui.weak(format!("The answer holds for {} too.", count(others.len(), "other file")));
            note.on_hover_text(names.join("\n"));
        }
    }
}

/// One way in which a file's numbers may be meant.
struct Reading {
    sizing: Sizing,
    name: String,
    /// The size that the file's largest object would have, in words.
    resulting_size: String,
}

/// The readings on offer for a file, the likeliest first.
fn readings(doubt: &Doubt) -> Vec<Reading> {
    match doubt.dpi {
        Some(dpi_read_at) => readings_of_pixels(doubt.size, dpi_read_at),
        None => readings_in_units(doubt),
    }
}

/// The unit that the file was read in comes last, since it is the one in doubt.
fn readings_in_units(doubt: &Doubt) -> Vec<Reading> {
    let in_unit = |unit: Unit| Reading {
        sizing: Sizing { unit: Some(unit), dpi: None },
        name: unit.plural().into(),
        resulting_size: words::size(doubt.size_in(unit)),
    };

    doubt.alternatives().into_iter().chain([doubt.unit]).map(in_unit).collect()
}

fn readings_of_pixels(size_as_read: DVec3, dpi_read_at: f64) -> Vec<Reading> {
    let at_dpi = |dpi: f64| {
        let size = size_as_read * dpi_read_at / dpi;
        Reading {
            sizing: Sizing { unit: None, dpi: Some(dpi) },
            name: format!("{dpi} pixels to the inch"),
            resulting_size: format!("{:.1} × {:.1} mm", size.x, size.y),
        }
    };

    let mut readings = vec![at_dpi(dpi_read_at)];
    readings.extend(Doubt::USUAL_DPI.into_iter().filter(|&dpi| dpi != dpi_read_at).map(at_dpi));
    readings.push(Reading { name: "a millimetre a pixel".into(), ..at_dpi(MM_PER_INCH) });
    readings
}

fn file_name(doubt: &Doubt) -> String {
    doubt.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The name of a reading, which begins with an ASCII letter or digit, as the start of a line.
fn capitalised(name: &str) -> String {
    let (initial, rest) = name.split_at(1);
    initial.to_uppercase() + rest
}
