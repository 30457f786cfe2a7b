//! Plain outlines, centred on the origin, and what can be made of any outline: triangles, a prism, a place for a label.
//! Supports are made of its tubes and bevelled slabs.

mod bevel;
#[cfg(test)]
mod fixtures;
mod flat;
mod prism;
mod roomiest_point;
mod tube;

pub use bevel::bevelled;
#[cfg(test)]
pub use fixtures::{ball, block, cone, cube, cup, frame, lathe, on_a_raft, pierced};
pub use flat::{disc, polygon, rectangle};
pub use prism::{extrude, triangulate};
pub use roomiest_point::{Spot, roomiest_point};
pub use tube::{Knot, TUBE_CORNER, tube};
