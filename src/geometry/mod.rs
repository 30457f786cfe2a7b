//! Meshes, outlines and the measurements on them. Lengths are millimetres.

mod bounds;
mod distance_field;
mod edge_tree;
mod hull;
mod mesh;
mod outline;
mod pose;
pub mod primitives;
mod segment;
mod shadow;
mod simplify;

pub use bounds::Bounds;
pub use distance_field::DistanceField;
pub use edge_tree::EdgeTree;
pub use hull::convex_hull;
pub use mesh::Mesh;
pub use outline::{Outline, Polygon, ring_area, ring_edges};
pub use pose::Pose;
pub use segment::Segment;
pub use shadow::shadow;
pub use simplify::simplify_ring;
