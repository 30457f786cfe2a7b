//! What all dialogs have in common: a title at the top, a row of buttons at the foot, and the way in which they reply.

use crate::ui::theme::{LARGE_BUTTON_HEIGHT, PARAGRAPH_SPACE};
use crate::ui::widgets::primary_button;
use egui::{Align, Button, Layout, Ui, Vec2, vec2};

const SPACE_ABOVE_BUTTONS: f32 = 10.0;
const BUTTON_SIZE: Vec2 = vec2(84.0, LARGE_BUTTON_HEIGHT);

/// What comes of showing a dialog for one frame.
pub enum Reply<Dialog, Choice> {
    StillOpen(Dialog),
    Cancelled,
    Chosen(Choice),
}

/// The buttons of a dialog that has just one thing to do.
#[derive(Clone, Copy)]
pub enum Verdict {
    Accept,
    Cancel,
}

/// Begins a dialog that is `width` points wide.
pub fn title(ui: &mut Ui, text: &str, width: f32) {
    ui.set_width(width);
    ui.heading(text);
    ui.add_space(PARAGRAPH_SPACE);
}

/// Adds a line for a warning. It takes its room even without one, so that the buttons below it stay where they are.
pub fn warning_line(ui: &mut Ui, warning: Option<&str>) {
    ui.colored_label(ui.visuals().warn_fg_color, warning.unwrap_or(" "));
}

/// The row of buttons at the foot of a dialog. The main one is on the right, and the others follow to its left.
pub struct Footer<'a, Meaning> {
    main: FooterButton<'a, Meaning>,
    is_main_enabled: bool,
    others: Vec<FooterButton<'a, Meaning>>,
}

struct FooterButton<'a, Meaning> {
    label: &'a str,
    meaning: Meaning,
}

impl<'a> Footer<'a, Verdict> {
    pub fn accept_or_cancel(accept_label: &'a str) -> Self {
        Self::new(accept_label, Verdict::Accept).button("Cancel", Verdict::Cancel)
    }
}

impl<'a, Meaning> Footer<'a, Meaning> {
    /// A footer with its main button alone.
    pub fn new(label: &'a str, meaning: Meaning) -> Self {
        Self { main: FooterButton { label, meaning }, is_main_enabled: true, others: Vec::new() }
    }

    pub fn button(mut self, label: &'a str, meaning: Meaning) -> Self {
        self.others.push(FooterButton { label, meaning });
        self
    }

    pub fn main_enabled_if(self, is_main_enabled: bool) -> Self {
        Self { is_main_enabled, ..self }
    }

    /// Returns the meaning of the button that was clicked, if one was.
    pub fn show(self, ui: &mut Ui) -> Option<Meaning> {
        ui.add_space(SPACE_ABOVE_BUTTONS);

        let size = vec2(ui.available_width(), BUTTON_SIZE.y);
        ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| self.buttons(ui)).inner
    }

    fn buttons(self, ui: &mut Ui) -> Option<Meaning> {
        let mut clicked = None;

        let main = primary_button(ui, self.main.label).min_size(BUTTON_SIZE);
        if ui.add_enabled(self.is_main_enabled, main).clicked() {
            clicked = Some(self.main.meaning);
        }
        for other in self.others {
            if ui.add(Button::new(other.label).min_size(BUTTON_SIZE)).clicked() {
                clicked = Some(other.meaning);
            }
        }
        clicked
    }
}
