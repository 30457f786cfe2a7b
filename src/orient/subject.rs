//! A part made ready to be measured in any direction, either roughly and fast or in full.
//!
//! The metrics themselves are worked out by [`Upright`]. This module chooses the mesh and the resolution for each level
//! of [`Detail`], and does only the work that the wanted metrics need. All its directions are in the part's [`Frame`].

use super::facets::Facets;
use super::frame::Frame;
use super::room::Room;
use super::tuning::{COARSE_CELLS, COARSE_LEVELS, COARSE_LINES};
use crate::estimate::Load;
use crate::geometry::{Mesh, RESTING_HEIGHT, Union, Upright, area_vector, coarsened, rotation_to_z, shadow};
use crate::job::{LEAST_POOL, Machine, Metric, Metrics, Model, SECTION_LEVELS, Supports, lift, support_lines};
use glam::DVec3;
use std::cell::LazyCell;
use std::sync::LazyLock;

/// The weights with which [`Subject::measure`] measures everything.
pub const EVERY_METRIC: Metrics = Metrics([1.0; _]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    /// The coarse mesh is measured, and the staircase error is its mean over all thicknesses of the first layer.
    Rough,
    /// The whole mesh is measured, but its footprint is only sampled. This is enough to rank the finalists.
    Fine,
    /// The footprint is the true shadow too. These are the figures that the operator sees.
    Exact,
}

pub struct Measurement {
    pub metrics: Metrics,
    /// The thickness of the first layer, in mm, for which the staircase error holds.
    pub first_layer: f64,
}

pub struct Subject {
    pub frame: Frame,
    /// The whole mesh, in the frame and at the part's scale.
    pub mesh: Mesh,
    pub coarse: Mesh,
    pub union: Union,
    machine: Machine,
    /// The room is left out if the part need not fit, or fits it in every direction.
    room: Option<Room>,
    coarse_union: Union,
    facets: Facets,
    gathered_facets: Facets,
    /// Only cups need the open edges, so they are found on first use.
    open_edges: LazyLock<OpenEdges, Box<dyn FnOnce() -> OpenEdges + Send>>,
    volume: f64,
}

/// The edges at which resin drains out of each mesh.
struct OpenEdges {
    of_coarse: Vec<[u32; 2]>,
    of_whole: Vec<[u32; 2]>,
}

impl Subject {
    pub fn new(model: &Model, machine: &Machine, room: Option<Room>) -> Self {
        let frame = Frame::of(model.mesh());
        let mesh = frame.mesh_from_file(model.mesh(), model.scale());

        let both_facets = || (Facets::of(&mesh), Facets::gathered(&mesh));
        let (coarse, (facets, gathered_facets)) = rayon::join(|| coarsened(&mesh, COARSE_CELLS), both_facets);

        let union = Union::of(&mesh);
        let coarse_union = union.of_likeness(&coarse, COARSE_LINES);

        let find_open_edges = {
            let coarse = coarse.clone();
            let whole = model.mesh().clone();
            move || OpenEdges { of_coarse: coarse.open_edges(), of_whole: whole.open_edges() }
        };

        Self {
            frame,
            room: room.filter(|room| room.may_be_too_small_for(&mesh, lift(None, machine))),
            mesh,
            coarse,
            machine: machine.clone(),
            union,
            coarse_union,
            facets,
            gathered_facets,
            open_edges: LazyLock::new(Box::new(find_open_edges)),
            volume: model.solid().volume,
        }
    }

    /// The thickness of a layer, in mm.
    pub fn layer(&self) -> f64 {
        self.machine.layer
    }

    /// Measures the height, and each metric that has a weight above 0. The others are left at 0.
    pub fn measure(&self, up: DVec3, weights: &Metrics, detail: Detail) -> Measurement {
        let mesh = self.mesh_for(detail);
        let height = Extent::along(mesh, up).length();
        let layer = self.layer();

        // Several metrics share these, and some need none. A coarse mesh is too rough to have a base.
        let upright = LazyCell::new(|| Upright::new(mesh, rotation_to_z(up)));
        let columns = LazyCell::new(|| upright.columns(self.sampling_lines(detail)));
        let supports = LazyCell::new(|| {
            let footing = if detail == Detail::Rough { None } else { upright.footing() };
            Supports::new(*columns, footing, height)
        });

        let mut first_layer = layer;
        let mut metrics = Metrics::default();
        metrics[Metric::Height] = height;

        for metric in Metric::ALL.into_iter().filter(|&metric| weights[metric] > 0.0) {
            metrics[metric] = match metric {
                Metric::Height => height,
                Metric::Staircase if detail == Detail::Rough => self.gathered_facets.plan_area(up) * layer / 2.0,
                Metric::Staircase => {
                    first_layer = upright.best_first_layer(layer);
                    upright.staircase(layer, first_layer)
                }
                Metric::Overhang if detail == Detail::Rough => self.gathered_facets.overhang_area(up),
                Metric::Overhang => upright.overhang_area(),
                Metric::Support => supports.volume,
                Metric::Footprint if detail == Detail::Exact => shadow(mesh, rotation_to_z(up)).area(),
                Metric::Footprint => columns.shadow_area,
                Metric::Section => self.greatest_section(&upright, detail),
                Metric::Cups => self.cup_volume(&upright, detail),
                Metric::Time => {
                    let load = Load {
                        height: height + lift(supports.footing, &self.machine),
                        volume: self.volume,
                        wall_area: upright.wall_area(),
                        supported_space: supports.space_on(&self.machine),
                        slow_height: 0.0,
                    };
                    load.seconds(&self.machine)
                }
            };
        }
        Measurement { metrics, first_layer }
    }

