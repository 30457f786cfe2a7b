//! The area that a plate cures at each height, and the job's limit on it.
//!
//! Each model knows its greatest cross-section in each of a number of bands, which makes its cured area a staircase
//! over the height. A plate's is the sum of its copies' staircases. Models of different heights have different bands,
//! so the sum is found by sorting all the changes of area by their height, and adding them up from the bottom.

use crate::job::job::Job;
use crate::job::layout::{Placement, copies_by_model};
use crate::job::part::Model;

/// An area may be this many times the limit, so that rounding alone does not pass it.
const ROUNDING: f64 = 1.0 + 1e-6;

/// One step of the staircase: from the height `from` up to the next step, each layer cures `area` mm².
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CuringStep {
    pub from: f64,
    pub area: f64,
}

/// A height at which the cured area grows or, if `by` is negative, shrinks.
struct Change {
    height: f64,
    by: f64,
}

impl Job {
    /// The area that the copies cure, with their scaffolds, from the platform up. The last step is at the top of the
    /// tallest, and has no area.
    pub fn cured_areas<'a>(&self, placements: impl IntoIterator<Item = &'a Placement>) -> Vec<CuringStep> {
        let mut changes = Vec::new();
        for (key, copies) in copies_by_model(placements) {
            add_changes(self.part(key.part).model_in(key.orientation), copies, &mut changes);
        }
        changes.sort_unstable_by(|a, b| a.height.total_cmp(&b.height));

        let mut steps = Vec::new();
        let mut area = 0.0;
        for at_one_height in changes.chunk_by(|a, b| a.height == b.height) {
            area += at_one_height.iter().map(|change| change.by).sum::<f64>();
            // Adding and taking away the same areas may leave a little less than 0, by rounding.
            steps.push(CuringStep { from: at_one_height[0].height, area: area.max(0.0) });
        }
        steps
    }

    /// The most area that the copies cure in any one layer.
    pub fn peak_cured_area<'a>(&self, placements: impl IntoIterator<Item = &'a Placement>) -> f64 {
        self.cured_areas(placements).iter().map(|step| step.area).fold(0.0, f64::max)
    }

    /// Whether one layer may cure this much area.
    pub fn allows_curing(&self, area: f64) -> bool {
        self.rules.max_section.is_none_or(|limit| area <= limit * ROUNDING)
    }

    /// The placements that take some layer past the limit, if they are added in this order.
    pub(super) fn past_curing_limit<'a>(&self, placements: &[&'a Placement]) -> Vec<&'a Placement> {
        let heights = self.heights_past_curing_limit(placements);
        let mut cured_so_far = vec![0.0; heights.len()];

        let mut past_limit = Vec::new();
        for &placed in placements {
            let model = self.model_of(placed);
            let mut is_past_limit = false;
            for (&height, cured) in heights.iter().zip(&mut cured_so_far) {
                let area = model.section_between(height, height);
                *cured += area;
                // A copy that cures nothing at this height is not to blame for it.
                is_past_limit |= area > 0.0 && !self.allows_curing(*cured);
            }

            if is_past_limit {
                past_limit.push(placed);
            }
        }
        past_limit
    }

    /// The middle of each step in which the placements together cure too much.
    fn heights_past_curing_limit(&self, placements: &[&Placement]) -> Vec<f64> {
        let steps = self.cured_areas(placements.iter().copied());
        let past_limit = steps.array_windows().filter(|[step, _]| !self.allows_curing(step.area));
        // At either end of a step, rounding could pick a model's neighbouring band.
        past_limit.map(|[step, next]| step.from.midpoint(next.from)).collect()
    }
}

/// Adds the heights at which the area of so many copies of a model changes.
fn add_changes(model: &Model, copies: usize, changes: &mut Vec<Change>) {
    let sections = model.sections().areas();
    let nothing_above_the_top = [0.0];

    let mut area_below = 0.0;
    for (band, &area) in sections.iter().chain(&nothing_above_the_top).enumerate() {
        let by = copies as f64 * (area - area_below);
        if by != 0.0 {
            let height = model.built_height() * band as f64 / sections.len() as f64;
            changes.push(Change { height, by });
        }
        area_below = area;
    }
}
