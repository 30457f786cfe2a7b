//! Reads what slicers' projects keep beside the model.
//!
//! *Modifier* stands here for any mesh that only steers the slicer, support blockers and negative volumes included.
//!
//! - `prusa` reads a project of PrusaSlicer or its forks, all of which is kept for writing it again.
//! - `points` reads its support points and drain holes.
//! - `bambu` reads a project of Bambu Studio or OrcaSlicer, of which only names and shapes are kept.
//!
//! Cura keeps its settings within the model itself.

pub mod bambu;
mod points;
pub mod prusa;
