//! The settings panel's rows for the time and the cooling schedule, with a preview of what they will give.
//!
//! A slider spans the values that are of use, and the field beside it takes any that is allowed.

use super::preview::{cooling_preview, to_two_figures};
use crate::anneal::{Finish, Forecast, Schedule, Thoroughness};
use crate::pack::Settings;
use crate::ui::widgets::{number, optional, row, short, whole};
use crate::ui::workbench::Workbench;
use egui::emath::Numeric;
use egui::{Button, Response, Slider, SliderClamping, Ui, Vec2, WidgetInfo, vec2};
use std::ops::RangeInclusive;
use strum::VariantArray;

pub const TRANSITIONS: RangeInclusive<usize> = 1..=10_000_000;
const SECONDS: RangeInclusive<f64> = 0.1..=24.0 * 3600.0;
const DELTAS: RangeInclusive<f64> = 1e-6..=1e6;
const ACCEPTANCE_PERCENTS: RangeInclusive<f64> = 1.0..=99.9;

const SLIDER_LENGTHS: RangeInclusive<usize> = 10..=5000;
const SLIDER_DELTAS: RangeInclusive<f64> = 0.001..=3.0;
/// A lower acceptance than this range has would start no colder, since a cooling at least halves the temperature.
const SLIDER_PERCENTS: RangeInclusive<f64> = 10.0..=95.0;

/// δ spans many decades, so a drag of its field changes it in proportion: by its own size over this many points.
const DELTA_DRAG_POINTS: f64 = 50.0;

/// A field beside a slider is narrower than others.
const FIELD_SIZE: Vec2 = vec2(58.0, 0.0);
/// The room to the left of every slider, in points, which holds its name and any switch.
const NAME_WIDTH: f32 = 116.0;

const FIXED_DURING_A_RUN: &str = "This can be changed once the run has ended";

pub fn cooling_rows(ui: &mut Ui, bench: &mut Workbench) {
    let slider_left = ui.max_rect().left() + NAME_WIDTH;
    let is_idle = bench.run().is_none();
    let forecast = forecast_of(bench);

    let settings = bench.settings_mut();

    ui.add_enabled_ui(is_idle, |ui| thoroughness_buttons(ui, settings));

    let seconds_on_auto = match forecast.finish {
        Finish::Cold => to_two_figures(forecast.seconds).clamp(*SECONDS.start(), *SECONDS.end()),
        Finish::OnTime | Finish::Warm => Settings::DEFAULT_SECONDS,
    };
    time_row(ui, settings, seconds_on_auto);

    // The δ of a single chain varies too much to be read, so a run too shows the forecast, which it keeps up to date.
    let delta_on_auto = to_two_figures(forecast.delta).clamp(*DELTAS.start(), *DELTAS.end());
    chain_length_row(ui, &mut settings.schedule, slider_left);
    delta_row(ui, &mut settings.schedule, delta_on_auto, slider_left);
    acceptance_row(ui, &mut settings.schedule, is_idle, slider_left);

    // The rows may just have changed the settings.
    cooling_preview(ui, &forecast_of(bench));
}

fn forecast_of(bench: &Workbench) -> Forecast {
    let present = bench.run().map(|run| &run.progress.annealing);
    let earlier = bench.runs().iter().rev().map(|run| &run.annealing);
    bench.settings().forecast(bench.job(), bench.method(), present.into_iter().chain(earlier))
}

fn thoroughness_buttons(ui: &mut Ui, settings: &mut Settings) {
    ui.columns(Thoroughness::VARIANTS.len(), |columns| {
        for (ui, &thoroughness) in columns.iter_mut().zip(Thoroughness::VARIANTS) {
            let ready_made = settings.with(thoroughness);
            let seconds = short(ready_made.seconds.unwrap_or(Settings::DEFAULT_SECONDS));
            let tooltip = format!("{seconds} s, in chains of {} changes", ready_made.schedule.chain_length);

            let size = [ui.available_width(), ui.spacing().interact_size.y];
            let button = ui.add_sized(size, Button::new(thoroughness.name()).selected(settings.is(thoroughness)));
            if button.on_hover_text(tooltip).on_disabled_hover_text(FIXED_DURING_A_RUN).clicked() {
                *settings = ready_made;
            }
        }
    });
}

