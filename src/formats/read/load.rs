//! Loads parts from paths of any sort: mesh files, drawings, folders of them, parts lists and benchmark instances.
//!
//! 1. Each path is expanded into requests: one for each file of a folder, and one for each row of a list.
//! 2. The requests are grouped by file, and the files are read in parallel. Each is read once, however many rows name
//!    it.
//! 3. The results are gathered in the order of the requests, so that the threads' timing does not show.
//!
//! A file that fails does not stop the others.

use super::drawing;
use super::instance::{self, InstanceError, Material};
use super::list::{self, ListError, ListWarning, Located, Row};
use super::loaded::Loaded;
use super::mesh;
use super::options::ReadOptions;
use super::request::{InRow, Request, Served};
use super::sizing::SizingKey;
use super::source::Source;
use crate::formats::atomic::folder_of;
use crate::formats::disk::{DiskError, files_in, has_extension, read_bytes};
use crate::formats::error::{FileError, FileWarning};
use crate::job::{Arrival, MAX_COPIES, PlateNumber};
use crate::monitor::Monitor;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Debug, thiserror::Error)]
enum LoadError {
    #[error("loading was stopped")]
    Stopped,
    #[error("the folder holds no STL, OBJ, 3MF, SVG or DXF files")]
    EmptyFolder,
    #[error("its quantities add up to {copies} copies, and the limit is {MAX_COPIES}")]
    TooManyCopies { copies: usize },
    #[error(transparent)]
    Disk(#[from] DiskError),
    #[error(transparent)]
    List(#[from] ListError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

/// The extensions of the files that a file dialog offers for [`load`].
pub fn extensions() -> impl Iterator<Item = &'static str> {
    mesh::EXTENSIONS.into_iter().chain(drawing::EXTENSIONS).chain(list::EXTENSIONS)
}

/// Loads whatever it can. The monitor counts files. Once it is stopped, each file that has not been begun is an error.
pub fn load(paths: &[PathBuf], options: ReadOptions, monitor: &Monitor) -> Loaded {
    let mut expansion = Expansion::default();
    for path in paths {
        let expanded = if monitor.is_stopped() { Err(LoadError::Stopped) } else { expansion.add_path(path) };
        if let Err(cause) = expanded {
            expansion.loaded.errors.push(FileError::new(path, cause));
        }
    }

    let Expansion { requests, mut loaded } = expansion;
    gather(serve_all(&requests, options, monitor), &mut loaded);
    loaded
}

/// The requests that the paths make, and whatever has been learnt without serving them.
#[derive(Default)]
struct Expansion {
    requests: Vec<Request>,
    loaded: Loaded,
}

impl Expansion {
    fn add_path(&mut self, path: &Path) -> Result<(), LoadError> {
        if path.is_dir() {
            self.add_folder(path)
        } else if has_extension(path, &["json"]) {
            self.add_instance(path)
        } else if list::is_a_list(path)? {
            self.add_list(path)
        } else {
            self.requests.push(Request::for_file(path.to_owned()));
            Ok(())
        }
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), LoadError> {
        let files = files_in(folder, &[&mesh::EXTENSIONS[..], &drawing::EXTENSIONS].concat())?;
        if files.is_empty() {
            return Err(LoadError::EmptyFolder);
        }

        self.requests.extend(files.into_iter().map(Request::for_file));
        Ok(())
    }

    /// An instance holds its parts itself, and so makes no requests.
    fn add_instance(&mut self, path: &Path) -> Result<(), LoadError> {
        let instance = instance::read(&read_bytes(path, instance::MAX_BYTES)?)?;
        let parts = instance.parts(path)?;
        self.loaded.parts.extend(parts.into_iter().map(Arrival::from));

        match instance.material {
            Material::Strip { depth } => self.loaded.strip = self.loaded.strip.or(Some(depth)),
            Material::Hides(hides) => self.loaded.sheets.extend(hides),
        }
        Ok(())
    }

    fn add_list(&mut self, path: &Path) -> Result<(), LoadError> {
        let file_exists = |written: &str| list::locate(folder_of(path), written).is_ok();
        let list = list::read(&read_bytes(path, list::MAX_BYTES)?, &file_exists)?;

        let copies: usize = list.rows.iter().map(|row| row.quantity as usize).sum();
        if copies > MAX_COPIES as usize {
            return Err(LoadError::TooManyCopies { copies });
        }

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
            match list::locate(folder_of(list), written) {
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
}

/// A file, and the scale at which it is wanted. Rectangles have no file.
#[derive(PartialEq, Eq, Hash)]
struct SourceKey<'a> {
    file: Option<&'a Path>,
    sizing: SizingKey,
}

type Outcome = Result<Served, FileError>;

/// Returns an outcome for each request, in the same order.
fn serve_all(requests: &[Request], options: ReadOptions, monitor: &Monitor) -> Vec<Outcome> {
    let mut indices_by_source: FxHashMap<SourceKey, Vec<usize>> = FxHashMap::default();
    for (index, request) in requests.iter().enumerate() {
        let key = SourceKey { file: request.file.as_deref(), sizing: request.row.sizing.or(options.sizing).into() };
        indices_by_source.entry(key).or_default().push(index);
    }
    monitor.begin(indices_by_source.len());

    let serve_group = |(key, indices): (SourceKey, Vec<usize>)| {
        let group: Vec<&Request> = indices.iter().map(|&index| &requests[index]).collect();
        let outcomes = serve_from_one_source(key, &group, options, monitor);
        monitor.advance();
        indices.into_iter().zip(outcomes)
    };

    // Files differ greatly in size, so each is a task of its own.
    let groups: Vec<_> = indices_by_source.into_iter().collect();
    let mut outcomes: Vec<_> = groups.into_par_iter().with_max_len(1).flat_map_iter(serve_group).collect();

    outcomes.sort_by_key(|&(index, _)| index);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}

fn serve_from_one_source(
    key: SourceKey,
    requests: &[&Request],
    options: ReadOptions,
    monitor: &Monitor,
) -> Vec<Outcome> {
    if monitor.is_stopped() {
        return requests.iter().map(|request| Err(request.error(LoadError::Stopped))).collect();
    }

    let source = match key.file.map(|file| Source::open(file, key.sizing.into())).transpose() {
        Ok(source) => source,
        Err(cause) => {
            let shared = Arc::new(cause);
            return requests.iter().map(|request| Err(request.error(shared.clone()))).collect();
        }
    };

    let serve = |request: &&Request| request.serve(source.as_ref(), options).map_err(|cause| request.error(cause));
    requests.par_iter().map(serve).collect()
}

/// Adds the outcomes to `loaded`. A file that several rows name is doubted once, and each warning is given once.
fn gather(outcomes: Vec<Outcome>, loaded: &mut Loaded) {
    let mut files_doubted = FxHashSet::default();
    let mut warnings_given = FxHashSet::default();
    let mut layouts_kept = 0;

    for outcome in outcomes {
        let mut served = match outcome {
            Ok(served) => served,
            Err(error) => {
                loaded.errors.push(error);
                continue;
            }
        };

        // Each layout that is kept gets a plate of its own.
        if served.keeps_layout {
            layouts_kept += 1;
            for lock in served.parts.iter_mut().flat_map(|arrival| &mut arrival.locks) {
                lock.plate = PlateNumber(layouts_kept);
            }
        }
        loaded.parts.extend(served.parts);

        if let Some(doubt) = served.doubt
            && files_doubted.insert(doubt.path.clone())
        {
            loaded.doubts.push(doubt);
        }
        for warning in served.warnings {
            if warnings_given.insert(warning.to_string()) {
                loaded.warnings.push(warning);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stopped_monitor() -> Monitor {
        let monitor = Monitor::new();
        monitor.stop();
        monitor
    }

    #[test]
    fn once_stopped_each_path_is_an_error() {
        let paths = ["a.stl", "parts.csv"].map(PathBuf::from);

        let loaded = load(&paths, ReadOptions::default(), &stopped_monitor());

        let errors: Vec<String> = loaded.errors.iter().map(ToString::to_string).collect();
        assert_eq!(errors, ["a.stl: loading was stopped", "parts.csv: loading was stopped"]);
    }

    #[test]
    fn once_stopped_no_request_is_served() {
        let requests = [Request::for_file("a.stl".into())];

        let outcomes = serve_all(&requests, ReadOptions::default(), &stopped_monitor());

        let [Err(error)] = &outcomes[..] else { panic!("the request was served") };
        assert!(matches!(error.cause().downcast_ref(), Some(LoadError::Stopped)));
    }

    #[test]
    fn a_row_that_fails_is_named_and_does_not_stop_the_others() {
        let folder = tempfile::tempdir().unwrap();
        let list = folder.path().join("parts.csv");
        std::fs::write(&list, "file,width,height\nempty.stl\n,30,20\nmissing.stl").unwrap();
        std::fs::write(folder.path().join("empty.stl"), "").unwrap();

        let loaded = load(&[list], ReadOptions::default(), &Monitor::new());

        let causes: Vec<String> = loaded.errors.iter().map(|error| error.cause().to_string()).collect();
        let missing = "row 4, column file (A4): missing.stl: no such file";
        let empty = "row 2, column file (A2): empty.stl: the file is empty";
        assert_eq!(causes, [missing, empty]);
        assert_eq!(loaded.parts.len(), 1);
        assert_eq!(loaded.parts[0].part.name, "30x20");
    }
}
