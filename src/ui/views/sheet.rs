//! Drawing a sheet, and what is marked on it.

use super::sprites::Sprite;
use crate::geometry::Outline;
use crate::geometry::primitives::roomiest_point;
use crate::job::{Feature, Sheet};
use crate::ui::theme::{self, Palette};
use egui::{Align2, Color32, FontId, Painter, Pos2, Stroke};
use glam::DVec2;
use std::sync::{Arc, Weak};

/// A zone at least this many points across is named.
const NAMED_FROM: f32 = 64.0;

/// A sheet made ready for drawing.
pub struct SheetSprite {
    /// It keeps the sheet's address from being used again.
    pub of: Weak<Sheet>,
    material: Sprite,
    /// Each with its roomiest point and the room there.
    zones: Vec<(Sprite, Feature, (DVec2, f64))>,
}

impl SheetSprite {
    pub fn new(sheet: &Arc<Sheet>) -> Self {
        let light = |outline: &Outline| outline.simplified(sheet.size().length() / 20_000.0);
        let marked = sheet.barriers().iter().filter(|it| !matches!(it.feature, Feature::Void | Feature::Colour(0)));
        let zones = marked.filter_map(|it| {
            let on_material = it.outline.without(&it.outline.without(sheet.outline()));
            (on_material.area() > 0.0)
                .then(|| (Sprite::new(light(&on_material)), it.feature, roomiest_point(&on_material)))
        });
        Self { of: Arc::downgrade(sheet), material: Sprite::new(light(sheet.outline())), zones: zones.collect() }
    }

    pub fn paint(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2 + Copy, palette: &Palette, edge: Color32) {
        self.material.paint(painter, to_screen, palette.sheet, Stroke::new(1.2, edge));
        for &(ref sprite, feature, (spot, room)) in &self.zones {
            let colour = theme::feature_colour(feature);
            let strength = if matches!(feature, Feature::Quality(_)) { 0.55 } else { 0.16 };
            sprite.paint(painter, to_screen, colour.gamma_multiply(strength), Stroke::new(1.0, colour));
            let at = to_screen(spot);
            if let Feature::Pull(degrees) = feature {
                let way = (to_screen(spot + DVec2::from_angle(degrees.to_radians()) * room) - at) * 0.7;
                [way, -way].into_iter().for_each(|way| painter.arrow(at, way, Stroke::new(1.5, colour)));
            }
        }
    }

    /// Over the parts, which would otherwise cut them to pieces.
    pub fn paint_names(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2, palette: &Palette) {
        for &(_, feature, (spot, room)) in &self.zones {
            let at = to_screen(spot);
            if 2.0 * at.distance(to_screen(spot + DVec2::X * room)) > NAMED_FROM {
                let name = painter.layout_no_wrap(feature.to_string(), FontId::proportional(11.5), palette.text);
                let tag = Align2::CENTER_CENTER.anchor_size(at, name.size());
                painter.rect_filled(tag.expand2(egui::vec2(4.0, 1.0)), 3, palette.panel.gamma_multiply(0.8));
                painter.galley(tag.min, name, palette.text);
            }
        }
    }
}
