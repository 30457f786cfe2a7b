//! The dialog that packs the present job by several methods, with a column and a curve for each.

use super::contest::Contest;
use super::frame::{Footer, Reply, title};
use crate::job::{Job, Layout};
use crate::pack::{Entry, Method, Settings};
use crate::ui::plot::{LinePlot, Series, Unit, staircase};
use crate::ui::task::Waker;
use crate::ui::theme::{self, PARAGRAPH_SPACE, ROUNDING, darker};
use crate::ui::views::{Colourist, Sprites};
use crate::ui::widgets::{number, progress_bar};

use egui::{Checkbox, Label, RichText, Sense, Ui, UiBuilder, vec2};
use std::time::Duration;

const USUAL_SECONDS: f64 = 3.0;
/// The time between frames while a method runs.
const BUSY_FRAME: Duration = Duration::from_millis(100);

// All sizes are in points.
const MAX_WIDTH: f32 = 1040.0;
/// The dialog's contents are at least this much narrower than the window.
const SPARE_WIDTH: f32 = 80.0;
const COLUMN_PADDING: f32 = 3.0;
const MAX_PICTURE_HEIGHT: f32 = 180.0;
/// The room under each picture is fixed, so that the dialog keeps its size as results come in.
const CAPTION_HEIGHT: f32 = 70.0;
/// The plot gets what is left of the window's height after this much, within its own limits.
const HEIGHT_WITHOUT_PLOT: f32 = 490.0;
const MIN_PLOT_HEIGHT: f32 = 90.0;
const MAX_PLOT_HEIGHT: f32 = 190.0;

pub struct Comparison {
    settings: Settings,
    seconds_each: f64,
    columns: Vec<Column>,
    contest: Contest,
    sprites: Sprites,
}

struct Column {
    method: Method,
    is_ticked: bool,
}

#[derive(Clone, Copy)]
enum Click {
    Compare,
    Stop,
    Close,
}

impl Comparison {
    pub fn new(settings: Settings, waker: Waker) -> Self {
        // Auto only picks one of the others.
        let methods = Method::ALL.into_iter().filter(|&method| method != Method::Auto);

        Self {
            settings,
            seconds_each: USUAL_SECONDS,
            columns: methods.map(|method| Column { method, is_ticked: true }).collect(),
            contest: Contest::new(waker),
            sprites: Sprites::default(),
        }
    }

    /// Replies with the result that the operator takes.
    pub(super) fn show(mut self: Box<Self>, ui: &mut Ui, job: &Job) -> Reply<Box<Self>, Box<Entry>> {
        self.contest.poll(job, Settings { seconds: Some(self.seconds_each), ..self.settings });
        if self.contest.is_running() {
            ui.ctx().request_repaint_after(BUSY_FRAME);
        }

        title(ui, "Compare methods", (ui.ctx().content_rect().width() - SPARE_WIDTH).min(MAX_WIDTH));
        ui.horizontal(|ui| self.options(ui));
        ui.add_space(PARAGRAPH_SPACE);
        let taken = self.show_columns(ui, job);
        ui.separator();
        self.curves(ui);
        let click = self.footer(ui);

        if let Some(entry) = taken {
            return Reply::Chosen(Box::new(entry));
        }
        match click {
            Some(Click::Compare) => {
                self.begin(job);
                ui.ctx().request_repaint();
            }
            Some(Click::Stop) => self.contest.stop(),
            Some(Click::Close) => return Reply::Cancelled,
            None => {}
        }
        Reply::StillOpen(self)
    }

    fn begin(&mut self, job: &Job) {
        let ticked = self.columns.iter().filter(|column| column.is_ticked).map(|column| column.method);
        self.contest.begin(ticked.filter(|method| method.check(job).is_ok()));
    }

    fn options(&mut self, ui: &mut Ui) {
        let is_idle = !self.contest.is_running();

        let label = ui.label("Time for each");
        ui.add_enabled(is_idle, number(&mut self.seconds_each, 0.1..=3600.0, 0.1, " s")).labelled_by(label.id);

        ui.add_enabled(is_idle, Checkbox::new(&mut self.settings.published, "As published"))
            .on_hover_text("Each method that comes from a paper exactly as the paper has it");

        if let Some(cause) = self.contest.failure() {
            ui.colored_label(theme::palette(ui).conflict, format!("A method ended with {cause}."));
        }
    }

    /// Returns the result that was taken, if one was.
    fn show_columns(&mut self, ui: &mut Ui, job: &Job) -> Option<Entry> {
        let mut taken = None;
        ui.columns(self.columns.len(), |columns| {
            for (index, ui) in columns.iter_mut().enumerate() {
                if let Some(entry) = self.show_column(ui, job, index) {
                    taken = Some(entry);
                }
            }
        });
        taken
    }

