//! What a method that places by rectangles sees: the rectangles, the insertion lines, and the coarse outlines.

use super::FlatView;
use crate::geometry::Bounds;
use crate::ui::theme;
use crate::ui::views::scene::Scene;
use crate::ui::views::sprites::{Sprites, placed};
use crate::ui::workbench::{Workbench, bounds_of};
use egui::{Color32, Rect, Stroke, StrokeKind, Ui};
use glam::DVec2;

impl FlatView {
    pub fn paint_guides(&self, ui: &Ui, view: Rect, bench: &Workbench, scene: &Scene, sprites: &mut Sprites) {
        let (Some(lens), job, palette, painter) = (self.lens, bench.job(), theme::palette(ui), ui.painter_at(view))
        else {
            return;
        };
        let platform = lens.rect_of(Bounds { min: DVec2::ZERO, max: job.platform().size });
        let (line, ink) = (Stroke::new(1.0, palette.accent.gamma_multiply(0.45)), Stroke::new(1.0, palette.selected));
        for placement in scene.figures.iter().map(|figure| &figure.placement) {
            let halo = job.rules.gap / 2.0 + job.allowance_of(job.part(placement.copy.part));
            let rect = lens.rect_of(bounds_of(job, placement).grown(halo));
            if bench.method().has_detail() {
                painter.rect_stroke(rect, 0, line, StrokeKind::Middle);
                let outline = sprites.coarse(job.model_of(placement), halo, bench.settings.detail);
                outline.paint(&painter, placed(lens, placement.pose), Color32::TRANSPARENT, ink);
            } else {
                // A strip is filled from its left end, so there the lines run the other way.
                match job.goal().shortens() {
                    true => painter.hline(platform.x_range(), rect.bottom(), line),
                    false => painter.vline(rect.right(), platform.y_range(), line),
                };
                painter.rect_stroke(rect, 0, ink, StrokeKind::Middle);
            }
        }
    }
}
