//! The cache of sprites for footprints and sheets, and the small pictures that are painted from it.
//!
//! A footprint is drawn with no more corners than its size on the screen can show. The tolerance of its simplification
//! is rounded to a power of two, so that zooming makes only a few sprites of each model.

use super::colourist::Colourist;
use super::keep_outs::paint_keep_out;
use super::lens::{Framing, Lens};
use super::sheet::SheetSprite;
use super::sprite::{Sprite, sketch};
use crate::geometry::{Outline, Pose, squaring_angle};
use crate::job::{Job, Model, Part, Plate, Sheet};
use crate::pack::{Detail, coarse_outline};
use crate::ui::theme::{self, SCAFFOLD, darker, thin_line};
use egui::{Color32, Mesh, Painter, Rect, Shape, Stroke, Ui};
use glam::DVec2;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Weak};

/// About how far a drawn outline may stray from the true one, in points.
const VISIBLE_ERROR: f64 = 0.35;
/// With more sprites of models than this, the cache starts again.
const MAX_SPRITES: usize = 20_000;

const THUMBNAIL_EDGE_WIDTH: f32 = 0.8;
const SMALL_PLATE_EDGE_WIDTH: f32 = 0.6;
/// On a copy of fewer square points than this, an edge would not show, and would cost more than the copy.
const LEAST_AREA_WITH_AN_EDGE: f64 = 40.0;

#[derive(Default)]
pub struct Sprites {
    of_models: FxHashMap<Key, Cached<Model, Sprite>>,
    /// The key is the sheet's address.
    of_sheets: FxHashMap<usize, Cached<Sheet, SheetSprite>>,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    model_address: usize,
    simplification: Simplification,
    /// The bits of the distance, in mm, by which the outline is grown.
    growth_bits: u64,
}

#[derive(PartialEq, Eq, Hash)]
enum Simplification {
    /// The outline is for the screen, and true to within 2 to the power of `exponent` mm.
    ForScreen { exponent: i32 },
    /// The same, of the raft alone.
    RaftForScreen { exponent: i32 },
    /// The outline is the coarse one that a packing method uses at one [`Detail`].
    ForMethod { detail: u8 },
}

struct Cached<Source, T> {
    /// This tells when the source is gone, and until then keeps its address from being used again.
    source: Weak<Source>,
    sprite: T,
}

impl<Source, T> Cached<Source, T> {
    fn new(source: &Arc<Source>, sprite: T) -> Self {
        Self { source: Arc::downgrade(source), sprite }
    }

    fn is_in_use(&self) -> bool {
        self.source.strong_count() > 0
    }
}

impl Sprites {
    /// A model's footprint, as finely as `lens` can show it.
    pub fn footprint(&mut self, model: &Arc<Model>, lens: Lens) -> &Sprite {
        self.grown_footprint(model, lens, 0.0)
    }

    /// A model's footprint grown by `growth` mm, as finely as `lens` can show it.
    pub fn grown_footprint(&mut self, model: &Arc<Model>, lens: Lens, growth: f64) -> &Sprite {
        let exponent = exponent_for(lens);

        self.get_or_make(model, Simplification::ForScreen { exponent }, growth, || {
            let outline = sketch(model.footprint(), f64::from(exponent).exp2());
            if growth > 0.0 { outline.grown(growth) } else { outline }
        })
    }

    /// The shadow of the raft that a model stands on, if it has a scaffold.
    pub fn raft(&mut self, model: &Arc<Model>, lens: Lens) -> Option<&Sprite> {
        let shadow = model.raft_shadow()?;
        let exponent = exponent_for(lens);

        let make_outline = || sketch(shadow, f64::from(exponent).exp2());
        Some(self.get_or_make(model, Simplification::RaftForScreen { exponent }, 0.0, make_outline))
    }

    /// The coarse outline that the methods `raycast` and `nfp` slide in place of a model's footprint.
    pub fn coarse(&mut self, model: &Arc<Model>, halo: f64, detail: Detail) -> &Sprite {
        self.get_or_make(model, Simplification::ForMethod { detail: detail as u8 }, halo, || {
            // Those methods coarsen a footprint after turning it square to the axes.
            let square = Pose::new(DVec2::ZERO, squaring_angle(model.hull()));
            let outline = coarse_outline(&model.footprint().mapped(square.mapping()), halo, detail);
            outline.mapped(square.inverse_mapping())
        })
    }

