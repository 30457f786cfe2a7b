//! The dimensions of a machine's supports.

use crate::formats::stored::mirror::{mirror_enum, mirror_struct};
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Weight {
    Light,
    Medium,
    Heavy,
}

mirror_enum!(Weight, job::Weight, [Light, Medium, Heavy]);

#[derive(Serialize, Deserialize)]
pub struct SupportStyle {
    spacing: f64,
    tip_width: f64,
    tip_depth: f64,
    tip_length: f64,
    pillar_width: f64,
    longest_branch: f64,
    foot_width: f64,
    foot_height: f64,
    raft_thickness: f64,
    wall_thickness: f64,
    letter_height: f64,
    letter_relief: f64,
}

mirror_struct!(
    SupportStyle,
    job::SupportStyle,
    [
        spacing,
        tip_width,
        tip_depth,
        tip_length,
        pillar_width,
        longest_branch,
        foot_width,
        foot_height,
        raft_thickness,
        wall_thickness,
        letter_height,
        letter_relief
    ]
);

/// A file that is written by hand may leave out any weight, which then has the usual dimensions.
#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct SupportStyles {
    light: SupportStyle,
    medium: SupportStyle,
    heavy: SupportStyle,
}

impl Default for SupportStyles {
    fn default() -> Self {
        job::SupportStyles::default().into()
    }
}

impl From<job::SupportStyles> for SupportStyles {
    fn from(styles: job::SupportStyles) -> Self {
        Self {
            light: styles[job::Weight::Light].into(),
            medium: styles[job::Weight::Medium].into(),
            heavy: styles[job::Weight::Heavy].into(),
        }
    }
}

impl From<SupportStyles> for job::SupportStyles {
    fn from(stored: SupportStyles) -> Self {
        let mut styles = Self::default();
        styles[job::Weight::Light] = stored.light.into();
        styles[job::Weight::Medium] = stored.medium.into();
        styles[job::Weight::Heavy] = stored.heavy.into();
        styles
    }
}
