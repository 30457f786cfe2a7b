//! Whether a part can be built on its supports, judged from the finished meshes.
//!
//! The proof knows neither the points nor how a structure is made. It samples the part afresh, on a grid that is skew to
//! the one on which the points were found, and builds it with its supports layer by layer.
//!
//! | Flaw | Rule |
//! |---|---|
//! | Island | Every region of some size is joined to the platform by what has been cured before. |
//! | Overhang | All that is cured lies within `reach` of something that is held a little lower. |
//! | Piercing | No upright line runs far inside both the part and a support. |
//!
//! It shows that the layers hang together. It says nothing of forces.

mod flaws;
mod places;
mod reach;

pub use flaws::flaws_of;
