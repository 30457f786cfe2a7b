//! One plot, with the names of its lines above it, where they cover nothing.

use super::axis::{Axis, Unit};
use crate::ui::theme::{self, thin_line};
use egui::{Color32, Label, Rect, RichText, Role, Sense, TextStyle, Ui, Vec2, WidgetInfo};
use egui_plot::{AxisHints, GridInput, GridMark, Line, Plot, PlotBounds, PlotTransform};
use std::ops::RangeInclusive;

// All sizes are in points.
const LEGEND_HEIGHT: f32 = 16.0;
const MIN_PLOT_SIDE: f32 = 20.0;
const LINE_WIDTH: f32 = 1.5;
/// There is about one mark in so many points along each axis.
const MARK_SPACING: Vec2 = Vec2::new(70.0, 50.0);
const LEAST_STEPS: usize = 2;
/// egui_plot fades out marks that are closer together than this. The few marks here are all to show.
const FADING_RANGE: RangeInclusive<f32> = 1.0..=2.0;
/// The room above the highest mark and below the lowest, for their labels.
const HEADROOM: f32 = 8.0;
/// The room beyond the last point, so that the frame hides no final step.
const ROOM_AT_THE_END: f32 = 6.0;
const BAND_OPACITY: f32 = 0.14;

/// One line of a plot. One with no name stays out of the legend, and one with no points is only there.
pub struct Series {
    pub name: String,
    pub colour: Color32,
    pub points: Vec<[f64; 2]>,
}

/// A plot whose x axis starts at zero. Earlier series lie in front of later ones.
pub struct LinePlot {
    pub series: Vec<Series>,
    pub x: Unit,
    pub y: Unit,
    /// The x axis reaches at least this far, so that several plots can share it.
    pub x_end: f64,
    /// The y axis reaches down to zero, however high the values.
    pub y_from_zero: bool,
    /// The labels of the y axis get at least this width, so that plots can stand exactly above each other.
    pub y_axis_width: f32,
    /// The stretches of x that are shaded.
    pub bands: Vec<RangeInclusive<f64>>,
    /// The x at which an upright line is drawn.
    pub cursor: Option<f64>,
    pub tooltip: &'static str,
}

impl LinePlot {
    pub fn new(series: Vec<Series>, x: Unit, y: Unit) -> Self {
        Self {
            series,
            x,
            y,
            x_end: 0.0,
            y_from_zero: false,
            y_axis_width: 0.0,
            bands: Vec::new(),
            cursor: None,
            tooltip: "",
        }
    }

    /// Adds the plot, which takes `height` points together with its legend. Returns the x under the pointer.
    pub fn show(self, ui: &mut Ui, height: f32) -> Option<f64> {
        let top = ui.cursor().top();
        self.legend(ui);
        let size = Vec2::new(ui.available_width(), (height - (ui.cursor().top() - top)).max(MIN_PLOT_SIDE));

        let axes = self.axes(size);
        let (x, y) = axes.as_ref().map(|(x, y)| (x, y)).unzip();
        let plot = Plot::new(ui.next_auto_id())
            .height(size.y)
            .min_size(Vec2::splat(MIN_PLOT_SIDE))
            .sense(Sense::hover())
            .allow_zoom(false)
            .allow_scroll(false)
            .show_crosshair(false)
            .show_x(false)
            .show_y(false)
            .grid_color(theme::palette(ui).line)
            .grid_spacing(FADING_RANGE)
            .x_grid_spacer(marks_of(x))
            .y_grid_spacer(marks_of(y))
            .custom_x_axes(vec![labelled(ui, AxisHints::new_x(), x)])
            .custom_y_axes(vec![labelled(ui, AxisHints::new_y(), y).min_thickness(self.y_axis_width)]);

        let shown = plot.show(ui, |plot| {
            let Some((x, y)) = &axes else { return };
            let above = (y.high - y.low) * f64::from(HEADROOM / size.y);
            let beyond = (x.high - x.low) * f64::from(ROOM_AT_THE_END / size.x);
            plot.set_plot_bounds(PlotBounds::from_min_max([x.low, y.low - above], [x.high + beyond, y.high + above]));

            for line in self.series.iter().rev() {
                let points: Vec<[f64; 2]> = line.points.iter().map(|&[x, y]| [x, self.y.position_of(y)]).collect();
                // egui_plot may merge close points into a band, which would draw each step of a staircase as a wedge.
                plot.line(Line::new("", points).color(line.colour).width(LINE_WIDTH).allow_band(false));
            }
        });
        self.paint_bands_and_cursor(ui, &shown.transform);

        let name = self.series.first().map_or("", |line| &line.name);
        shown.response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Plot: {name}")));
        shown.response.hover_pos().map(|pointer| shown.transform.value_from_position(pointer).x)
    }

