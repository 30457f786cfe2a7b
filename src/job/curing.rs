//! The area that a plate cures at each height.

use super::{Job, Model, Placement, copies_by_model};

/// Rounding alone does not pass a limit.
const ROUNDING: f64 = 1.0 + 1e-6;

/// From `from` up to the next step, `area` mm² are cured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub from: f64,
    pub area: f64,
}

impl Model {
    /// The greatest cross-section between two heights.
    pub fn section_between(&self, low: f64, high: f64) -> f64 {
        let sections = &self.solid().sections;
        let band = |height: f64| height / self.size().z.max(f64::MIN_POSITIVE) * sections.len() as f64;
        let first = band(low) as usize;
        let touched = sections.iter().take((band(high).ceil() as usize).max(first + 1)).skip(first);
        touched.copied().fold(0.0, f64::max)
    }
}

impl Job {
    /// Of the parts without their supports, from their foot up. The last step is at the top, and has no area.
    pub fn cured_areas<'a>(&self, placements: impl IntoIterator<Item = &'a Placement>) -> Vec<Step> {
        let mut changes = Vec::new();
        for (super::ModelKey { part, orientation }, count) in copies_by_model(placements) {
            let (model, count) = (self.part(part).model_in(orientation), count as f64);
            let (sections, mut below) = (&model.solid().sections, 0.0);
            for (band, &area) in sections.iter().chain(&[0.0]).enumerate() {
                let change = count * (area - std::mem::replace(&mut below, area));
                let from = model.size().z * band as f64 / sections.len() as f64;
                changes.extend((change != 0.0).then_some(Step { from, area: change }));
            }
        }
        changes.sort_unstable_by(|a, b| a.from.total_cmp(&b.from));
        let mut sum = 0.0;
        let step = |together: &[Step]| {
            sum += together.iter().map(|change| change.area).sum::<f64>();
            Step { from: together[0].from, area: sum.max(0.0) }
        };
        changes.chunk_by(|a, b| a.from == b.from).map(step).collect()
    }

    pub fn peak_cured_area<'a>(&self, placements: impl IntoIterator<Item = &'a Placement>) -> f64 {
        self.cured_areas(placements).iter().map(|step| step.area).fold(0.0, f64::max)
    }

    pub fn allows_curing(&self, area: f64) -> bool {
        self.rules.max_section.is_none_or(|limit| area <= limit * ROUNDING)
    }

    /// The placements that take a layer past the limit, if they are added in this order.
    pub(super) fn past_curing_limit<'a>(&self, placements: Vec<&'a Placement>) -> Vec<&'a Placement> {
        let steps = self.cured_areas(placements.iter().copied());
        let too_much = steps.windows(2).filter(|pair| !self.allows_curing(pair[0].area));
        let heights: Vec<f64> = too_much.map(|pair| pair[0].from.midpoint(pair[1].from)).collect();
        let mut sums = vec![0.0; heights.len()];
        let is_too_much = |placed: &&Placement| {
            let (model, mut is_past) = (self.model_of(placed), false);
            for (&height, sum) in heights.iter().zip(&mut sums) {
                let area = model.section_between(height, height);
                *sum += area;
                is_past |= area > 0.0 && !self.allows_curing(*sum);
            }
            is_past
        };
        placements.into_iter().filter(is_too_much).collect()
    }
}
