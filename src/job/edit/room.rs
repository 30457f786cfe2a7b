//! Measuring how much room dragged parts have, quickly enough to do it dozens of times in a frame.
//!
//! The distance between two outlines is taken from probes along each of them to the edges of the other. The nearest
//! probe also gives the direction in which the room grows, which the exact check cannot.

use crate::geometry::{EdgeTree, Outline, Pose};
use crate::job::machine::Platform;
use glam::DVec2;

/// Edges are probed this far apart, in mm, besides at their ends.
const PROBE_SPACING: f64 = 2.0;
/// On a very large platform the probes are further apart, so that no more than these would span its diagonal.
const MOST_PROBES_ACROSS: f64 = 1000.0;

/// An outline in its own coordinates, made ready for measuring both from and to.
pub struct Boundary {
    probes: Vec<DVec2>,
    edges: EdgeTree,
}

impl Boundary {
    pub fn new(outline: &Outline, platform: Platform) -> Self {
        let spacing = PROBE_SPACING.max(platform.size.length() / MOST_PROBES_ACROSS);
        let probes = outline.edges().flat_map(|edge| edge.points_along(spacing)).collect();
        Self { probes, edges: EdgeTree::new(outline) }
    }
}

/// A boundary where it lies on the plate.
#[derive(Clone, Copy)]
pub struct Posed<'a> {
    pub boundary: &'a Boundary,
    pub pose: Pose,
}

/// The tightest place that has been found so far.
#[derive(Clone, Copy)]
pub struct Room {
    /// The distance there, in mm, beyond what the rules ask. It is negative where they are broken.
    pub spare: f64,
    /// The direction in which the moving parts would have to go to gain room there.
    pub way_out: DVec2,
}

/// In a measurement from probes to edges, which of the two belong to the moving part.
#[derive(Clone, Copy)]
enum Moving {
    Probes,
    Edges,
}

impl Room {
    pub const UNLIMITED: Self = Self { spare: f64::INFINITY, way_out: DVec2::ZERO };

    /// Takes account of a place that has this much to spare.
    pub fn limit_to(&mut self, spare: f64, way_out: DVec2) {
        if spare < self.spare {
            *self = Self { spare, way_out };
        }
    }

    /// Takes account of two outlines that must keep `clearance` apart. A corner of either may be what is nearest.
    pub fn limit_between(&mut self, moving: Posed, still: Posed, clearance: f64) {
        self.limit_by_probes(moving, still, clearance, Moving::Probes);
        self.limit_by_probes(still, moving, clearance, Moving::Edges);
    }

    fn limit_by_probes(&mut self, from: Posed, to: Posed, clearance: f64, moving: Moving) {
        let plate_from_probes = from.pose.mapping();
        let edges_from_plate = to.pose.inverse_mapping();

        // A probe that has more room than the tightest place vouches for the probes within that surplus of it.
        let mut last_measured = DVec2::ZERO;
        let mut vouched_radius = 0.0;
        for &probe in &from.boundary.probes {
            if probe.distance(last_measured) < vouched_radius {
                continue;
            }

            let offset = to.boundary.edges.offset_of(edges_from_plate(plate_from_probes(probe)));
            let spare = offset.distance - clearance;
            if spare < self.spare {
                let away_from_edges = to.pose.rotation().rotate(offset.outward);
                let way_out = match moving {
                    Moving::Probes => away_from_edges,
                    Moving::Edges => -away_from_edges,
                };
                *self = Self { spare, way_out };
            }

            last_measured = probe;
            vouched_radius = spare - self.spare;
        }
    }
}
