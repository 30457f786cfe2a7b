//! All that a model's [`Scaffold`](super::Scaffold) depends on, besides the model.
//!
//! A scaffold keeps the recipe that it was made by. So whatever changes in a job, one comparison tells whether the
//! scaffold has to be made anew.

use super::keep_free::KeepFree;
use super::support_wishes::{PointEdits, SurfacePoint};
use crate::job::machine::{Structure, SupportStyle};

#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub style: SupportStyle,
    /// A part may have a label and no supports.
    pub supports: Option<SupportRecipe>,
    pub label: Option<LabelRecipe>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SupportRecipe {
    pub structure: Structure,
    pub lift: Lift,
    pub keep_free: KeepFree,
    pub points: PointEdits,
}

/// How far a part is raised off the platform, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lift {
    Always(f64),
    /// A part that needs no support on its flat base stays on the platform.
    IfSupported(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct LabelRecipe {
    pub text: String,
    /// The spot is in the coordinates of the part's file.
    pub spot: Option<SurfacePoint>,
    /// No tab is joined to the part there.
    pub keep_free: KeepFree,
}
