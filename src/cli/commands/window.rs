//! `vatnest` with no command, which opens the window.

use crate::cli::idle;
use crate::cli::status::{Failure, Status};
use crate::formats::Sizing;
use std::path::{Path, PathBuf};

/// Where there can be no window, the failure gives the command that packs the same files without one.
pub fn open(files: Vec<PathBuf>, sizing: Sizing) -> Result<Status, Failure> {
    let command = command_to_pack(&files, sizing);
    idle::warn_of_sizing(sizing, &files);

    #[cfg(feature = "gui")]
    let opened = {
        let shutdown = crate::ui::Shutdown::default();
        let interrupted = shutdown.clone();
        crate::cli::interrupt::wind_up_with(move || interrupted.request());
        crate::ui::open_window(files, sizing, shutdown)
    };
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
