//! Three pictures side by side: one layer under the baseline, the same under the plan, and the stack up to it in 3D.
//!
//! They all frame the same piece of the plane, which holds the bands of layers from all over the part, so that the
//! scale stays put as the operator slides through the layers.

use super::totals::area_in_words;
use crate::foil::{Band, Layer, Plan, Totals};
use crate::geometry::Bounds;
use crate::ui::theme::{self, STUDIED};
use crate::ui::views::camera::{Camera, drag_of};
use crate::ui::views::orbit::Orbit;
use crate::ui::views::{Framing, Sprite, wheel_zoom};
use crate::words::count;
use crate::words::degrees;
use egui::{Align2, Color32, Painter, Pos2, Rect, Sense, Shape, Stroke, TextStyle, Ui, Vec2, vec2};
use glam::DVec2;

/// The stack is drawn from this many evenly chosen layers at most, and the one on show.
const MOST_SAMPLED_LAYERS: usize = 48;

/// The two flat pictures together take this share of the width.
const FLAT_PICTURES_SHARE: f32 = 0.64;

/// The slice is drawn to within one part in this many of the frame's diagonal, which is finer than the screen shows.
const OUTLINE_RESOLUTION: f64 = 2000.0;

const WASTE_OPACITY: f32 = 0.35;
/// The layers of the stack are darkened by these shares alternately, to tell them apart.
const LAYER_SHADES: [f32; 2] = [0.1, 0.25];
/// The edge of a band in the stack is darker than its face by this share.
const EDGE_SHADE: f32 = 0.4;

// Lengths on the screen are in points.

const MARGIN: f32 = 10.0;
const CAPTION_INSET: Vec2 = vec2(10.0, 8.0);
const CAPTION_LINE_SPACING: f32 = 19.0;
/// A flat picture begins this far down, below its caption.
const CAPTION_HEIGHT: f32 = 50.0;
const ORIGIN_RADIUS: f32 = 2.5;
const STACK_EDGE_WIDTH: f32 = 0.6;

pub fn show(ui: &mut Ui, plan: &Plan, layer_index: usize, orbit: &mut Orbit) {
    let (flat_pictures, stack_picture) =
        ui.available_rect_before_wrap().split_left_right_at_fraction(FLAT_PICTURES_SHARE);
    let (baseline_picture, plan_picture) = flat_pictures.split_left_right_at_fraction(0.5);

    let layer = &plan.layers[layer_index];
    let only_this_layer = std::slice::from_ref(layer);
    let scene = Scene::new(plan, layer);

    scene.paint_flat(ui, baseline_picture, "Baseline", &layer.baseline, plan.baseline_totals(only_this_layer));

    let title = format!("Plan: {}°, offset {:.1} mm", degrees(layer.lay.angle), layer.lay.offset);
    scene.paint_flat(ui, plan_picture, &title, &layer.bands, plan.planned_totals(only_this_layer));

    let response = ui.interact(stack_picture, ui.scope_id().with("stack"), Sense::drag());
    orbit.circle(drag_of(&response));
    if response.hovered() {
        orbit.zoom(wheel_zoom(ui));
    }
    scene.paint_stack(ui, stack_picture, orbit);
}

/// What the three pictures share.
struct Scene<'a> {
    plan: &'a Plan,
    /// The layer on show.
    layer: &'a Layer,
    /// Evenly chosen layers from the bottom up, followed by the layer on show.
    sampled_layers: Vec<&'a Layer>,
    /// The piece of the plane that the pictures show.
    frame: Bounds,
    slice: Sprite,
}

impl<'a> Scene<'a> {
    fn new(plan: &'a Plan, layer: &'a Layer) -> Self {
        let stride = plan.layers.len() / MOST_SAMPLED_LAYERS + 1;
        let sampled_layers: Vec<&Layer> = plan.layers.iter().step_by(stride).chain([layer]).collect();

        let band_width = plan.settings().band_width;
        let bands = sampled_layers.iter().flat_map(|sampled| sampled.bands.iter().chain(&sampled.baseline));
        let round_the_origin = Bounds::of([plan.origin]).grown(band_width);
        let frame = Bounds::of(bands.flat_map(|band| band.corners(band_width))).union(round_the_origin);

        let slice = Sprite::new(plan.outline_of(layer).simplified(frame.size().length() / OUTLINE_RESOLUTION));
        Self { plan, layer, sampled_layers, frame, slice }
    }

