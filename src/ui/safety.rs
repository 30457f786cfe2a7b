//! Keeps unsaved work and the preferences on disk, off the window's thread.

use super::notices::{Notices, Tone};
use super::task::{Task, Waker};
use super::workbench::Workbench;
use crate::config::{Autosave, Preferences, PreferencesFile};
use crate::formats::FileError;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The most work that a crash can lose.
const INTERVAL: Duration = Duration::from_secs(2);

pub struct Safety {
    folder: Option<PathBuf>,
    autosave: Option<Autosave>,
    /// The workbench's count of changes at the last autosave.
    autosaved: Option<u64>,
    preferences_file: PreferencesFile,
    saved_preferences: Preferences,
    writing: Option<Task<Result<(), FileError>>>,
    last_write: Option<Instant>,
    has_complained: bool,
}

impl Safety {
    pub fn new(folder: Option<PathBuf>, preferences_file: PreferencesFile, saved_preferences: Preferences) -> Self {
        Self {
            folder,
            autosave: None,
            autosaved: None,
            preferences_file,
            saved_preferences,
            writing: None,
            last_write: None,
            has_complained: false,
        }
    }

    /// Makes recovered work this window's own, so that it stays on disk until it is saved.
    pub fn take_over(&mut self, recovered: Autosave) {
        self.autosave.replace(recovered).into_iter().for_each(Autosave::discard);
    }

    /// The job has been replaced by another, whose changes count afresh.
    pub fn forget_job(&mut self) {
        self.autosaved = None;
    }

    /// Writes what is due. Returns how soon it must be called again, if there is more to write.
    pub fn tend(
        &mut self,
        unsaved: Option<&Workbench>,
        preferences: &Preferences,
        waker: &Waker,
        notices: &mut Notices,
    ) -> Option<Duration> {
        if let Some(task) = &self.writing {
            let result = task.poll()?;
            self.writing = None;
            self.complain(result.and_then(|written| written.map_err(|error| error.to_string())), notices);
        }
        if unsaved.is_none() {
            self.autosaved = None;
            self.autosave.take().into_iter().for_each(Autosave::discard);
        }
        let due = unsaved.filter(|bench| self.autosaved != Some(bench.changes()));
        if due.is_none() && *preferences == self.saved_preferences {
            return None;
        } else if let Some(wait) = self.last_write.and_then(|last| INTERVAL.checked_sub(last.elapsed())) {
            return Some(wait);
        }
        if let (Some(_), None, Some(folder)) = (due, &self.autosave, &self.folder) {
            let opened = Autosave::new(folder).map(|autosave| self.autosave = Some(autosave));
            self.complain(opened.map_err(|error| error.to_string()), notices);
        }
        let work =
            due.zip(self.autosave.as_ref()).map(|(bench, autosave)| (bench.project(), autosave.path().to_owned()));
        let changed =
            (*preferences != self.saved_preferences).then(|| (self.preferences_file.clone(), preferences.clone()));
        (self.autosaved, self.last_write) = (unsaved.map(Workbench::changes), Some(Instant::now()));
        self.saved_preferences = preferences.clone();
        self.writing = Some(Task::spawn(waker, move || {
            work.map_or(Ok(()), |(project, path)| project.save_uncompressed(&path))?;
            changed.map_or(Ok(()), |(file, preferences)| file.save(&preferences))
        }));
        None
    }

    fn complain(&mut self, result: Result<(), String>, notices: &mut Notices) {
        if let Err(cause) = result
            && !std::mem::replace(&mut self.has_complained, true)
        {
            notices.push(Tone::Warning, format!("Autosave and preferences cannot be kept. {cause}"));
        }
    }

    /// On closing. Unsaved work stays to be recovered, unless the operator has given it up.
    pub fn close(&mut self, preferences: &Preferences, keeps_work: bool) {
        self.writing.take().into_iter().for_each(Task::finish);
        self.autosave.take().filter(|_| !keeps_work).into_iter().for_each(Autosave::discard);
        if *preferences != self.saved_preferences {
            // There is no window left to tell.
            let _ = self.preferences_file.save(preferences);
        }
    }
}
