//! What a part asks of the material under it, and the other parts that it belongs with.
//!
//! Each need answers one feature that a sheet's zones can have: a least quality, a grain that must follow the pull, and
//! a colour that must match other parts'.

use super::model::Model;
use crate::geometry::{Outline, Pose, degrees_apart};
use crate::job::limits::is_angle;
use crate::job::stock::{FLAWLESS, Feature};
use glam::DVec2;
use std::borrow::Cow;

/// The grain may stray by this many degrees more than its tolerance, so that rounding alone does not bar a part.
const GRAIN_ROUNDING: f64 = 1e-6;
/// How far from the origin of a part's file a corner of one of its regions may be.
const MAX_FILE_COORDINATE: f64 = 1e9;

#[derive(Clone, Debug, PartialEq)]
pub struct Needs {
    /// The least quality that the part may lie on.
    pub quality: u8,
    /// Within each of these, its own quality holds instead. Where they overlap, the highest does.
    pub regions: Vec<Region>,
    /// The direction of the grain line, in degrees in the part's file.
    pub grain: f64,
    /// By how many degrees the grain may stray from the pull of any zone that the part lies on, if it minds the pull.
    pub pull_tolerance: Option<f64>,
    /// Parts with the same name here lie on one colour.
    pub matching: Option<String>,
    /// Parts with the same name here are placed in complete sets.
    pub kit: Option<String>,
}

/// A region of a part that asks for another quality than the rest, such as a seam that will be hidden.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    /// The corners are in the coordinates of the part's file.
    pub corners: Vec<DVec2>,
    pub quality: u8,
}

impl Default for Needs {
    fn default() -> Self {
        Self { quality: FLAWLESS, regions: Vec::new(), grain: 0.0, pull_tolerance: None, matching: None, kit: None }
    }
}

impl Needs {
    /// The pull tolerance, in degrees, of a part whose file has a grain line and gives no tolerance.
    pub const USUAL_TOLERANCE: f64 = 10.0;

    /// The direction of the grain line, in degrees in the model's own coordinates.
    pub fn grain_of(&self, model: &Model) -> f64 {
        let in_file = DVec2::from_angle(self.grain.to_radians()).extend(0.0);
        let in_model = model.orientation() * in_file;
        in_model.truncate().to_angle().to_degrees()
    }

    /// The piece of the footprint that must keep off material of this quality, if any must. It is borrowed where the
    /// part's regions make no difference, and is then the whole footprint.
    pub fn sensitive_to<'a>(&self, model: &'a Model, quality: u8) -> Option<Cow<'a, Outline>> {
        let footprint = model.footprint();
        let part_minds = self.quality > quality;
        let minds = |region: &Region| region.quality > quality;

        if self.regions.iter().all(|region| minds(region) == part_minds) {
            return part_minds.then_some(Cow::Borrowed(footprint));
        }

        // A region that minds prevails over one that does not, where they overlap.
        let strict = self.outline_of_regions(model, minds);
        let lenient =
            if part_minds { self.outline_of_regions(model, |region| !minds(region)) } else { footprint.clone() };
        let sensitive = footprint.without(&lenient.without(&strict));

        if sensitive.polygons.is_empty() { None } else { Some(Cow::Owned(sensitive)) }
    }

    /// The regions for which `is_meant` holds, in the model's own coordinates.
    fn outline_of_regions(&self, model: &Model, is_meant: impl Fn(&Region) -> bool) -> Outline {
        let mut polygons = Vec::new();
        for region in self.regions.iter().filter(|region| is_meant(region)) {
            let ring = model.placed_line(&region.corners, Pose::default());
            polygons.extend(Outline::from_rings([ring.as_slice()]).polygons);
        }
        Outline { polygons }
    }

    /// Whether a copy must keep off a zone, if its grain runs at `grain` degrees and its group has this `colour`.
    ///
    /// The answer for any quality is yes: [`Self::sensitive_to`] says how much of the copy that applies to.
    pub fn is_barred_from(&self, feature: Feature, grain: f64, colour: Option<u8>) -> bool {
        match feature {
            Feature::Void | Feature::Quality(_) => true,
            // A grain line has no head or tail, so its angle repeats after 180°.
            Feature::Pull(pull) => self
                .pull_tolerance
                .is_some_and(|tolerance| degrees_apart(grain, pull, 180.0) > tolerance + GRAIN_ROUNDING),
            Feature::Colour(found) => colour.is_some_and(|wanted| wanted != found),
        }
    }

    pub(in crate::job) fn is_valid(&self) -> bool {
        self.quality <= FLAWLESS
            && self.regions.iter().all(Region::is_valid)
            && is_angle(self.grain)
            && self.pull_tolerance.is_none_or(|tolerance| (0.0..=90.0).contains(&tolerance))
    }
}

impl Region {
    fn is_valid(&self) -> bool {
        self.quality <= FLAWLESS && self.corners.iter().all(|corner| corner.abs().max_element() <= MAX_FILE_COORDINATE)
    }
}
