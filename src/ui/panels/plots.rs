//! The plots under the views: the course of a run, and the area that the plate on view cures at each height.

use super::scrubber::scrubber;
use crate::pack::Sample;
use crate::ui::controls::Controls;
use crate::ui::plot::{Axes, Series, line_plot};
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::short;
use crate::ui::workbench::Workbench;
use crate::words::{amount, percent};
use egui::{Color32, Ui};

const SCRUBBER_HEIGHT: f32 = 28.0;
/// The plot of the cured area has at most so many steps. Beyond that, each stands for the highest of several.
const MAX_CURING_STEPS: usize = 300;
const MM2_PER_CM2: f64 = 100.0;

/// One plot of the row.
struct Chart {
    series: Vec<Series>,
    axes: Axes,
}

pub fn plots(ui: &mut Ui, controls: &mut Controls) {
    let charts = charts(controls.bench, theme::palette(ui));
    let height = ui.available_height() - SCRUBBER_HEIGHT;

    ui.columns(charts.len(), |columns| {
        for (ui, chart) in columns.iter_mut().zip(charts) {
            line_plot(ui, chart.series, chart.axes, height);
        }
    });
    ui.horizontal(|ui| scrubber(ui, controls));
}

fn charts(bench: &Workbench, palette: &Palette) -> Vec<Chart> {
    let samples = bench.samples();
    let plain = palette.weak_text;

    let coverage = COVERAGE.series(samples, plain);
    let best_coverage = BEST_COVERAGE.series(samples, palette.accent);
    let mut charts = vec![Chart { series: vec![coverage, best_coverage], axes: Axes::percent_over_time() }];

    // Flocking does not anneal, so its samples have no chain.
    let is_flocking = samples.first().is_some_and(|sample| sample.chain.is_none());
    let of_the_method = if is_flocking { [OBJECTIVE, PARTS_MOVING] } else { [TEMPERATURE, ACCEPTANCE] };
    for quantity in of_the_method {
        charts.push(Chart { series: vec![quantity.series(samples, plain)], axes: quantity.scale.axes() });
    }

    if !bench.job().is_flat() {
        charts.push(curing_chart(bench, palette));
    }
    charts
}

/// Something that a run reports in its samples.
struct Quantity {
    name: &'static str,
    scale: Scale,
    read: fn(&Sample) -> Option<f64>,
}

const COVERAGE: Quantity = Quantity { name: "Coverage", scale: Scale::Percent, read: |sample| Some(sample.coverage) };
const BEST_COVERAGE: Quantity =
    Quantity { name: "best", scale: Scale::Percent, read: |sample| Some(sample.best_coverage) };
const TEMPERATURE: Quantity =
    Quantity { name: "Temperature", scale: Scale::Logarithmic, read: |sample| Some(sample.chain?.temperature) };
const ACCEPTANCE: Quantity =
    Quantity { name: "Acceptance", scale: Scale::Percent, read: |sample| Some(sample.chain?.acceptance) };
const OBJECTIVE: Quantity =
    Quantity { name: "Objective", scale: Scale::Linear, read: |sample| Some(sample.gathering?.objective) };
const PARTS_MOVING: Quantity =
    Quantity { name: "Parts moving", scale: Scale::Percent, read: |sample| Some(sample.gathering?.moved) };

impl Quantity {
    /// The quantity over time, named together with its latest value.
    fn series(&self, samples: &[Sample], colour: Color32) -> Series {
        let name = match samples.iter().rev().find_map(self.read) {
            Some(latest) => format!("{} {}", self.name, self.scale.describe(latest)),
            None => self.name.to_owned(),
        };

        let point = |sample: &Sample| Some([sample.seconds, self.scale.height_of((self.read)(sample)?)]);
        Series { name, colour, points: samples.iter().filter_map(point).collect() }
    }
}

#[derive(Clone, Copy)]
enum Scale {
    Linear,
    /// The values are shares, from 0 to 1.
    Percent,
    Logarithmic,
}

impl Scale {
    fn height_of(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Percent => 100.0 * value,
            Self::Logarithmic => value.log10(),
        }
    }

    fn describe(self, value: f64) -> String {
        match self {
            Self::Linear => format!("{value:.3}"),
            Self::Percent => percent(value),
            Self::Logarithmic => short(value),
        }
    }

    fn axes(self) -> Axes {
        match self {
            Self::Linear => Axes::over_time(short),
            Self::Percent => Axes::percent_over_time(),
            Self::Logarithmic => {
                Axes::over_time(|exponent| format!("{:.1e}", 10f64.powf(exponent)).replace(".0e", "e"))
            }
        }
    }
}

/// The cured area against the height, as a staircase, and the job's limit on it.
fn curing_chart(bench: &Workbench, palette: &Palette) -> Chart {
    let steps = bench.cured_areas();

    let mut points = Vec::new();
    let mut area_below = 0.0;
    let mut peak: f64 = 0.0;
    for merged in steps.chunks(steps.len() / MAX_CURING_STEPS + 1) {
        let height = merged[0].from;
        let area = merged.iter().map(|step| step.area).fold(0.0, f64::max);

        points.push([height, area_below]);
        points.push([height, area]);
        area_below = area;
        peak = peak.max(area);
    }

    let name = format!("Cured cm² by mm, peak {}", amount(peak / MM2_PER_CM2));
    let mut series = vec![Series { name, colour: palette.weak_text, points }];
    if let Some(limit) = bench.job().rules.max_section {
        let top = steps.last().map_or(0.0, |step| step.from);
        series.push(Series { name: "limit".into(), colour: palette.caution, points: vec![[0.0, limit], [top, limit]] });
    }

    Chart { series, axes: Axes { x: short, y: |area| short(area / MM2_PER_CM2) } }
}
