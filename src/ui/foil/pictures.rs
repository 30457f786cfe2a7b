//! One layer before and after, and the stack up to it in 3D.

use crate::foil::{Band, Plan};
use crate::geometry::Bounds;
use crate::ui::theme::{self, STUDIED};
use crate::ui::views::orbit::Orbit;
use crate::ui::views::{Framing, Sprite, wheel_zoom};
use crate::words::{amount, count};
use egui::{Align2, Color32, Painter, Pos2, Rect, Sense, Shape, Stroke, TextStyle, Ui, vec2};
use glam::DVec2;

/// The stack shows so many layers at most, evenly chosen.
const MOST_SHOWN: usize = 48;

pub fn show(ui: &mut Ui, plan: &Plan, index: usize, orbit: &mut Orbit) {
    let (palette, layer, width) = (theme::palette(ui), &plan.layers[index], plan.settings().band_width);
    let (pair, stack) = ui.available_rect_before_wrap().split_left_right_at_fraction(0.64);
    let (before, after) = pair.split_left_right_at_fraction(0.5);
    let some = || plan.layers.iter().step_by(plan.layers.len() / MOST_SHOWN + 1).chain([layer]);
    let extent =
        Bounds::of(some().flat_map(|it| it.bands.iter().chain(&it.baseline)).flat_map(|band| band.corners(width)));
    let extent = extent.union(Bounds::of([plan.origin]).grown(width));
    let caption = |painter: &Painter, rect: Rect, lines: [String; 2]| {
        let top = rect.left_top() + vec2(10.0, 8.0);
        painter.text(top, Align2::LEFT_TOP, &lines[0], TextStyle::Body.resolve(ui.style()), palette.text);
        painter.text(
            top + vec2(0.0, 19.0),
            Align2::LEFT_TOP,
            &lines[1],
            TextStyle::Small.resolve(ui.style()),
            palette.weak_text,
        );
    };

    let [own, baseline] = plan.totals(std::slice::from_ref(layer));
    let planned = format!("Plan: {:.1}°, offset {:.1} mm", layer.lay.angle, layer.lay.offset);
    let slice = Sprite::new(plan.outline_of(layer).simplified(extent.size().length() / 2000.0));
    for (rect, title, bands, totals) in
        [(before, "Baseline".into(), &layer.baseline, baseline), (after, planned, &layer.bands, own)]
    {
        let lens = Framing::default().lens(rect.shrink(10.0).with_min_y(rect.top() + 50.0), extent.size());
        let (painter, to_screen) = (ui.painter_at(rect), |point: DVec2| lens.to_screen(point - extent.min));
        paint_bands(&painter, bands, width, to_screen, palette.caution.gamma_multiply(0.35), Stroke::NONE);
        slice.paint(&painter, to_screen, STUDIED, Stroke::new(1.0, palette.platform_edge));
        paint_bands(&painter, bands, width, to_screen, Color32::TRANSPARENT, Stroke::new(1.0, palette.caution));
        painter.circle_filled(to_screen(plan.origin), 2.5, palette.accent);
        caption(
            &painter,
            rect,
            [title, format!("{} · {} cm² of waste", count(totals.bands, "band"), amount(totals.waste_mm2 / 100.0))],
        );
        painter.vline(rect.right() - 0.5, rect.y_range(), Stroke::new(1.0, palette.line));
    }

    let response = ui.interact(stack, ui.scope_id().with("stack"), Sense::drag());
    orbit.turn(response.drag_delta());
    if response.hovered() {
        orbit.zoom(wheel_zoom(ui));
    }
    let (foot, top) = (plan.layers[0].z, plan.layers[plan.layers.len() - 1].z);
    let (painter, camera) = (ui.painter_at(stack), orbit.camera(stack, extent.size().extend(top - foot)));
    // From above, a higher layer hides a lower one.
    for (shown, number) in some().filter(|it| it.z <= layer.z).zip(0..) {
        let in_space = |point: DVec2| (point - extent.min).extend(shown.z - foot);
        let fill = if shown.z == layer.z {
            palette.accent
        } else {
            STUDIED.lerp_to_gamma(Color32::BLACK, [0.1, 0.25][number % 2])
        };
        if shown.bands.iter().flat_map(|band| band.corners(width)).all(|corner| camera.sees(in_space(corner))) {
            let edge = Stroke::new(0.6, fill.lerp_to_gamma(Color32::BLACK, 0.4));
            paint_bands(&painter, &shown.bands, width, |point| camera.to_screen(in_space(point)), fill, edge);
        }
    }
    caption(&painter, stack, ["The stack".into(), "Drag to look round it".into()]);
}

fn paint_bands(
    painter: &Painter,
    bands: &[Band],
    width: f64,
    to_screen: impl Fn(DVec2) -> Pos2,
    fill: Color32,
    stroke: Stroke,
) {
    for band in bands {
        painter.add(Shape::convex_polygon(
            band.corners(width).into_iter().rev().map(&to_screen).collect(),
            fill,
            stroke,
        ));
    }
}
