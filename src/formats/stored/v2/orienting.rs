//! The settings for orienting: all that version 1 has, and those for parts that are made to stand.

use crate::formats::stored::v1;
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Orienting {
    #[serde(flatten)]
    base: v1::Orienting,
    ignores_bases: bool,
    peel_share: Option<f64>,
}

impl From<job::Orienting> for Orienting {
    fn from(orienting: job::Orienting) -> Self {
        Self { base: orienting.into(), ignores_bases: orienting.ignores_bases, peel_share: orienting.peel_share }
    }
}

impl From<Orienting> for job::Orienting {
    fn from(stored: Orienting) -> Self {
        Self { ignores_bases: stored.ignores_bases, peel_share: stored.peel_share, ..stored.base.into() }
    }
}

impl From<v1::Orienting> for Orienting {
    fn from(old: v1::Orienting) -> Self {
        Self { base: old, ignores_bases: false, peel_share: None }
    }
}
