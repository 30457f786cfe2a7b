//! A mesh standing on the platform, and what depends on which way is up.
//!
//! The search for an orientation measures a mesh in very many directions, so nothing here slices it. Each measure
//! is a sum over the triangles, or takes a few passes over them.
//!
//! | File | Measures |
//! |---|---|
//! | `standing` | [`Upright`] itself, with the areas of its overhangs and walls |
//! | `columns` | The volume of supports, and the area that stands on the platform, on the grid of `samples` |
//! | `footing` | Whether a base holds the mesh to the platform, given its `slenderness`, and the `reach` of its overhangs |
//! | `pillars` | Whether that base is a raft, and what rises from it |
//! | `pools` | The resin that cups and cavities hold, from the `basins` of the surface |
//! | `sections` | The area of every cross-section |
//! | `staircase` | The volume error of building in layers |
//! | `union` | The volume and the sections of shells that overlap, from the `stretches` of lines on a `grid` |
//!
//! `triangle` has the formulas for one triangle that these share.

mod basins;
mod columns;
mod footing;
mod grid;
mod pillars;
mod pools;
mod reach;
mod samples;
mod sections;
mod slenderness;
mod staircase;
mod standing;
mod stretches;
mod triangle;
mod union;

pub use columns::Columns;
pub use footing::Footing;
pub use pools::Pool;
pub use reach::NEXT_TO_NO_OVERHANG;
pub use samples::for_each_sample;
pub use standing::{OVERHANG_COSINE, RESTING_HEIGHT, Upright, rotation_to_z};
pub use union::Union;
