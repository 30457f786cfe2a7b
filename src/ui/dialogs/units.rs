//! The question about files whose size is hard to believe, or not settled.

use super::{Answer, Dialog, buttons, title};
use crate::formats::{Doubt, Sizing};
use crate::job::Unit;
use crate::words::{self, count};
use egui::{Grid, Ui};

/// One answer holds for all of its files, which err the same way.
pub struct UnitsQuestion {
    doubts: Vec<Doubt>,
    chosen: usize,
}

/// The likeliest first, each with its name and the size that it gives.
fn choices(doubt: &Doubt) -> Vec<(Sizing, String, glam::DVec3)> {
    let Some(taken) = doubt.dpi else {
        let in_unit = |unit: Unit| (Sizing { unit: Some(unit), dpi: None }, unit.plural().into(), doubt.size_in(unit));
        return doubt.alternatives().into_iter().chain([doubt.unit]).map(in_unit).collect();
    };
    let at = |dpi: f64| {
        (Sizing { unit: None, dpi: Some(dpi) }, format!("{dpi} pixels to the inch"), doubt.size * taken / dpi)
    };
    let others = Doubt::USUAL_DPI.into_iter().filter(|&dpi| dpi != taken);
    let in_mm = (Sizing { unit: None, dpi: Some(25.4) }, "a millimetre a pixel".into(), doubt.size * taken / 25.4);
    [taken].into_iter().chain(others).map(at).chain([in_mm]).collect()
}

impl UnitsQuestion {
    /// Takes the first of `waiting`, and those like it.
    pub fn next_of(waiting: &mut Vec<Doubt>) -> Option<Self> {
        let answers = |doubt: &Doubt| choices(doubt).into_iter().map(|choice| choice.0).collect::<Vec<_>>();
        let first = answers(waiting.first()?);
        Some(Self { doubts: waiting.extract_if(.., |doubt| answers(doubt) == first).collect(), chosen: 0 })
    }

    pub fn show(mut self, ui: &mut Ui) -> Answer {
        let (first, others) = (&self.doubts[0], self.doubts.len() - 1);
        title(ui, if others == 0 { "Which unit is this file in?" } else { "Which unit are these files in?" }, 440.0);
        let name = |doubt: &Doubt| doubt.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let verdict = if first.is_small() { "small" } else { "large" };
        ui.label(match first.dpi {
            Some(_) => format!("{} does not state its size. How large is its largest outline?", name(first)),
            None => format!("Read in {}, {} is very {verdict}.", first.unit.plural(), name(first)),
        });
        if others > 0 {
            let names: Vec<String> = self.doubts.iter().skip(1).take(30).map(name).collect();
            ui.weak(format!("The answer holds for {} too.", count(others, "other file")))
                .on_hover_text(names.join("\n"));
        }
        ui.add_space(6.0);
        let choices = choices(first);
        Grid::new("units").spacing([24.0, 6.0]).show(ui, |ui| {
            for (index, (_, name, size)) in choices.iter().enumerate() {
                ui.radio_value(&mut self.chosen, index, name[..1].to_uppercase() + &name[1..]);
                ui.weak(if first.dpi.is_some() {
                    format!("{:.1} × {:.1} mm", size.x, size.y)
                } else {
                    words::size(*size)
                });
                ui.end_row();
            }
        });
        let (sizing, name, _) = &choices[self.chosen];
        match buttons(ui, &[&format!("Use {name}"), "Leave as it is"], true) {
            Some(0) => Answer::UseSizing(*sizing, self.doubts.into_iter().map(|doubt| doubt.path).collect()),
            Some(_) => Answer::Cancel,
            None => Answer::Show(Dialog::Units(self)),
        }
    }
}
