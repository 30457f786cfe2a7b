//! What goes into the innermost loop and what comes out, whichever instructions it runs on.
//!
//! Let φ be the signed distance field of one outline, negative inside it. A probe of the other, with centre p and
//! radius r, must keep the clearance c from it, and falls short of that by
//!
//! ```text
//! depth = c + r − φ(p)
//! ```
//!
//! The loop adds up depth² over the probes whose depth is positive. The derivatives of that sum by the probing
//! outline's position and angle are −2 × `push` and −2 × `moment`.

use glam::Vec2;

/// Where the probing collider lies on the grid of the other's field. Lengths are in cells of that field.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The cosine and sine of its angle, both multiplied by `cells_per_mm`.
    pub rotation: Vec2,
    pub origin: Vec2,
    pub cells_per_mm: f32,
    pub clearance: f32,
}

/// Sums over the probes whose depth is positive. Lengths are in cells of the field.
#[derive(Clone, Copy, Debug)]
pub struct Pressure {
    /// Σ depth².
    pub energy: f32,
    /// Σ depth × ∇φ, which points the way out.
    pub push: Vec2,
    /// The moment of those pushes about the probing collider's origin.
    pub moment: f32,
    /// The greatest depth. If it is negative, every probe has at least that much room.
    pub depth: f32,
}
