//! Obstacles: keep-outs, what lies beyond a sheet's edge, and a sheet's zones.
//!
//! Each becomes a shape and one fixed item, so that settling and scanning treat it like any part that cannot move. The
//! only difference is that a part may lie on an obstacle that it does not mind (see [`Shape::collider_against`]).

use super::indices::ShapeIndex;
use super::item::Item;
use super::shape::Shape;
use crate::geometry::{Outline, Pose};
use crate::job::{Feature, Job, Part, SurfaceIndex};
use crate::pack::shape::{Collider, Scale};
use rayon::prelude::*;
use std::sync::Arc;
use typed_index_collections::TiVec;

/// The fixed items with which every plate starts, for each sheet or for the one platform.
#[derive(Debug)]
pub struct Obstacles {
    by_surface: Vec<Vec<Item>>,
}

impl Obstacles {
    /// Finds the job's obstacles, and adds their shapes to `shapes`.
    pub fn new(job: &Job, halo: f64, scale: Scale, shapes: &mut TiVec<ShapeIndex, Shape>) -> Self {
        let regions = regions_of(job);
        let made: Vec<Shape> = regions.par_iter().map(|region| region.shape(halo, scale)).collect();

        let mut by_surface = vec![Vec::new(); job.stock().sheets().len().max(1)];
        for (region, shape) in regions.iter().zip(made) {
            let pose = Pose::new(region.outline.bounds().centre(), 0.0);
            let item = Item::new(shapes.push_and_get_key(shape), pose).fixed();
            match region.sheet {
                Some(sheet) => by_surface[sheet].push(item),
                None => {
                    for items in &mut by_surface {
                        items.push(item);
                    }
                }
            }
        }
        Self { by_surface }
    }

    pub fn on(&self, surface: SurfaceIndex) -> &[Item] {
        &self.by_surface[surface.0]
    }
}

/// An obstacle in the plate's coordinates.
struct Region {
    /// The sheet that it lies on. A keep-out has none, and lies on every plate.
    sheet: Option<usize>,
    outline: Outline,
    feature: Feature,
}

impl Region {
    /// The shape has its origin in the middle, which keeps its reach short.
    fn shape(&self, halo: f64, scale: Scale) -> Shape {
        let centre = self.outline.bounds().centre();
        let collider = Collider::new(&self.outline.mapped(|point| point - centre), scale);
        Shape { feature: Some(self.feature), ..Shape::bare(Arc::new(collider), halo) }
    }
}

/// The regions that at least one part of the job minds.
fn regions_of(job: &Job) -> Vec<Region> {
    let mut regions = Vec::new();
    for keep_out in job.all_keep_outs() {
        regions.push(Region { sheet: None, outline: keep_out.outline(), feature: Feature::Void });
    }

    for (index, sheet) in job.stock().sheets().iter().enumerate() {
        for barrier in sheet.barriers() {
            if job.parts().iter().any(|part| may_mind(part, barrier.feature)) {
                regions.push(Region { sheet: Some(index), outline: barrier.outline.clone(), feature: barrier.feature });
            }
        }
    }

    regions.retain(|region| !region.outline.polygons.is_empty());
    regions
}

/// Whether any of the part, at any angle, might have to keep off such a region.
fn may_mind(part: &Part, feature: Feature) -> bool {
    let needs = &part.needs;
    match feature {
        Feature::Void => true,
        Feature::Quality(quality) => {
            needs.quality > quality || needs.regions.iter().any(|region| region.quality > quality)
        }
        Feature::Pull(_) => needs.pull_tolerance.is_some(),
        Feature::Colour(_) => needs.matching.is_some(),
    }
}
