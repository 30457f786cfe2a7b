//! Fields for numbers, which can be dragged or typed.
//!
//! A field changes its value only when it is edited. To show a value that is out of range does not change it, nor does
//! a number that is only half typed, nor a visit that leaves the text as it was. Text that is not understood, or is out
//! of range, leaves the value alone, and the field says why.

use super::complaint;
use crate::formats::typed::{self, ValueError};
use crate::ui::theme::FIELD_WIDTH;
use egui::emath::Numeric;
use egui::{DragValue, Response, Ui, Vec2, Widget, WidgetInfo, vec2};
use std::cell::Cell;
use std::ops::RangeInclusive;

/// How much a whole number changes for each point that it is dragged.
const WHOLE_NUMBER_SPEED: f64 = 0.2;

type Parser<'a> = Box<dyn Fn(&str) -> Result<f64, ValueError> + 'a>;

pub struct NumberField<'a, N> {
    value: &'a mut N,
    range: RangeInclusive<N>,
    speed: f64,
    prefix: &'static str,
    suffix: &'a str,
    min_size: Vec2,
    write: fn(f64) -> String,
    parse: Parser<'a>,
}

/// A number that can be typed in any of the ways that the command line takes.
///
/// `speed` is the change for each point of a drag. `unit` is shown straight after the number, so most begin with a
/// space.
pub fn number<'a>(value: &'a mut f64, range: RangeInclusive<f64>, speed: f64, unit: &'a str) -> NumberField<'a, f64> {
    let parse = Box::new(move |text: &str| parse_in_unit(text, unit.trim()));
    NumberField::new(value, range, short, parse).speed(speed).suffix(unit)
}

pub fn whole<N: Numeric>(value: &mut N, range: RangeInclusive<N>) -> NumberField<'_, N> {
    let parse = Box::new(|text: &str| typed::integer(text).map(f64::from));
    NumberField::new(value, range, |value| format!("{value:.0}"), parse)
}

impl<'a, N: Numeric> NumberField<'a, N> {
    fn new(value: &'a mut N, range: RangeInclusive<N>, write: fn(f64) -> String, parse: Parser<'a>) -> Self {
        let min_size = vec2(FIELD_WIDTH, 0.0);
        Self { value, range, speed: WHOLE_NUMBER_SPEED, prefix: "", suffix: "", min_size, write, parse }
    }

    pub fn speed(self, speed: f64) -> Self {
        Self { speed, ..self }
    }

    pub fn prefix(self, prefix: &'static str) -> Self {
        Self { prefix, ..self }
    }

    pub fn suffix(self, suffix: &'a str) -> Self {
        Self { suffix, ..self }
    }

    pub fn min_size(self, min_size: Vec2) -> Self {
        Self { min_size, ..self }
    }

    pub fn written_by(self, write: fn(f64) -> String) -> Self {
        Self { write, ..self }
    }

    pub fn parsed_by(self, parse: impl Fn(&str) -> Result<f64, ValueError> + 'a) -> Self {
        Self { parse: Box::new(parse), ..self }
    }
}

impl<N: Numeric> Widget for NumberField<'_, N> {
    fn ui(self, ui: &mut Ui) -> Response {
        let Self { value, range, speed, prefix, suffix, min_size, write, parse } = self;
        let allowed = range.start().to_f64()..=range.end().to_f64();
        let unedited = write(value.to_f64());
        let refusal = Cell::new(None);

        let read = |text: &str| {
            // egui reads the text back whenever the field loses the focus, which would round the value to what is shown.
            if text == unedited {
                return None;
            }

            let cause = match parse(text) {
                Ok(typed) if allowed.contains(&typed) => return Some(typed),
                Ok(typed) if typed < *allowed.start() => format!("the least is {}{suffix}", short(*allowed.start())),
                Ok(_) => format!("the most is {}{suffix}", short(*allowed.end())),
                Err(error) => error.to_string(),
            };
            refusal.set(Some(format!("Not changed: {cause}.")));
            None
        };

        let field = DragValue::new(value)
            .range(range)
            .speed(speed)
            .prefix(prefix)
            .suffix(suffix)
            .min_size(min_size)
            .custom_formatter(|value, _| write(value))
            .custom_parser(read)
            .clamp_existing_to_range(false)
            .update_while_editing(false);

        let response = ui.add(field);
        complaint::show(ui, &response, refusal.take());
        response
    }
}

/// Gives a field that has no label beside it a name for screen readers.
pub fn name_number(field: &Response, name: &str, value: f64) {
    field.widget_info(|| WidgetInfo { label: Some(name.into()), ..WidgetInfo::drag_value(true, value) });
}

/// A length or a time may be typed in another unit than the field's, such as "1 h" for seconds.
fn parse_in_unit(text: &str, unit: &str) -> Result<f64, ValueError> {
    match unit {
        "mm" => typed::coordinate(text),
        "s" => typed::seconds(text).or_else(|_| typed::number(text.trim().trim_end_matches(unit))),
        _ => typed::number(text.trim().trim_end_matches(unit)),
    }
}

/// Writes a number with three decimals, or three significant figures if it is small, and with no trailing zeros.
pub fn short(value: f64) -> String {
    const MIN_DECIMALS: i32 = 3;
    const MAX_DECIMALS: i32 = 9;

    if value == 0.0 {
        return format!("{value:.0}");
    }

    let exponent = value.abs().log10().floor() as i32;
    let decimals = (2 - exponent).clamp(MIN_DECIMALS, MAX_DECIMALS) as usize;
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Writes a number to a tenth, with no trailing zero and no sign on 0.
pub fn tenths(value: f64) -> String {
    short((10.0 * value).round() / 10.0 + 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::accesskit::Role;
    use egui::{Event, Key, Modifiers};
    use egui_kittest::Harness;
    use egui_kittest::kittest::Queryable;

    #[test]
    fn short_numbers_keep_three_figures_and_drop_trailing_zeros() {
        assert_eq!(short(0.0), "0");
        assert_eq!(short(250.0), "250");
        assert_eq!(short(-1.23456), "-1.235");
        assert_eq!(short(0.00012345), "0.000123");
    }

    #[test]
    fn text_that_is_not_taken_leaves_the_value_and_is_answered() {
        let show = |ui: &mut Ui, gap: &mut f64| {
            ui.add(number(gap, 0.0..=1000.0, 0.1, " mm"));
        };

        for (typed, cause) in [("wide", "wide"), ("2 m", "the most is 1000 mm"), ("-1", "the least is 0 mm")] {
            let mut harness = Harness::builder().with_step_dt(0.02).build_ui_state(show, 2.0);
            harness.get_by_role(Role::SpinButton).click();
            harness.run_steps(3);
            harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
            harness.event(Event::Text(typed.into()));
            harness.key_press(Key::Enter);
            harness.run_steps(4);

            assert_eq!(*harness.state(), 2.0);
            assert!(harness.query_by_label_contains(cause).is_some(), "{typed}");
        }
    }
}
