//! The small controls and messages that float over the views, in a bar along the top and another along the bottom.

use super::keep_out_tool::{KeepOutTool, Meaning, ToolShape};
use super::mark_menu::mark_menu;
use crate::config::Views;
use crate::job::KeepOutOwner;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, ROUNDING, thick_line};
use crate::ui::widgets::{arrow_button, menu_button};
use crate::ui::workbench::Workbench;
use egui::{
    Align, Align2, Button, Label, Layout, Popup, PopupCloseBehavior, Rect, RichText, StrokeKind, TextStyle, Ui,
    UiBuilder, Vec2, vec2,
};

/// The height of each bar, in points.
pub const BAR_HEIGHT: f32 = 36.0;
const BAR_PADDING: Vec2 = vec2(8.0, 7.0);

/// The width at the right of the top bar that the choice of views takes.
const ROOM_FOR_VIEW_CHOICE: f32 = 216.0;
/// With less room than this, the tools are gathered in a menu.
const ROOM_FOR_TOOLS: f32 = 300.0;

/// Shows the tools of the view from above along the top of `over`. While a shape is being drawn, it says how.
pub fn tools(ui: &mut Ui, over: Rect, controls: &mut Controls, tool: &mut KeepOutTool) {
    let rect = over.with_max_y(over.top() + BAR_HEIGHT).with_max_x(over.right() - ROOM_FOR_VIEW_CHOICE);
    let ui = &mut bar(ui, rect, "tools");

    if let Some(shape) = tool.shape() {
        if ui.button("Cancel").clicked() {
            tool.put_down();
        }
        ui.add(Label::new(shape.instruction()).truncate());
        return;
    }

    if rect.width() < ROOM_FOR_TOOLS {
        Popup::menu(&arrow_button(ui, "Tools"))
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
            .show(|ui| tools_menu(ui, controls, tool));
        return;
    }

    preference_toggles(ui, controls);

    if controls.bench.shown_sheet().is_some() {
        // The menu has fields, so a click inside it must not close it.
        Popup::menu(&arrow_button(ui, "Mark"))
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
            .show(|ui| mark_menu(ui, tool));
    } else {
        menu_button(ui, "Keep-out", |ui| keep_out_menu(ui, tool, controls));
    }

    controls.button(ui, Command::FitView, Button::new("Fit"));
}

fn tools_menu(ui: &mut Ui, controls: &mut Controls, tool: &mut KeepOutTool) {
    preference_toggles(ui, controls);
    controls.menu(ui, &[&[Command::FitView]]);
    ui.separator();

    if controls.bench.shown_sheet().is_some() {
        mark_menu(ui, tool);
    } else {
        keep_out_menu(ui, tool, controls);
    }
}

fn preference_toggles(ui: &mut Ui, controls: &mut Controls) {
    let tooltip = "A dragged part slides along its neighbours at exactly the gap (or hold Ctrl; on a Mac, Cmd)";
    toggle(ui, "Slide", tooltip, &mut controls.preferences.slide);

    let tooltip = "Drag by whole millimetres, and turn by 15° (or hold Shift)";
    toggle(ui, "Snap", tooltip, &mut controls.preferences.snap);

    if controls.bench.method().has_guides() {
        let tooltip = "Show the rectangles, insertion lines and outlines that the method works with";
        toggle(ui, "Guides", tooltip, &mut controls.preferences.guides);
    }
}

fn toggle(ui: &mut Ui, name: &str, tooltip: &str, is_on: &mut bool) {
    if ui.add(Button::new(name).selected(*is_on)).on_hover_text(tooltip).clicked() {
        *is_on = !*is_on;
    }
}

fn keep_out_menu(ui: &mut Ui, tool: &mut KeepOutTool, controls: &mut Controls) {
    for shape in ToolShape::areas() {
        if ui.button(format!("Draw a {shape}")).clicked() {
            tool.take_up(shape, Meaning::KeepOut);
        }
    }

    ui.separator();
    controls.menu(ui, &[&[Command::AddKeepOut, Command::NextKeepOut]]);

    if KeepOutOwner::Machine.applies_to(controls.bench.job()) {
        ui.separator();
        ui.radio_value(&mut tool.owner, KeepOutOwner::Job, "For this job");
        ui.radio_value(&mut tool.owner, KeepOutOwner::Machine, "For every job on this machine");
    }
}

/// Shows the choice of views in the top right corner of `over`.
pub fn view_choice(ui: &mut Ui, over: Rect, controls: &mut Controls, shows_all_plates: bool) {
    let rect = over.with_max_y(over.top() + BAR_HEIGHT).shrink2(BAR_PADDING);
    let from_the_right = Layout::right_to_left(Align::Center);
    let ui = &mut ui.new_child(UiBuilder::new().id_salt("views").max_rect(rect).layout(from_the_right));

    if controls.bench.job().layout.plates.len() > 1 {
        let command = if shows_all_plates { Command::ViewOnePlate } else { Command::ViewAllPlates };
        controls.button(ui, command, Button::new(Command::ViewAllPlates.label()).selected(shows_all_plates));
    }
    for (views, command) in
        [(Views::Both, Command::ViewBoth), (Views::Solid, Command::ViewSolid), (Views::Flat, Command::ViewFlat)]
    {
        let is_chosen = !shows_all_plates && controls.preferences.views == views;
        controls.button(ui, command, Button::new(command.label()).selected(is_chosen));
    }
}

/// While a run lasts, offers its live and its best layout, and says whether the plate on view is a result.
pub fn run_banner(ui: &mut Ui, view: Rect, bench: &mut Workbench) {
    if bench.run().is_none() {
        return;
    }
    let ui = &mut bar(ui, view.with_min_y(view.bottom() - BAR_HEIGHT), "banner");

    let live = ui.add(Button::new("Live").selected(!bench.shows_best));
    if live.on_hover_text("The layout being annealed").clicked() {
        bench.shows_best = false;
    }
    let best = ui.add(Button::new("Best").selected(bench.shows_best));
    if best.on_hover_text("The best checked layout so far").clicked() {
        bench.shows_best = true;
    }

    if bench.shown().is_result {
        ui.weak("Checked: the best so far");
    } else {
        ui.label(RichText::new("Not a result yet: parts may overlap").color(theme::palette(ui).caution));
    }
}

/// Covers `over` with an invitation while files are being dragged over the window.
pub fn drop_hint(ui: &Ui, over: Rect) {
    if ui.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let palette = theme::palette(ui);

    let wash = palette.accent_wash.gamma_multiply(0.9);
    ui.painter().rect(over.shrink(6.0), ROUNDING, wash, thick_line(palette.accent), StrokeKind::Inside);

    let font = TextStyle::Heading.resolve(ui.style());
    ui.painter().text(over.center(), Align2::CENTER_CENTER, "Drop to add", font, palette.text);
}

/// A row of controls in `rect`. Those that do not fit are cut off, and do not spill into the next view.
fn bar(ui: &mut Ui, rect: Rect, id_salt: &str) -> Ui {
    let rect = rect.shrink2(BAR_PADDING);
    let layout = Layout::left_to_right(Align::Center);

    let mut bar = ui.new_child(UiBuilder::new().id_salt(id_salt).max_rect(rect).layout(layout));
    bar.shrink_clip_rect(rect.expand(2.0));
    bar
}
