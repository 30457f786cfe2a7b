//! A `.vatnest` project, which is a ZIP archive.
//!
//! ```text
//! project.json     the index: machine, stock, rules, goal, settings, parts and layout
//! meshes/0.bin     the meshes, which the index refers to by number; parts may share one
//! meshes/1.bin
//! scaffolds/0.json the supports and labels as they were grown, likewise; they refer to meshes too
//! slicer/0.ini     the print settings of PrusaSlicer's projects, likewise
//! ```

use super::schema::SchemaError;
use super::{mesh, v1, v2};
use crate::formats::FileError;
use crate::formats::atomic::write_atomically;
use crate::formats::disk::{MAX_FILE_BYTES, has_extension, read_bytes};
use crate::formats::package::{Package, PackageError};
use crate::job::{Invalid, Job, ModelError, Part, TooMany, allow_parts};
use crate::pack::{SettingOutOfRange, Settings};
use rayon::prelude::*;
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::Arc;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub(super) const INDEX_ENTRY: &str = "project.json";

/// The index may unpack to this many bytes.
const MAX_INDEX_BYTES: u64 = 256 << 20;
/// All the other entries together may unpack to this many bytes.
const MAX_MESH_BYTES: u64 = 3 << 30;

/// Deflate's levels run from 1, the quickest, to 9, the smallest.
const DEFLATE_LEVEL: i64 = 2;

/// A project is all that the operator has set up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Project {
    pub job: Job,
    pub settings: Settings,
}

