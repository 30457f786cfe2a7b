//! Discs, singly and in eights. A probe is a disc, and so is the bound round a cluster of probes.

use crate::geometry::Bounds;
use glam::Vec2;

/// The number of discs that one vector instruction works on.
pub const LANES: usize = 8;

/// A spare lane gets a radius so negative that it touches nothing.
const SPARE_RADIUS: f32 = -1e9;

/// A disc in a collider's own coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Disc {
    pub centre: Vec2,
    pub radius: f32,
}

impl Disc {
    /// A disc that holds all of `discs` with `spare` mm to spare. It need not be the least such disc.
    pub fn enclosing(discs: &[Self], spare: f32) -> Self {
        let centre = Bounds::of(discs.iter().map(|disc| disc.centre.as_dvec2())).centre().as_vec2();
        let radius = discs.iter().map(|disc| disc.centre.distance(centre) + disc.radius).fold(0.0, f32::max);
        Self { centre, radius: radius + spare }
    }
}

/// Eight discs, laid out for vector instructions.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub struct Discs {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub radius: [f32; LANES],
}

impl Discs {
    /// Lays out between one and eight discs.
    pub fn new(discs: &[Disc]) -> Self {
        let spare = Disc { centre: discs[0].centre, radius: SPARE_RADIUS };
        let in_lane = |lane: usize| discs.get(lane).copied().unwrap_or(spare);
        Self {
            x: std::array::from_fn(|lane| in_lane(lane).centre.x),
            y: std::array::from_fn(|lane| in_lane(lane).centre.y),
            radius: std::array::from_fn(|lane| in_lane(lane).radius),
        }
    }

    pub fn lane(&self, lane: usize) -> Disc {
        Disc { centre: Vec2::new(self.x[lane], self.y[lane]), radius: self.radius[lane] }
    }
}
