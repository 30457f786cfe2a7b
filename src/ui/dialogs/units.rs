//! The question about files whose size is hard to believe.

use super::{Answer, Dialog, buttons, title};
use crate::formats::Doubt;
use crate::job::Unit;
use crate::words::{self, count};
use egui::{Grid, Ui};

/// One answer holds for all of its files, which err the same way.
pub struct UnitsQuestion {
    doubts: Vec<Doubt>,
    chosen: Unit,
}

impl UnitsQuestion {
    /// Takes the first of `waiting`, and those like it.
    pub fn next_of(waiting: &mut Vec<Doubt>) -> Option<Self> {
        let choices = |doubt: &Doubt| (doubt.unit, doubt.alternatives());
        let first = choices(waiting.first()?);
        let doubts = waiting.extract_if(.., |doubt| choices(doubt) == first).collect();
        Some(Self { doubts, chosen: first.1.first().copied().unwrap_or(first.0) })
    }

    pub fn show(mut self, ui: &mut Ui) -> Answer {
        let (first, others) = (&self.doubts[0], self.doubts.len() - 1);
        title(ui, if others == 0 { "Which unit is this file in?" } else { "Which unit are these files in?" }, 440.0);
        let name = |doubt: &Doubt| doubt.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let verdict = if first.is_small() { "small" } else { "large" };
        ui.label(format!("Read in {}, {} is very {verdict}.", first.unit.plural(), name(first)));
        if others > 0 {
            let names: Vec<String> = self.doubts.iter().skip(1).take(30).map(name).collect();
            ui.weak(format!("The answer holds for {} too.", count(others, "other file")))
                .on_hover_text(names.join("\n"));
        }
        ui.add_space(6.0);
        Grid::new("units").spacing([24.0, 6.0]).show(ui, |ui| {
            for unit in first.alternatives().into_iter().chain([first.unit]) {
                let label = unit.plural()[..1].to_uppercase() + &unit.plural()[1..];
                ui.radio_value(&mut self.chosen, unit, label);
                ui.weak(words::size(first.size_in(unit)));
                ui.end_row();
            }
        });
        match buttons(ui, &[&format!("Use {}", self.chosen.plural()), "Leave as it is"], true) {
            Some(0) => Answer::UseUnit(self.chosen, self.doubts.into_iter().map(|doubt| doubt.path).collect()),
            Some(_) => Answer::Cancel,
            None => Answer::Show(Dialog::Units(self)),
        }
    }
}
