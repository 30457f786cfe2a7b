//! Painting a sheet, and the zones that are marked on it.

use super::sprite::Sprite;
use crate::geometry::Outline;
use crate::geometry::primitives::{Spot, roomiest_point};
use crate::job::{Barrier, Feature, Sheet};
use crate::ui::theme::{self, Palette, SMALL_TEXT_SIZE, medium_line, thin_line};
use egui::{Align2, Color32, FontId, Painter, Pos2, Stroke, Vec2, vec2};
use glam::DVec2;

/// Outlines are simplified to within one part in this many of the sheet's diagonal.
const RESOLUTION: f64 = 20_000.0;
const EDGE_WIDTH: f32 = 1.2;

const QUALITY_ZONE_OPACITY: f32 = 0.55;
const OTHER_ZONE_OPACITY: f32 = 0.16;
/// The arrows of a pull reach this share of the way to their zone's edge.
const ARROW_SHARE: f32 = 0.7;

/// A zone is named if it has room for a circle that is more than this many points across.
const MIN_NAMED_SIZE: f32 = 64.0;
const TAG_PADDING: Vec2 = vec2(4.0, 1.0);
const TAG_ROUNDING: u8 = 3;
const TAG_OPACITY: f32 = 0.8;

/// A sheet made ready for painting.
pub struct SheetSprite {
    material: Sprite,
    zones: Vec<ZoneSprite>,
}

struct ZoneSprite {
    sprite: Sprite,
    feature: Feature,
    /// The zone's roomiest point, where its name and its arrows go.
    centre: DVec2,
    /// How far the centre is from the zone's edge, in mm.
    room: f64,
}

impl SheetSprite {
    pub fn new(sheet: &Sheet) -> Self {
        // Holes show as missing material, and colour 0 is that of material with no mark.
        let marked = sheet.barriers().iter().filter(|zone| !matches!(zone.feature, Feature::Void | Feature::Colour(0)));

        Self {
            material: simplified_sprite(sheet.outline(), sheet),
            zones: marked.filter_map(|zone| ZoneSprite::new(zone, sheet)).collect(),
        }
    }

    pub fn paint(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2 + Copy, palette: &Palette, edge: Color32) {
        self.material.paint(painter, to_screen, palette.sheet, Stroke::new(EDGE_WIDTH, edge));
        for zone in &self.zones {
            zone.paint(painter, to_screen);
        }
    }

    /// Names the larger zones. This is to come after the parts, which would otherwise cut the names to pieces.
    pub fn paint_names(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2 + Copy, palette: &Palette) {
        for zone in &self.zones {
            zone.paint_name(painter, to_screen, palette);
        }
    }
}

impl ZoneSprite {
    /// The sprite of as much of a zone as lies on the sheet's material, if any does.
    fn new(zone: &Barrier, sheet: &Sheet) -> Option<Self> {
        // Taking away what lies off the material leaves the intersection of the zone and the sheet.
        let off_material = zone.outline.without(sheet.outline());
        let on_material = zone.outline.without(&off_material);
        if on_material.area() <= 0.0 {
            return None;
        }

        let Spot { centre, room } = roomiest_point(&on_material);
        Some(Self { sprite: simplified_sprite(&on_material, sheet), feature: zone.feature, centre, room })
    }

    fn paint(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2 + Copy) {
        let colour = theme::feature_colour(self.feature);
        let opacity = match self.feature {
            Feature::Quality(_) => QUALITY_ZONE_OPACITY,
            _ => OTHER_ZONE_OPACITY,
        };
        self.sprite.paint(painter, to_screen, colour.gamma_multiply(opacity), thin_line(colour));

        if let Feature::Pull(degrees) = self.feature {
            let centre = to_screen(self.centre);
            let edge = to_screen(self.centre + DVec2::from_angle(degrees.to_radians()) * self.room);
            let arrow = (edge - centre) * ARROW_SHARE;

            painter.arrow(centre, arrow, medium_line(colour));
            painter.arrow(centre, -arrow, medium_line(colour));
        }
    }

    fn paint_name(&self, painter: &Painter, to_screen: impl Fn(DVec2) -> Pos2, palette: &Palette) {
        let centre = to_screen(self.centre);
        let radius = centre.distance(to_screen(self.centre + DVec2::X * self.room));
        if 2.0 * radius <= MIN_NAMED_SIZE {
            return;
        }

        let name =
            painter.layout_no_wrap(self.feature.to_string(), FontId::proportional(SMALL_TEXT_SIZE), palette.text);
        let tag = Align2::CENTER_CENTER.anchor_size(centre, name.size());

        painter.rect_filled(tag.expand2(TAG_PADDING), TAG_ROUNDING, palette.panel.gamma_multiply(TAG_OPACITY));
        painter.galley(tag.min, name, palette.text);
    }
}

fn simplified_sprite(outline: &Outline, sheet: &Sheet) -> Sprite {
    Sprite::new(outline.simplified(sheet.size().length() / RESOLUTION))
}
