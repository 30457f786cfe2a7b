//! A small line plot, with its names above it.

use super::theme;
use crate::words::round_up;
use egui::{Color32, RichText, Ui};
use egui_plot::{GridMark, Line, Plot};

/// One line of a plot.
pub struct Series {
    pub name: String,
    pub colour: Color32,
    pub points: Vec<[f64; 2]>,
}

/// How the values along x and along y are written.
pub type Marks = [fn(f64) -> String; 2];

pub fn plot(ui: &mut Ui, series: Vec<Series>, [x_mark, y_mark]: Marks, height: f32) {
    let top = ui.cursor().top();
    ui.spacing_mut().interact_size.y = 16.0;
    ui.horizontal(|ui| {
        series.iter().for_each(|line| {
            drop(ui.add(egui::Label::new(RichText::new(&line.name).small().color(line.colour)).truncate()))
        })
    });
    let has_data = series.iter().any(|line| !line.points.is_empty());
    let plot = Plot::new(ui.next_auto_id())
        .height((height - (ui.cursor().top() - top)).max(20.0))
        .min_size(egui::vec2(20.0, 20.0))
        .sense(egui::Sense::hover())
        .allow_zoom(false)
        .allow_scroll(false)
        .show_crosshair(false)
        .show_x(false)
        .show_y(false)
        .show_axes(has_data)
        .show_grid(has_data)
        .grid_color(theme::palette(ui).line)
        .grid_spacing(1.0..=2.0)
        .x_grid_spacer(few_marks)
        .y_grid_spacer(few_marks)
        .include_x(0.0)
        .custom_x_axes(vec![axis(egui_plot::AxisHints::new_x(), x_mark).label_spacing(1.0..=2.0)])
        .custom_y_axes(vec![axis(egui_plot::AxisHints::new_y(), y_mark).label_spacing(1.0..=2.0).min_thickness(40.0)]);
    plot.show(ui, |plot| {
        for line in series {
            // Bands would turn each step into a wedge.
            plot.line(Line::new("", line.points).color(line.colour).width(1.5_f32).allow_band(false));
        }
    });
}

/// Two or three round values.
fn few_marks(egui_plot::GridInput { bounds: (low, high), .. }: egui_plot::GridInput) -> Vec<GridMark> {
    let step_size = round_up((high - low).max(1e-6) / 3.0);
    ((low / step_size).ceil() as i64..=(high / step_size).floor() as i64)
        .take(5)
        .map(|k| GridMark { value: k as f64 * step_size, step_size })
        .collect()
}

fn axis(hints: egui_plot::AxisHints<'static>, mark: fn(f64) -> String) -> egui_plot::AxisHints<'static> {
    hints.formatter(move |GridMark { value, .. }, _| mark(value))
}
