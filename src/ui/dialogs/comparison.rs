//! Several methods on the present job, one after another, with a picture and a curve for each.

use super::{Answer, Dialog, buttons, title};
use crate::job::{Job, Layout, PartId};
use crate::pack::{Entry, Handle, Method, Settings, winner};
use crate::ui::plot::{Series, plot};
use crate::ui::task::{Task, Waker};
use crate::ui::theme;
use crate::ui::views::Sprites;
use crate::ui::widgets::{number, short};
use crate::words::percent;
use egui::{Button, ProgressBar, RichText, Sense, Ui, vec2};
use std::sync::Arc;
use std::time::Duration;

const METHODS: &[Method] = Method::ALL.split_at(1).1;
const USUAL_SECONDS: f64 = 3.0;

pub struct Comparison {
    settings: Settings,
    seconds: f64,
    chosen: Vec<bool>,
    entries: Vec<Entry>,
    /// Last first.
    waiting: Vec<Method>,
    running: Option<Running>,
    error: Option<String>,
    sprites: Sprites,
    waker: Waker,
}

/// Dropping it stops the worker.
struct Running {
    method: Method,
    handle: Arc<Handle>,
    task: Task<Result<Entry, String>>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.handle.stop();
    }
}

impl Comparison {
    pub fn new(settings: Settings, waker: Waker) -> Self {
        let (entries, waiting, running, error, sprites) = Default::default();
        Self {
            settings,
            seconds: USUAL_SECONDS,
            chosen: vec![true; METHODS.len()],
            entries,
            waiting,
            running,
            error,
            sprites,
            waker,
        }
    }

    fn poll(&mut self, job: &Job) {
        if let Some(result) = self.running.as_ref().and_then(|running| running.task.poll()) {
            self.running = None;
            match result.flatten() {
                Ok(entry) => self.entries.push(entry),
                Err(cause) => self.error = Some(format!("A method ended with {cause}.")),
            }
        }
        if let Some(method) = self.waiting.pop_if(|_| self.running.is_none()) {
            let (job, handle) = (job.clone(), Arc::new(Handle::default()));
            let (settings, workers) = (Settings { seconds: Some(self.seconds), ..self.settings }, handle.clone());
            let work = move || Entry::run(&job, settings, method, &workers).map_err(|error| error.to_string());
            self.running = Some(Running { method, handle, task: Task::spawn(&self.waker, work) });
        }
    }

    pub fn show(mut self: Box<Self>, ui: &mut Ui, job: &Job) -> Answer {
        self.poll(job);
        let is_running = self.running.is_some();
        if is_running {
            ui.ctx().request_repaint_after(Duration::from_millis(100));
        }
        title(ui, "Compare methods", (ui.ctx().content_rect().width() - 80.0).min(1040.0));
        ui.horizontal(|ui| {
            let label = ui.label("Time for each");
            ui.add_enabled(!is_running, number(&mut self.seconds, 0.1..=3600.0, 0.1, " s")).labelled_by(label.id);
            ui.add_enabled(!is_running, egui::Checkbox::new(&mut self.settings.published, "As published"))
                .on_hover_text("Each method that comes from a paper exactly as the paper has it");
            self.error.iter().for_each(|error| drop(ui.colored_label(theme::palette(ui).conflict, error)));
        });
        ui.add_space(6.0);
        let mut taken = None;
        ui.columns(METHODS.len(), |columns| {
            for (index, ui) in columns.iter_mut().enumerate() {
                taken = self.column(ui, job, index).or(taken.take());
            }
        });
        ui.separator();
        self.curves(ui);

        let main = if is_running { "Stop" } else { "Compare" };
        match (taken, buttons(ui, &[main, "Close"], self.chosen.contains(&true))) {
            (Some(entry), _) => return Answer::Take(Box::new(entry)),
            (_, Some(0)) if is_running => {
                self.waiting.clear();
                self.running.iter().for_each(|running| running.handle.stop());
            }
            (_, Some(0)) => {
                (self.entries, self.error) = Default::default();
                self.waiting = METHODS
                    .iter()
                    .zip(&self.chosen)
                    .filter(|(it, is)| **is && it.refusal(job).is_none())
                    .map(|(it, _)| *it)
                    .rev()
                    .collect();
                ui.ctx().request_repaint();
            }
            (_, Some(_)) => return Answer::Cancel,
            (_, None) => {}
        }
        Answer::Show(Dialog::Compare(self))
    }

    /// Returns the method's result if it is taken.
    fn column(&mut self, ui: &mut Ui, job: &Job, index: usize) -> Option<Entry> {
        let (method, palette) = (METHODS[index], theme::palette(ui));
        let choice = egui::Checkbox::new(&mut self.chosen[index], method.name());
        ui.add_enabled(self.running.is_none(), choice).on_hover_text(method.summary());
        let found = self.entries.iter().position(|entry| entry.settings.method == method);
        let (entry, is_best) =
            (found.map(|found| &self.entries[found]), found.is_some() && found == winner(&self.entries));
        let progress = self.running.as_ref().filter(|it| it.method == method).map(|it| it.handle.progress());
        let layout: Option<&Layout> =
            entry.map(|it| &it.outcome.layout).or(progress.as_ref().and_then(|it| it.best.as_deref()));

        let (rect, _) =
            ui.allocate_exact_size(vec2(ui.available_width(), ui.available_width().min(180.0)), Sense::hover());
        match layout.and_then(|layout| layout.plates.first()) {
            Some(plate) => self.sprites.paint_plate(ui, job, plate, rect.shrink(3.0)),
            None => drop(ui.painter().rect_filled(rect.shrink(3.0), theme::ROUNDING, palette.field)),
        }
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 70.0), Sense::hover());
        let ui = &mut ui.new_child(
            egui::UiBuilder::new().id_salt(index).max_rect(rect.shrink2(vec2(3.0, 0.0))).layout(Default::default()),
        );
        let Some(entry) = entry else {
            match progress {
                Some(progress) => {
                    ui.add(ProgressBar::new(progress.fraction as f32).desired_height(8.0).fill(palette.accent))
                }
                None => ui.label(RichText::new(method.refusal(job).unwrap_or(method.summary().into())).small().weak()),
            };
            return None;
        };
        let figures =
            format!("{} in {:.1} s{}", percent(entry.coverage), entry.seconds, if is_best { " · best" } else { "" });
        ui.colored_label(if is_best { palette.accent } else { palette.text }, figures);
        ui.add(egui::Label::new(RichText::new(entry.describe(job)).small().weak()).truncate());
        ui.add(Button::new(format!("Take {}", method.name()))).clicked().then(|| entry.clone())
    }

    fn curves(&self, ui: &mut Ui) {
        let heading = Series {
            name: "Best coverage of plate 1:".into(),
            colour: theme::palette(ui).weak_text,
            points: Vec::new(),
        };
        let shade = if ui.visuals().dark_mode { 0.0 } else { 0.3 };
        let curve = |(entry, index): (&Entry, u32)| Series {
            name: entry.settings.method.name().into(),
            colour: theme::part_colour(PartId(index)).lerp_to_gamma(egui::Color32::BLACK, shade),
            points: entry.curve().into_iter().map(|[seconds, coverage]| [seconds, 100.0 * coverage]).collect(),
        };
        let series = [heading].into_iter().chain(self.entries.iter().zip(0..).map(curve)).collect();
        let height = (ui.ctx().content_rect().height() - 490.0).clamp(90.0, 190.0);
        plot(ui, series, [|seconds| format!("{} s", short(seconds)), |value| format!("{} %", short(value))], height);
    }
}
