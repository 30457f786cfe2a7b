//! The view in which the selected part's build direction is seen and chosen.

mod map;
mod picture;
mod settings;
mod survey;
mod table;
mod thumbnail;
mod turner;

use super::controls::Controls;
use super::notices::Notices;
use super::task::Waker;
use super::workbench::Workbench;
use crate::job::Part;
use egui::Ui;
use picture::Picture;
use survey::Surveyor;
use turner::Turner;

pub struct Orientation {
    pub is_open: bool,
    surveyor: Surveyor,
    turner: Turner,
    picture: Picture,
}

/// Of several selected parts, the first.
fn part_on_view(bench: &Workbench) -> Option<&Part> {
    bench.selected_parts().first().copied()
}

impl Orientation {
    pub fn new(waker: Waker) -> Self {
        Self {
            is_open: false,
            surveyor: Surveyor::new(waker.clone()),
            turner: Turner::new(waker),
            picture: Picture::default(),
        }
    }

    pub fn toggle(&mut self, bench: &mut Workbench) {
        self.is_open = !self.is_open;
        if self.is_open && bench.selection.is_empty() {
            bench.selection.add_parts(bench.job().parts().first().map(|part| part.id));
        }
    }

    /// Takes in what has been worked out since the last frame, and starts what is now needed.
    pub fn poll(&mut self, context: &egui::Context, bench: &mut Workbench, notices: &mut Notices) {
        self.is_open &= !bench.job().parts().is_empty();
        self.turner.poll(bench, notices);
        let errors = self.surveyor.follow(context, bench.job(), part_on_view(bench).filter(|_| self.is_open));
        bench.errors.extend(errors.map(|cause| format!("Studying the part ended with {cause}.")));
    }

    /// Stands each in its best direction. `held` others are left out because of their locks.
    pub fn orient(&mut self, bench: &Workbench, parts: Vec<Part>, held: usize) {
        self.turner.orient(bench.job(), parts, held);
    }

    pub fn cancel(&mut self) {
        self.turner.cancel();
    }

    pub fn status(&self) -> Option<(String, Option<f32>)> {
        self.turner.status()
    }

    pub fn fit(&mut self) {
        self.picture.fit();
    }

    pub fn settings(&mut self, ui: &mut Ui, controls: &mut Controls) {
        settings::show(ui, controls, &self.surveyor, &mut self.turner);
    }

    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        self.picture.tools(ui, controls);
    }

    pub fn table(&mut self, ui: &mut Ui, bench: &Workbench) {
        if let Some((part, up)) = part_on_view(bench).zip(table::show(ui, &self.surveyor)) {
            self.turner.stand(part, up);
        }
    }

    pub fn picture(&mut self, ui: &mut Ui, bench: &Workbench) {
        match part_on_view(bench) {
            Some(part) => self.picture.show(ui, bench.job(), part, self.surveyor.present(), &mut self.turner),
            None => drop(ui.centered_and_justified(|ui| ui.weak("Select a part in the list."))),
        }
    }
}
