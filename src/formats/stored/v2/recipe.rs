//! What a scaffold was made by.

use super::support_style::SupportStyle;
use super::support_wishes::{FreeSides, PointEdits, SurfacePoint};
use crate::formats::stored::mirror::{mirror_enum, mirror_struct};
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Recipe {
    style: SupportStyle,
    supports: Option<SupportRecipe>,
    label: Option<LabelRecipe>,
}

impl From<job::Recipe> for Recipe {
    fn from(job::Recipe { style, supports, label }: job::Recipe) -> Self {
        Self { style: style.into(), supports: supports.map(Into::into), label: label.map(Into::into) }
    }
}

impl From<Recipe> for job::Recipe {
    fn from(Recipe { style, supports, label }: Recipe) -> Self {
        Self { style: style.into(), supports: supports.map(Into::into), label: label.map(Into::into) }
    }
}

#[derive(Serialize, Deserialize)]
struct SupportRecipe {
    structure: Structure,
    lift: Lift,
    keep_free: FreeSides,
    points: PointEdits,
}

mirror_struct!(SupportRecipe, job::SupportRecipe, [structure, lift, keep_free, points]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Structure {
    Pillars,
    Walls,
}

mirror_enum!(Structure, job::Structure, [Pillars, Walls]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Lift {
    Always(f64),
    IfSupported(f64),
}

mirror_enum!(Lift, job::Lift, [Always(lift), IfSupported(lift)]);

#[derive(Serialize, Deserialize)]
struct LabelRecipe {
    text: String,
    spot: Option<SurfacePoint>,
    keep_free: FreeSides,
}

impl From<job::LabelRecipe> for LabelRecipe {
    fn from(job::LabelRecipe { text, spot, keep_free }: job::LabelRecipe) -> Self {
        Self { text, spot: spot.map(Into::into), keep_free: keep_free.into() }
    }
}

impl From<LabelRecipe> for job::LabelRecipe {
    fn from(LabelRecipe { text, spot, keep_free }: LabelRecipe) -> Self {
        Self { text, spot: spot.map(Into::into), keep_free: keep_free.into() }
    }
}
