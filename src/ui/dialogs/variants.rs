//! Asking which files to take, where models come both bare and supported.

use super::frame::{Footer, Reply, title};
use crate::formats::Variants;
use crate::ui::files::Undecided;
use crate::words::count;
use egui::{ScrollArea, Ui};

const WIDTH: f32 = 520.0;
const MAX_LIST_HEIGHT: f32 = 220.0;

pub struct VariantsQuestion {
    undecided: Box<Undecided>,
    /// A line for each model, which names its files.
    pairs: Vec<String>,
}

pub struct ChosenVariants {
    pub undecided: Box<Undecided>,
    pub choice: Variants,
}

impl VariantsQuestion {
    pub fn about(undecided: Undecided) -> Self {
        Self { pairs: undecided.intake.pairs(), undecided: Box::new(undecided) }
    }

    pub(super) fn show(self, ui: &mut Ui) -> Reply<Self, ChosenVariants> {
        title(ui, "Supported or bare?", WIDTH);
        ui.label(format!(
            "These files hold {} both with and without supports. All other files are added whichever you choose.",
            count(self.pairs.len(), "model")
        ));
        ScrollArea::vertical()
            .max_height(MAX_LIST_HEIGHT)
            .auto_shrink([false, true])
            .show(ui, |ui| ui.weak(self.pairs.join("\n")));

        let footer = Footer::new("Supported", Some(Variants::Supported))
            .button("Bare", Some(Variants::Bare))
            .button("Both", Some(Variants::Both))
            .button("Cancel", None);
        match footer.show(ui) {
            Some(Some(choice)) => Reply::Chosen(ChosenVariants { undecided: self.undecided, choice }),
            Some(None) => Reply::Cancelled,
            None => Reply::StillOpen(self),
        }
    }
}
