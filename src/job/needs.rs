//! What a part asks of the material under it, and the other parts that it belongs with.

use super::{FLAWLESS, Feature, Job, MOST_COLOURS, Model, Part};
use crate::geometry::{Outline, Pose, degrees_apart};
use glam::DVec2;
use std::borrow::Cow;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub struct Needs {
    /// The least quality that it may lie on.
    pub quality: u8,
    /// Within these, their own quality holds instead; where they overlap, the highest.
    pub regions: Vec<Region>,
    /// Its grain line, in degrees in its file.
    pub grain: f64,
    /// By how many degrees the grain may stray from the pull of any region that it lies on.
    pub pull_tolerance: Option<f64>,
    /// Parts with the same name here lie on one colour.
    pub matching: Option<String>,
    /// Parts with the same name here are placed in complete sets.
    pub kit: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    /// In the coordinates of the part's file.
    pub corners: Vec<DVec2>,
    pub quality: u8,
}

impl Default for Needs {
    fn default() -> Self {
        Self { quality: FLAWLESS, regions: Vec::new(), grain: 0.0, pull_tolerance: None, matching: None, kit: None }
    }
}

impl Needs {
    /// For a part with a grain line and no word on the tolerance.
    pub const USUAL_TOLERANCE: f64 = 10.0;

    /// In the model's own coordinates.
    pub fn grain_of(&self, model: &Model) -> f64 {
        (model.orientation() * DVec2::from_angle(self.grain.to_radians()).extend(0.0))
            .truncate()
            .to_angle()
            .to_degrees()
    }

    /// What of the footprint must keep off material of this quality. None if nothing must.
    pub fn sensitive_to<'a>(&self, model: &'a Model, quality: u8) -> Option<Cow<'a, Outline>> {
        let is_strict = self.quality > quality;
        if self.regions.iter().all(|region| (region.quality > quality) == is_strict) {
            return is_strict.then_some(Cow::Borrowed(model.footprint()));
        }
        let regions = |are_strict: bool| {
            let meant = self.regions.iter().filter(|region| (region.quality > quality) == are_strict);
            let ring = |region: &Region| model.placed_line(&region.corners, Pose::default());
            Outline {
                polygons: meant.flat_map(|region| Outline::from_rings([ring(region).as_slice()]).polygons).collect(),
            }
        };
        let lenient = if is_strict { regions(false) } else { model.footprint().clone() };
        let sensitive = model.footprint().without(&lenient.without(&regions(true)));
        (!sensitive.polygons.is_empty()).then_some(Cow::Owned(sensitive))
    }

    /// Whether a copy whose grain runs at `grain` degrees, and whose group has this `colour`, must keep off a region.
    /// It is for [`Self::sensitive_to`] to say so of a quality.
    pub fn is_barred_from(&self, feature: Feature, grain: f64, colour: Option<u8>) -> bool {
        match feature {
            Feature::Void | Feature::Quality(_) => true,
            Feature::Pull(pull) => {
                self.pull_tolerance.is_some_and(|most| degrees_apart(grain, pull, 180.0) > most + 1e-6)
            }
            Feature::Colour(found) => colour.is_some_and(|colour| colour != found),
        }
    }
}

impl Job {
    /// The colour of each group of matching parts: that under a locked one of them, or else, for the largest group
    /// first, the one of which most is left.
    pub fn colours(&self) -> BTreeMap<&str, u8> {
        let mut groups: BTreeMap<&str, f64> = BTreeMap::new();
        for (name, part) in self.parts().iter().filter_map(|part| Some((part.needs.matching.as_deref()?, part))) {
            *groups.entry(name).or_default() += f64::from(part.quantity) * part.model.area();
        }
        let mut left = [0.0; MOST_COLOURS as usize + 1];
        for sheet in self.stock.sheets().iter().filter(|_| !groups.is_empty()) {
            for barrier in sheet.barriers() {
                if let Feature::Colour(colour) = barrier.feature {
                    left[usize::from(colour)] += barrier.outline.area() * sheet.stock.map_or(1e3, f64::from);
                }
            }
        }
        let exists = left.map(|area| area > 0.0);
        let mut groups: Vec<(&str, f64)> = groups.into_iter().collect();
        groups.sort_by(|a, b| b.1.total_cmp(&a.1));
        let assign = |(name, area)| {
            let colours = (0..=MOST_COLOURS).filter(|&colour| exists[usize::from(colour)]);
            let roomiest = colours.max_by(|&a, &b| left[usize::from(a)].total_cmp(&left[usize::from(b)]));
            let colour =
                self.colour_under_lock(|part| part.needs.matching.as_deref() == Some(name)).or(roomiest).unwrap_or(0);
            left[usize::from(colour)] -= area;
            (name, colour)
        };
        groups.into_iter().map(assign).collect()
    }

    fn colour_under_lock(&self, is_meant: impl Fn(&Part) -> bool) -> Option<u8> {
        self.layout.plates.iter().find_map(|plate| {
            let locked =
                plate.placements.iter().find(|it| plate.holds_fast(it) && is_meant(self.part(it.copy.part)))?;
            let point = locked.pose.mapping()(*self.model_of(locked).hull().first()?);
            self.sheet_of(plate)?.barriers().iter().find_map(|barrier| match barrier.feature {
                Feature::Colour(colour) if barrier.outline.contains(point) => Some(colour),
                _ => None,
            })
        })
    }
}
