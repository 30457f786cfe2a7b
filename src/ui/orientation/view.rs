//! The state of the orientation view, and the calls through which the window draws and drives it.

use super::batch::Batch;
use super::picture::Picture;
use super::reorienting::Reorienting;
use super::surveyor::Surveyor;
use super::{direction, marking, settings, table};
use crate::job::Part;
use crate::ui::controls::Controls;
use crate::ui::notices::Notices;
use crate::ui::task::{Waker, WorkStatus};
use crate::ui::tone::Tone;
use crate::ui::workbench::Workbench;
use crate::ui::workspace::Workspace;
use egui::{Context, ScrollArea, Ui};

pub struct OrientationView {
    surveyor: Surveyor,
    reorienting: Reorienting,
    batch: Option<Batch>,
    picture: Picture,
    waker: Waker,
}

impl OrientationView {
    pub fn new(waker: Waker) -> Self {
        Self {
            surveyor: Surveyor::new(waker.clone()),
            reorienting: Reorienting::new(waker.clone()),
            batch: None,
            picture: Picture::default(),
            waker,
        }
    }

    /// Takes in what has been worked out since the last frame, and starts what is needed next.
    pub fn poll(&mut self, context: &Context, bench: &mut Workbench, open_workspace: Workspace, notices: &mut Notices) {
        self.reorienting.poll(bench, notices);
        self.batch = self.batch.take().and_then(|batch| batch.poll(bench, notices));

        // Given no part, the surveyor stops its workers, so a closed view surveys nothing.
        let part = if open_workspace == Workspace::Orientation { part_on_view(bench) } else { None };
        if let Err(cause) = self.surveyor.follow(context, bench.job(), part) {
            bench.tell(Tone::Error, format!("Studying the part ended with {cause}."));
        }
    }

    /// Starts to stand each of `parts` in its best direction. `left_alone` is the number of other parts that were asked
    /// for, but may not be tilted.
    pub fn orient(&mut self, bench: &Workbench, parts: Vec<Part>, left_alone: usize) {
        self.batch = Some(Batch::start(bench.job().clone(), parts, left_alone, &self.waker));
    }

    /// Abandons the work that [`Self::orient`] started, and leaves the job as it is.
    pub fn cancel(&mut self) {
        self.batch = None;
    }

    /// What the status bar says while parts are being oriented.
    pub fn status(&self) -> Option<WorkStatus> {
        self.batch.as_ref().map(Batch::status)
    }

    /// Brings the whole part back into view.
    pub fn fit(&mut self) {
        self.picture.fit();
    }

    /// Draws the panel beside the part.
    pub fn settings(&mut self, ui: &mut Ui, controls: &mut Controls) {
        ScrollArea::vertical().show(ui, |ui| {
            if let Some(part) = part_on_view(controls.bench) {
                direction::show(ui, part, &self.surveyor, &mut self.reorienting);
                if let Some(edit) = marking::row_of(ui, part) {
                    controls.bench.edit(edit);
                }
                ui.separator();
            }
            settings::show(ui, controls);
        });
    }

    /// Draws the bar above the part.
    pub fn tools(&mut self, ui: &mut Ui, controls: &mut Controls) {
        self.picture.tools(ui, controls);
    }

    /// Draws the table of the best directions.
    pub fn table(&mut self, ui: &mut Ui, bench: &Workbench) {
        let clicked = table::show(ui, &self.surveyor);
        if let Some(up) = clicked
            && let Some(part) = part_on_view(bench)
        {
            self.reorienting.request(part, up);
        }
    }

    /// Draws the part in 3D.
    pub fn picture(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let Some(part) = part_on_view(bench) else {
            ui.centered_and_justified(|ui| ui.weak("Select a part in the list."));
            return;
        };

        if let Some(edit) = self.picture.show(ui, bench.job(), part, &self.surveyor, &mut self.reorienting) {
            bench.edit(edit);
        }
    }
}

/// The view shows the first of the selected parts.
fn part_on_view(bench: &Workbench) -> Option<&Part> {
    bench.selected_parts().first().copied()
}
