//! The score over all directions: how far the file's z axis is tilted, against the side that it tilts towards.

use super::survey::Surveyor;
use crate::monitor::Monitor;
use crate::orient::Study;
use crate::ui::theme;
use egui::{Align2, Color32, ColorImage, Pos2, Rect, Role, Sense, Stroke, TextStyle, Ui, WidgetInfo, pos2, vec2};
use glam::{DVec2, DVec3};
use rayon::prelude::*;

const SIZE: [usize; 2] = [72, 36];
/// In points: a click this near to a candidate takes its exact direction.
const SNAP: f32 = 8.0;

/// In degrees: the bearing of `up` in the file, from −180 to 180, and its angle from the file's z axis.
pub fn angles_of(up: DVec3) -> DVec2 {
    DVec2::new(up.y.atan2(up.x), up.truncate().length().atan2(up.z)).map(f64::to_degrees)
}

/// Quarter turns give the axes exactly.
pub fn direction_at(angles: DVec2) -> DVec3 {
    let [bearing, tilt] = angles.to_array().map(|degrees| DVec2::from_angle(degrees.to_radians()));
    (bearing * tilt.y).extend(tilt.x).map(|part| if part.abs() < 1e-12 { 0.0 } else { part })
}

/// From shares of the map's width and height.
fn direction_in(x: f64, y: f64) -> DVec3 {
    direction_at(DVec2::new(360.0 * x - 180.0, 180.0 * y))
}

/// Clear where the part does not fit the machine.
pub fn image(study: &Study, monitor: &Monitor) -> ColorImage {
    let score = |index: usize| {
        let middle = |cell: usize, cells: usize| (cell as f64 + 0.5) / cells as f64;
        (!monitor.is_stopped()).then(|| {
            study.rough_score(direction_in(middle(index % SIZE[0], SIZE[0]), middle(index / SIZE[0], SIZE[1])))
        })?
    };
    let scores: Vec<Option<f64>> = (0..SIZE[0] * SIZE[1]).into_par_iter().map(score).collect();
    let (best, worst) =
        scores.iter().flatten().fold((f64::MAX, 0.0), |(best, worst), score| (score.min(best), score.max(worst)));
    // A ball is alike all round, and its rounding is not to be blown up.
    let colour = |score: f64| theme::merit((score - best) / (worst - best).max(0.05));
    ColorImage::new(SIZE, scores.into_iter().map(|score| score.map_or(Color32::TRANSPARENT, colour)).collect())
}

/// Returns the direction that was picked.
pub fn show(ui: &mut Ui, surveyor: &Surveyor, present: DVec3) -> Option<DVec3> {
    let (palette, width) = (theme::palette(ui), ui.available_width());
    let (whole, response) = ui.allocate_exact_size(vec2(width, width / 2.0 + SNAP), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Map of all directions"));
    let (rect, painter) = (whole.shrink(SNAP), ui.painter());
    painter.rect_filled(rect, 0, palette.field);
    if let Some(map) = surveyor.map() {
        painter.image(map.id(), rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
    }
    let place =
        |up: DVec3| rect.lerp_inside(vec2((angles_of(up).x / 360.0 + 0.5) as f32, (angles_of(up).y / 180.0) as f32));
    let candidates: Vec<DVec3> =
        surveyor.survey().iter().flat_map(|survey| &survey.rows).map(|row| row.figures.up).collect();
    for (index, &up) in candidates.iter().enumerate().rev() {
        painter.circle(place(up), 7.0, palette.panel, Stroke::new(1.0, palette.weak_text));
        painter.text(place(up), Align2::CENTER_CENTER, index + 1, TextStyle::Small.resolve(ui.style()), palette.text);
    }
    painter.circle_stroke(place(present), 8.0, Stroke::new(4.5, palette.panel));
    painter.circle_stroke(place(present), 8.0, Stroke::new(2.5, palette.accent));

    let tooltip = "Every direction: light is good, and blank does not fit the machine. The top edge is as in the file, \
                   the bottom edge upside down. Click or drag to stand the part so.";
    let response = response.on_hover_text(tooltip);
    let at =
        response.interact_pointer_pos().filter(|_| response.clicked() || response.drag_delta() != egui::Vec2::ZERO)?;
    let within = (rect.clamp(at) - rect.min) / rect.size();
    Some(
        candidates
            .into_iter()
            .find(|&up| place(up).distance(at) <= SNAP)
            .unwrap_or(direction_in(within.x.into(), within.y.into())),
    )
}
