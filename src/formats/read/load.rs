//! Loads parts from paths of any sort: meshes, drawings, folders and archives of them, parts lists and benchmark
//! instances.
//!
//! 1. An [`Intake`] opens the paths out into requests.
//! 2. The requests are grouped by file, and the files are read in parallel. Each is read once, however many rows name
//!    it.
//! 3. The results are gathered in the order of the requests, so that the threads' timing does not show.
//!
//! A file that fails does not stop the others.

use super::intake::{Intake, LoadError};
use super::loaded::Loaded;
use super::opener::open;
use super::options::ReadOptions;
use super::request::{Request, Served};
use super::shelf::Shelf;
use super::sizing::SizingKey;
use super::{archive, folder, list};
use crate::formats::error::{FileError, FileWarning};
use crate::job::{PlateNumber, allow_parts};
use crate::monitor::Monitor;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The extensions of the files that a file dialog offers for [`load`].
pub fn extensions() -> impl Iterator<Item = &'static str> {
    folder::part_extensions().chain([archive::EXTENSION]).chain(list::EXTENSIONS)
}

/// Loads whatever it can. The monitor counts files. Once it is stopped, each file that has not been begun is an error.
pub fn load(paths: &[PathBuf], options: ReadOptions, monitor: &Monitor) -> Loaded {
    Intake::of(paths, monitor).load(options, monitor)
}

impl Intake {
    /// Does the second half of what [`load`] does.
    pub fn load(mut self, options: ReadOptions, monitor: &Monitor) -> Loaded {
        self.settle(options.variants);

        let server = Server { shelf: &self.shelf, options, monitor, parts_made: AtomicUsize::new(0) };
        let mut outcomes = server.serve_all(&self.requests);

        // Which files came in under the limit is a matter of the threads' timing, so none of them is kept.
        if let Err(too_many) = allow_parts(server.parts_made.into_inner()) {
            let files: Vec<&PathBuf> = self.requests.iter().filter_map(|request| request.file.as_ref()).collect();
            let error = FileError::new(&folder::common_folder(&files), LoadError::from(too_many));
            return Loaded { errors: vec![error], ..Loaded::default() };
        }

        let has_parts = !self.loaded.parts.is_empty() || outcomes.iter().any(Result::is_ok);
        if has_parts && !monitor.is_stopped() {
            self.excuse_strays(&mut outcomes);
        }

        gather(outcomes, &mut self.loaded);
        self.loaded
    }

    /// Makes a warning of each error about a stray. There is an outcome for each request.
    fn excuse_strays(&self, outcomes: &mut [Outcome]) {
        for (request, outcome) in self.requests.iter().zip(outcomes) {
            if let Err(error) = outcome
                && self.is_for_stray(request)
            {
                let warning = FileWarning::new(&error.path, folder::UnusableStray(error.clone()));
                *outcome = Ok(Served { warnings: vec![warning], ..Served::default() });
            }
        }
    }
}

/// A file, and the scale at which it is wanted. Rectangles have no file.
#[derive(PartialEq, Eq, Hash)]
struct SourceKey<'a> {
    file: Option<&'a Path>,
    sizing: SizingKey,
}

type Outcome = Result<Served, FileError>;

/// What the threads that serve requests share.
struct Server<'a> {
    shelf: &'a Shelf,
    options: ReadOptions,
    monitor: &'a Monitor,
    parts_made: AtomicUsize,
}

impl Server<'_> {
    /// Returns an outcome for each request, in the same order.
    fn serve_all(&self, requests: &[Request]) -> Vec<Outcome> {
        let mut indices_by_source: FxHashMap<SourceKey, Vec<usize>> = FxHashMap::default();
        for (index, request) in requests.iter().enumerate() {
            let sizing = request.row.sizing.or(self.options.sizing).into();
            indices_by_source.entry(SourceKey { file: request.file.as_deref(), sizing }).or_default().push(index);
        }
        self.monitor.begin(indices_by_source.len());

        let serve_group = |(key, indices): (SourceKey, Vec<usize>)| {
            let group: Vec<&Request> = indices.iter().map(|&index| &requests[index]).collect();
            let outcomes = self.serve_from_one_source(key, &group);
            self.monitor.advance();
            indices.into_iter().zip(outcomes)
        };

        // Files differ greatly in size, so each is a task of its own.
        let groups: Vec<_> = indices_by_source.into_iter().collect();
        let mut outcomes: Vec<_> = groups.into_par_iter().with_max_len(1).flat_map_iter(serve_group).collect();

        outcomes.sort_by_key(|&(index, _)| index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }

    fn serve_from_one_source(&self, key: SourceKey, requests: &[&Request]) -> Vec<Outcome> {
        if self.is_called_off() {
            return requests.iter().map(|request| Err(request.error(LoadError::Stopped))).collect();
        }

        let source = match key.file.map(|file| open(file, key.sizing.into(), self.shelf, self.monitor)).transpose() {
            Ok(source) => source,
            Err(cause) => {
                let shared = Arc::new(cause);
                return requests.iter().map(|request| Err(request.error(shared.clone()))).collect();
            }
        };

        let serve = |request: &&Request| {
            if self.is_called_off() {
                return Err(request.error(LoadError::Stopped));
            }
            let served = request.serve(source.as_ref(), self.options).map_err(|cause| request.error(cause))?;
            self.parts_made.fetch_add(served.parts.len(), Relaxed);
            Ok(served)
        };
        requests.par_iter().map(serve).collect()
    }

    fn is_called_off(&self) -> bool {
        self.monitor.is_stopped() || allow_parts(self.parts_made.load(Relaxed)).is_err()
    }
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
        let mut intake = Intake::default();
        intake.requests.push(Request::for_file("a.stl".into()));

        let loaded = intake.load(ReadOptions::default(), &stopped_monitor());

        let [error] = &loaded.errors[..] else { panic!("the request was served") };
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