    fn legend(&self, ui: &mut Ui) {
        let names = |ui: &mut Ui| {
            for line in self.series.iter().filter(|line| !line.name.is_empty()) {
                let name = ui.add(Label::new(RichText::new(&line.name).small().color(opaque(line.colour))).truncate());
                if !self.tooltip.is_empty() {
                    name.on_hover_text(self.tooltip);
                }
            }
        };

        ui.scope(|ui| {
            ui.spacing_mut().interact_size.y = LEGEND_HEIGHT;
            ui.horizontal(names);
        });
    }

    /// The x and the y axis for a plot of this size. There are none without a point.
    fn axes(&self, size: Vec2) -> Option<(Axis, Axis)> {
        let points = || self.series.iter().flat_map(|line| &line.points);
        let x_end = points().map(|&[x, _]| x).fold(self.x_end, f64::max);
        let least = points().map(|&[_, y]| y).reduce(f64::min)?;
        let most = points().map(|&[_, y]| y).reduce(f64::max)?;

        let steps = size / MARK_SPACING;
        let x = Axis::from_zero(self.x, x_end, steps.x as usize);
        let y =
            Axis::around(self.y, if self.y_from_zero { 0.0 } else { least }, most, (steps.y as usize).max(LEAST_STEPS));
        Some((x, y))
    }

    fn paint_bands_and_cursor(&self, ui: &Ui, transform: &PlotTransform) {
        let frame = *transform.frame();
        let painter = ui.painter_at(frame);
        let colour = theme::palette(ui).weak_text;

        for band in &self.bands {
            let across = transform.position_from_point_x(*band.start())..=transform.position_from_point_x(*band.end());
            painter.rect_filled(Rect::from_x_y_ranges(across, frame.y_range()), 0, colour.gamma_multiply(BAND_OPACITY));
        }
        if let Some(x) = self.cursor {
            painter.vline(transform.position_from_point_x(x), frame.y_range(), thin_line(colour));
        }
    }
}

/// The corners of a line that holds each value until the next one, and the last until `end`.
pub fn staircase(values: &[[f64; 2]], end: f64) -> Vec<[f64; 2]> {
    let mut corners = Vec::new();
    for (index, &[from, value]) in values.iter().enumerate() {
        let until = values.get(index + 1).map_or(end, |&[next, _]| next);
        corners.push([from, value]);
        corners.push([until, value]);
    }
    corners
}

fn marks_of(axis: Option<&Axis>) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |_| {
        let Some(axis) = axis else { return Vec::new() };

        // egui_plot draws a mark the more strongly the greater its step, and these are all alike.
        let step_size = axis.high - axis.low;
        axis.marks.iter().map(|mark| GridMark { value: mark.position, step_size }).collect()
    }
}

fn labelled<'a>(ui: &Ui, hints: AxisHints<'a>, axis: Option<&'a Axis>) -> AxisHints<'a> {
    let label_at = move |position: f64| Some(axis?.marks.iter().find(|mark| mark.position == position)?.label.clone());
    hints
        .formatter(move |mark, _| label_at(mark.value).unwrap_or_default())
        .label_spacing(FADING_RANGE)
        .tick_label_font(TextStyle::Small.resolve(ui.style()))
        .tick_label_color(theme::palette(ui).weak_text)
}

/// A faint line's name must still be easy to read.
fn opaque(colour: Color32) -> Color32 {
    let [red, green, blue, _] = colour.to_srgba_unmultiplied();
    Color32::from_rgb(red, green, blue)
}
