//! From paths to parts: folders and parts lists are opened out, then the meshes are read in parallel.

use super::esicup::{self, Piece};
use super::parts_list::{self, Row, Source};
use super::{FileError, atomic::folder_of, stl};
use crate::geometry::{Mesh, Pose, primitives};
use crate::job::{Model, Part};
use glam::{DMat3, DVec2};
use rayon::prelude::*;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub const MAX_FILE_BYTES: u64 = 2 << 30;
pub const MAX_TRIANGLES: usize = 30_000_000;
const MAX_LIST_BYTES: u64 = 32 << 20;
/// The height given to a part that is only an outline.
const FLAT_PART_HEIGHT: f64 = 1.0;

/// What a mesh format's reader returns.
#[derive(Debug, Default)]
pub struct MeshFile {
    pub objects: Vec<MeshObject>,
    pub warnings: Vec<String>,
}

#[derive(Debug)]
pub struct MeshObject {
    pub name: Option<String>,
    pub mesh: Mesh,
}

/// Whatever could be loaded, and what went wrong with the rest.
#[derive(Debug, Default)]
pub struct Loaded {
    /// Each with the pose at which one copy is to be locked, if any.
    pub parts: Vec<(Part, Option<Pose>)>,
    /// The first that a parts list gave.
    pub platform: Option<DVec2>,
    /// The depth of the strip that a benchmark instance asks for.
    pub strip: Option<f64>,
    pub warnings: Vec<FileError>,
    pub errors: Vec<FileError>,
}

/// Counts files, for another thread to watch.
#[derive(Debug, Default)]
pub struct LoadProgress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl LoadProgress {
    /// Files read, and files in all.
    pub fn counts(&self) -> (usize, usize) {
        (self.done.load(Relaxed), self.total.load(Relaxed))
    }
}

/// A mesh file, or a row of the list at `path`.
struct Request {
    path: PathBuf,
    row: Option<Row>,
}

/// Loads mesh files, folders of them, parts lists and benchmark instances.
pub fn load(paths: &[PathBuf], progress: &LoadProgress) -> Loaded {
    let mut loaded = Loaded::default();
    let mut requests = Vec::new();
    for path in paths {
        match open_out(path, &mut loaded) {
            Ok(found) => requests.extend(found),
            Err(cause) => loaded.errors.push(FileError::new(path, cause)),
        }
    }
    progress.total.store(requests.len(), Relaxed);
    let fetch = |request: &Request| {
        let parts = request.parts();
        progress.done.fetch_add(1, Relaxed);
        parts
    };
    let results: Vec<_> = requests.par_iter().with_max_len(1).map(fetch).collect();
    for result in results {
        match result {
            Ok(parts) => loaded.parts.extend(parts),
            Err(error) => loaded.errors.push(error),
        }
    }
    loaded
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}

fn open_out(path: &Path, loaded: &mut Loaded) -> Result<Vec<Request>, String> {
    if path.is_dir() {
        return Ok(meshes_in(path)?.into_iter().map(|path| Request { path, row: None }).collect());
    } else if has_extension(path, &["json"]) {
        let instance = esicup::read(&read_bytes(path, MAX_LIST_BYTES)?)?;
        let part = |Piece { name, quantity, rotation, outline }: Piece| {
            let part = part_of(name.clone(), primitives::extrude(&outline, FLAT_PART_HEIGHT), 1.0)
                .map_err(|cause| format!("item {name}: {cause}"))?;
            Ok((Part { quantity, rotation: Some(rotation), ..part }, None))
        };
        loaded.parts.extend(instance.pieces.into_iter().map(part).collect::<Result<Vec<_>, String>>()?);
        loaded.strip = loaded.strip.or(Some(instance.depth));
        return Ok(Vec::new());
    } else if !has_extension(path, &["csv", "tsv", "txt"]) {
        return Ok(vec![Request { path: path.to_owned(), row: None }]);
    }
    let list = parts_list::read(&read_bytes(path, MAX_LIST_BYTES)?)?;
    loaded.platform = loaded.platform.or(list.platform);
    loaded.warnings.extend(list.warnings.iter().map(|warning| FileError::new(path, warning)));
    Ok(list.rows.into_iter().map(|row| Request { path: path.to_owned(), row: Some(row) }).collect())
}

