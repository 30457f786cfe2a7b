//! The plots over a run's time: what it is after, and two quantities of its method.

use super::chains::{bands, chains_per_band, steps};
use super::key::colour_of_run;
use crate::pack::{Measure, Method, Sample};
use crate::ui::plot::{LinePlot, Series, Unit, staircase};
use crate::ui::theme;
use crate::ui::workbench::Trace;
use crate::words::percent;
use egui::Ui;

// These widths are in points.
const LEAST_STEP_WIDTH: f32 = 2.0;
const LEAST_BAND_WIDTH: f32 = 3.0;
/// The opacity of the lines that lie behind the present run's.
const FAINT: f32 = 0.55;

/// Something that a method reports in its samples.
struct Quantity {
    name: &'static str,
    tooltip: &'static str,
    unit: Unit,
    read: fn(&Sample) -> Option<f64>,
    write: fn(f64) -> String,
}

const TEMPERATURE: Quantity = Quantity {
    name: "Temperature",
    tooltip: "The loss, as a share of the platform's area, that is accepted about one time in three. \
              It falls by a step after each chain.",
    unit: Unit::LogShare,
    read: |sample| Some(sample.chain?.temperature),
    write: |share| Unit::LogShare.write(share),
};
const ACCEPTANCE: Quantity = Quantity {
    name: "Acceptance",
    tooltip: "The share of each chain's changes that were kept",
    unit: Unit::Share,
    read: |sample| Some(sample.chain?.acceptance),
    write: percent,
};
const CLOSENESS: Quantity = Quantity {
    name: "Closeness",
    tooltip: "How much of the hull round a part and its neighbours they cover, on average",
    unit: Unit::Share,
    read: |sample| Some(sample.gathering?.objective),
    write: percent,
};
const PARTS_MOVING: Quantity = Quantity {
    name: "Parts moving",
    tooltip: "The share of the first plate's parts that moved in each step",
    unit: Unit::Share,
    read: |sample| Some(sample.gathering?.moved),
    write: percent,
};

/// What the plots over time share.
pub struct Timeline<'a> {
    /// The present run comes first.
    pub traces: &'a [Trace<'a>],
    /// The second under the pointer. The legends give the values there, or else the latest.
    pub cursor: Option<f64>,
    /// About how wide each plot is, in points.
    pub width: f32,
}

impl Timeline<'_> {
    /// There are none until the present run has a layout, and those of the method wait for its first sample.
    pub fn plots(&self, ui: &Ui) -> Vec<LinePlot> {
        let Some(present) = self.traces.first() else { return Vec::new() };
        let mut plots: Vec<LinePlot> =
            present.course.measure().map(|goal| self.goal_plot(ui, goal)).into_iter().collect();

        let is_flocking = present.method == Method::Flock;
        for quantity in if is_flocking { [CLOSENESS, PARTS_MOVING] } else { [TEMPERATURE, ACCEPTANCE] } {
            plots.push(self.quantity_plot(ui, &quantity));
        }

        plots.retain(|plot| plot.series.iter().any(|line| !line.points.is_empty()));
        plots
    }

    pub fn chains_per_band(&self) -> Option<usize> {
        let present = self.traces.first()?;
        let width_of_run = self.width * (present.course.seconds / self.end()) as f32;

        chains_per_band(present.samples, ((width_of_run / LEAST_BAND_WIDTH) as usize).max(1))
    }

    fn end(&self) -> f64 {
        self.traces.iter().map(|trace| trace.course.seconds).fold(0.0, f64::max)
    }

    fn most_steps(&self) -> usize {
        ((self.width / LEAST_STEP_WIDTH) as usize).max(1)
    }

    fn goal_plot(&self, ui: &Ui, measure: Measure) -> LinePlot {
        let bests = |trace: &Trace| staircase(&trace.course.bests(measure), trace.course.seconds);
        let mut series = self.series(ui, measure.name(), bests, |value| measure.write(value));

        let points = self.being_annealed(measure);
        if !points.is_empty() {
            let colour = theme::palette(ui).weak_text.gamma_multiply(FAINT);
            series.push(Series { name: "live".into(), colour, points });
        }

        let tooltip = "The best checked layout, as in the status bar. The live layout may still overlap.";
        self.plot(series, Unit::of(measure), tooltip)
    }

    /// What the present run's working layout would come to. It is left out where it cannot be set beside the best.
    fn being_annealed(&self, measure: Measure) -> Vec<[f64; 2]> {
        let present = &self.traces[0];
        let Some(best) = present.course.last() else { return Vec::new() };

        // The other methods work on one plate at a time, and so does `relax` for the fewest hours.
        let works_on_all_plates = present.method == Method::Relax && best.build_seconds.is_none();
        if !works_on_all_plates && best.plates > 1 {
            return Vec::new();
        }

        let coverages = steps(present.samples, |sample| Some(sample.coverage), self.most_steps());
        let measured = |[seconds, coverage]: [f64; 2]| Some([seconds, measure.at_coverage(coverage, best)?]);
        coverages.into_iter().filter_map(measured).collect()
    }

    fn quantity_plot(&self, ui: &Ui, quantity: &Quantity) -> LinePlot {
        let points_of = |trace: &Trace| steps(trace.samples, quantity.read, self.most_steps());
        let series = self.series(ui, quantity.name, points_of, quantity.write);

        let bands = self.chains_per_band().map(|chains| bands(self.traces[0].samples, chains)).unwrap_or_default();
        LinePlot {
            bands,
            y_from_zero: quantity.unit == Unit::Share,
            ..self.plot(series, quantity.unit, quantity.tooltip)
        }
    }

    /// A line for each run. The present one is named with its value, and under the cursor the others give theirs too.
    fn series(
        &self,
        ui: &Ui,
        name: &str,
        points_of: impl Fn(&Trace) -> Vec<[f64; 2]>,
        write: impl Fn(f64) -> String,
    ) -> Vec<Series> {
        let mut series = Vec::new();
        for (index, trace) in self.traces.iter().enumerate() {
            let points = points_of(trace);
            let so_far = points.iter().rfind(|&&[seconds, _]| self.cursor.is_none_or(|cursor| seconds <= cursor));
            let value = so_far.map(|&[_, value]| write(value)).unwrap_or_default();

            let colour = colour_of_run(ui, index);
            series.push(if index == 0 {
                Series { name: format!("{name} {value}"), colour, points }
            } else {
                let name = if self.cursor.is_some() { value } else { String::new() };
                Series { name, colour: colour.gamma_multiply(FAINT), points }
            });
        }
        series
    }

    fn plot(&self, series: Vec<Series>, unit: Unit, tooltip: &'static str) -> LinePlot {
        LinePlot { x_end: self.end(), cursor: self.cursor, tooltip, ..LinePlot::new(series, Unit::Seconds, unit) }
    }
}
