//! The operator's choices on how files become parts.

use super::folder::Variants;
use super::sizing::Sizing;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ReadOptions {
    pub sizing: Sizing,
    pub grouping: Grouping,
    /// Whether the parts of a 3MF are locked where it has them, on one plate for each file.
    pub keeps_layout: bool,
    /// Whether the simple holes of open meshes are closed.
    pub closes_holes: bool,
    /// Without a choice, a model that comes both bare and supported is loaded both ways, with a warning.
    pub variants: Option<Variants>,
}

/// How much of a file makes one part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Grouping {
    File,
    /// Each object, together with those of a 3MF that it meets.
    #[default]
    Object,
    /// Each separate solid, even within one object.
    Shell,
    /// Each object, whatever it meets.
    ObjectAlone,
}
