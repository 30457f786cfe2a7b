//! An outline, prepared for measuring overlap: a distance field for others to probe, and probes of its own.
//!
//! Most probes are far from any other part, so they stand in a tree of two levels. Eight neighbouring probes make a
//! cluster, and one disc bounds each cluster. Only a cluster whose bound touches the other outline is looked into.
//!
//! A collider also keeps the true corners and edges, for the exact last step.
//!
//! The field is most of a collider's cost in time and memory. So it is made, with all that depends on it, only when an
//! overlap is first measured, which for a part that is laid by its box may be never.

use super::discs::{Disc, Discs, LANES};
use super::probes;
use super::tuning::{
    CORED_GAP_CELLS, FIELD_CELL, FIELD_MARGIN, GUARDED_GAP, LEAST_SPACING_CELLS, LEAST_UNITS_ACROSS, MOST_FIELD_CELLS,
    MOST_PADDING_CELLS, OUTLINE_TOLERANCE, PROBE_SPACING,
};
use crate::geometry::{Bounds, DistanceField, EdgeTree, Outline, convex_hull};
use glam::DVec2;
use std::sync::OnceLock;

/// The sizes that a job's colliders are made for, in mm and mm².
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// The length in which tuning values are given. It is about a millimetre for parts the size of a walnut, and
    /// grows with the parts, so that a job packs alike at any size.
    pub unit: f64,
    /// The least distance that any two outlines must keep.
    pub least_clearance: f64,
    /// The greatest distance that any two outlines must keep.
    pub greatest_clearance: f64,
    /// No part fits a hole of less area than this, so such holes are filled.
    pub least_hole: f64,
    /// The cells of fields are this many times as wide as usual, so that those of very many parts fit in memory.
    pub coarseness: f64,
}

impl Scale {
    /// About how many nodes the field has of an outline whose box is of this size.
    pub fn nodes_for(self, size: DVec2) -> f64 {
        let Resolution { cell, padding, .. } = Resolution::new(size, self);
        ((size + 2.0 * padding) / cell).element_product()
    }
}

/// All coordinates are the outline's own, in mm.
#[derive(Debug)]
pub struct Collider {
    /// No two probes along an edge are further apart than this.
    pub spacing: f64,
    pub hull: Vec<DVec2>,
    /// Probes on the corners of the convex hull, which is all that a plate's edge can touch.
    pub hull_probes: Vec<Disc>,
    /// Everything lies within this distance of the origin.
    pub radius: f64,
    /// Twice the area over the perimeter, which is the width of a band and the radius of a disc.
    pub thickness: f64,
    pub is_one_piece: bool,
    outline: Outline,
    scale: Scale,
    probing: OnceLock<Probing>,
}

/// What it takes to measure an outline's overlap with another.
#[derive(Debug)]
pub struct Probing {
    pub field: DistanceField,
    /// The probes, eight to a cluster.
    pub clusters: Vec<Discs>,
    /// Lane `k` of entry `g` encloses `clusters[8 g + k]`.
    pub cluster_bounds: Vec<Discs>,
    /// The radius of gyration, which is the probes' root mean square distance from the origin. It says how far
    /// rotating by one radian moves the outline.
    pub gyration: f64,
    /// The inverse of that radius.
    pub radians_per_mm: f64,
    /// Every true corner, and points along the long edges.
    pub exact_points: Vec<DVec2>,
    pub exact_edges: EdgeTree,
}

impl Probing {
    fn new(outline: &Outline, scale: Scale) -> Self {
        let resolution = Resolution::new(outline.bounds().size(), scale);
        let field = DistanceField::new(outline, resolution.cell, resolution.padding + resolution.cell);

        let clusters = clusters_of(outline, &field, resolution, scale);
        let bounds: Vec<Disc> = clusters.iter().map(|cluster| Disc::enclosing(cluster, field.cell / 2.0)).collect();
        let gyration = gyration_of(&clusters);

        let mut exact_points: Vec<DVec2> =
            outline.edges().flat_map(|edge| edge.points_along(resolution.spacing)).collect();
        exact_points.shrink_to_fit();

        Self {
            field,
            clusters: clusters.iter().map(|cluster| Discs::new(cluster)).collect(),
            cluster_bounds: bounds.chunks(LANES).map(Discs::new).collect(),
            gyration,
            radians_per_mm: gyration.recip(),
            exact_points,
            exact_edges: EdgeTree::new(outline),
        }
    }
}

