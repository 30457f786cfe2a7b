//! What a job and each of its parts ask for in supports and labels.

use super::support_style::Weight;
use crate::formats::stored::mirror::{convert_all, mirror_struct};
use crate::job::{self, KeepFree};
use glam::DVec3;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
pub struct Supporting {
    weight: Option<Weight>,
    lift: Option<f64>,
    has_labels: bool,
}

impl From<job::Supporting> for Supporting {
    fn from(job::Supporting { weight, lift, has_labels }: job::Supporting) -> Self {
        Self { weight: weight.map(Into::into), lift, has_labels }
    }
}

impl From<Supporting> for job::Supporting {
    fn from(Supporting { weight, lift, has_labels }: Supporting) -> Self {
        Self { weight: weight.map(Into::into), lift, has_labels }
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct SupportWishes {
    choice: SupportChoice,
    lift: Option<f64>,
    points: PointEdits,
    label: Option<String>,
    label_spot: Option<SurfacePoint>,
}

impl From<job::SupportWishes> for SupportWishes {
    fn from(job::SupportWishes { choice, lift, points, label, label_spot }: job::SupportWishes) -> Self {
        Self { choice: choice.into(), lift, points: points.into(), label, label_spot: label_spot.map(Into::into) }
    }
}

impl From<SupportWishes> for job::SupportWishes {
    fn from(SupportWishes { choice, lift, points, label, label_spot }: SupportWishes) -> Self {
        Self { choice: choice.into(), lift, points: points.into(), label, label_spot: label_spot.map(Into::into) }
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum SupportChoice {
    #[default]
    Auto,
    Weight(Weight),
    No,
    Own,
}

impl From<job::SupportChoice> for SupportChoice {
    fn from(choice: job::SupportChoice) -> Self {
        match choice {
            job::SupportChoice::Auto => Self::Auto,
            job::SupportChoice::Weight(weight) => Self::Weight(weight.into()),
            job::SupportChoice::No => Self::No,
            job::SupportChoice::Own => Self::Own,
        }
    }
}

impl From<SupportChoice> for job::SupportChoice {
    fn from(stored: SupportChoice) -> Self {
        match stored {
            SupportChoice::Auto => Self::Auto,
            SupportChoice::Weight(weight) => Self::Weight(weight.into()),
            SupportChoice::No => Self::No,
            SupportChoice::Own => Self::Own,
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct PointEdits {
    added: Vec<SurfacePoint>,
    removed: Vec<DVec3>,
}

impl From<job::PointEdits> for PointEdits {
    fn from(job::PointEdits { added, removed }: job::PointEdits) -> Self {
        Self { added: convert_all(added), removed }
    }
}

impl From<PointEdits> for job::PointEdits {
    fn from(PointEdits { added, removed }: PointEdits) -> Self {
        Self { added: convert_all(added), removed }
    }
}

#[derive(Serialize, Deserialize)]
pub struct SurfacePoint {
    at: DVec3,
    normal: DVec3,
}

mirror_struct!(SurfacePoint, job::SurfacePoint, [at, normal]);

/// The sides that are marked, in the coordinates of the mesh. Without the list, any hollow is kept free.
#[derive(Default, Serialize, Deserialize)]
pub struct FreeSides(Option<Vec<DVec3>>);

impl From<KeepFree> for FreeSides {
    fn from(keep_free: KeepFree) -> Self {
        match keep_free {
            KeepFree::Hollow => Self(None),
            KeepFree::Sides(sides) => Self(Some(sides)),
        }
    }
}

impl From<FreeSides> for KeepFree {
    fn from(stored: FreeSides) -> Self {
        stored.0.map_or(Self::Hollow, Self::Sides)
    }
}
