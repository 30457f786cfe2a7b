//! The few building blocks that the panels and dialogs share.
//!
//! Most settings are a [`row`] that holds a [`number`], a [`whole`] number or a [`choice`]. A setting that can be left
//! to vatnest wraps its field in [`optional`].

mod complaint;
mod focus;
mod number;

pub use focus::{follow_the_focus, ring_the_focus, tall_menu};
pub use number::{name_number, number, short, tenths, whole};

use super::theme::{self, FIELD_WIDTH, PROGRESS_BAR_HEIGHT};

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Button, ComboBox, Id, Key, Layout, Popup, ProgressBar, Response, RichText, Role, TextEdit, Ui, WidgetInfo,
};

/// A list of choices is wider than a field, by the room for its arrow.
const CHOICE_WIDTH: f32 = FIELD_WIDTH + 24.0;

/// With its own margins, a text field of this width is as wide as a number's.
const NAME_WIDTH: f32 = FIELD_WIDTH - 8.0;

/// The opacity of a field whose value is left to vatnest.
const UNSET_OPACITY: f32 = 0.45;

/// Adds the title of a section of a panel.
pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).small().weak().extra_letter_spacing(0.8));
}

/// Small text in the colour of warnings.
pub fn caution_text(ui: &Ui, text: impl Into<String>) -> RichText {
    RichText::new(text).small().color(theme::palette(ui).caution)
}

/// A button in the accent colour, for the main thing to do.
pub fn primary_button(ui: &Ui, text: &str) -> Button<'static> {
    let palette = theme::palette(ui);
    Button::new(RichText::new(text).color(palette.on_accent)).fill(palette.accent)
}

pub fn progress_bar(ui: &Ui, fraction: f32) -> ProgressBar {
    ProgressBar::new(fraction).desired_height(PROGRESS_BAR_HEIGHT).fill(theme::palette(ui).accent)
}

/// Adds a name on the left and its control on the right, both with the tooltip. Returns whether the value changed.
pub fn row(ui: &mut Ui, name: &str, tooltip: &str, control: impl FnOnce(&mut Ui) -> Response) -> bool {
    let content = |ui: &mut Ui| {
        let label = ui.label(name).on_hover_text(tooltip);
        let control = ui.with_layout(Layout::right_to_left(Align::Center), control).inner;

        control.labelled_by(label.id).on_hover_text(tooltip).changed()
    };

    ui.push_id(name, |ui| ui.horizontal(content).inner).inner
}

/// Adds the field of a value that may be unset, and a small button called `switch` that sets and unsets it.
///
/// While the value is unset, the field is dimmed and shows `usual`. Changing the field sets the value.
pub fn optional<T: Copy + PartialEq + Send + Sync + 'static>(
    ui: &mut Ui,
    value: &mut Option<T>,
    usual: T,
    switch: &str,
    field: impl FnOnce(&mut Ui, &mut T) -> Response,
) -> Response {
    let is_unset = value.is_none();

    // The usual value may keep changing, as δ does during a run, and a field drops what is being typed into it whenever
    // its value changes. So the value is held still for as long as the field has the focus.
    let held_id = ui.next_auto_id().with("held while typing");
    let usual = ui.data(|data| data.get_temp(held_id)).unwrap_or(usual);
    let mut shown = value.unwrap_or(usual);

    let dimmed_if_unset = |ui: &mut Ui| {
        if is_unset {
            ui.multiply_opacity(UNSET_OPACITY);
        }
        field(ui, &mut shown)
    };
    let mut response = ui.scope(dimmed_if_unset).inner;
    if response.changed() {
        *value = Some(shown);
    }

    if ui.memory(|memory| memory.has_focus(response.id)) {
        ui.data_mut(|data| data.insert_temp(held_id, usual));
    } else {
        ui.data_mut(|data| data.remove::<T>(held_id));
    }

    if ui.add(Button::new(RichText::new(switch).small()).selected(is_unset)).clicked() {
        *value = if is_unset { Some(shown) } else { None };
        response.mark_changed();
    }
    response
}

/// Adds a row for a name that may be left empty. Returns whether a new one has been entered.
///
/// The name changes when the field loses the keyboard. Until then, egui keeps what has been typed.
pub fn name_row(ui: &mut Ui, label: &str, tooltip: &str, if_empty: &str, name: &mut Option<String>) -> bool {
    let before = name.clone();
    let draft_id = ui.scope_id().with(label);
    let typed_so_far: Option<String> = ui.data_mut(|data| data.remove_temp(draft_id));
    let mut draft = typed_so_far.or_else(|| name.clone()).unwrap_or_default();

    row(ui, label, tooltip, |ui| {
        let field = ui.add(TextEdit::singleline(&mut draft).hint_text(if_empty).desired_width(NAME_WIDTH));

        if field.has_focus() {
            ui.data_mut(|data| data.insert_temp(draft_id, draft));
        } else if field.lost_focus() {
            let entered = draft.trim();
            *name = (!entered.is_empty()).then(|| entered.to_owned());
        }
        field
    });

    *name != before
}

