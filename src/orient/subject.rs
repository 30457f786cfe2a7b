//! A part made ready to be measured in any direction: roughly and fast, or in full.

use super::coarse::coarsened;
use super::facets::Facets;
use crate::estimate::Load;
use crate::geometry::{Bounds, Mesh, RESTING, Upright, area_vector, convex_hull, shadow, turn_to_z};
use crate::job::{LEAST_POOL, Machine, Metric, Metrics, Model, SECTION_LEVELS, TOLERANCE, support_lines};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use std::sync::LazyLock;

/// The open edges of the mesh and of its coarse likeness.
type Rims = [Vec<[u32; 2]>; 2];

/// The size of the coarse mesh, and the grids on which it is measured.
const COARSE_CELLS: usize = 600;
const COARSE_LINES: usize = 28;
const COARSE_LEVELS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    /// On the coarse mesh, with the staircase error as its mean over all first layers.
    Rough,
    /// On the whole mesh, but the footprint by sampling; for a search.
    Fine,
    /// For the operator's eyes.
    Exact,
}

/// Its frame is fixed to the part and not to the file, so that a search goes the same way however the file lies.
pub struct Subject {
    pub mesh: Mesh,
    pub coarse: Mesh,
    pub machine: Machine,
    pub file_from_frame: DMat3,
    /// The width, depth and height that it must fit, if it might not.
    room: Option<DVec3>,
    facets: Facets,
    coarse_facets: Facets,
    rims: LazyLock<Rims, Box<dyn FnOnce() -> Rims + Send>>,
    volume: f64,
}

impl Subject {
    pub fn new(model: &Model, machine: &Machine, room: Option<DVec3>) -> Self {
        let (centre, file_from_frame) = own_frame(model.mesh());
        let into_frame =
            DAffine3::from_mat3(file_from_frame.transpose() * model.scale()) * DAffine3::from_translation(-centre);
        let mesh = model.mesh().mapped(into_frame);
        let (coarse, (facets, coarse_facets)) =
            rayon::join(|| coarsened(&mesh, COARSE_CELLS), || (Facets::of(&mesh), Facets::gathered(&mesh)));
        let diameter = 2.0 * mesh.vertices.iter().map(|vertex| vertex.length_squared()).fold(0.0, f64::max).sqrt();
        let (whole, light) = (model.mesh().clone(), coarse.clone());
        Self {
            rims: LazyLock::new(Box::new(move || [light.open_edges(), whole.open_edges()])),
            room: room.filter(|room| room.min_element() < diameter),
            volume: model.solid().volume,
            machine: machine.clone(),
            mesh,
            coarse,
            file_from_frame,
            facets,
            coarse_facets,
        }
    }

    /// Only the metrics that are `wanted`, by a weight above 0, and the height. Also returns the first layer's thickness.
    pub fn measure(&self, up: DVec3, wanted: &Metrics, detail: Detail) -> (Metrics, f64) {
        use Metric::*;
        let (is_rough, wants, layer) = (detail == Detail::Rough, |metric| wanted[metric] > 0.0, self.machine.layer);
        let (mesh, lines, levels) = if is_rough {
            (&self.coarse, COARSE_LINES, COARSE_LEVELS)
        } else {
            (&self.mesh, support_lines(self.mesh.triangles.len()), SECTION_LEVELS)
        };
        let upright = std::cell::LazyCell::new(|| Upright::new(mesh, turn_to_z(up)));
        let columns = std::cell::LazyCell::new(|| upright.columns(lines));
        let (mut found, mut first) = (Metrics::default(), layer);
        let (low, high) = span_along(mesh, up);
        found[Height] = high - low;
        for metric in Metric::ALL.into_iter().filter(|&metric| wants(metric)) {
            found[metric] = match (metric, detail) {
                (Height, _) => found[Height],
                (Staircase, Detail::Rough) => self.coarse_facets.plan_area(up) * layer / 2.0,
                (Staircase, _) => {
                    first = upright.best_first_layer(layer);
                    upright.staircase(layer, first)
                }
                (Overhang, Detail::Rough) => self.coarse_facets.overhang_area(up),
                (Overhang, _) => upright.overhang_area(),
                (Support, _) => columns.support_volume,
                (Footprint, Detail::Exact) => shadow(mesh, turn_to_z(up)).area(),
                (Footprint, _) => columns.shadow_area,
                (Section, _) => upright.sections(levels).into_iter().fold(0.0, f64::max),
                (Time, _) => {
                    let (support_volume, standing_area) = (columns.support_volume, columns.standing_area);
                    let (height, volume, wall_area) = (found[Height], self.volume, upright.wall_area());
                    Load { height, volume, wall_area, support_volume, standing_area, slow_height: 0.0 }
                        .seconds(&self.machine)
                }
                (Cups, _) => {
                    let pools = upright.pools(&self.rims[usize::from(!is_rough)], LEAST_POOL);
                    pools.iter().filter(|pool| !pool.is_sealed).fold(0.0, |sum, pool| sum + pool.volume)
                }
            };
        }
        (found, first)
    }

