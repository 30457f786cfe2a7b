//! The window.
//!
//! It is drawn afresh in every frame from what `app` holds, and it never waits: whatever takes time runs as a `task`,
//! and a later frame takes in the result. From the top down:
//!
//! | Modules | Job |
//! |---|---|
//! | `launch`, `app` | Open the window, hold everything in it, and carry out commands |
//! | `panels`, `dialogs` | The lists, settings and questions round the plate |
//! | `views`, `orientation`, `points`, `foil` | The middle of the window: the plate, or a workspace for one part |
//! | `workspace`, `viewpoint` | Which of those is open; the standard views of the plate in 3D |
//! | `command`, `controls` | What can be asked for, and the buttons and menus that ask |
//! | `theme`, `widgets`, `plot`, `notices`, `tone` | Colours, sizes and the pieces that the rest share |
//! | `files`, `safety` | Reading and writing on request; the autosave and the preferences |
//! | `workbench` | The session, the selection and the search under way, with no knowledge of the toolkit |
//! | `task`, `shutdown` | Work on another thread; a request from outside that the window end |

mod app;
#[cfg(feature = "benchmarks")]
pub mod benchmark;
mod command;
mod controls;
mod dialogs;
mod elision;
mod files;
mod foil;
mod launch;
mod notices;
mod orientation;
mod panels;
mod plot;
mod points;
mod safety;
mod shutdown;
mod task;
#[cfg(test)]
mod tests;
mod theme;
mod tone;
mod viewpoint;
mod views;
mod widgets;
mod workbench;
mod workspace;

pub use launch::open_window;
pub use shutdown::Shutdown;
