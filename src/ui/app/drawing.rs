//! Where each panel goes. The toolkit gives a panel its edge of the room that is left, so the order matters.
//!
//! ```text
//! ┌───────────────── toolbar ─────────────────┐
//! │       │ tools, of one part     │          │
//! │ parts ├────────────────────────┤ settings │
//! │       │ the views              │          │
//! │       ├────────────────────────┤          │
//! │       │ the plates             │          │
//! │       │ plots, table or charts │          │
//! └─────────────── status bar ────────────────┘
//! ```
//!
//! Everything to the right of the parts belongs to the workspace that is open. Enlarged plots take the place of the
//! parts and the views.

use super::screen::Screen;
use crate::job::Destination;
use crate::ui::controls::Controls;
use crate::ui::files::Files;
use crate::ui::panels::{self, Cards, PlotSize, Pointer};
use crate::ui::theme::{self, PANEL_MARGIN};
use crate::ui::workspace::Workspace;
use egui::{CentralPanel, Frame, Margin, Panel, Rect, Ui};
use std::ops::RangeInclusive;
use std::path::PathBuf;

// These lengths are in points.
const PARTS_WIDTH: f32 = 248.0;
const PARTS_WIDTHS: RangeInclusive<f32> = 220.0..=480.0;
const SETTINGS_WIDTH: f32 = 276.0;
const SETTINGS_WIDTHS: RangeInclusive<f32> = SETTINGS_WIDTH..=420.0;
const FOIL_CHARTS_HEIGHT: f32 = 200.0;
const PLOTS_HEIGHT: f32 = 176.0;
const PLOTS_HEIGHTS: RangeInclusive<f32> = 140.0..=480.0;
const BAR_MARGIN: i8 = 6;
/// Between the bars, a window needs this height for the strip and the plots to have a panel each.
const ROOMY_HEIGHT: f32 = 760.0;
/// They need this width to share one.
const LEAST_SHARED_WIDTH: f32 = 660.0;
const COLUMN_WIDTH: f32 = 186.0;
const COLUMN_MARGIN: Margin = Margin { right: 6, ..Margin::ZERO };

impl Screen {
    /// Draws everything but the dialog. Returns the recent project that was picked from the menu, if one was.
    pub(super) fn draw(&mut self, ui: &mut Ui, controls: &mut Controls, files: &Files) -> Option<PathBuf> {
        let toolbar = Panel::top("toolbar").frame(bar_frame(ui));
        let recent = toolbar.show(ui, |ui| panels::toolbar(ui, controls, self.workspace)).inner;

        let status_bar = Panel::bottom("status").frame(bar_frame(ui));
        status_bar.show(ui, |ui| panels::status_bar(ui, controls, files, self.orientation.status(), self.workspace));

        // The settings come before the parts, so that the Tab key need not go through the whole list to reach them, and so
        // that what is being typed for one part is read before a click in the list selects another.
        self.draw_settings(ui, controls);

        let has_enlarged_plots = self.workspace == Workspace::Plates && self.folds.plot_size == PlotSize::Enlarged;
        if !has_enlarged_plots {
            let parts = Panel::left("parts").frame(side_frame(ui)).default_size(PARTS_WIDTH).size_range(PARTS_WIDTHS);
            parts.show_collapsible(ui, &mut self.folds.shows_parts, |ui| {
                self.parts_panel.show(ui, controls, &mut self.stage.sprites)
            });
        }

        let room_for_notices = match self.workspace {
            Workspace::Plates if has_enlarged_plots => self.draw_enlarged_plots(ui, controls),
            Workspace::Plates => self.draw_plates(ui, controls),
            Workspace::Orientation => self.draw_orientation(ui, controls),
            Workspace::Points => self.draw_points(ui, controls),
            Workspace::Foil => self.draw_foil(ui, controls),
        };

        panels::runs_window(ui, controls.bench, &mut self.shows_runs);
        self.notices.show(ui, room_for_notices);
        recent
    }

    fn draw_settings(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let panel = settings_panel(ui);

        match self.workspace {
            Workspace::Plates => {
                panel.show_collapsible(ui, &mut self.folds.shows_settings, |ui| self.settings_panel.show(ui, controls));
            }
            Workspace::Orientation => panel.show(ui, |ui| self.orientation.settings(ui, controls)).inner,
            Workspace::Points => panel.show(ui, |ui| self.points.settings(ui, controls)).inner,
            Workspace::Foil => panel.show(ui, |ui| self.foil.settings(ui, controls)).inner,
        }
    }

