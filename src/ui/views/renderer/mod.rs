//! Lit meshes, drawn through three-d in one of egui's paint callbacks.
//!
//! A view hands its [`Viewer`] a camera and a list of [`Instance`]s in every frame. An instance is any mesh in any
//! colour, so a copy may have several. Nothing is drawn unless they have changed, and then it is drawn twice:
//!
//! ```text
//!   a change ─▶ draft   stand-ins, with edges smoothed afterwards; in one frame
//!   rest ─────▶ fine    true meshes, four samples a pixel, shadows and occlusion; over as many frames as it takes
//! ```
//!
//! Both go to textures, and the latest is laid over what egui has painted. So the window needs neither multisampling
//! nor a depth buffer of its own.
//!
//! | Files | Job |
//! |---|---|
//! | `instance`, `shot` | What a view asks for; and one picture of it, with its meshes chosen. |
//! | `viewer` | Noticing change and rest. |
//! | `stand_ins`, `detail`, `budget` | Lighter meshes, the choice among them, and how many triangles a device can take. |
//! | `gpu`, `exposure` | The picture on show, and one that is being drawn. |
//! | `meshes`, `shaders`, `light` | Meshes on the GPU, the programs that draw them, and where the light is. |

mod budget;
mod detail;
mod exposure;
mod gpu;
mod instance;
mod light;
mod meshes;
mod shaders;
mod shot;
mod stand_ins;
mod viewer;

pub use gpu::{explain_failure, release_gpu};
pub use instance::{Ball, Cut, Finish, Instance, Markings};
pub use viewer::{Motion, Viewer};
