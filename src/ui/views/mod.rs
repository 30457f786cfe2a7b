//! The plate from above and in 3D, and the pointer's work on it.
//!
//! The [`Stage`] is the middle of the window. In each frame it lets its views react to the pointer, works out one
//! `Scene` from the workbench, and has both views paint that.
//!
//! | Files | Job |
//! |---|---|
//! | `stage`, `scene` | One frame of both views, and what they draw in it. |
//! | `flat`, `lens` | The view from above, and its mapping between millimetres and points. |
//! | `solid`, `renderer` | The 3D view, and its meshes on the GPU. |
//! | `orbit`, `camera` | The mathematics of a camera in 3D, and its picture's place on the screen. |
//! | `pedestal`, `beads` | Where a part stands in a picture of its own; and the marks on places in 3D. |
//! | `overview` | All the plates side by side. |
//! | `click`, `gesture`, `wheel` | Selecting, dragging and zooming, as far as both views agree. |
//! | `carried` | The dragged parts, while they are over the strip of plates. |
//! | `sprite`, `sheet`, `sprites` | Outlines and sheets made ready for painting, and their cache. |
//! | `keep_out_tool`, `keep_outs`, `zones`, `mark_menu` | Drawing and editing keep-outs, zones and regions of parts. |
//! | `overlay`, `welcome` | The controls that float over the views, and what an empty window says. |

pub mod beads;
pub mod camera;
mod carried;
mod click;
mod colourist;
mod flat;
mod gesture;
mod height_legend;
mod keep_out_tool;
mod keep_outs;
mod lens;
mod mark_menu;
pub mod orbit;
mod overlay;
mod overview;
pub mod pedestal;
pub mod renderer;
mod scene;
mod sheet;
mod solid;
mod sprite;
mod sprites;
mod stage;
mod welcome;
mod wheel;
mod zones;

pub use colourist::Colourist;
pub use lens::Framing;
pub use renderer::release_gpu;
pub use sprite::Sprite;
pub use sprites::Sprites;
pub use stage::Stage;
pub use wheel::wheel_zoom;
