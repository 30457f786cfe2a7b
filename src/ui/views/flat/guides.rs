//! What a method that places by rectangles sees: each part's rectangle, and its insertion line or its coarse outline.

use super::canvas::Canvas;
use crate::geometry::Bounds;
use crate::ui::theme::thin_line;
use crate::ui::views::scene::Scene;
use crate::ui::views::sprites::Sprites;
use crate::ui::workbench::{Workbench, bounds_of};
use egui::{Color32, StrokeKind};
use glam::DVec2;

const FAINT_OPACITY: f32 = 0.45;

pub fn paint_guides(canvas: &Canvas, bench: &Workbench, scene: &Scene, sprites: &mut Sprites) {
    let Canvas { ref painter, lens, palette, job } = *canvas;
    let platform = lens.rect_of(Bounds { min: DVec2::ZERO, max: job.platform().size });
    let faint = thin_line(palette.accent.gamma_multiply(FAINT_OPACITY));
    let strong = thin_line(palette.selected);

    for figure in &scene.figures {
        let placed = &figure.placement;

        // Neighbours share the gap, so each is grown by half of it.
        let halo = job.rules.gap / 2.0 + job.allowance_of(job.part(placed.copy.part));
        let rect = lens.rect_of(bounds_of(job, placed).grown(halo));

        if bench.method().has_detail() {
            painter.rect_stroke(rect, 0, faint, StrokeKind::Middle);
            let outline = sprites.coarse(job.model_of(placed), halo, bench.settings().detail);
            outline.paint(painter, lens.screen_from_part(placed.pose), Color32::TRANSPARENT, strong);
            continue;
        }

        // A strip is filled from its left end, so there the insertion lines run the other way.
        if job.layout.plates.first().is_some_and(|plate| job.used_size(plate).is_some()) {
            painter.hline(platform.x_range(), rect.bottom(), faint);
        } else {
            painter.vline(rect.right(), platform.y_range(), faint);
        }
        painter.rect_stroke(rect, 0, strong, StrokeKind::Middle);
    }
}
