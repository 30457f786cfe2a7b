//! The system's file dialog. It blocks until it is closed, so it is opened on a worker thread.

use crate::formats::{self, Format, Project};
use rfd::FileDialog;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A file dialog that closes empty this soon never opened: there is no desktop portal, and no zenity.
const NEVER_OPENED: Duration = Duration::from_millis(600);

/// What a path is being asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    AddFiles,
    AddFolder,
    AddSheet,
    Open,
    OpenLayout,
    Write(Format),
    WriteFoil(Format),
}

/// Lets the operator choose, starting in `folder`. A dialog for writing suggests `file_name`.
///
/// The list is empty if the operator cancels, and there is none if the system has no file dialog.
pub fn choose(purpose: Purpose, folder: &Path, file_name: &str) -> Option<Vec<PathBuf>> {
    let began = Instant::now();
    let chosen = show(FileDialog::new().set_directory(folder), purpose, file_name).unwrap_or_default();

    let never_opened = chosen.is_empty() && began.elapsed() < NEVER_OPENED;
    if never_opened { None } else { Some(chosen) }
}

fn show(dialog: FileDialog, purpose: Purpose, file_name: &str) -> Option<Vec<PathBuf>> {
    let alone = |path: PathBuf| vec![path];

    match purpose {
        Purpose::AddFiles => dialog
            .add_filter("Parts and parts lists", &extensions_in_either_case())
            .add_filter("All files", &["*"])
            .pick_files(),
        Purpose::AddFolder => dialog.pick_folder().map(alone),
        Purpose::AddSheet => dialog.add_filter("Outlines", &["svg", "SVG", "dxf", "DXF", "json"]).pick_files(),
        Purpose::OpenLayout => dialog.add_filter("3MF", &["3mf", "3MF"]).pick_files(),
        Purpose::Open => dialog.add_filter("vatnest project", &[Project::EXTENSION]).pick_file().map(alone),
        Purpose::Write(format) | Purpose::WriteFoil(format) => {
            let extension = format.extension();
            dialog.set_file_name(file_name).add_filter(extension, &[extension]).save_file().map(alone)
        }
    }
}

/// Some systems' filters tell `.stl` from `.STL`.
fn extensions_in_either_case() -> Vec<String> {
    formats::extensions().flat_map(|lower| [lower.to_owned(), lower.to_uppercase()]).collect()
}