/// Why a file's bytes are no project.
#[derive(Debug, thiserror::Error)]
pub enum ProjectError {
    #[error("it is not a vatnest project, or it is cut short")]
    NotAnArchive,
    #[error(transparent)]
    Entry(#[from] PackageError),
    #[error(transparent)]
    Index(#[from] SchemaError),
    #[error(transparent)]
    TooMany(#[from] TooMany),
    #[error("it is damaged: {entry} is no mesh")]
    NotAMesh { entry: String },
    #[error("it is damaged: {entry} is no scaffold: {cause}")]
    NotAScaffold { entry: String, cause: serde_json::Error },
    #[error("it is damaged: a value in {entry} or in its meshes is out of range")]
    InvalidScaffold { entry: String },
    #[error("it is damaged: the part {part} offers too many directions")]
    TooManyOrientations { part: String },
    #[error("the part {part} is damaged: {cause}")]
    DamagedPart { part: String, cause: ModelError },
    #[error("it is damaged: {0}")]
    InvalidJob(#[from] Invalid),
    #[error("it is damaged: {0}")]
    InvalidSettings(#[from] SettingOutOfRange),
}

impl Project {
    pub const EXTENSION: &str = "vatnest";

    pub fn has_project_extension(path: &Path) -> bool {
        has_extension(path, &[Self::EXTENSION])
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        let bytes = read_bytes(path, MAX_FILE_BYTES).map_err(|cause| FileError::new(path, cause))?;
        read(&bytes).map_err(|cause| FileError::new(path, cause))
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        write_atomically(path, |sink| write(self, CompressionMethod::Deflated, sink))
    }

    /// Writes a larger file in less time, which suits saving every few seconds.
    pub fn save_uncompressed(&self, path: &Path) -> Result<(), FileError> {
        write_atomically(path, |sink| write(self, CompressionMethod::Stored, sink))
    }
}

pub fn write(project: &Project, compression: CompressionMethod, sink: &mut (impl Write + Seek)) -> io::Result<()> {
    let mut entries = v2::Entries::default();
    let parts = project.job.parts().iter().map(|part| v2::Part::of(part, &mut entries)).collect();

    let mut index = Vec::new();
    v2::PROJECT.write(&v2::Project::of(&project.job, project.settings, parts), &mut index)?;

    // The ZIP library refuses a level for entries that are not compressed.
    let level = (compression == CompressionMethod::Deflated).then_some(DEFLATE_LEVEL);
    let options = SimpleFileOptions::default().compression_method(compression).compression_level(level);

    let mut archive = ZipWriter::new(sink);
    archive.start_file(INDEX_ENTRY, options)?;
    archive.write_all(&index)?;

    // Scaffolds come before the meshes, to which they add.
    let scaffolds = entries.scaffolded_models.in_order().iter().filter_map(|model| model.scaffold());
    for (number, scaffold) in scaffolds.enumerate() {
        let stored = v2::Scaffold::of(scaffold, |mesh| entries.meshes.number_of(mesh));
        archive.start_file(scaffold_entry(number), options)?;
        archive.write_all(&serde_json::to_vec(&stored)?)?;
    }
    for (number, mesh) in entries.meshes.in_order().iter().enumerate() {
        archive.start_file(mesh_entry(number), options)?;
        archive.write_all(&mesh::encode(mesh))?;
    }
    for (number, text) in entries.print_settings.in_order().iter().enumerate() {
        archive.start_file(print_settings_entry(number), options)?;
        archive.write_all(text.as_bytes())?;
    }
    archive.finish()?;
    Ok(())
}

pub fn read(bytes: &[u8]) -> Result<Project, ProjectError> {
    let mut index = read_index(bytes)?;
    let stored_parts = std::mem::take(&mut index.parts);
    allow_parts(stored_parts.len())?;
    let entries = read_entries(bytes, &stored_parts)?;

    let parts = stored_parts.into_par_iter().map(|part| restore_part(part, &entries)).collect::<Result<_, _>>()?;
    let (job, settings) = index.with_parts(parts);

    job.validate().map_err(|invalid| match invalid {
        // An earlier release may have saved this, so it is not called damage.
        Invalid::TooMany(too_many) => ProjectError::TooMany(too_many),
        _ => ProjectError::InvalidJob(invalid),
    })?;
    settings.validate()?;
    Ok(Project { job, settings })
}

fn read_index(bytes: &[u8]) -> Result<v2::Project, ProjectError> {
    let mut package = Package::open(bytes, MAX_INDEX_BYTES).map_err(|_| ProjectError::NotAnArchive)?;
    let json = package.read(INDEX_ENTRY)?;
    Ok(v2::PROJECT.read_or_migrate::<v1::Project, _>(&json)?)
}

/// Reads the entries that the parts refer to.
fn read_entries(bytes: &[u8], parts: &[v2::Part]) -> Result<v2::Unpacked, ProjectError> {
    let mut package = Package::open(bytes, MAX_MESH_BYTES).map_err(|_| ProjectError::NotAnArchive)?;
    let mut wanted = v2::Wanted::default();
    for part in parts {
        part.ask_for_entries(&mut wanted);
    }

    let mut scaffolds = Vec::new();
    for number in wanted.scaffolds {
        let scaffold = read_scaffold(&mut package, scaffold_entry(number))?;
        wanted.meshes.extend(scaffold.mesh_numbers());
        scaffolds.push((number, scaffold));
    }

    let mut entries = v2::Unpacked::default();
    for number in wanted.meshes {
        let entry = mesh_entry(number);
        let encoded = package.read(&entry)?;
        let mesh = mesh::decode(&encoded).ok_or(ProjectError::NotAMesh { entry })?;
        entries.meshes.insert(number, Arc::new(mesh));
    }
    for number in wanted.print_settings {
        let text = package.read(&print_settings_entry(number))?;
        entries.print_settings.insert(number, String::from_utf8_lossy(&text).into());
    }

    // A scaffold is validated before any model is stood in it, since that casts its shadow.
    for (number, stored) in scaffolds {
        let scaffold = stored.with_meshes(&entries.meshes);
        if !scaffold.is_valid() {
            return Err(ProjectError::InvalidScaffold { entry: scaffold_entry(number) });
        }
        entries.scaffolds.insert(number, scaffold);
    }
    Ok(entries)
}

fn read_scaffold(package: &mut Package, entry: String) -> Result<v2::Scaffold, ProjectError> {
    let json = package.read(&entry)?;
    serde_json::from_slice(&json).map_err(|cause| ProjectError::NotAScaffold { entry, cause })
}

fn restore_part(stored: v2::Part, entries: &v2::Unpacked) -> Result<Part, ProjectError> {
    let name = stored.base.name.clone();

    // Each orientation costs a footprint, so the limit is tested before any is made.
    if stored.base.alternatives.len() > Part::MOST_ALTERNATIVES {
        return Err(ProjectError::TooManyOrientations { part: name });
    }

    stored.with_entries(entries).map_err(|cause| ProjectError::DamagedPart { part: name, cause })
}

fn print_settings_entry(number: usize) -> String {
    format!("slicer/{number}.ini")
}

fn scaffold_entry(number: usize) -> String {
    format!("scaffolds/{number}.json")
}

fn mesh_entry(number: usize) -> String {
    format!("meshes/{number}.bin")
}
