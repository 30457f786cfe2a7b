//! The course of a run, and the scrubber that goes back along it.

use crate::pack::Sample;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::widgets::{round_up, short};
use crate::words::percent;
use egui::{Button, Color32, RichText, Slider, Ui};
use egui_plot::{GridMark, Line, Plot};

const SCRUBBER_HEIGHT: f32 = 28.0;

/// One line of a plot.
struct Series {
    name: String,
    colour: Color32,
    value: fn(&Sample) -> f64,
}

pub fn plots(ui: &mut Ui, controls: &mut Controls) {
    let (palette, samples) = (theme::palette(ui), controls.bench.samples());
    let height = ui.available_height() - SCRUBBER_HEIGHT;
    let latest = |name: &str, show: fn(&Sample) -> String| {
        samples.last().map_or(name.to_owned(), |sample| format!("{name} {}", show(sample)))
    };
    let coverage = [
        Series {
            name: latest("Coverage", |s| percent(s.coverage)),
            colour: palette.weak_text,
            value: |s| 100.0 * s.coverage,
        },
        Series {
            name: latest("best", |s| percent(s.best_coverage)),
            colour: palette.accent,
            value: |s| 100.0 * s.best_coverage,
        },
    ];
    let temperature = [Series {
        name: latest("Temperature", |s| short(s.chain.temperature)),
        colour: palette.weak_text,
        value: |s| s.chain.temperature.log10(),
    }];
    let acceptance = [Series {
        name: latest("Acceptance", |s| percent(s.chain.acceptance)),
        colour: palette.weak_text,
        value: |s| 100.0 * s.chain.acceptance,
    }];
    let in_percent: fn(f64) -> String = |value| format!("{} %", short(value));
    let in_decades: fn(f64) -> String = |value| format!("{:.0e}", 10f64.powf(value));
    ui.columns(3, |columns| {
        plot(&mut columns[0], samples, &coverage, in_percent, height);
        plot(&mut columns[1], samples, &temperature, in_decades, height);
        plot(&mut columns[2], samples, &acceptance, in_percent, height);
    });
    ui.horizontal(|ui| scrubber(ui, controls));
}

fn plot(ui: &mut Ui, samples: &[Sample], series: &[Series], mark: fn(f64) -> String, height: f32) {
    let top = ui.cursor().top();
    ui.spacing_mut().interact_size.y = 16.0;
    ui.horizontal(|ui| {
        series.iter().for_each(|line| {
            drop(ui.add(egui::Label::new(RichText::new(&line.name).small().color(line.colour)).truncate()))
        })
    });
    let has_data = !samples.is_empty();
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
        .custom_x_axes(vec![
            axis(egui_plot::AxisHints::new_x(), |seconds| format!("{} s", short(seconds))).label_spacing(1.0..=2.0),
        ])
        .custom_y_axes(vec![axis(egui_plot::AxisHints::new_y(), mark).label_spacing(1.0..=2.0).min_thickness(40.0)]);
    plot.show(ui, |plot| {
        for line in series {
            let points: Vec<[f64; 2]> = samples.iter().map(|sample| [sample.seconds, (line.value)(sample)]).collect();
            plot.line(Line::new("", points).color(line.colour).width(1.5_f32));
        }
    });
}

/// Two to four round values.
fn few_marks(egui_plot::GridInput { bounds: (low, high), .. }: egui_plot::GridInput) -> Vec<GridMark> {
    let step_size = round_up((high - low).max(1e-6) / 4.0);
    ((low / step_size).ceil() as i64..=(high / step_size).floor() as i64)
        .take(5)
        .map(|k| GridMark { value: k as f64 * step_size, step_size })
        .collect()
}

fn axis(hints: egui_plot::AxisHints<'static>, mark: fn(f64) -> String) -> egui_plot::AxisHints<'static> {
    hints.formatter(move |GridMark { value, .. }, _| mark(value))
}

fn scrubber(ui: &mut Ui, controls: &mut Controls) {
    controls.button(ui, Command::ShowRuns, Button::new("Runs…"));
    let bench = &mut *controls.bench;
    let Some(run) = bench.runs().last().filter(|_| bench.run().is_none()) else {
        ui.weak(if bench.run().is_some() {
            "Drag a part to lock it: the others make way."
        } else {
            "This is a quick arrangement. Press Pack to anneal it."
        });
        return;
    };
    let (index, last) = (bench.runs().len() - 1, run.milestones.len() - 1);
    let on_view = run.milestones.iter().rposition(|milestone| *milestone.layout == bench.job().layout);
    let mut chosen = on_view.unwrap_or(last);
    let label = ui.weak("Earlier bests");
    ui.spacing_mut().slider_width = (ui.available_width() - 150.0).max(40.0);
    let slider =
        ui.add_enabled(last > 0, Slider::new(&mut chosen, 0..=last.max(1)).show_value(false)).labelled_by(label.id);
    let milestone = &run.milestones[chosen.min(last)];
    ui.weak(if on_view.is_some() {
        format!("{} at {:.1} s", percent(milestone.coverage), milestone.seconds)
    } else {
        "edited since".into()
    });
    if slider.on_hover_text("Go back to a layout that was the best earlier in the last run").changed() {
        bench.take_back(index, chosen);
    }
}