    /// Measures roughly a direction that may lay faces on the platform. The rough measures know only the faces'
    /// normals, so they are corrected here: a face on the platform neither overhangs nor makes steps.
    pub fn measure_aligned(&self, up: DVec3, weights: &Metrics) -> Metrics {
        let extent = Extent::along(&self.mesh, up);
        let resting_area = self.area_no_higher_than(extent.low + RESTING_HEIGHT, up);

        let mut metrics = self.measure(up, weights, Detail::Rough).metrics;
        metrics[Metric::Overhang] = (metrics[Metric::Overhang] - resting_area).max(0.0);
        metrics[Metric::Staircase] = (metrics[Metric::Staircase] - resting_area * self.layer() / 2.0).max(0.0);
        metrics[Metric::Height] = extent.length();
        metrics
    }

    /// The overhang of the whole mesh in a direction that lays nothing on the platform. It is quicker than measuring.
    pub fn overhang_in_the_air(&self, up: DVec3) -> f64 {
        self.facets.overhang_area(up)
    }

    /// The staircase error of the whole mesh, for a first layer of this thickness in mm.
    pub fn staircase(&self, up: DVec3, first_layer: f64) -> f64 {
        Upright::new(&self.mesh, rotation_to_z(up)).staircase(self.layer(), first_layer)
    }

    /// The share by which the part is too large for its room. It is 0 if the part fits, or need not.
    pub fn excess(&self, up: DVec3, height: f64, detail: Detail) -> f64 {
        let Some(room) = self.room else { return 0.0 };

        // The part's footing takes a pass over the whole mesh, so it is sought only if the lift decides.
        let lift_decides =
            room.is_high_enough_for(height) && !room.is_high_enough_for(height + lift(None, &self.machine));
        let footing = if lift_decides { Upright::new(&self.mesh, rotation_to_z(up)).footing() } else { None };

        room.excess(self.mesh_for(detail), up, height + lift(footing, &self.machine))
    }

    fn mesh_for(&self, detail: Detail) -> &Mesh {
        if detail == Detail::Rough { &self.coarse } else { &self.mesh }
    }

    pub fn sampling_lines(&self, detail: Detail) -> usize {
        if detail == Detail::Rough { COARSE_LINES } else { support_lines(self.mesh.triangles.len()) }
    }

    fn greatest_section(&self, upright: &Upright, detail: Detail) -> f64 {
        let sections = match detail {
            Detail::Rough => self.coarse_union.sections(upright, COARSE_LEVELS),
            Detail::Fine | Detail::Exact => self.union.sections(upright, SECTION_LEVELS),
        };
        sections.into_iter().fold(0.0, f64::max)
    }

    /// A sealed cavity holds the same in every direction, and so is not counted.
    fn cup_volume(&self, upright: &Upright, detail: Detail) -> f64 {
        let open_edges = if detail == Detail::Rough { &self.open_edges.of_coarse } else { &self.open_edges.of_whole };
        let pools = upright.pools(open_edges, LEAST_POOL);
        pools.iter().filter(|pool| !pool.is_sealed).fold(0.0, |sum, pool| sum + pool.volume)
    }

    /// The area of the whole mesh's triangles that have no corner above `level`.
    fn area_no_higher_than(&self, level: f64, up: DVec3) -> f64 {
        let vertices = &self.mesh.vertices;
        let is_low: Vec<bool> = vertices.iter().map(|vertex| vertex.dot(up) <= level).collect();

        self.mesh
            .triangles
            .iter()
            .filter(|triangle| triangle.iter().all(|&vertex| is_low[vertex as usize]))
            .map(|triangle| area_vector(triangle.map(|vertex| vertices[vertex as usize])).length())
            .sum()
    }
}

/// The heights of a mesh's lowest and highest vertices.
struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    fn along(mesh: &Mesh, up: DVec3) -> Self {
        let mut low = f64::MAX;
        let mut high = f64::MIN;
        for vertex in &mesh.vertices {
            // Plain comparisons spare this hot loop the care that `min` and `max` take over NaN.
            let height = vertex.dot(up);
            low = if height < low { height } else { low };
            high = if height > high { height } else { high };
        }
        Self { low, high }
    }

    fn length(&self) -> f64 {
        self.high - self.low
    }
}
