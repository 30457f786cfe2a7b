//! What the operator has said about one part's supports and label.
//!
//! Points are kept in the coordinates of the part's file, so they follow it through orienting, scaling and mirroring.

use crate::job::limits::is_distance;
use crate::job::machine::Weight;
use glam::DVec3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SupportWishes {
    pub choice: SupportChoice,
    /// The part's own lift, in mm, which overrides the job's.
    pub lift: Option<f64>,
    pub points: PointEdits,
    /// The text of its label, if that is not its number.
    pub label: Option<String>,
    /// Where the label is embossed on the part. Otherwise it goes on the raft, or on a tab.
    pub label_spot: Option<SurfacePoint>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum SupportChoice {
    /// The part is supported as the job asks, unless it is seen to bring supports of its own.
    #[default]
    Auto,
    /// It is supported in this weight, whatever the job asks.
    Weight(Weight),
    /// It stands on the platform with none.
    No,
    /// Its file brings them, so it is never tilted or supported again.
    Own,
}

/// The operator's changes to the points that vatnest finds. To move a point is to remove it and to add another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointEdits {
    pub added: Vec<SurfacePoint>,
    /// No point is found near these.
    pub removed: Vec<DVec3>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SurfacePoint {
    pub at: DVec3,
    /// The surface's outward unit normal.
    pub normal: DVec3,
}

impl SupportWishes {
    pub const MOST_LABEL_LETTERS: usize = 40;
    pub const MOST_POINT_EDITS: usize = 10_000;

    pub fn is_valid(&self) -> bool {
        let PointEdits { added, removed } = &self.points;

        self.lift.is_none_or(is_distance)
            && self.label.as_ref().is_none_or(|label| label.chars().count() <= Self::MOST_LABEL_LETTERS)
            && added.len() + removed.len() <= Self::MOST_POINT_EDITS
            && added.iter().chain(&self.label_spot).all(|point| point.at.is_finite() && point.normal.is_normalized())
            && removed.iter().all(|point| point.is_finite())
    }
}
