//! A map of the score over all directions, on which one can be picked.
//!
//! It shows the sphere as a map of the world does, with the bearing across and the tilt downwards:
//!
//! ```text
//!        −180°     bearing      180°
//!     0°  ┌──────────────────────┐   as in the file
//!   tilt  │    ①         ②      │
//!   180°  └──────────────────────┘   upside down
//! ```

use super::angles::Angles;
use crate::monitor::Monitor;
use crate::orient::Study;
use crate::ui::theme;
use egui::{
    Align2, Color32, ColorImage, Pos2, Rect, Response, Role, Sense, Stroke, TextStyle, TextureHandle, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};
use glam::DVec3;
use rayon::prelude::*;

/// The image has a pixel for every 5° of bearing and of tilt.
const COLUMNS: usize = 72;
const ROWS: usize = 36;

/// The colours span at least this range of scores, so that the rounding of a ball, which is alike all round, stays
/// unseen.
const LEAST_SCORE_RANGE: f64 = 0.05;

// Lengths on the screen are in points.

/// A click this near to a candidate takes its exact direction.
const SNAP_DISTANCE: f32 = 8.0;
const CANDIDATE_RADIUS: f32 = 7.0;
/// The ring round the present direction has this radius. The map has as much room round it, for rings on its edge.
const RING_RADIUS: f32 = 8.0;
const RING_WIDTH: f32 = 2.5;
/// A wider ring beneath makes it stand out on any colour.
const RING_HALO_WIDTH: f32 = 4.5;

const TOOLTIP: &str = "Every direction: light is good, and blank does not fit the machine. The top edge is as in the \
                       file, the bottom edge upside down. Click or drag to stand the part so.";

/// Scores every direction, which is slow. The image is clear where the part does not fit the machine.
pub fn image(study: &Study, monitor: &Monitor) -> ColorImage {
    let score_of_pixel = |pixel: usize| {
        if monitor.is_stopped() {
            return None;
        }
        let across = ((pixel % COLUMNS) as f64 + 0.5) / COLUMNS as f64;
        let down = ((pixel / COLUMNS) as f64 + 0.5) / ROWS as f64;
        study.rough_score(direction_at(across, down))
    };
    let scores: Vec<Option<f64>> = (0..COLUMNS * ROWS).into_par_iter().map(score_of_pixel).collect();

    let best = scores.iter().flatten().copied().fold(f64::MAX, f64::min);
    let worst = scores.iter().flatten().copied().fold(0.0, f64::max);
    let range = (worst - best).max(LEAST_SCORE_RANGE);

    let colour_of = |score: Option<f64>| match score {
        Some(score) => theme::merit_colour((score - best) / range),
        None => Color32::TRANSPARENT,
    };
    ColorImage::new([COLUMNS, ROWS], scores.into_iter().map(colour_of).collect())
}

/// Draws the map with the `candidates` numbered from 1, and returns the direction that the pointer has picked.
pub fn show(ui: &mut Ui, texture: Option<&TextureHandle>, candidates: &[DVec3], present: DVec3) -> Option<DVec3> {
    let width = ui.available_width();
    let (with_border, response) =
        ui.allocate_exact_size(vec2(width, width / 2.0 + RING_RADIUS), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Map of all directions"));
    let map = with_border.shrink(RING_RADIUS);

    ui.painter().rect_filled(map, 0, theme::palette(ui).field);
    if let Some(texture) = texture {
        let whole_texture = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        ui.painter().image(texture.id(), map, whole_texture, Color32::WHITE);
    }
    paint_marks(ui, map, candidates, present);

    picked_direction(&response.on_hover_text(TOOLTIP), map, candidates)
}

fn paint_marks(ui: &Ui, map: Rect, candidates: &[DVec3], present: DVec3) {
    let palette = theme::palette(ui);
    let painter = ui.painter();

    // The best is painted last, so that it lies on top.
    for (index, &up) in candidates.iter().enumerate().rev() {
        let centre = position_of(up, map);
        painter.circle(centre, CANDIDATE_RADIUS, palette.panel, theme::thin_line(palette.weak_text));
        painter.text(centre, Align2::CENTER_CENTER, index + 1, TextStyle::Small.resolve(ui.style()), palette.text);
    }

    let centre = position_of(present, map);
    painter.circle_stroke(centre, RING_RADIUS, Stroke::new(RING_HALO_WIDTH, palette.panel));
    painter.circle_stroke(centre, RING_RADIUS, Stroke::new(RING_WIDTH, palette.accent));
}

fn picked_direction(response: &Response, map: Rect, candidates: &[DVec3]) -> Option<DVec3> {
    let is_picking = response.clicked() || response.drag_delta() != Vec2::ZERO;
    if !is_picking {
        return None;
    }
    let pointer = response.interact_pointer_pos()?;

    if let Some(&candidate) = candidates.iter().find(|&&up| position_of(up, map).distance(pointer) <= SNAP_DISTANCE) {
        return Some(candidate);
    }
    let share = (map.clamp(pointer) - map.min) / map.size();
    Some(direction_at(share.x.into(), share.y.into()))
}

/// The direction at these shares of the map's width and height.
fn direction_at(across: f64, down: f64) -> DVec3 {
    Angles { bearing: 360.0 * across - 180.0, tilt: 180.0 * down }.direction()
}

fn position_of(up: DVec3, map: Rect) -> Pos2 {
    let Angles { bearing, tilt } = Angles::of(up);
    map.lerp_inside(vec2((bearing / 360.0 + 0.5) as f32, (tilt / 180.0) as f32))
}