    fn get_or_make(
        &mut self,
        model: &Arc<Model>,
        simplification: Simplification,
        growth: f64,
        make_outline: impl FnOnce() -> Outline,
    ) -> &Sprite {
        let key = Key { model_address: Arc::as_ptr(model).addr(), simplification, growth_bits: growth.to_bits() };
        &self.of_models.entry(key).or_insert_with(|| Cached::new(model, Sprite::new(make_outline()))).sprite
    }

    pub fn sheet(&mut self, sheet: &Arc<Sheet>) -> &SheetSprite {
        let address = Arc::as_ptr(sheet).addr();
        &self.of_sheets.entry(address).or_insert_with(|| Cached::new(sheet, SheetSprite::new(sheet))).sprite
    }

    /// Drops the sprites of models and sheets that no longer exist.
    pub fn forget_unused(&mut self) {
        self.of_sheets.retain(|_, cached| cached.is_in_use());

        if self.of_models.len() > MAX_SPRITES {
            self.of_models.clear();
        }
        self.of_models.retain(|_, cached| cached.is_in_use());
    }

    /// Paints the whole footprint of a model in a scaffold. The bare part is to be painted over it.
    pub fn paint_scaffold(&mut self, painter: &Painter, lens: Lens, model: &Arc<Model>, pose: Pose, fill: Color32) {
        if model.scaffold().is_some() {
            self.footprint(model, lens).paint(painter, lens.screen_from_part(pose), fill, Stroke::NONE);
        }
    }

    /// Paints a whole plate, as large as fits `rect`.
    pub fn paint_plate(&mut self, ui: &Ui, job: &Job, plate: &Plate, colourist: Colourist, rect: Rect) {
        let palette = theme::palette(ui);
        let platform = job.platform_of(plate);
        let lens = Framing::default().lens(rect, platform.size);
        // Half of the edge's line lies outside the platform.
        let painter = ui.painter_at(rect.expand(1.0));

        if let Some(sheet) = job.surface_of(plate).sheet() {
            self.sheet(sheet).paint(&painter, lens.screen_from_platform(), palette, palette.platform_edge);
        } else {
            let clockwise = platform.edge().into_iter().rev().map(lens.screen_from_platform()).collect();
            painter.add(Shape::convex_polygon(clockwise, palette.platform, thin_line(palette.platform_edge)));
        }

        for placed in &plate.placements {
            self.paint_scaffold(&painter, lens, job.model_of(placed), placed.pose, SCAFFOLD);
        }
        for keep_out in job.keep_outs_on(plate) {
            paint_keep_out(&painter, keep_out, lens.screen_from_platform(), palette);
        }

        let mut specks = Mesh::default();
        for (placed, colour) in plate.placements.iter().zip(colourist.colours(job, plate)) {
            let model = job.model_of(placed).bare();
            let to_screen = lens.screen_from_part(placed.pose);
            let sprite = self.footprint(model, lens);

            if model.area() * lens.points_per_mm.powi(2) < LEAST_AREA_WITH_AN_EDGE {
                sprite.fill_into(&mut specks, to_screen, colour);
            } else {
                sprite.paint(&painter, to_screen, colour, Stroke::new(SMALL_PLATE_EDGE_WIDTH, darker(colour)));
            }
        }
        painter.add(specks);
    }

    /// Paints a bare part's footprint, as large as fits `rect`.
    pub fn paint_thumbnail(&mut self, painter: &Painter, part: &Part, rect: Rect) {
        let longer_side = part.model.size().truncate().max_element();
        let lens = Lens::centred(rect.center(), f64::from(rect.size().min_elem()) / longer_side);

        let colour = theme::part_colour(part.id);
        let edge = Stroke::new(THUMBNAIL_EDGE_WIDTH, darker(colour));
        self.footprint(part.model.bare(), lens).paint(painter, lens.screen_from_part(Pose::default()), colour, edge);
    }
}

/// An error of 2 to this power, in mm, is hardly seen through `lens`.
fn exponent_for(lens: Lens) -> i32 {
    (VISIBLE_ERROR / lens.points_per_mm).log2().round() as i32
}
