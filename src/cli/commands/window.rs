//! `vatnest` with no command, which opens the window.

use crate::cli::status::{Failure, Status};
use crate::formats::Sizing;
use std::path::{Path, PathBuf};

/// Where there can be no window, the failure gives the command that packs the same files without one.
pub fn open(files: Vec<PathBuf>, sizing: Sizing) -> Result<Status, Failure> {
    let command = command_to_pack(&files, sizing);

    #[cfg(feature = "gui")]
    let opened = crate::ui::open_window(files, sizing);
    #[cfg(not(feature = "gui"))]
    let opened = Err("this build has no window");

    match opened {
        Ok(()) => Ok(Status::Done),
        Err(cause) => Err(Failure::new(format!("{cause}\nTo pack without a window:\n    {command}"))),
    }
}

fn command_to_pack(files: &[PathBuf], sizing: Sizing) -> String {
    let mut words: Vec<String> = files.iter().map(|file| quoted(file)).collect();

    if files.is_empty() {
        words.push("--sample".into());
    }
    if let Some(dpi) = sizing.dpi {
        words.push(format!("--dpi {dpi}"));
    }
    if let Some(unit) = sizing.unit {
        words.push(format!("--units {}", unit.symbol()));
    }
    format!("vatnest pack {} -o plate.3mf", words.join(" "))
}

fn quoted(path: &Path) -> String {
    let text = path.display().to_string();
    if text.contains(' ') { format!("\"{text}\"") } else { text }
}
