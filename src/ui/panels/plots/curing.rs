//! The plot of the area that the plate on view cures at each height.

use crate::ui::plot::{LinePlot, Series, Unit, staircase};
use crate::ui::theme::Palette;
use crate::ui::workbench::Workbench;
use crate::words::amount;

/// The plot has at most so many steps. Beyond that, each stands for the highest of several.
const MAX_STEPS: usize = 300;
const MM2_PER_CM2: f64 = 100.0;

/// The cured area against the height, and the job's limit on it.
pub fn curing_plot(bench: &Workbench, palette: &Palette) -> LinePlot {
    let steps = bench.cured_areas();
    let top = steps.last().map_or(0.0, |step| step.from);

    let mut areas = Vec::new();
    let mut peak: f64 = 0.0;
    for merged in steps.chunks(steps.len() / MAX_STEPS + 1) {
        let area = merged.iter().map(|step| step.area).fold(0.0, f64::max) / MM2_PER_CM2;
        areas.push([merged[0].from, area]);
        peak = peak.max(area);
    }

    let name = format!("Cured area, peak {} cm²", amount(peak));
    let mut series = vec![Series { name, colour: palette.weak_text, points: staircase(&areas, top) }];
    if let Some(limit) = bench.job().rules.max_section {
        let points = staircase(&[[0.0, limit / MM2_PER_CM2]], top);
        series.push(Series { name: "limit".into(), colour: palette.caution, points });
    }

    let tooltip = "What the plate on view cures at each height, without supports";
    LinePlot { tooltip, y_from_zero: true, ..LinePlot::new(series, Unit::Suffix(" mm"), Unit::Suffix(" cm²")) }
}
