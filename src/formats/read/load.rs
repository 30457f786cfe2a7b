//! From paths to parts: folders and parts lists are opened out, then the meshes are read in parallel.

use super::drawing::{self, Sizing};
use super::esicup::{self, Piece};
use super::hides;
use super::list::{self, Row};
use super::request::{Reading, Request, Served, flat_part};
use super::source::{Doubt, Source};
use crate::formats::atomic::folder_of;
use crate::formats::disk::{self, has_extension, read_bytes};
use crate::formats::{FileError, FileWarning};
use crate::job::{Arrival, Job, MAX_COPIES, Part, Platform, Sheet, TooManyCopies, Unit};
use crate::monitor::Monitor;
use glam::{DMat3, DVec2};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MESH_EXTENSIONS: [&str; 3] = ["stl", "obj", "3mf"];

/// Those of the files that [`load`] takes, for a file dialog.
pub fn extensions() -> impl Iterator<Item = &'static str> {
    MESH_EXTENSIONS.into_iter().chain(drawing::EXTENSIONS).chain(["csv", "tsv", "xlsx"])
}

/// Whatever could be loaded, and what went wrong with the rest.
#[derive(Debug, Default)]
pub struct Loaded {
    pub parts: Vec<Arrival>,
    /// The first that a parts list gave.
    pub platform: Option<DVec2>,
    /// The depth of the strip that a benchmark instance asks for.
    pub strip: Option<f64>,
    /// The hides of a benchmark instance.
    pub sheets: Vec<Sheet>,
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<FileWarning>,
    pub errors: Vec<FileError>,
}

/// A file, if the part has one, and the unit and the bits of the dpi that it is read with.
type FileKey<'a> = (Option<&'a Path>, Option<Unit>, Option<u64>);

/// Loads mesh files, folders of them, parts lists and benchmark instances.
pub fn load(paths: &[PathBuf], reading: Reading, monitor: &Monitor) -> Loaded {
    let (mut loaded, mut requests) = (Loaded::default(), Vec::new());
    for path in paths {
        match loaded.open_out(path) {
            Ok(found) => requests.extend(found),
            Err(cause) => loaded.errors.push(FileError::new(path, cause)),
        }
    }
    // A file is read once, however many rows name it.
    let mut by_file: FxHashMap<_, Vec<(usize, &Request)>> = FxHashMap::default();
    for (index, request) in requests.iter().enumerate() {
        let (unit, dpi) = (request.row.unit.or(reading.unit), request.row.dpi.or(reading.dpi));
        by_file.entry((request.file.as_deref(), unit, dpi.map(f64::to_bits))).or_default().push((index, request));
    }
    monitor.begin(by_file.len());
    let fetch = |((file, unit, dpi), requests): (FileKey, Vec<(usize, &Request)>)| {
        let source = file.map(|file| Source::open(file, Sizing { unit, dpi: dpi.map(f64::from_bits) })).transpose();
        let served = |(index, request): (usize, &Request)| {
            let found =
                source.as_ref().map_err(String::clone).and_then(|source| request.serve(source.as_ref(), reading));
            (index, found.map_err(|cause| request.failure(&cause)))
        };
        let served: Vec<_> = requests.into_par_iter().map(served).collect();
        monitor.advance();
        served
    };
    let by_file: Vec<_> = by_file.into_iter().collect();
    let mut results: Vec<_> = by_file.into_par_iter().with_max_len(1).flat_map_iter(fetch).collect();
    results.sort_by_key(|result| result.0);
    let (mut told, mut doubted) = (FxHashSet::default(), FxHashSet::default());
    let mut layouts_kept = 0;
    for ((_, result), request) in results.into_iter().zip(&requests) {
        match result {
            Ok(Served { mut parts, doubts, warnings }) => {
                if request.list.is_none() && parts.iter().any(|new| !new.locks.is_empty()) {
                    parts.iter_mut().flat_map(|new| &mut new.locks).for_each(|lock| lock.0 = layouts_kept);
                    layouts_kept += 1;
                }
                loaded.parts.extend(parts);
                loaded.doubts.extend(doubts.into_iter().filter(|doubt| doubted.insert(doubt.path.clone())));
                loaded.warnings.extend(warnings.into_iter().filter(|warning| told.insert(warning.to_string())));
            }
            Err(error) => loaded.errors.push(error),
        }
    }
    loaded
}

