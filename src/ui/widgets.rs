//! The few building blocks that every panel shares.

use super::theme::{self, FIELD_WIDTH};
use crate::formats::typed;
use crate::job::Rotation;
use egui::{Align, Button, DragValue, Layout, Response, RichText, Ui, vec2};
use std::ops::RangeInclusive;

pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).small().weak().extra_letter_spacing(0.8));
}

pub fn primary_button(ui: &Ui, text: &str) -> Button<'static> {
    let palette = theme::palette(ui);
    Button::new(RichText::new(text).color(palette.on_accent)).fill(palette.accent)
}

/// A name on the left and its control on the right; both carry the tooltip. Returns whether the value changed.
pub fn row(ui: &mut Ui, name: &str, tooltip: &str, control: impl FnOnce(&mut Ui) -> Response) -> bool {
    let content = |ui: &mut Ui| {
        let label = ui.label(name).on_hover_text(tooltip);
        let control = ui.with_layout(Layout::right_to_left(Align::Center), control).inner;
        control.labelled_by(label.id).on_hover_text(tooltip).changed()
    };
    ui.push_id(name, |ui| ui.horizontal(content).inner).inner
}

/// A number that can be dragged, or typed in any of the ways that the command line takes.
pub fn number<'a>(value: &'a mut f64, range: RangeInclusive<f64>, speed: f64, unit: &'static str) -> DragValue<'a> {
    let parse = move |text: &str| match unit.trim() {
        "mm" => typed::coordinate(text).ok(),
        "s" => typed::seconds(text).ok(),
        unit => typed::number(text.trim().trim_end_matches(unit)).ok(),
    };
    let field = DragValue::new(value).range(range).clamp_existing_to_range(false).speed(speed).suffix(unit);
    field
        .custom_parser(parse)
        .custom_formatter(|value, _| short(value))
        .update_while_editing(false)
        .min_size(vec2(FIELD_WIDTH, 0.0))
}

pub fn whole<'a, N: egui::emath::Numeric>(value: &'a mut N, range: RangeInclusive<N>) -> DragValue<'a> {
    let field =
        DragValue::new(value).range(range).clamp_existing_to_range(false).speed(0.2).update_while_editing(false);
    field.custom_parser(|text| typed::integer(text).ok().map(f64::from)).min_size(vec2(FIELD_WIDTH, 0.0))
}

/// Three decimals, or three significant figures of a small value, with no trailing zeros.
pub fn short(value: f64) -> String {
    let decimals = if value == 0.0 { 0 } else { (2 - value.abs().log10().floor() as i32).clamp(3, 9) };
    let text = format!("{value:.*}", decimals as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

/// A value that may be left to vatnest. `switch` names the box that leaves it; `usual` stands in meanwhile.
pub fn optional<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut Option<T>,
    usual: T,
    switch: &str,
    field: impl FnOnce(&mut Ui, &mut T) -> Response,
) -> Response {
    let (mut shown, is_left) = (value.unwrap_or(usual), value.is_none());
    let dimmed = |ui: &mut Ui| {
        ui.multiply_opacity(if is_left { 0.45 } else { 1.0 });
        field(ui, &mut shown)
    };
    let mut response = ui.scope(dimmed).inner;
    if response.changed() {
        *value = Some(shown);
    }
    if ui.add(Button::new(RichText::new(switch).small()).selected(is_left)).clicked() {
        *value = is_left.then_some(shown);
        response.mark_changed();
    }
    response
}

/// One of a few named values.
pub fn choice<T: PartialEq + Copy>(ui: &mut Ui, value: &mut T, options: &[T], name: impl Fn(T) -> String) -> Response {
    let before = *value;
    let list = |ui: &mut Ui| options.iter().for_each(|&option| drop(ui.selectable_value(value, option, name(option))));
    let mut response = egui::ComboBox::from_id_salt("choice")
        .width(FIELD_WIDTH + 24.0)
        .selected_text(name(before))
        .show_ui(ui, list)
        .response;
    if *value != before {
        response.mark_changed();
    }
    response
}

/// The rule, and a row for its step if it has one. None, if `may_inherit`, stands for the job's rule.
pub fn rotation_rows(ui: &mut Ui, rule: &mut Option<Rotation>, may_inherit: bool) -> bool {
    let own_step = rule.filter(|rule| matches!(rule, Rotation::Step(step) if ![90.0, 180.0].contains(step)));
    let rules = [
        Rotation::Free,
        Rotation::Step(90.0),
        Rotation::Step(180.0),
        own_step.unwrap_or(Rotation::Step(45.0)),
        Rotation::None,
    ];
    let options: Vec<Option<Rotation>> = may_inherit.then_some(None).into_iter().chain(rules.map(Some)).collect();
    let name = |rule: Option<Rotation>| rule.map_or("As the job".into(), |rule| rule.to_string());
    let mut changed =
        row(ui, "Rotation", "How packing may turn a part about the vertical", |ui| choice(ui, rule, &options, name));
    if let (Some(Rotation::Step(step)), Some(_)) = (rule, own_step) {
        changed |= row(ui, "Step", "Parts turn by multiples of this angle", |ui| {
            ui.add(number(step, Rotation::LEAST_STEP..=360.0, 0.5, "°"))
        });
    }
    changed
}

/// A button with a small arrow, which opens a menu.
pub fn menu_button(ui: &mut Ui, text: &str, content: impl FnOnce(&mut Ui)) {
    egui::Popup::menu(&arrow_button(ui, text)).show(content);
}

pub fn arrow_button(ui: &mut Ui, text: &str) -> Response {
    let response = ui.add(Button::new(text).right_text(RichText::new("⏷").small()));
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, response.enabled(), text));
    response
}

/// Gives a text field the keyboard, so that typing replaces `text`.
pub fn focus_and_select(ui: &Ui, field: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), field);
    ui.memory_mut(|memory| memory.request_focus(field));
}