/// By name. Hidden files are skipped: macOS leaves a `._part.stl` beside each file that it copies.
fn meshes_in(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let entries =
        std::fs::read_dir(folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>()).map_err(unreadable)?;
    let visible = entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> =
        visible.map(|entry| entry.path()).filter(|path| has_extension(path, &["stl"]) && !path.is_dir()).collect();
    paths.sort();
    if paths.is_empty() { Err("the folder holds no STL files".into()) } else { Ok(paths) }
}

fn unreadable(error: std::io::Error) -> String {
    match error.kind() {
        std::io::ErrorKind::NotFound => "no such file".into(),
        _ => format!("cannot be read: {error}"),
    }
}

pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, String> {
    let metadata = path.metadata().map_err(unreadable)?;
    if !metadata.is_file() {
        return Err("it is not an ordinary file".into());
    } else if metadata.len() > limit {
        return Err(format!("it is {} MB, and the limit is {} MB", metadata.len() >> 20, limit >> 20));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    std::fs::File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)).map_err(unreadable)?;
    Ok(bytes)
}

impl Request {
    fn parts(&self) -> Result<Vec<(Part, Option<Pose>)>, FileError> {
        let Some(row) = &self.row else {
            let parts = mesh_parts(&self.path, None, 1.0).map_err(|cause| FileError::new(&self.path, cause))?;
            return Ok(parts.into_iter().map(|part| (part, None)).collect());
        };
        let at_row = |cause: String| FileError::new(&self.path, format!("row {}: {cause}", row.number));
        let parts = match &row.source {
            Source::File(written) => {
                let path = locate(folder_of(&self.path), written);
                mesh_parts(&path, row.name.as_deref(), row.scale)
                    .map_err(|cause| at_row(format!("{}: {cause}", path.display())))?
            }
            Source::Rectangle(size) => {
                let outline = primitives::rectangle(size.x, size.y).mapped(|corner| corner + size / 2.0);
                let name = row.name.clone().unwrap_or_else(|| format!("{}x{}", size.x, size.y));
                vec![part_of(name, primitives::extrude(&outline, FLAT_PART_HEIGHT), row.scale).map_err(at_row)?]
            }
        };
        if row.lock.is_some() && parts.len() > 1 {
            return Err(at_row(format!("x and y lock one part, and the file holds {}", parts.len())));
        }
        let Row { quantity, priority, rotation, open_holes, .. } = *row;
        let lock = row.lock.filter(|_| quantity > 0);
        Ok(parts.into_iter().map(|part| (Part { quantity, priority, rotation, open_holes, ..part }, lock)).collect())
    }
}

/// The file that a list means, though it was written on a system with other slashes or no regard for case.
fn locate(folder: &Path, written: &str) -> PathBuf {
    let literal = folder.join(written);
    if literal.exists() {
        return literal;
    }
    let step = |found: PathBuf, name: std::path::Component| {
        let (exact, wanted) = (found.join(name), name.as_os_str().to_string_lossy().to_lowercase());
        if exact.exists() {
            return Some(exact);
        }
        let mut alike = std::fs::read_dir(found)
            .ok()?
            .flatten()
            .filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == wanted);
        alike.next().filter(|_| alike.next().is_none()).map(|entry| entry.path())
    };
    Path::new(&written.replace('\\', "/")).components().try_fold(folder.to_owned(), step).unwrap_or(literal)
}

fn mesh_parts(path: &Path, name: Option<&str>, scale: f64) -> Result<Vec<Part>, String> {
    let MeshFile { objects, warnings } = stl::read(&read_bytes(path, MAX_FILE_BYTES)?)?;
    let stem = name.map_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy(), Into::into);
    let is_alone = objects.len() == 1;
    let part = |(index, object): (usize, MeshObject)| {
        let own_name = object.name.unwrap_or_else(|| (index + 1).to_string());
        let name = if is_alone { stem.to_string() } else { format!("{stem}/{own_name}") };
        let source = Some(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
        Ok(Part { source, warnings: warnings.clone(), ..part_of(name, object.mesh, scale)? })
    };
    objects.into_iter().enumerate().map(part).collect()
}

pub(super) fn part_of(name: String, mesh: Mesh, scale: f64) -> Result<Part, String> {
    let model = Model::new(Arc::new(mesh), DMat3::IDENTITY * scale).map_err(|error| error.to_string())?;
    Ok(Part::new(name, Arc::new(model)))
}