    /// Returns the method's result if it was taken.
    fn show_column(&mut self, ui: &mut Ui, job: &Job, index: usize) -> Option<Entry> {
        let method = self.columns[index].method;
        let tick_box = Checkbox::new(&mut self.columns[index].is_ticked, method.name());
        ui.add_enabled(!self.contest.is_running(), tick_box).on_hover_text(method.summary());

        let entry = self.contest.entry_of(method);
        let progress = self.contest.progress_of(method);
        let layout = match entry {
            Some(entry) => Some(&entry.outcome.layout),
            None => progress.as_ref().and_then(|progress| progress.best.as_deref()),
        };
        picture(ui, &mut self.sprites, job, layout);

        let ui = &mut caption_area(ui, index);
        if let Some(entry) = entry {
            let is_taken = self.describe_result(ui, job, entry);
            return is_taken.then(|| entry.clone());
        }
        if let Some(progress) = progress {
            ui.add(progress_bar(ui, progress.fraction as f32));
        } else {
            let about = match method.check(job) {
                Ok(()) => method.summary().into(),
                Err(refusal) => refusal.to_string(),
            };
            ui.label(RichText::new(about).small().weak());
        }
        None
    }

    /// Returns whether the result was taken.
    fn describe_result(&self, ui: &mut Ui, job: &Job, entry: &Entry) -> bool {
        let palette = theme::palette(ui);
        let method = entry.settings.method;

        let measure = self.contest.measure();
        let value = entry.course.last().and_then(|figures| measure.read(figures));
        let result = value.map_or("No result".into(), |value| measure.write_alone(value));

        let figures = format!("{result} in {:.1} s", entry.seconds);
        if self.contest.leader() == Some(method) {
            ui.colored_label(palette.accent, format!("{figures} · best"));
        } else {
            ui.colored_label(palette.text, figures);
        }
        ui.add(Label::new(RichText::new(entry.describe(job)).small().weak()).truncate());

        ui.button(format!("Take {}", method.name())).clicked()
    }

    fn curves(&self, ui: &mut Ui) {
        let measure = self.contest.measure();

        // A series with no points puts the plot's title at the head of its legend.
        let name = format!("{}:", measure.name());
        let mut series = vec![Series { name, colour: theme::palette(ui).weak_text, points: Vec::new() }];

        for (index, entry) in self.contest.entries().iter().enumerate() {
            let colour = theme::series_colour(index);
            series.push(Series {
                name: entry.settings.method.name().into(),
                // The colours are pale, and would be faint on the light theme.
                colour: if ui.visuals().dark_mode { colour } else { darker(colour) },
                points: staircase(&entry.course.bests(measure), entry.seconds),
            });
        }

        let height = (ui.ctx().content_rect().height() - HEIGHT_WITHOUT_PLOT).clamp(MIN_PLOT_HEIGHT, MAX_PLOT_HEIGHT);
        LinePlot::new(series, Unit::Seconds, Unit::of(measure)).show(ui, height);
    }

    fn footer(&self, ui: &mut Ui) -> Option<Click> {
        let footer = if self.contest.is_running() {
            Footer::new("Stop", Click::Stop)
        } else {
            Footer::new("Compare", Click::Compare)
        };

        let is_any_ticked = self.columns.iter().any(|column| column.is_ticked);
        footer.main_enabled_if(is_any_ticked).button("Close", Click::Close).show(ui)
    }
}

/// Adds a picture of a layout's first plate, or a blank in its place.
fn picture(ui: &mut Ui, sprites: &mut Sprites, job: &Job, layout: Option<&Layout>) {
    let width = ui.available_width();
    let (rect, _) = ui.allocate_exact_size(vec2(width, width.min(MAX_PICTURE_HEIGHT)), Sense::hover());
    let rect = rect.shrink(COLUMN_PADDING);

    if let Some(plate) = layout.and_then(|layout| layout.plates.first()) {
        sprites.paint_plate(ui, job, plate, Colourist::Part, rect);
    } else {
        ui.painter().rect_filled(rect, ROUNDING, theme::palette(ui).field);
    }
}

fn caption_area(ui: &mut Ui, column: usize) -> Ui {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), CAPTION_HEIGHT), Sense::hover());
    let rect = rect.shrink2(vec2(COLUMN_PADDING, 0.0));

    ui.new_child(UiBuilder::new().id_salt(column).max_rect(rect).layout(egui::Layout::default()))
}
