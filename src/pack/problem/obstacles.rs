//! Keep-outs and the zones of sheets as fixed items, and which parts must keep off which.

use super::indices::ShapeIndex;
use super::plate::Item;
use super::shape::Shape;
use crate::geometry::{Outline, Pose};
use crate::job::{Feature, Job, Part};
use crate::pack::shape::Scale;
use rayon::prelude::*;

/// Adds their shapes, and returns for each sheet, or for the one platform, its items.
pub fn add_obstacles(job: &Job, shapes: &mut Vec<Shape>, halo: f64, scale: Scale) -> Vec<Vec<Item>> {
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
    for ((sheet, outline, _), shape) in found.iter().zip(shapes.len()..) {
        let item = Item::new(ShapeIndex::from(shape), Pose::new(outline.bounds().centre(), 0.0)).fixed();
        items
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| sheet.is_none_or(|own| own == *index))
            .for_each(|(_, on)| on.push(item));
    }
    shapes.par_extend(found.into_par_iter().map(|(_, outline, feature)| {
        let centre = outline.bounds().centre();
        Shape::obstacle(&outline.mapped(|point| point - centre), feature, halo, scale)
    }));
    items
}