    fn draw_plates(&mut self, ui: &mut Ui, controls: &mut Controls) -> Rect {
        let has_plates = !controls.bench.job().layout.plates.is_empty();
        let plate_under_parts = if has_plates { self.draw_strip_and_plots(ui, controls) } else { None };

        let middle = draw_middle(ui, |ui| self.stage.show(ui, controls, plate_under_parts));
        panels::advice(ui, controls, middle)
    }

    /// Returns the plate on which parts that are being dragged would land.
    fn draw_strip_and_plots(&mut self, ui: &mut Ui, controls: &mut Controls) -> Option<Destination> {
        let pointer = if self.stage.carries_parts() { Pointer::CarriesParts } else { Pointer::Free };
        let sprites = &mut self.stage.sprites;

        // In a low window the strip moves in beside the plots, so that the plate keeps its height.
        let room = ui.available_size();
        let share_a_panel = self.folds.shows_plots && room.y < ROOMY_HEIGHT && room.x >= LEAST_SHARED_WIDTH;

        let mut destination = None;
        let plots = panel_below(ui, "plots").resizable(true).default_size(PLOTS_HEIGHT).size_range(PLOTS_HEIGHTS);
        plots.show_collapsible(ui, &mut self.folds.shows_plots, |ui| {
            if share_a_panel {
                let frame = Frame::new().inner_margin(COLUMN_MARGIN);
                let column =
                    Panel::left("plate column").frame(frame).exact_size(COLUMN_WIDTH).show_separator_line(false);
                let cards = |ui: &mut Ui| self.plate_strip.show(ui, controls, sprites, pointer, Cards::InAColumn);
                destination = column.resizable(false).show(ui, cards).inner;
            }
            panels::plots(ui, controls, PlotSize::Small);
        });

        if !share_a_panel {
            let cards = |ui: &mut Ui| self.plate_strip.show(ui, controls, sprites, pointer, Cards::InARow);
            destination = panel_below(ui, "plate strip").show(ui, cards).inner;
        }
        destination
    }

    /// The settings stay, to be tuned while their effect is watched.
    fn draw_enlarged_plots(&mut self, ui: &mut Ui, controls: &mut Controls) -> Rect {
        let strip =
            |ui: &mut Ui| self.plate_strip.show(ui, controls, &mut self.stage.sprites, Pointer::Free, Cards::InARow);
        panel_below(ui, "plate strip").show(ui, strip);

        let plots = |ui: &mut Ui| panels::plots(ui, controls, PlotSize::Enlarged);
        let middle = CentralPanel::no_frame().frame(bar_frame(ui)).show(ui, plots).response.rect;
        panels::advice(ui, controls, middle)
    }

    fn draw_orientation(&mut self, ui: &mut Ui, controls: &mut Controls) -> Rect {
        panel_above(ui).show(ui, |ui| self.orientation.tools(ui, controls));
        panel_below(ui, "directions").show(ui, |ui| self.orientation.table(ui, controls.bench));

        draw_middle(ui, |ui| self.orientation.picture(ui, controls.bench))
    }

    fn draw_points(&mut self, ui: &mut Ui, controls: &mut Controls) -> Rect {
        panel_above(ui).show(ui, |ui| self.points.tools(ui, controls));

        draw_middle(ui, |ui| self.points.picture(ui, controls.bench))
    }

    fn draw_foil(&mut self, ui: &mut Ui, controls: &mut Controls) -> Rect {
        panel_above(ui).show(ui, |ui| self.foil.tools(ui, controls));
        if self.foil.plan.is_some() {
            panel_below(ui, "charts").exact_size(FOIL_CHARTS_HEIGHT).show(ui, |ui| self.foil.charts(ui));
        }

        draw_middle(ui, |ui| self.foil.pictures(ui, controls.bench))
    }
}

/// Fills the room that the panels have left, and returns its rectangle.
fn draw_middle(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) -> Rect {
    let backdrop = Frame::new().fill(theme::palette(ui).backdrop);
    CentralPanel::no_frame().frame(backdrop).show(ui, contents).response.rect
}

fn settings_panel(ui: &Ui) -> Panel {
    Panel::right("settings").frame(side_frame(ui)).default_size(SETTINGS_WIDTH).size_range(SETTINGS_WIDTHS)
}

fn panel_above(ui: &Ui) -> Panel {
    Panel::top("plates").frame(bar_frame(ui))
}

fn panel_below(ui: &Ui, id: &'static str) -> Panel {
    Panel::bottom(id).frame(bar_frame(ui)).resizable(false)
}

fn side_frame(ui: &Ui) -> Frame {
    Frame::new().fill(theme::palette(ui).panel).inner_margin(PANEL_MARGIN)
}

fn bar_frame(ui: &Ui) -> Frame {
    side_frame(ui).inner_margin(Margin::symmetric(PANEL_MARGIN, BAR_MARGIN))
}
