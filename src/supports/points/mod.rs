//! Where a part has to be held.
//!
//! The points are found on the part's `undersides`, in four passes that each add to those before.
//!
//! | File | Puts a point |
//! |---|---|
//! | `islands` | Under each body that begins in the air |
//! | `overhangs` | Wherever a layer reaches too far from what holds it |
//! | `steadying` | Under steep faces that lean far out from the other points |
//! | `loads` | Under each body that is too wide, too heavy or too tall for the points that it has |
//!
//! `find` runs them, applies the operator's `edits`, and looks for other places where a support has failed.

mod edits;
mod find;
mod islands;
mod loads;
mod overhangs;
mod steadying;
mod undersides;

pub use edits::Edits;
pub use find::{Hold, Points};
