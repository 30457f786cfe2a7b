//! Messages in the corner of the view. News and refusals go by themselves; errors and warnings stay until they are dismissed.

use super::theme::{self, thin_line};
use super::tone::Tone;
use egui::{Align2, Area, Frame, Id, Label, Order, Rect, RichText, ScrollArea, Sides, Ui, Vec2};
use std::time::{Duration, Instant};

const FLEETING_LASTS: Duration = Duration::from_secs(6);
/// Older notices wait until the newer ones are gone.
const MAX_SHOWN: usize = 3;

const CARD_WIDTH: f32 = 290.0;
const CARD_PADDING: i8 = 10;
/// A text that is taller than this many points scrolls.
const MAX_TEXT_HEIGHT: f32 = 120.0;
const DISTANCE_FROM_CORNER: Vec2 = Vec2::splat(10.0);

#[derive(Debug)]
struct Notice {
    tone: Tone,
    text: String,
    posted: Instant,
}

#[derive(Debug, Default)]
pub struct Notices {
    oldest_first: Vec<Notice>,
}

impl Notices {
    /// Posts a notice, in place of any earlier one with the same text.
    pub fn push(&mut self, tone: Tone, text: impl ToString) {
        let text = text.to_string();
        self.oldest_first.retain(|notice| notice.text != text);
        self.oldest_first.push(Notice { tone, text, posted: Instant::now() });
    }

    /// Posts several texts as the lines of one notice, or nothing if there are none.
    pub fn push_all<T: ToString>(&mut self, tone: Tone, texts: &[T]) {
        if !texts.is_empty() {
            let lines: Vec<String> = texts.iter().map(T::to_string).collect();
            self.push(tone, lines.join("\n"));
        }
    }

    /// Shows the newest notices in the bottom right corner of `over`.
    pub fn show(&mut self, ui: &Ui, over: Rect) {
        self.oldest_first.retain(|notice| notice.time_left() != Some(Duration::ZERO));
        if self.oldest_first.is_empty() {
            return;
        }

        // An idle window draws no frames, and would leave the news standing.
        if let Some(time_left) = self.oldest_first.iter().find_map(Notice::time_left) {
            ui.ctx().request_repaint_after(time_left);
        }

        Area::new(Id::unique("notices"))
            .pivot(Align2::RIGHT_BOTTOM)
            .fixed_pos(over.right_bottom() - DISTANCE_FROM_CORNER)
            .order(Order::Middle)
            .show(ui.ctx(), |ui| self.show_cards(ui));
    }

    fn show_cards(&mut self, ui: &mut Ui) {
        let hidden = self.oldest_first.len().saturating_sub(MAX_SHOWN);

        let mut dismissed = Vec::new();
        for (index, notice) in self.oldest_first.iter().enumerate().skip(hidden) {
            if notice.show_card(ui, index) {
                dismissed.push(index);
            }
        }

        // Removing from the back keeps the other indices valid.
        for index in dismissed.into_iter().rev() {
            self.oldest_first.remove(index);
        }
    }
}

impl Notice {
    /// How much longer the notice is shown, if it is one that goes by itself.
    fn time_left(&self) -> Option<Duration> {
        self.tone.is_fleeting().then(|| FLEETING_LASTS.saturating_sub(self.posted.elapsed()))
    }

    /// Returns whether the notice was dismissed.
    fn show_card(&self, ui: &mut Ui, index: usize) -> bool {
        let colour = theme::palette(ui).of_tone(self.tone);
        let title = match self.tone {
            Tone::News => "Done",
            Tone::Refusal => "Not done",
            Tone::Warning => "Warning",
            Tone::Error => "Error",
        };

        let frame = Frame::popup(ui.style()).inner_margin(CARD_PADDING).stroke(thin_line(colour));
        let card = frame.show(ui, |ui| {
            ui.set_width(CARD_WIDTH);

            let title = RichText::new(title).color(colour);
            let (_, dismiss) = Sides::new().show(ui, |ui| ui.label(title), |ui| ui.small_button("Dismiss"));

            ScrollArea::vertical()
                .id_salt(index)
                .max_height(MAX_TEXT_HEIGHT)
                .min_scrolled_height(MAX_TEXT_HEIGHT)
                .show(ui, |ui| ui.add(Label::new(&self.text).wrap().selectable(true)));

            dismiss.clicked()
        });
        card.inner
    }
}