    /// Paints the layer on show from above, under these bands.
    fn paint_flat(&self, ui: &Ui, rect: Rect, title: &str, bands: &[Band], totals: Totals) {
        let palette = theme::palette(ui);
        let painter = ui.painter_at(rect);
        let below_caption = rect.shrink(MARGIN).with_min_y(rect.top() + CAPTION_HEIGHT);
        let lens = Framing::default().lens(below_caption, self.frame.size());
        let to_screen = |point: DVec2| lens.to_screen(point - self.frame.min);

        // The slice hides the foil that it uses, so what stays shaded is the waste. The bands' edges go on top of both.
        self.paint_bands(&painter, bands, to_screen, palette.caution.gamma_multiply(WASTE_OPACITY), Stroke::NONE);
        self.slice.paint(&painter, to_screen, STUDIED, theme::thin_line(palette.platform_edge));
        self.paint_bands(&painter, bands, to_screen, Color32::TRANSPARENT, theme::thin_line(palette.caution));
        painter.circle_filled(to_screen(self.plan.origin), ORIGIN_RADIUS, palette.accent);

        let figures = format!("{} · {} of waste", count(totals.bands, "band"), area_in_words(totals.waste_mm2));
        paint_caption(ui, rect, title, &figures);
        painter.vline(rect.right() - 0.5, rect.y_range(), theme::thin_line(palette.line));
    }

    /// Paints the bands of the layers as far up as the one on show.
    fn paint_stack(&self, ui: &Ui, rect: Rect, orbit: &Orbit) {
        let layers = &self.plan.layers;
        let bottom = layers[0].z;
        let top = layers[layers.len() - 1].z;
        let camera = Camera::round_box(*orbit, self.frame.size().extend(top - bottom), rect);
        let painter = ui.painter_at(rect);

        // The camera looks from above, so painting from the bottom up lets each layer hide those beneath it.
        for (index, layer) in self.sampled_layers.iter().filter(|sampled| sampled.z <= self.layer.z).enumerate() {
            let in_space = |point: DVec2| (point - self.frame.min).extend(layer.z - bottom);
            let mut corners = layer.bands.iter().flat_map(|band| band.corners(self.plan.settings().band_width));
            if !corners.all(|corner| camera.sees(in_space(corner))) {
                continue;
            }

            let fill = if layer.z == self.layer.z {
                theme::palette(ui).accent
            } else {
                STUDIED.lerp_to_gamma(Color32::BLACK, LAYER_SHADES[index % LAYER_SHADES.len()])
            };
            let edge = Stroke::new(STACK_EDGE_WIDTH, fill.lerp_to_gamma(Color32::BLACK, EDGE_SHADE));
            self.paint_bands(&painter, &layer.bands, |point| camera.to_screen(in_space(point)), fill, edge);
        }

        paint_caption(ui, rect, "The stack", "Drag to look round it");
    }

    fn paint_bands(
        &self,
        painter: &Painter,
        bands: &[Band],
        to_screen: impl Fn(DVec2) -> Pos2,
        fill: Color32,
        edge: Stroke,
    ) {
        for band in bands {
            // The painter wants a polygon's corners clockwise.
            let corners = band.corners(self.plan.settings().band_width).into_iter().rev();
            painter.add(Shape::convex_polygon(corners.map(&to_screen).collect(), fill, edge));
        }
    }
}

fn paint_caption(ui: &Ui, rect: Rect, title: &str, detail: &str) {
    let palette = theme::palette(ui);
    let painter = ui.painter_at(rect);
    let first_line = rect.left_top() + CAPTION_INSET;
    let second_line = first_line + vec2(0.0, CAPTION_LINE_SPACING);

    painter.text(first_line, Align2::LEFT_TOP, title, TextStyle::Body.resolve(ui.style()), palette.text);
    painter.text(second_line, Align2::LEFT_TOP, detail, TextStyle::Small.resolve(ui.style()), palette.weak_text);
}