/// Adds a drop-down list of a few named values.
pub fn choice<T: PartialEq + Copy>(ui: &mut Ui, value: &mut T, options: &[T], name: impl Fn(T) -> String) -> Response {
    let before = *value;

    let list = ComboBox::from_id_salt("choice").width(CHOICE_WIDTH).selected_text(name(before)).show_ui(ui, |ui| {
        for &option in options {
            ui.selectable_value(value, option, name(option));
        }
    });

    let mut response = list.response;
    if *value != before {
        response.mark_changed();
    }
    response
}

/// Adds a button with a small arrow, which opens a menu.
pub fn menu_button(ui: &mut Ui, text: &str, content: impl FnOnce(&mut Ui)) {
    Popup::menu(&arrow_button(ui, text)).show(content);
}

/// Adds the button of a menu, without the menu. Screen readers hear the text and not the arrow.
pub fn arrow_button(ui: &mut Ui, text: &str) -> Response {
    let response = ui.add(Button::new(text).right_text(RichText::new("⏷").small()));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, response.enabled(), text));
    response
}

/// Gives a text field the keyboard and selects all its `text`, so that typing replaces it.
pub fn focus_and_select(ui: &Ui, field: Id, text: &str) {
    let everything = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));

    let mut state = TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    state.cursor.set_char_range(Some(everything));
    state.store(ui.ctx(), field);

    ui.memory_mut(|memory| memory.request_focus(field));
}

/// Whether a key went down in this frame.
pub fn is_pressed(ui: &Ui, key: Key) -> bool {
    ui.input(|input| input.key_pressed(key))
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::accesskit::Role;
    use egui::{Event, Key, Modifiers};
    use egui_kittest::Harness;
    use egui_kittest::kittest::Queryable;

    /// Clicks into the only field, and leaves it with this key.
    fn visit_field<State>(harness: &mut Harness<State>, leaving_key: Key) {
        harness.get_by_role(Role::SpinButton).click();
        harness.run_steps(3);
        harness.key_press(leaving_key);
        harness.run_steps(3);
    }

    #[test]
    fn a_visit_to_a_field_neither_rounds_its_value_nor_ends_auto() {
        let show = |ui: &mut Ui, value: &mut Option<f64>| {
            let field = |ui: &mut Ui, shown: &mut f64| ui.add(number(shown, 0.0..=1.0, 0.1, ""));
            row(ui, "Value", "", |ui| optional(ui, value, 0.0123456, "auto", field));
        };

        for value in [None, Some(0.654321), Some(7.0)] {
            for leaving_key in [Key::Enter, Key::Tab] {
                let mut harness = Harness::new_ui_state(show, value);
                visit_field(&mut harness, leaving_key);
                assert_eq!(*harness.state(), value);
            }
        }
    }

    #[test]
    fn a_visit_to_a_field_leaves_a_whole_number_that_is_out_of_range() {
        let show = |ui: &mut Ui, value: &mut u32| {
            row(ui, "Value", "", |ui| ui.add(whole(value, 1..=10)));
        };
        let mut harness = Harness::new_ui_state(show, 5000);

        visit_field(&mut harness, Key::Enter);

        assert_eq!(*harness.state(), 5000);
    }

    #[test]
    fn what_is_typed_outlasts_a_usual_value_that_changes_in_every_frame() {
        let mut usual = 1.0;
        let show = move |ui: &mut Ui, value: &mut Option<f64>| {
            usual += 1.0;
            let field = |ui: &mut Ui, shown: &mut f64| ui.add(number(shown, 0.0..=1e6, 1.0, ""));
            row(ui, "Value", "", |ui| optional(ui, value, usual, "auto", field));
        };
        let mut harness = Harness::new_ui_state(show, None);

        harness.get_by_role(Role::SpinButton).click();
        harness.run_steps(3);
        harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        for letter in ["0", ".", "2", "5"] {
            harness.event(Event::Text(letter.into()));
            harness.run_steps(2);
        }
        harness.key_press(Key::Enter);
        harness.run_steps(2);

        assert_eq!(*harness.state(), Some(0.25));
    }
}