impl Collider {
    pub fn new(outline: &Outline, scale: Scale) -> Self {
        let outline = outline.without_holes_below(scale.least_hole);
        let resolution = Resolution::new(outline.bounds().size(), scale);

        let hull = convex_hull(outline.points());
        let furthest_corner = hull.iter().map(|corner| corner.length()).fold(0.0, f64::max);
        let perimeter: f64 = outline.edges().map(|edge| edge.direction().length()).sum();

        Self {
            spacing: resolution.spacing,
            hull_probes: probes::along_ring(&hull, resolution.tolerance / 2.0, f64::INFINITY),
            hull,
            radius: furthest_corner + resolution.tolerance,
            thickness: 2.0 * outline.area() / perimeter,
            is_one_piece: outline.polygons.len() == 1,
            outline,
            scale,
            probing: OnceLock::new(),
        }
    }

    /// The field and the probes, which the first call makes.
    #[inline]
    pub fn probing(&self) -> &Probing {
        self.probing.get_or_init(|| Probing::new(&self.outline, self.scale))
    }

    #[cfg(test)]
    pub fn is_prepared(&self) -> bool {
        self.probing.get().is_some()
    }

    /// The box round the outline after a rotation, which is given as its cosine and sine.
    pub fn bounds_at(&self, rotation: DVec2) -> Bounds {
        Bounds::of(self.hull.iter().map(|&corner| rotation.rotate(corner)))
    }
}

/// How finely one outline is sampled, in mm.
#[derive(Clone, Copy, Debug)]
struct Resolution {
    /// The spacing of the field's nodes.
    cell: f64,
    /// How far the field reaches beyond the outline.
    padding: f64,
    /// How far the simplified outline may stray from the true one.
    tolerance: f64,
    /// The greatest distance between probes.
    spacing: f64,
}

impl Resolution {
    fn new(size: DVec2, scale: Scale) -> Self {
        let extent = size.max_element();
        let own_unit = scale.unit.min(extent / LEAST_UNITS_ACROSS);
        let padding = scale.greatest_clearance + FIELD_MARGIN * scale.unit;
        let usual_cell =
            (FIELD_CELL * own_unit).max(padding / MOST_PADDING_CELLS).max((extent + 2.0 * padding) / MOST_FIELD_CELLS);
        let cell = scale.coarseness * usual_cell;

        Self {
            cell,
            padding,
            tolerance: OUTLINE_TOLERANCE * own_unit,
            spacing: (PROBE_SPACING * own_unit).max(LEAST_SPACING_CELLS * cell),
        }
    }
}

/// The probes of every ring, with whatever guards the gap calls for, in clusters of at most eight.
fn clusters_of(outline: &Outline, field: &DistanceField, resolution: Resolution, scale: Scale) -> Vec<Vec<Disc>> {
    let needs_guards = scale.least_clearance < GUARDED_GAP * resolution.spacing;
    let needs_cores = scale.least_clearance < CORED_GAP_CELLS * resolution.cell;
    // One lane of each cluster is left for its core.
    let run_length = if needs_cores { LANES - 1 } else { LANES };

    let mut clusters = Vec::new();
    for ring in outline.rings() {
        let mut on_ring = probes::along_ring(ring, resolution.tolerance, resolution.spacing);
        if needs_guards {
            on_ring = probes::guard_thin_places(&on_ring, field, resolution.spacing as f32);
            on_ring = probes::guard_tips(&on_ring, field, resolution.spacing as f32, scale.unit as f32);
        }

        for run in on_ring.chunks(run_length) {
            let mut cluster = run.to_vec();
            if needs_cores {
                cluster.push(probes::core_behind(run, field));
            }
            clusters.push(cluster);
        }
    }
    clusters
}

fn gyration_of(clusters: &[Vec<Disc>]) -> f64 {
    let count: usize = clusters.iter().map(Vec::len).sum();
    let squares: f64 = clusters.iter().flatten().map(|probe| f64::from(probe.centre.length_squared())).sum();
    (squares / count as f64).sqrt()
}
