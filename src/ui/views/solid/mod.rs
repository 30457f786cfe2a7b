//! The plate in 3D. egui paints the platform and its lines, and the renderer then lays the parts and their shadows
//! over them.
//!
//! | File | Job |
//! |---|---|
//! | `view` | Reacting to the pointer, and painting one frame. |
//! | `aim`, `viewpoints` | What the camera is framed on, and the buttons of the standard views. |
//! | `bodies`, `pick` | The meshes that are drawn for a copy, and the point of one that is under the pointer. |
//! | `floor`, `ground` | The platform as it is painted, and as a mesh on which shadows fall. |

mod aim;
mod bodies;
mod floor;
mod ground;
mod pick;
mod view;
mod viewpoints;

pub use view::SolidView;
