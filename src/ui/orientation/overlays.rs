//! What lies over the 3D picture: the part's name and warnings, the legend, and the slider that cuts it at a layer.

use crate::job::{Caution, Model, Part, TOLERANCE};
use crate::ui::theme::{self, KEPT_FREE, OVERHANG, POOL, STEPS};
use crate::ui::widgets::caution_text;
use crate::words::{amount, size};
use egui::{Align, Color32, Label, Layout, Rect, RichText, Slider, Ui, UiBuilder, Vec2};

// Lengths on the screen are in points.

/// The captions stop this far from the right edge, clear of the slider.
const ROOM_BESIDE_CAPTIONS: f32 = 60.0;
const SLIDER_THICKNESS: f32 = 22.0;
/// The slider stops this far from the bottom, clear of its two labels.
const ROOM_BELOW_SLIDER: f32 = 50.0;
const LEAST_SLIDER_LENGTH: f32 = 20.0;

/// What is painted on the part.
#[derive(Clone, Copy, Debug)]
pub struct Highlights {
    pub overhangs: bool,
    pub steps: bool,
    pub pools: bool,
    pub kept_free: bool,
}

impl Default for Highlights {
    fn default() -> Self {
        Self { overhangs: true, steps: true, pools: true, kept_free: true }
    }
}

/// Shows the part's name, size and warnings at the top left.
pub fn captions(ui: &mut Ui, rect: Rect, part: &Part) {
    let mut ui = ui.new_child(UiBuilder::new().max_rect(rect.with_max_x(rect.right() - ROOM_BESIDE_CAPTIONS)));

    ui.add(Label::new(format!("{} · {}", part.name, size(part.model.size()))).truncate());
    if let Some(exposed) = part.keep_free.exposure_of(&part.model) {
        ui.label(caution_text(&ui, format!("⚠ {exposed}")));
    }
    for caution in Caution::all_about(&part.model) {
        ui.label(caution_text(&ui, format!("⚠ {caution}")));
    }
}

/// Shows the legend at the bottom left. Each entry is also the switch for its highlight.
pub fn legend(ui: &mut Ui, rect: Rect, highlights: &mut Highlights) {
    let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::bottom_up(Align::Min)));

    legend_entry(&mut ui, &mut highlights.kept_free, "Kept free of supports", KEPT_FREE);
    legend_entry(&mut ui, &mut highlights.pools, "Cups and cavities", POOL);
    legend_entry(&mut ui, &mut highlights.steps, "Stair-stepping", STEPS);
    legend_entry(&mut ui, &mut highlights.overhangs, "Overhangs", OVERHANG);
}

/// A checkbox that is filled with the colour which it stands for.
fn legend_entry(ui: &mut Ui, is_on: &mut bool, name: &str, colour: Color32) {
    let widgets = &mut ui.style_mut().visuals.widgets;
    for state in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
        state.bg_fill = colour;
        state.fg_stroke.color = Color32::BLACK;
    }

    ui.checkbox(is_on, RichText::new(name).small().color(theme::palette(ui).text));
}

/// Shows the slider along the right edge. `top_layer` is the last layer on show, counted from 1, or `None` for all.
pub fn layer_slider(ui: &mut Ui, rect: Rect, model: &Model, thickness: f64, top_layer: &mut Option<usize>) {
    // The tolerance keeps a height that is a whole number of layers from gaining one by rounding.
    let layer_count = ((model.size().z - TOLERANCE) / thickness).ceil().max(1.0) as usize;
    let mut layer = top_layer.unwrap_or(layer_count).min(layer_count);

    // The line about the section is there even when it is empty, so that the label above it stays in place.
    let section =
        if layer < layer_count { describe_section(model, middle_of_layer(layer, thickness)) } else { String::new() };
    let mut labels = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::bottom_up(Align::Max)));
    labels.label(RichText::new(section).small().weak());
    let label = labels.label(RichText::new(format!("Layer {layer} of {layer_count}")).small().weak());

    // A vertical slider lays itself out from the left, whatever its parent does, so it gets a column of its own.
    let mut column = ui.new_child(UiBuilder::new().max_rect(rect.with_min_x(rect.right() - SLIDER_THICKNESS)));
    column.spacing_mut().slider_width = (rect.height() - ROOM_BELOW_SLIDER).max(LEAST_SLIDER_LENGTH);
    column.spacing_mut().interact_size = Vec2::splat(SLIDER_THICKNESS);
    let slider = Slider::new(&mut layer, 1..=layer_count).vertical().show_value(false).trailing_fill(false);
    column.add(slider).labelled_by(label.id).on_hover_text("Show the part as far as this layer");

    *top_layer = (layer < layer_count).then_some(layer);
}

/// The height of the middle of a layer that is counted from 1.
pub fn middle_of_layer(layer: usize, thickness: f64) -> f64 {
    (layer as f64 - 0.5) * thickness
}

fn describe_section(model: &Model, height: f64) -> String {
    format!("{height:.2} mm up, {} mm² cured", amount(model.section_between(height, height)))
}
