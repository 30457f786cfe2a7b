//! Footprints made ready for drawing, with no more corners than their size on the screen can show.

use super::lens::{Framing, Lens};
use super::sheet::SheetSprite;
use crate::geometry::{Outline, Pose, primitives::triangulate, squaring_angle};
use crate::job::{Job, Model, Part, Plate, Sheet};
use crate::pack::{Detail, coarse_outline};
use crate::ui::theme;
use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke};
use glam::DVec2;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Weak};

/// How far a drawn outline may stray from the true one, in points.
const VISIBLE_ERROR: f64 = 0.35;
/// Beyond this many, the cache starts again.
const MOST_SPRITES: usize = 20_000;

pub struct Sprite {
    outline: Outline,
    corners: Vec<DVec2>,
    triangles: Vec<u32>,
}

impl Sprite {
    pub fn new(outline: Outline) -> Self {
        let (corners, triangles) = triangulate(&outline);
        Self { outline, corners, triangles }
    }

    pub fn paint(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2, fill: Color32, stroke: Stroke) {
        let mut mesh = egui::Mesh { indices: self.triangles.clone(), ..Default::default() };
        self.corners.iter().for_each(|&corner| mesh.colored_vertex(to_screen(corner), fill));
        painter.add(mesh);
        for ring in self.outline.rings().filter(|_| !stroke.is_empty()) {
            // A closed line mitres every corner, and the tip of a sliver would reach across the window.
            painter
                .add(Shape::line(ring.iter().chain(ring.first()).map(|&corner| to_screen(corner)).collect(), stroke));
        }
    }
}

#[derive(Default)]
pub struct Sprites {
    /// By model, level of detail and growth. The weak pointer keeps the model's address from being used again.
    cache: FxHashMap<(usize, i32, u64), (Weak<Model>, Sprite)>,
    sheets: FxHashMap<usize, SheetSprite>,
}

impl Sprites {
    /// The footprint grown by `growth` mm.
    pub fn get(&mut self, model: &Arc<Model>, lens: Lens, growth: f64) -> &Sprite {
        let detail = (VISIBLE_ERROR / lens.points_per_mm).log2().round() as i32;
        let make = || {
            let outline = model.footprint().simplified(f64::from(detail).exp2());
            (Arc::downgrade(model), Sprite::new(if growth > 0.0 { outline.grown(growth) } else { outline }))
        };
        &self.cache.entry((Arc::as_ptr(model).addr(), detail, growth.to_bits())).or_insert_with(make).1
    }

    /// The outline that `raycast` and `nfp` slide.
    pub fn coarse(&mut self, model: &Arc<Model>, halo: f64, detail: Detail) -> &Sprite {
        let make = || {
            let square = Pose::new(DVec2::ZERO, squaring_angle(model.hull()));
            let outline = coarse_outline(&model.footprint().mapped(square.mapping()), halo, detail);
            (Arc::downgrade(model), Sprite::new(outline.mapped(square.inverse_mapping())))
        };
        &self.cache.entry((Arc::as_ptr(model).addr(), i32::MAX - detail as i32, halo.to_bits())).or_insert_with(make).1
    }

    /// A whole plate, as large as fits `rect`.
    pub fn paint_plate(&mut self, ui: &egui::Ui, job: &Job, plate: &Plate, rect: Rect) {
        let (palette, painter) = (theme::palette(ui), ui.painter_at(rect.expand(1.0)));
        let platform = job.platform_of(plate);
        let lens = Framing::default().lens(rect, platform.size);
        let edge = platform.edge().into_iter().rev().map(|corner| lens.to_screen(corner)).collect();
        match job.surface_of(plate).sheet() {
            Some(sheet) => {
                self.sheet(sheet).paint(&painter, |point| lens.to_screen(point), palette, palette.platform_edge)
            }
            None => drop(painter.add(Shape::convex_polygon(
                edge,
                palette.platform,
                Stroke::new(1.0, palette.platform_edge),
            ))),
        }
        for copy in &plate.placements {
            let colour = theme::part_colour(copy.copy.part);
            self.get(job.model_of(copy), lens, 0.0).paint(
                &painter,
                placed(lens, copy.pose),
                colour,
                Stroke::new(0.6, edge_of(colour)),
            );
        }
    }

    pub fn sheet(&mut self, sheet: &Arc<Sheet>) -> &SheetSprite {
        self.sheets.entry(Arc::as_ptr(sheet).addr()).or_insert_with(|| SheetSprite::new(sheet))
    }

    pub fn forget_unused(&mut self) {
        self.sheets.retain(|_, sprite| sprite.of.strong_count() > 0);
        let is_crowded = self.cache.len() > MOST_SPRITES;
        self.cache.retain(|_, (model, _)| !is_crowded && model.strong_count() > 0);
    }

    pub fn paint_thumbnail(&mut self, painter: &Painter, part: &Part, rect: Rect) {
        let lens = Lens::centred(
            rect.center(),
            f64::from(rect.size().min_elem()) / part.model.size().truncate().max_element(),
        );
        let colour = theme::part_colour(part.id);
        self.get(&part.model, lens, 0.0).paint(
            painter,
            placed(lens, Pose::default()),
            colour,
            Stroke::new(0.8, edge_of(colour)),
        );
    }
}

pub fn placed(lens: Lens, pose: Pose) -> impl Fn(DVec2) -> Pos2 + Copy {
    let place = pose.mapping();
    move |point| lens.to_screen(place(point))
}

pub fn edge_of(colour: Color32) -> Color32 {
    colour.lerp_to_gamma(Color32::BLACK, 0.3)
}