pub fn time_row(ui: &mut Ui, settings: &mut Settings, seconds_on_auto: f64) {
    let seconds = |ui: &mut Ui, seconds: &mut f64| ui.add(number(seconds, SECONDS, 0.2, " s"));
    let field = |ui: &mut Ui| optional(ui, &mut settings.seconds, seconds_on_auto, "auto", seconds);
    row(ui, "Time", "How long to search; on auto, 10 s, or with a δ of your own until cooling ends", field);
}

fn chain_length_row(ui: &mut Ui, schedule: &mut Schedule, slider_left: f32) {
    let track = Track { name: "Chain length", span: SLIDER_LENGTHS, is_logarithmic: true, left: slider_left };
    let length = &mut schedule.chain_length;

    let tooltip = "How many changes are tried at each temperature, as one Markov chain. Longer chains make fewer and \
                   larger steps, or with a δ of your own a longer run";
    row(ui, track.name, tooltip, |ui| {
        let field = ui.add(whole(length, TRANSITIONS).speed(1.0).min_size(FIELD_SIZE));
        track.beside(ui, field, length)
    });
}

fn delta_row(ui: &mut Ui, schedule: &mut Schedule, delta_on_auto: f64, slider_left: f32) {
    let track = Track { name: "Distance δ", span: SLIDER_DELTAS, is_logarithmic: true, left: slider_left };
    let controls = |ui: &mut Ui, delta: &mut f64| {
        let speed = *delta / DELTA_DRAG_POINTS;
        let field = ui.add(number(delta, DELTAS, speed, "").min_size(FIELD_SIZE));
        track.beside(ui, field, delta)
    };

    let tooltip = "How far it cools after each chain: smaller is slower and denser; on auto it fills the time";
    row(ui, track.name, tooltip, |ui| optional(ui, &mut schedule.delta, delta_on_auto, "auto", controls));
}

fn acceptance_row(ui: &mut Ui, schedule: &mut Schedule, is_idle: bool, slider_left: f32) {
    let track = Track { name: "Initial acceptance", span: SLIDER_PERCENTS, is_logarithmic: false, left: slider_left };
    let mut percent = 100.0 * schedule.acceptance;

    let is_in_force = schedule.first_temperature.is_none();
    let hindrance =
        if is_in_force { FIXED_DURING_A_RUN } else { "The Temperature under More settings takes its place" };
    let controls = |ui: &mut Ui| {
        if !(is_idle && is_in_force) {
            ui.disable();
        }
        let field = ui.add(number(&mut percent, ACCEPTANCE_PERCENTS, 0.3, " %").min_size(FIELD_SIZE));
        track.beside(ui, field, &mut percent).on_disabled_hover_text(hindrance)
    };

    let tooltip = "How many of the changes that matter are kept at the start; higher shakes the plate up more";
    if row(ui, track.name, tooltip, controls) {
        schedule.acceptance = percent / 100.0;
    }
}

/// The slider of one setting.
struct Track<N> {
    name: &'static str,
    span: RangeInclusive<N>,
    is_logarithmic: bool,
    /// Where it begins on the screen.
    left: f32,
}

impl<N: Numeric> Track<N> {
    /// Adds the slider to the left of its `field`. The field's response then tells of a change to either.
    fn beside(&self, ui: &mut Ui, mut field: Response, value: &mut N) -> Response {
        ui.spacing_mut().slider_width = field.rect.left() - ui.spacing().item_spacing.x - self.left;

        // A typed value may lie beyond the slider's ends, and stays as it is until the slider is moved.
        let slider = Slider::new(value, self.span.clone()).logarithmic(self.is_logarithmic).show_value(false);
        let slider = ui.add(slider.clamping(SliderClamping::Edits));
        slider.widget_info(|| WidgetInfo::slider(slider.enabled(), value.to_f64(), self.name));

        if slider.changed() {
            field.mark_changed();
        }
        field
    }
}