    /// The rough measures of a direction that may lay faces on the platform, which need no support and make no steps.
    pub fn measure_aligned(&self, up: DVec3, wanted: &Metrics) -> Metrics {
        let (mut found, (low, high)) = (self.measure(up, wanted, Detail::Rough).0, span_along(&self.mesh, up));
        let rests: Vec<bool> = self.mesh.vertices.iter().map(|vertex| vertex.dot(up) <= low + RESTING).collect();
        let resting =
            self.mesh.triangles.iter().filter(|triangle| triangle.iter().all(|&vertex| rests[vertex as usize]));
        let area: f64 = resting
            .map(|triangle| area_vector(triangle.map(|vertex| self.mesh.vertices[vertex as usize])).length())
            .sum();
        found[Metric::Overhang] = (found[Metric::Overhang] - area).max(0.0);
        found[Metric::Staircase] = (found[Metric::Staircase] - area * self.machine.layer / 2.0).max(0.0);
        found[Metric::Height] = high - low;
        found
    }

    /// Quicker than [`Self::measure`], for a direction that lays nothing on the platform.
    pub fn overhang_in_the_air(&self, up: DVec3) -> f64 {
        self.facets.overhang_area(up)
    }

    pub fn staircase(&self, up: DVec3, first: f64) -> f64 {
        Upright::new(&self.mesh, turn_to_z(up)).staircase(self.machine.layer, first)
    }

    /// By what share it is too tall, or too large for the platform at any angle. 0 if it fits.
    pub fn excess(&self, up: DVec3, height: f64, detail: Detail) -> f64 {
        const ANGLES: u32 = 90;
        let Some(room) = self.room.map(|room| room + TOLERANCE) else { return 0.0 };
        let (mesh, turn) = (if detail == Detail::Rough { &self.coarse } else { &self.mesh }, turn_to_z(up));
        let plan = || mesh.vertices.iter().map(|&vertex| (turn * vertex).truncate());
        let overflow = |size: DVec2| (size / room.truncate()).max_element();
        let mut least = overflow(Bounds::of(plan()).size());
        if least > 1.0 {
            let hull = convex_hull(plan());
            let turns = (0..ANGLES).map(|k| DVec2::from_angle(std::f64::consts::PI * f64::from(k) / f64::from(ANGLES)));
            least = turns
                .map(|turn| overflow(Bounds::of(hull.iter().map(|&corner| turn.rotate(corner))).size()))
                .fold(least, f64::min);
        }
        (least.max(height / room.z) - 1.0).max(0.0)
    }
}

fn span_along(mesh: &Mesh, up: DVec3) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), height: f64| {
        (if height < low { height } else { low }, if height > high { height } else { high })
    };
    mesh.vertices.iter().map(|vertex| vertex.dot(up)).fold((f64::MAX, f64::MIN), widen)
}

/// The centre of the surface, and axes towards the farthest vertex and towards the farthest from that axis.
fn own_frame(mesh: &Mesh) -> (DVec3, DMat3) {
    let weighted = mesh.corners().map(|[a, b, c]| ((a + b + c) / 3.0).extend(1.0) * area_vector([a, b, c]).length());
    let moment: glam::DVec4 = weighted.sum();
    let centre = if moment.w > 0.0 { moment.truncate() / moment.w } else { mesh.vertices[0] };
    // Of equals the first is taken, whichever rounding has favoured.
    let farthest = |from_axis: DVec3| {
        let offsets =
            || mesh.vertices.iter().map(|&vertex| vertex - centre - from_axis * from_axis.dot(vertex - centre));
        let most = offsets().map(DVec3::length_squared).fold(0.0, f64::max);
        offsets().find(|offset| offset.length_squared() >= 0.9999 * most).and_then(DVec3::try_normalize)
    };
    let x = farthest(DVec3::ZERO).unwrap_or(DVec3::X);
    let y = farthest(x).filter(|y| y.dot(x).abs() < 1e-6).unwrap_or(x.any_orthonormal_vector());
    // Askew, so that no wall of the part runs along the grids that are laid in this frame.
    (centre, DMat3::from_cols(x, y, x.cross(y)) * DMat3::from_axis_angle(DVec3::new(0.36, 0.48, 0.8), 0.7))
}
