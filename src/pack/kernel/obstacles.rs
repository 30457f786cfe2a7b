//! Keep-outs and the zones of sheets as fixed items, and which parts must keep off which.

use super::bed::Item;
use super::kind::Kind;
use super::problem::Problem;
use super::shape::{Scale, Shape};
use crate::geometry::{Outline, Pose};
use crate::job::{Feature, Job, Part};
use rayon::prelude::*;

/// Adds their kinds, and returns for each sheet, or for the one platform, its items.
pub fn add_obstacles(job: &Job, kinds: &mut Vec<Kind>, halo: f64, scale: Scale) -> Vec<Vec<Item>> {
    let matters = |feature: Feature| {
        let minds = |part: &Part| match feature {
            Feature::Void => true,
            Feature::Quality(quality) => {
                part.needs.regions.iter().map(|it| it.quality).chain([part.needs.quality]).any(|least| least > quality)
            }
            Feature::Pull(_) => part.needs.pull_tolerance.is_some(),
            Feature::Colour(_) => part.needs.matching.is_some(),
        };
        job.parts().iter().any(minds)
    };
    let mut found: Vec<(Option<usize>, Outline, Feature)> =
        job.all_keep_outs().map(|it| (None, it.outline(), Feature::Void)).collect();
    for (index, sheet) in job.stock().sheets().iter().enumerate() {
        found.extend(
            sheet
                .barriers()
                .iter()
                .filter(|it| matters(it.feature))
                .map(|it| (Some(index), it.outline.clone(), it.feature)),
        );
    }
    found.retain(|(_, outline, _)| !outline.polygons.is_empty());

    let mut items = vec![Vec::new(); job.stock().sheets().len().max(1)];
    for ((sheet, outline, _), kind) in found.iter().zip(kinds.len()..) {
        let item = Item::new(kind, Pose::new(outline.bounds().centre(), 0.0)).fixed();
        items
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| sheet.is_none_or(|own| own == *index))
            .for_each(|(_, on)| on.push(item));
    }
    kinds.par_extend(found.into_par_iter().map(|(_, outline, feature)| {
        let centre = outline.bounds().centre();
        Kind::obstacle(&outline.mapped(|point| point - centre), feature, halo, scale)
    }));
    items
}

impl Problem {
    /// What of a part of this kind, at this angle, must keep off a region. None if it may lie there.
    pub fn shape_against(&self, kind: usize, degrees: f64, feature: Feature) -> Option<&Shape> {
        let kind = &self.kinds[kind];
        match feature {
            Feature::Void => Some(&kind.shape),
            Feature::Quality(quality) => kind.sensitive[usize::from(quality)].as_deref(),
            _ => self.parts()[kind.part]
                .needs
                .is_barred_from(feature, kind.grain + degrees, kind.colour)
                .then_some(&kind.shape),
        }
    }

    /// The shapes by which two items keep each other off, if they do.
    #[inline]
    pub fn shapes_of(&self, a: &Item, b: &Item) -> Option<[&Shape; 2]> {
        let (first, second) = (&self.kinds[a.kind], &self.kinds[b.kind]);
        match (first.feature, second.feature) {
            (None, None) => Some([&first.shape, &second.shape]),
            (None, Some(feature)) => Some([self.shape_against(a.kind, a.pose().degrees, feature)?, &second.shape]),
            (Some(feature), None) => Some([&first.shape, self.shape_against(b.kind, b.pose().degrees, feature)?]),
            (Some(_), Some(_)) => None,
        }
    }
}
