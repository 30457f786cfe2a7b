//! The view in which the selected part's support points are edited, and its label is placed.
//!
//! | File | Job |
//! |---|---|
//! | `view` | [`PointsView`], which is all that the rest of the window sees, and what the pointer does in it. |
//! | `sight` | The part on the screen, and what of it lies under the pointer. |
//! | `picture` | Drawing the part, its scaffold and its points. |
//! | `settings` | The panel beside the part. |
//!
//! Each gesture is an edit of the part's wishes, which shows at once. The workbench then renews the scaffold.

mod picture;
mod settings;
mod sight;
mod view;

pub use view::PointsView;
