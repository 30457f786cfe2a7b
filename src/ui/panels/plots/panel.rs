//! The room that the plots share. Small, they stand side by side; enlarged, one above the other over one time axis.

use super::curing::curing_plot;
use super::key::key;
use super::timeline::Timeline;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::panels::scrubber::scrubber;
use crate::ui::plot::LinePlot;
use crate::ui::theme;
use crate::ui::workbench::Workbench;
use crate::words::count;
use egui::{Button, RichText, Sides, Ui};

/// The labels of an enlarged plot's y axis get this many points, which holds the longest of them.
const ENLARGED_AXIS_WIDTH: f32 = 68.0;
/// A small plot gets about this share of the panel's width, once its axis has been labelled.
const SMALL_SHARE: f32 = 0.18;
/// In fewer points than this, the cured area gives way to the run's plots, unless the job limits it.
const WIDTH_FOR_FOUR_PLOTS: f32 = 680.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlotSize {
    Small,
    Enlarged,
}

pub fn plots(ui: &mut Ui, controls: &mut Controls, size: PlotSize) {
    // A panel shrinks to its contents, so they must take all of it.
    ui.take_available_height();

    let chains_per_band = show_plots(ui, controls.bench, size);
    foot(ui, controls, size, chains_per_band);
}

/// Returns how many chains make a band, if there are bands.
fn show_plots(ui: &mut Ui, bench: &Workbench, size: PlotSize) -> Option<usize> {
    let traces = bench.traces();
    if traces.len() > 1 {
        key(ui, &traces);
    }

    let spacing = ui.spacing();
    let height = ui.available_height() - spacing.interact_size.y - spacing.item_spacing.y;
    let width = ui.available_width() * if size == PlotSize::Small { SMALL_SHARE } else { 1.0 };

    // The pointer is found as the plots are drawn, so they all show where it was in the frame before.
    let cursor_id = ui.make_persistent_id("cursor");
    let cursor: Option<f64> = ui.data(|data| data.get_temp(cursor_id)).flatten();
    let timeline = Timeline { traces: &traces, cursor, width };

    let pointed_at = match size {
        PlotSize::Small => side_by_side(ui, bench, timeline.plots(ui), height),
        PlotSize::Enlarged => one_above_the_other(ui, timeline.plots(ui), height),
    };
    if pointed_at != cursor {
        ui.data_mut(|data| data.insert_temp(cursor_id, pointed_at));
        ui.ctx().request_repaint();
    }
    timeline.chains_per_band()
}

/// Returns the second under the pointer, as does [`one_above_the_other`].
fn side_by_side(ui: &mut Ui, bench: &Workbench, over_time: Vec<LinePlot>, height: f32) -> Option<f64> {
    let has_room_for_curing = over_time.is_empty() || ui.available_width() >= WIDTH_FOR_FOUR_PLOTS;
    let shows_curing = !bench.job().is_flat() && (has_room_for_curing || bench.job().rules.max_section.is_some());
    let curing = shows_curing.then(|| curing_plot(bench, theme::palette(ui)));
    let column_count = over_time.len() + usize::from(curing.is_some());

    let mut pointed_at = None;
    ui.columns(column_count.max(1), |columns| {
        if let Some(curing) = curing {
            curing.show(&mut columns[column_count - 1], height);
        }
        for (plot, ui) in over_time.into_iter().zip(columns) {
            pointed_at = plot.show(ui, height).or(pointed_at);
        }
    });
    pointed_at
}

fn one_above_the_other(ui: &mut Ui, over_time: Vec<LinePlot>, height: f32) -> Option<f64> {
    let gap = ui.spacing().item_spacing.y;
    let height_each = (height + gap) / over_time.len() as f32 - gap;

    let mut pointed_at = None;
    for plot in over_time {
        pointed_at = LinePlot { y_axis_width: ENLARGED_AXIS_WIDTH, ..plot }.show(ui, height_each).or(pointed_at);
    }
    pointed_at
}

fn foot(ui: &mut Ui, controls: &mut Controls, size: PlotSize, chains_per_band: Option<usize>) {
    let resize = match size {
        PlotSize::Small => Command::EnlargePlots,
        PlotSize::Enlarged => Command::ShrinkPlots,
    };

    ui.horizontal(|ui| {
        controls.button(ui, resize, Button::new(resize.label()));
        controls.button(ui, Command::ShowRuns, Button::new(Command::ShowRuns.label()));

        let about_bands = |ui: &mut Ui| {
            if let Some(chains) = chains_per_band {
                ui.label(RichText::new(format!("A band is {}", count(chains, "chain"))).small().weak());
            }
        };
        Sides::new().shrink_left().truncate().show(ui, |ui| scrubber(ui, controls.bench), about_bands);
    });
}
