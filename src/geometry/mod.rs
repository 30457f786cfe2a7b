//! Meshes, outlines and the measurements on them. Lengths are millimetres.

mod bounds;
mod distance_field;
mod edge_tree;
mod edges;
mod face;
mod hull;
mod manifold;
mod mesh;
mod outline;
mod pose;
pub mod primitives;
mod repair;
mod segment;
mod sets;
mod shadow;
mod shells;
mod simplify;
mod slice;
mod upright;

pub use bounds::Bounds;
pub use distance_field::DistanceField;
pub use edge_tree::EdgeTree;
pub use face::triangulate_face;
pub use hull::{convex_hull, squaring_angle};
pub use manifold::with_solids_parted;
pub use mesh::{Mesh, area_vector};
pub use outline::{Outline, Polygon, ring_area, ring_edges};
pub use pose::{Pose, degrees_apart};
pub use repair::{Defects, repair};
pub use segment::Segment;
pub use shadow::shadow;
pub use shells::Shells;
pub use simplify::simplify_ring;
pub use slice::slices;
pub use upright::{OVERHANG_COSINE, Pool, RESTING, Upright, for_each_sample, turn_to_z};
