//! Meshes, outlines and the measurements on them.
//!
//! Lengths are in millimetres, and z is up. A [`Mesh`] is a surface in space, whose triangles run anticlockwise as
//! seen from outside. An [`Outline`] is a region of the plane, whose rings have the material on their left.
//!
//! A part passes through this module from left to right:
//!
//! ```text
//! triangles ─▶ Mesh ─▶ repair ─┬─▶ shadow ─▶ Outline ─┬─▶ DistanceField    quick distances, for searching
//!                              │                      └─▶ EdgeTree         exact distances
//!                              ├─▶ slices                                  outlines at given heights
//!                              ├─▶ TriangleTree                            rays and clearances
//!                              └─▶ Upright                                 supports, pools, sections, staircase
//! ```
//!
//! Each algorithm has a file of its own, which opens with how it works and what it promises.

// The plane.
mod bounds;
mod distance_field;
mod edge_tree;
mod hull;
mod outline;
mod pose;
mod segment;
mod simplify;

// Meshes, and how their triangles meet.
mod coarse;
mod contact;
mod edges;
mod face;
mod manifold;
mod mesh;
mod ray;
mod repair;
mod sets;
mod shell;
mod shell_order;
mod shells;
mod triangle_tree;

// From one to the other, and what depends on which way is up.
mod hollow;
pub mod primitives;
mod shadow;
mod slice;
mod sphere;
mod upright;

pub use bounds::Bounds;
pub use coarse::coarsened;
pub use contact::{RESTING_GAP, run_into_each_other, shared_volume};
pub use distance_field::DistanceField;
pub use edge_tree::EdgeTree;
pub use face::triangulate_face;
pub use hollow::Hollow;
pub use hull::{convex_hull, squaring_angle};
pub use manifold::with_solids_parted;
pub use mesh::{Mesh, area_vector};
pub use outline::{Outline, ring_area, ring_edges};
pub use pose::{Pose, degrees_apart};
pub use repair::{ClosedHoles, Defects, close_holes, repair, specks_among};
pub use segment::Segment;
pub use sets::DisjointSets;
pub use shadow::shadow;
pub use shells::Shells;
pub use simplify::simplify_ring;
pub use slice::slices;
pub use sphere::spread;
pub use triangle_tree::{RayHit, TriangleTree};
pub use upright::{
    Columns, Footing, NEXT_TO_NO_OVERHANG, OVERHANG_COSINE, Pool, RESTING_HEIGHT, Union, Upright, for_each_sample,
    rotation_to_z,
};
