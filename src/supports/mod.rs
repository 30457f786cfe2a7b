//! Supports, rafts and labels, grown for one model at a time.
//!
//! | Where | What it does |
//! |---|---|
//! | `grow` | Decides the lift, and goes round the next three steps until the part is held. |
//! | `points` | Finds where the part has to be held, given the `access` to its surface. |
//! | `pillars`, `walls` | Build up to those points on a `site`, for bottom-up and for top-down machines. |
//! | `label` | Raises the label on the raft, on a tab or on the part. |
//! | `proof` | Looks for flaws in the finished meshes. |
//! | `raster` | Shows a mesh layer by layer, to the points and to the proof. |

mod access;
mod grow;
mod label;
mod pillars;
mod points;
mod proof;
mod raster;
mod site;
#[cfg(test)]
mod tests;
mod tuning;
mod walls;

pub use grow::grow;
