//! Opening out the paths that the operator gives into requests: one for each file of a folder or an archive, and one
//! for each row of a list.
//!
//! No mesh is read yet, so this is quick, and a front end can ask what it must before the long work begins.

use super::folder::{self, FolderError, Listing, Variants, Versions};
use super::instance::{self, InstanceError, Material};
use super::list::{self, ListError, ListWarning, LocateError, Located, Row};
use super::loaded::Loaded;
use super::request::{InRow, Request};
use super::shelf::{Shelf, ShelfError};
use super::step;
use crate::formats::atomic::folder_of;
use crate::formats::disk::{DiskError, has_extension};
use crate::formats::error::{FileError, FileWarning};
use crate::job::{Arrival, MAX_COPIES, TooMany, allow_parts};
use crate::monitor::Monitor;
use crate::words::count;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("loading was stopped")]
    Stopped,
    #[error("its quantities add up to {copies} copies, and the limit is {MAX_COPIES}")]
    TooManyCopies { copies: usize },
    #[error(transparent)]
    TooMany(#[from] TooMany),
    #[error(transparent)]
    Disk(#[from] DiskError),
    #[error(transparent)]
    Shelf(#[from] ShelfError),
    #[error(transparent)]
    Folder(#[from] FolderError),
    #[error(transparent)]
    List(#[from] ListError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

/// Files that would bring a model twice.
#[derive(Debug, thiserror::Error)]
enum DoublingWarning {
    #[error(
        "loaded {} both bare and supported: {pairs}; to choose, give --variants supported, bare or both",
        count(*models, "model")
    )]
    BothVariants { models: usize, pairs: Listing },
    #[error("left out {files}: the other version of each was asked for")]
    LeftOut { files: Listing },
    #[error("these seem to be one model each in several versions, and all were loaded: {sets}")]
    Twins { sets: Listing },
    #[error("took {files} only as the parts list asks, and not once more from the folder")]
    LeftToList { files: Listing },
    #[error("loaded {files} twice: as the parts list asks, and as named beside it")]
    NamedBesideList { files: Listing },
}

/// What is to be loaded, and whatever has been learnt without reading it.
#[derive(Default)]
pub struct Intake {
    pub(super) requests: Vec<Request>,
    pub(super) loaded: Loaded,
    pub(super) shelf: Shelf,
    /// The files that were found in folders and archives, and not named.
    found: FxHashSet<PathBuf>,
    /// The files that were named, or lie directly in a folder that was. Any others that were found are strays.
    meant: FxHashSet<PathBuf>,
    versions: Versions,
}

impl Intake {
    /// A path that fails does not stop the others. Once the monitor is stopped, each path that is left is an error.
    pub fn of(paths: &[PathBuf], monitor: &Monitor) -> Self {
        let mut intake = Self::default();
        for path in paths {
            if let Err(cause) = intake.add_path(path, monitor) {
                intake.loaded.errors.push(FileError::new(path, cause));
            }
        }

        intake.give_way_to_lists();
        intake.versions = Versions::of(&intake.unlisted_files());
        intake
    }

    /// The files of each model that comes both bare and supported, in words.
    pub fn pairs(&self) -> Vec<String> {
        self.versions.pairs().iter().map(Listing::to_string).collect()
    }

    /// Whether loading will wait for another program, which may take minutes.
    pub fn needs_gmsh(&self) -> bool {
        let is_step = |file: &PathBuf| self.shelf.start(file).is_ok_and(|start| step::is_step(&start));
        self.requests.iter().filter_map(|request| request.file.as_ref()).any(is_step)
    }

    /// Settles which files are read, and what their parts are called. Without a choice, both variants are taken.
    pub(super) fn settle(&mut self, choice: Option<Variants>) {
        let root = self.versions.root.clone();

        let unwanted = choice.map(|choice| self.versions.unwanted(choice)).unwrap_or_default();
        if !unwanted.is_empty() {
            self.warn(&root, DoublingWarning::LeftOut { files: Listing::of_paths(&unwanted, &root) });
            self.drop_unlisted(unwanted);
        }

        let pairs = self.versions.pairs();
        if choice.is_none() && !pairs.is_empty() {
            self.warn(&root, DoublingWarning::BothVariants { models: pairs.len(), pairs: Listing::of_sets(&pairs) });
        }

        let twins = self.versions.twins(|file| self.found.contains(file));
        if !twins.is_empty() {
            self.warn(&root, DoublingWarning::Twins { sets: Listing::of_sets(&twins) });
        }

        let found: Vec<PathBuf> = self.found.iter().cloned().collect();
        let names = folder::distinct_names(&found);
        for request in self.requests.iter_mut().filter(|request| request.list.is_none()) {
            request.row.name = request.file.as_ref().and_then(|file| names.get(file)).cloned();
        }
    }

    /// Whether a request is for a file that was only come upon, in a subfolder or an archive.
    pub(super) fn is_for_stray(&self, request: &Request) -> bool {
        let is_stray = |file: &PathBuf| self.found.contains(file) && !self.meant.contains(file);
        request.list.is_none() && request.file.as_ref().is_some_and(is_stray)
    }

    fn add_path(&mut self, path: &Path, monitor: &Monitor) -> Result<(), LoadError> {
        if monitor.is_stopped() {
            return Err(LoadError::Stopped);
        }

        if let Some(contents) = folder::contents_of(path, &self.shelf, monitor)? {
            self.allow_requests(contents.files.len())?;
            self.loaded.warnings.extend(contents.skipped.into_iter().map(|warning| FileWarning::new(path, warning)));
            self.meant.extend(contents.files.iter().filter(|file| !folder::is_stray(file, path)).cloned());
            self.found.extend(contents.files.iter().cloned());
            self.requests.extend(contents.files.into_iter().map(Request::for_file));
        } else if has_extension(path, &["json"]) {
            self.add_instance(path)?;
        } else if self.is_a_list(path)? {
            self.add_list(path)?;
        } else {
            self.allow_requests(1)?;
            self.meant.insert(path.to_owned());
            self.requests.push(Request::for_file(path.to_owned()));
        }
        Ok(())
    }

    /// Each request makes a part at the least, so too many of them are refused before any is served.
    fn allow_requests(&self, more: usize) -> Result<(), TooMany> {
        allow_parts(self.requests.len() + more)
    }

    fn is_a_list(&self, path: &Path) -> Result<bool, LoadError> {
        if path.exists() {
            return Ok(list::is_a_list(path)?);
        }

        // In an archive the name alone tells. Asking for the size fails if there is no such file.
        self.shelf.size(path)?;
        Ok(has_extension(path, &list::EXTENSIONS))
    }

    /// An instance holds its parts itself, and so makes no requests.
    fn add_instance(&mut self, path: &Path) -> Result<(), LoadError> {
        let instance = instance::read(&self.shelf.read(path, instance::MAX_BYTES)?)?;
        let parts = instance.parts(path)?;
        self.loaded.parts.extend(parts.into_iter().map(Arrival::from));

        match instance.material {
            Material::Strip { depth } => self.loaded.strip = self.loaded.strip.or(Some(depth)),
            Material::Hides(hides) => self.loaded.sheets.extend(hides),
        }
        Ok(())
    }

    fn add_list(&mut self, path: &Path) -> Result<(), LoadError> {
        let file_exists = |written: &str| self.locate(path, written).is_ok();
        let list = list::read(&self.shelf.read(path, list::MAX_BYTES)?, &file_exists)?;

        let copies: usize = list.rows.iter().map(|row| row.quantity as usize).sum();
        if copies > MAX_COPIES as usize {
            return Err(LoadError::TooManyCopies { copies });
        }
        self.allow_requests(list.rows.len())?;

        self.loaded.platform = self.loaded.platform.or(list.platform);
        self.loaded.warnings.extend(list.warnings.into_iter().map(|warning| FileWarning::new(path, warning)));
        for row in list.rows {
            self.add_row(row, path);
        }
        Ok(())
    }

    fn add_row(&mut self, row: Row, list: &Path) {
        let mut request = Request { file: None, list: Some(list.to_owned()), row };

        if let Some(written) = request.row.geometry.file() {
            match self.locate(list, written) {
                Ok(Located { path, is_by_its_end }) => {
                    if is_by_its_end {
                        let warning = ListWarning::FileFoundElsewhere { taken: path.clone() };
                        self.loaded.warnings.push(FileWarning::new(list, InRow::new(&request.row, warning)));
                    }
                    request.file = Some(path);
                }
                Err(cause) => {
                    self.loaded.errors.push(request.error(cause));
                    return;
                }
            }
        }
        self.requests.push(request);
    }

    /// Finds the file that a list names. A list that lies in an archive can name only files in there.
    fn locate(&self, list: &Path, written: &str) -> Result<Located, LocateError> {
        let folder = folder_of(list);
        let on_disk = if list.exists() { list::locate(folder, written) } else { Err(LocateError::NotFound) };
        if on_disk != Err(LocateError::NotFound) {
            return on_disk;
        }

        let path = folder.join(written.replace('\\', "/"));
        let stays_in_archive =
            list.exists() || path.strip_prefix(folder).is_ok_and(|rest| !rest.iter().any(|step| step == ".."));
        if stays_in_archive && self.shelf.is_member(&path) {
            Ok(Located { path, is_by_its_end: false })
        } else {
            on_disk
        }
    }

    /// A list that comes with its folder says how many of each file are wanted, so the folder adds none of those.
    fn give_way_to_lists(&mut self) {
        let real_path = |file: &PathBuf| file.canonicalize().unwrap_or_else(|_| file.clone());
        let rows = self.requests.iter().filter(|request| request.list.is_some());
        let listed: FxHashSet<PathBuf> = rows.filter_map(|request| request.file.as_ref()).map(real_path).collect();
        if listed.is_empty() {
            return;
        }

        let twice = self.unlisted_files().into_iter().filter(|file| listed.contains(&real_path(file)));
        let (found, named): (Vec<PathBuf>, Vec<PathBuf>) = twice.partition(|file| self.found.contains(file));

        if !named.is_empty() {
            let root = folder::common_folder(&named);
            self.warn(&root, DoublingWarning::NamedBesideList { files: Listing::of_paths(&named, &root) });
        }
        if !found.is_empty() {
            let root = folder::common_folder(&found);
            self.warn(&root, DoublingWarning::LeftToList { files: Listing::of_paths(&found, &root) });
            self.drop_unlisted(found);
        }
    }

    /// The files that are asked for, other than by a list.
    fn unlisted_files(&self) -> Vec<PathBuf> {
        let unlisted = self.requests.iter().filter(|request| request.list.is_none());
        unlisted.filter_map(|request| request.file.clone()).collect()
    }

    fn drop_unlisted(&mut self, files: Vec<PathBuf>) {
        let files: FxHashSet<PathBuf> = files.into_iter().collect();
        let is_dropped = |request: &Request| request.file.as_ref().is_some_and(|file| files.contains(file));

        self.requests.retain(|request| request.list.is_some() || !is_dropped(request));
        self.found.retain(|file| !files.contains(file));
    }

    fn warn(&mut self, folder: &Path, warning: DoublingWarning) {
        self.loaded.warnings.push(FileWarning::new(folder, warning));
    }
}
