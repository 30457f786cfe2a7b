//! The workspaces, of which exactly one is open at a time.

/// What fills the middle of the window, and the panels above, below and to the right of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Workspace {
    Plates,
    Orientation,
    Points,
    Foil,
}
