//! A small line plot that cannot be zoomed or dragged, with the names of its lines above it.

use super::theme;
use super::widgets::short;
use crate::words::round_up;
use egui::{Color32, Label, RichText, Sense, Ui, Vec2};
use egui_plot::{AxisHints, GridInput, GridMark, Line, Plot};
use std::ops::RangeInclusive;

const LEGEND_HEIGHT: f32 = 16.0;
const MIN_PLOT_SIDE: f32 = 20.0;
const MIN_Y_AXIS_WIDTH: f32 = 40.0;
const LINE_WIDTH: f32 = 1.5;
/// egui_plot fades out marks that are closer together than this many points. The few marks here are all to show.
const FADING_RANGE: RangeInclusive<f32> = 1.0..=2.0;

/// One line of a plot.
pub struct Series {
    pub name: String,
    pub colour: Color32,
    pub points: Vec<[f64; 2]>,
}

/// How the values along each axis are written.
#[derive(Clone, Copy)]
pub struct Axes {
    pub x: fn(f64) -> String,
    pub y: fn(f64) -> String,
}

impl Axes {
    /// Seconds along x, and whatever `y` writes along y.
    pub fn over_time(y: fn(f64) -> String) -> Self {
        Self { x: |seconds| format!("{} s", short(seconds)), y }
    }

    pub fn percent_over_time() -> Self {
        Self::over_time(|percent| format!("{} %", short(percent)))
    }
}

/// Adds a plot, which takes `height` points together with its legend.
pub fn line_plot(ui: &mut Ui, series: Vec<Series>, axes: Axes, height: f32) {
    let top = ui.cursor().top();
    legend(ui, &series);
    let height_left = height - (ui.cursor().top() - top);

    let has_data = series.iter().any(|line| !line.points.is_empty());
    let plot = Plot::new(ui.next_auto_id())
        .height(height_left.max(MIN_PLOT_SIDE))
        .min_size(Vec2::splat(MIN_PLOT_SIDE))
        .sense(Sense::hover())
        .allow_zoom(false)
        .allow_scroll(false)
        .show_crosshair(false)
        .show_x(false)
        .show_y(false)
        .show_axes(has_data)
        .show_grid(has_data)
        .grid_color(theme::palette(ui).line)
        .grid_spacing(FADING_RANGE)
        .x_grid_spacer(few_marks)
        .y_grid_spacer(few_marks)
        .include_x(0.0)
        .custom_x_axes(vec![labelled(AxisHints::new_x(), axes.x)])
        .custom_y_axes(vec![labelled(AxisHints::new_y(), axes.y).min_thickness(MIN_Y_AXIS_WIDTH)]);

    plot.show(ui, |plot| {
        for line in series {
            // egui_plot may merge close points into a band, which would draw each step of a staircase as a wedge.
            plot.line(Line::new("", line.points).color(line.colour).width(LINE_WIDTH).allow_band(false));
        }
    });
}

fn legend(ui: &mut Ui, series: &[Series]) {
    ui.spacing_mut().interact_size.y = LEGEND_HEIGHT;
    ui.horizontal(|ui| {
        for line in series {
            ui.add(Label::new(RichText::new(&line.name).small().color(line.colour)).truncate());
        }
    });
}

fn labelled(axis: AxisHints<'static>, write: fn(f64) -> String) -> AxisHints<'static> {
    axis.formatter(move |mark, _| write(mark.value)).label_spacing(FADING_RANGE)
}

/// Marks an axis at two or three round values.
fn few_marks(input: GridInput) -> Vec<GridMark> {
    const MIN_SPAN: f64 = 1e-6;
    const MAX_MARKS: usize = 5;

    let (low, high) = input.bounds;
    let step_size = round_up((high - low).max(MIN_SPAN) / 3.0);

    let first = (low / step_size).ceil() as i64;
    let last = (high / step_size).floor() as i64;
    (first..=last).take(MAX_MARKS).map(|steps| GridMark { value: steps as f64 * step_size, step_size }).collect()
}