impl Loaded {
    /// The warnings and the doubts, for a front end that cannot ask.
    pub fn cautions(&self) -> impl Iterator<Item = String> {
        let doubts = self.doubts.iter().map(|doubt| FileWarning::new(&doubt.path, doubt.advice()));
        self.warnings.iter().cloned().chain(doubts).map(|caution| caution.to_string())
    }

    /// Adds the parts, with the platform, sheets and rules that their files ask for. A strip is left to the caller,
    /// since its length depends on how the parts stand.
    pub fn add_to(self, job: &mut Job) -> Result<(), TooManyCopies> {
        if let Some(size) = self.platform {
            job.machine = job.machine.with_plain_platform(Platform::rectangle(size.x, size.y), None);
        }
        if self.strip.is_some() || !self.sheets.is_empty() {
            // Benchmarks have no unit, and their parts may touch.
            (job.rules.gap, job.rules.margin) = (0.0, 0.0);
        }
        if !self.sheets.is_empty() {
            job.set_stock(crate::job::Stock::of_sheets(self.sheets.into_iter().map(Arc::new).collect()));
        }
        job.add_parts_with_locks(self.parts).map(drop)
    }

    fn open_out(&mut self, path: &Path) -> Result<Vec<Request>, String> {
        let alone = |file: PathBuf| Request { file: Some(file), list: None, row: Row::default() };
        if path.is_dir() {
            let files = disk::files_in(path, &[&MESH_EXTENSIONS[..], &drawing::EXTENSIONS].concat())?;
            if files.is_empty() {
                Err("the folder holds no STL, OBJ, 3MF, SVG or DXF files".into())
            } else {
                Ok(files.into_iter().map(alone).collect())
            }
        } else if has_extension(path, &["json"]) {
            self.open_instance(path).map(|()| Vec::new())
        } else if list::is_one(path)? {
            self.open_list(path)
        } else {
            Ok(vec![alone(path.to_owned())])
        }
    }

    fn open_instance(&mut self, path: &Path) -> Result<(), String> {
        let bytes = read_bytes(path, list::MAX_BYTES)?;
        let (pieces, depth, sheets) = match hides::is_one(&bytes) {
            true => hides::read(&bytes).map(|(pieces, sheets)| (pieces, None, sheets))?,
            false => esicup::read(&bytes).map(|instance| (instance.pieces, Some(instance.depth), Vec::new()))?,
        };
        let part = |Piece { name, quantity, rotation, outline, needs }: Piece| {
            let mut part =
                flat_part(name.clone(), &outline, DMat3::IDENTITY).map_err(|cause| format!("item {name}: {cause}"))?;
            part.origin.other_files.extend(std::path::absolute(path));
            Ok(Part {
                quantity,
                needs,
                rotation: Some(rotation).filter(|&rule| depth.is_some() || rule != crate::job::Rotation::Free),
                ..part
            }
            .into())
        };
        self.parts.extend(pieces.into_par_iter().map(part).collect::<Result<Vec<_>, String>>()?);
        self.strip = self.strip.or(depth);
        self.sheets.extend(sheets);
        Ok(())
    }

    fn open_list(&mut self, path: &Path) -> Result<Vec<Request>, String> {
        let locate = |written: &str| disk::locate(folder_of(path), written);
        let list = list::read(&read_bytes(path, list::MAX_BYTES)?, &|written| locate(written).is_ok())?;
        let copies: usize = list.rows.iter().map(|row| row.quantity as usize).sum();
        if copies > MAX_COPIES as usize {
            return Err(format!("its quantities add up to {copies} copies, and the limit is {MAX_COPIES}"));
        }
        self.platform = self.platform.or(list.platform);
        self.warnings.extend(list.warnings.iter().map(|warning| FileWarning::new(path, warning.as_str())));
        let mut requests = Vec::new();
        for row in list.rows {
            let mut request = Request { file: None, list: Some(path.to_owned()), row };
            match request.row.shape.file().map(locate).transpose() {
                Ok(found) => {
                    if let Some(found) = found.as_ref().filter(|found| found.is_by_its_end) {
                        self.warnings.push(FileWarning::new(
                            path,
                            request.failure(&format!("not there, so {} was taken", found.path.display())).cause,
                        ));
                    }
                    request.file = found.map(|found| found.path);
                    requests.push(request);
                }
                Err(cause) => self.errors.push(request.failure(&cause)),
            }
        }
        Ok(requests)
    }
}
