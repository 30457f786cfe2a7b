//! What can be marked on a sheet: holes, poorer material, the direction of its stretch, and its colour.

use crate::job::limits::is_angle;
use crate::job::machine::KeepOut;
use std::fmt;

/// The quality of unmarked material, which is the best. A flaw has quality 0.
pub const FLAWLESS: u8 = 4;
/// Marked colours are numbered from 1 up to this. Unmarked material has colour 0.
pub const MOST_COLOURS: u8 = 9;

/// A marked region of a sheet.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub shape: KeepOut,
    pub feature: Feature,
}

/// What sets a region of a sheet apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    /// There is no material: the region is a hole, or beyond the edge.
    Void,
    Quality(u8),
    /// The material stretches in this direction, in degrees.
    Pull(f64),
    Colour(u8),
}

impl Zone {
    /// Whether its shape is sound, and its feature differs from unmarked material and is within the limits.
    pub fn is_valid(&self) -> bool {
        let has_valid_feature = match self.feature {
            Feature::Void => true,
            Feature::Quality(quality) => quality < FLAWLESS,
            Feature::Pull(degrees) => is_angle(degrees),
            Feature::Colour(colour) => (1..=MOST_COLOURS).contains(&colour),
        };
        has_valid_feature && self.shape.is_valid()
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Void => f.write_str("Hole"),
            Self::Quality(0) => f.write_str("Flaw"),
            Self::Quality(quality) => write!(f, "Quality {quality}"),
            Self::Pull(degrees) => write!(f, "Pull {degrees}°"),
            Self::Colour(colour) => write!(f, "Colour {colour}"),
        }
    }
}
