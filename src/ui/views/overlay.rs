//! The small controls and messages that float over the views.

use super::keep_out_tool::{KeepOutTool, Meaning, Shape};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, ROUNDING};
use crate::ui::widgets::menu_button;
use crate::ui::workbench::Workbench;
use egui::{Align, Align2, Button, Layout, Rect, RichText, Stroke, StrokeKind, Ui, UiBuilder};

/// The strips at the top and the bottom of a view that these take up.
pub const STRIP: f32 = 36.0;

fn strip(ui: &mut Ui, rect: Rect, salt: &str) -> Ui {
    let rect = rect.shrink2(egui::vec2(8.0, 7.0));
    let mut strip =
        ui.new_child(UiBuilder::new().id_salt(salt).max_rect(rect).layout(Layout::left_to_right(Align::Center)));
    strip.shrink_clip_rect(rect.expand(2.0));
    strip
}

pub fn tools(ui: &mut Ui, view: Rect, controls: &mut Controls, tool: &mut KeepOutTool) {
    let ui = &mut strip(ui, view.with_max_y(view.top() + STRIP), "tools");
    if let Some(shape) = tool.shape {
        if ui.button("Cancel").clicked() {
            tool.arm(None);
        }
        ui.label(shape.instruction());
        return;
    }
    let mut toggle = |value: &mut bool, name: &str, tooltip: &str| {
        *value ^= ui.add(Button::new(name).selected(*value)).on_hover_text(tooltip).clicked();
    };
    toggle(
        &mut controls.preferences.slide,
        "Slide",
        "A dragged part slides along its neighbours at exactly the gap (or hold Ctrl; on a Mac, Cmd)",
    );
    toggle(&mut controls.preferences.snap, "Snap", "Drag by whole millimetres, and turn by 15° (or hold Shift)");
    if controls.bench.method().has_guides() {
        toggle(
            &mut controls.preferences.guides,
            "Guides",
            "Show the rectangles, insertion lines and outlines that the method works with",
        );
    }
    if controls.bench.sheet().is_some() {
        let menu = egui::Popup::menu(&crate::ui::widgets::arrow_button(ui, "Mark"));
        menu.close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
            .show(|ui| super::mark_menu::mark_menu(ui, tool));
    } else {
        menu_button(ui, "Keep-out", |ui| keep_out_menu(ui, tool));
    }
    controls.button(ui, Command::FitView, Button::new("Fit"));
}

fn keep_out_menu(ui: &mut Ui, tool: &mut KeepOutTool) {
    for &shape in Shape::AREAS {
        if ui.button(format!("Draw a {}", shape.name())).clicked() {
            tool.meaning = Meaning::KeepOut;
            tool.arm(Some(shape));
        }
    }
    ui.separator();
    ui.radio_value(&mut tool.for_machine, false, "For this job");
    ui.radio_value(&mut tool.for_machine, true, "For every job on this machine");
}

/// Says, while a run lasts, whether the plate on view is a result.
pub fn run_banner(ui: &mut Ui, view: Rect, bench: &mut Workbench) {
    if bench.run().is_none() {
        return;
    }
    let ui = &mut strip(ui, view.with_min_y(view.bottom() - STRIP), "banner");
    for (shows_best, name, tooltip) in
        [(false, "Live", "The layout being annealed"), (true, "Best", "The best checked layout so far")]
    {
        if ui.add(Button::new(name).selected(bench.shows_best == shows_best)).on_hover_text(tooltip).clicked() {
            bench.shows_best = shows_best;
        }
    }
    if bench.shown().is_result {
        ui.weak("Checked: the best so far");
    } else {
        ui.label(RichText::new("Not a result yet: parts may overlap").color(theme::palette(ui).caution));
    }
}

pub fn drop_hint(ui: &Ui, over: Rect) {
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let (palette, painter) = (theme::palette(ui), ui.painter());
        painter.rect(
            over.shrink(6.0),
            ROUNDING,
            palette.accent_wash.gamma_multiply(0.9),
            Stroke::new(2.0, palette.accent),
            StrokeKind::Inside,
        );
        painter.text(
            over.center(),
            Align2::CENTER_CENTER,
            "Drop to add",
            egui::TextStyle::Heading.resolve(ui.style()),
            palette.text,
        );
    }
}
