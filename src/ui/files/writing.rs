//! What the operator has asked to have written, and where.

use crate::formats::{Format, Output};
use std::path::{Path, PathBuf};

/// Its path has the format's extension, which some file dialogs do not add.
pub enum Writing {
    Project(PathBuf),
    Layout(Output),
    Foil(Output),
}

impl Writing {
    pub fn of_job(format: Format, chosen: &Path) -> Self {
        let path = format.with_extension(chosen.to_owned());
        if format == Format::Project { Self::Project(path) } else { Self::Layout(Output { path, format }) }
    }

    pub fn of_foil(format: Format, chosen: &Path) -> Self {
        Self::Foil(Output { path: format.with_extension(chosen.to_owned()), format })
    }
}
