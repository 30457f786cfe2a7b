//! A small picture of the cooling that the settings will give, with its duration and its number of chains.
//!
//! The temperature is drawn on a fixed logarithmic scale, so that a hotter start stands higher.

use crate::anneal::{Corner, Finish, Forecast};

use crate::ui::theme::{self, ROUNDING};
use crate::ui::widgets::{caution_text, tenths};
use crate::words::{count, duration};
use egui::{Align, Align2, Layout, Rect, RichText, Role, Sense, Shape, TextStyle, Ui, WidgetInfo, pos2, vec2};

// Sizes are in points.
const HEIGHT: f32 = 46.0;
const PADDING: f32 = 5.0;
/// Narrower steps than this would blur, and are drawn as a slope.
const LEAST_STEP_WIDTH: f32 = 2.0;

/// The logarithm of the first temperature over the last that reaches the top of the picture, unless the start is
/// hotter still.
const FULL_HEAT: f64 = 5.0;
/// A time from this many seconds on is written in minutes.
const LONG_SECONDS: f64 = 100.0;

pub fn cooling_preview(ui: &mut Ui, forecast: &Forecast) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Expected cooling"));
    response.on_hover_text(explanation(forecast));

    paint(ui, rect, forecast);

    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.horizontal(|ui| caption(ui, forecast));
    });
}

fn paint(ui: &Ui, rect: Rect, forecast: &Forecast) {
    let palette = theme::palette(ui);
    let inner = rect.shrink(PADDING);
    let full_heat = forecast.fall.max(FULL_HEAT);

    let corners = forecast.curve((inner.width() / LEAST_STEP_WIDTH) as usize);
    let on_screen = |corner: &Corner| {
        let x = inner.left() + inner.width() * (corner.seconds / forecast.seconds) as f32;
        pos2(x, inner.bottom() - inner.height() * (corner.heat / full_heat) as f32)
    };

    let colour = if forecast.finish == Finish::Warm { palette.caution } else { palette.accent };
    let painter = ui.painter();
    painter.rect_filled(rect, ROUNDING, palette.field);
    painter.hline(inner.x_range(), inner.bottom(), theme::thin_line(palette.line));
    painter.text(
        inner.right_top(),
        Align2::RIGHT_TOP,
        "Temperature",
        TextStyle::Small.resolve(ui.style()),
        palette.weak_text,
    );
    painter.add(Shape::line(corners.iter().map(on_screen).collect(), theme::medium_line(colour)));
}

fn caption(ui: &mut Ui, forecast: &Forecast) {
    let chains = to_two_figures(forecast.all_chains() as f64) as usize;
    ui.label(RichText::new(format!("About {}", count(chains, "chain"))).small().weak());

    let time = match forecast.finish {
        Finish::Cold => RichText::new(format!("about {}", time_in_words(to_two_figures(forecast.seconds)))).small(),
        Finish::OnTime => RichText::new(format!("up to {}", time_in_words(forecast.seconds))).small(),
        Finish::Warm => caution_text(ui, format!("⚠ not cold after {}", time_in_words(forecast.seconds))),
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(time));
}

fn explanation(forecast: &Forecast) -> String {
    let mut words = String::from("The temperature over the time that Pack will take, with a step for each chain. ");
    if forecast.coolings > 1 {
        words += "The plates are cooled one after another. ";
    }
    words += match forecast.finish {
        Finish::Cold | Finish::OnTime => "A run ends sooner if nothing is left to gain. ",
        Finish::Warm => "To end cold, allow more time, shorten the chains or raise δ. ",
    };
    words += if forecast.is_measured { "This goes by the last run." } else { "This is rough until there is a run." };
    words
}

fn time_in_words(seconds: f64) -> String {
    if seconds < LONG_SECONDS { format!("{} s", tenths(seconds)) } else { duration(seconds) }
}

/// Rounds a forecast to the two significant figures that it is good for at best.
pub fn to_two_figures(value: f64) -> f64 {
    // Going through decimal text gives exactly the number that would be typed.
    format!("{value:.1e}").parse().unwrap_or(value)
}
