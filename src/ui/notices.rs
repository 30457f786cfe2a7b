//! Messages in the corner of the view. Errors and warnings stay until they are dismissed.

use super::theme;
use egui::{Align2, Frame, RichText, Stroke, Ui, vec2};
use std::time::{Duration, Instant};

const NEWS_LASTS: Duration = Duration::from_secs(6);
const MOST_SHOWN: usize = 3;
const WIDTH: f32 = 290.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    News,
    Warning,
    Error,
}

#[derive(Debug, Default)]
pub struct Notices(Vec<(Tone, String, Instant)>);

impl Notices {
    pub fn push(&mut self, tone: Tone, text: impl ToString) {
        let text = text.to_string();
        self.0.retain(|notice| notice.1 != text);
        self.0.push((tone, text, Instant::now()));
    }

    /// Several of a kind as one notice.
    pub fn push_all<T: ToString>(&mut self, tone: Tone, texts: &[T]) {
        if !texts.is_empty() {
            self.push(tone, texts.iter().map(T::to_string).collect::<Vec<_>>().join("\n"));
        }
    }

    pub fn show(&mut self, ui: &Ui, over: egui::Rect) {
        self.0.retain(|(tone, _, since)| *tone != Tone::News || since.elapsed() < NEWS_LASTS);
        if let Some((.., since)) = self.0.iter().find(|notice| notice.0 == Tone::News) {
            ui.ctx().request_repaint_after(NEWS_LASTS.saturating_sub(since.elapsed()));
        } else if self.0.is_empty() {
            return;
        }
        let area = egui::Area::new(egui::Id::unique("notices"))
            .pivot(Align2::RIGHT_BOTTOM)
            .fixed_pos(over.right_bottom() - vec2(10.0, 10.0));
        area.order(egui::Order::Middle).show(ui.ctx(), |ui| {
            let first = self.0.len().saturating_sub(MOST_SHOWN);
            let dismissed: Vec<usize> =
                (first..self.0.len()).filter(|&index| card(ui, index, self.0[index].0, &self.0[index].1)).collect();
            dismissed.into_iter().rev().for_each(|index| drop(self.0.remove(index)));
        });
    }
}

/// Returns whether it was dismissed.
fn card(ui: &mut Ui, index: usize, tone: Tone, text: &str) -> bool {
    let palette = theme::palette(ui);
    let (title, colour) = match tone {
        Tone::News => ("Done", palette.accent),
        Tone::Warning => ("Warning", palette.caution),
        Tone::Error => ("Error", palette.conflict),
    };
    let content = |ui: &mut Ui| {
        ui.set_width(WIDTH);
        let (_, dismiss) = egui::Sides::new().show(
            ui,
            |ui| ui.label(RichText::new(title).color(colour)),
            |ui| ui.small_button("Dismiss"),
        );
        let scroll = egui::ScrollArea::vertical().id_salt(index).max_height(120.0).min_scrolled_height(120.0);
        scroll.show(ui, |ui| ui.add(egui::Label::new(text).wrap().selectable(true)));
        dismiss.clicked()
    };
    Frame::popup(ui.style()).inner_margin(10).stroke(Stroke::new(1.0, colour)).show(ui, content).inner
}
