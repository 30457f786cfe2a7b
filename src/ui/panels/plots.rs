//! The course of a run, the scrubber that goes back along it, and what the plate on view cures at each height.

use crate::pack::Sample;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::plot::{Marks, Series, plot};
use crate::ui::theme;
use crate::ui::widgets::short;
use crate::ui::workbench::Workbench;
use crate::words::{amount, percent};
use egui::{Button, Slider, Ui};

const SCRUBBER_HEIGHT: f32 = 28.0;

pub fn plots(ui: &mut Ui, controls: &mut Controls) {
    let (palette, samples) = (theme::palette(ui), controls.bench.samples());
    let height = ui.available_height() - SCRUBBER_HEIGHT;
    let series = |name: &str,
                  colour,
                  show: fn(f64) -> String,
                  drawn: fn(f64) -> f64,
                  value: fn(&Sample) -> Option<f64>| Series {
        name: samples.iter().rev().find_map(value).map_or(name.to_owned(), |last| format!("{name} {}", show(last))),
        colour,
        points: samples.iter().filter_map(|sample| Some([sample.seconds, drawn(value(sample)?)])).collect(),
    };
    let share = |name, colour, value| series(name, colour, percent, |share| 100.0 * share, value);
    let coverage = vec![
        share("Coverage", palette.weak_text, |s| Some(s.coverage)),
        share("best", palette.accent, |s| Some(s.best_coverage)),
    ];
    let is_flock = samples.first().is_some_and(|sample| sample.chain.is_none());
    let (second, third) = if is_flock {
        let objective = series(
            "Objective",
            palette.weak_text,
            |value| format!("{value:.3}"),
            |value| value,
            |s| Some(s.gathering?.objective),
        );
        (objective, share("Parts moving", palette.weak_text, |s| Some(s.gathering?.moved)))
    } else {
        let temperature = series("Temperature", palette.weak_text, short, f64::log10, |s| Some(s.chain?.temperature));
        (temperature, share("Acceptance", palette.weak_text, |s| Some(s.chain?.acceptance)))
    };
    let in_seconds: fn(f64) -> String = |seconds| format!("{} s", short(seconds));
    let in_percent: Marks = [in_seconds, |value| format!("{} %", short(value))];
    let in_decades: Marks = [in_seconds, |value| format!("{:.1e}", 10f64.powf(value)).replace(".0e", "e")];
    let by_height: Marks = [short, |area| short(area / 100.0)];
    let curing = (!controls.bench.job().is_flat()).then(|| curing(ui, controls.bench));
    ui.columns(3 + usize::from(curing.is_some()), |columns| {
        plot(&mut columns[0], coverage, in_percent, height);
        plot(&mut columns[1], vec![second], if is_flock { [in_seconds, short] } else { in_decades }, height);
        plot(&mut columns[2], vec![third], in_percent, height);
        curing.into_iter().for_each(|curing| plot(&mut columns[3], curing, by_height, height));
    });
    ui.horizontal(|ui| scrubber(ui, controls));
}

/// The area against the height, and the limit on it.
fn curing(ui: &Ui, bench: &Workbench) -> Vec<Series> {
    const MOST_STEPS: usize = 300;
    let (palette, steps) = (theme::palette(ui), bench.cured_areas());
    let (mut points, mut peak) = (Vec::<[f64; 2]>::new(), 0.0);
    for run in steps.chunks(steps.len() / MOST_STEPS + 1) {
        let (before, area) =
            (points.last().map_or(0.0, |&[_, area]| area), run.iter().map(|step| step.area).fold(0.0, f64::max));
        points.extend([[run[0].from, before], [run[0].from, area]]);
        peak = area.max(peak);
    }
    let top = steps.last().map_or(0.0, |step| step.from);
    let limit =
        |limit| Series { name: "limit".into(), colour: palette.caution, points: vec![[0.0, limit], [top, limit]] };
    let cured =
        Series { name: format!("Cured cm² by mm, peak {}", amount(peak / 100.0)), colour: palette.weak_text, points };
    [cured].into_iter().chain(bench.job().rules.max_section.map(limit)).collect()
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
    if run.samples.is_empty() && bench.job().layout.plates.len() == 1 && bench.job().left_off().is_empty() {
        ui.weak("Everything fits on one plate. More ways can tighten it, or fill it with copies.");
        return;
    }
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
