//! Keeps unsaved work and the preferences on disk, so that a crash loses little.
//!
//! The window calls [`Safety::tend`] in every frame. Whatever has changed is written on a worker thread, by one write
//! at a time, and with a pause between writes.

use super::notices::Notices;
use super::task::{Task, Waker};
use super::tone::Tone;
use super::workbench::Workbench;
use crate::config::{Autosave, Preferences, PreferencesFile};
use crate::formats::{FileError, Project};
use crate::session::Version;
use std::error::Error;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The least time between two writes, and so about the most work that a crash can lose.
const INTERVAL: Duration = Duration::from_secs(2);

pub struct Safety {
    /// Without a configuration folder, nothing is kept.
    config_folder: Option<PathBuf>,
    /// This window's place on disk, which it claims once there is unsaved work.
    autosave: Option<Autosave>,
    /// The version of the job that was last autosaved.
    autosaved: Option<Version>,
    preferences_file: PreferencesFile,
    saved_preferences: Preferences,
    writing: Option<Task<Result<(), FileError>>>,
    last_write: Option<Instant>,
    has_complained: bool,
    waker: Waker,
}

/// What one write puts on disk.
struct Batch {
    work: Option<WorkToWrite>,
    preferences: Option<Preferences>,
    preferences_file: PreferencesFile,
}

struct WorkToWrite {
    project: Project,
    path: PathBuf,
}

impl Batch {
    fn write(self) -> Result<(), FileError> {
        if let Some(work) = self.work {
            work.project.save_uncompressed(&work.path)?;
        }
        if let Some(preferences) = self.preferences {
            self.preferences_file.save(&preferences)?;
        }
        Ok(())
    }
}

impl Safety {
    pub fn new(
        config_folder: Option<PathBuf>,
        preferences_file: PreferencesFile,
        saved_preferences: Preferences,
        waker: Waker,
    ) -> Self {
        Self {
            config_folder,
            autosave: None,
            autosaved: None,
            preferences_file,
            saved_preferences,
            writing: None,
            last_write: None,
            has_complained: false,
            waker,
        }
    }

    /// Makes recovered work this window's own, so that it stays on disk until it is saved.
    pub fn take_over(&mut self, recovered: Autosave) {
        self.discard_autosave();
        self.autosave = Some(recovered);
    }

    /// Forgets what has been autosaved, since a job that replaces another counts its changes afresh.
    pub fn forget_job(&mut self) {
        self.autosaved = None;
    }

    /// Starts writing what is due. `unsaved` is the workbench if it has changes that are in no project file.
    ///
    /// If something is due but it is too soon to write, this returns how soon it must be called again.
    pub fn tend(
        &mut self,
        unsaved: Option<&Workbench>,
        preferences: &Preferences,
        notices: &mut Notices,
    ) -> Option<Duration> {
        // A write that is under way wakes the window when it ends.
        self.take_in_write(notices);
        if self.writing.is_some() {
            return None;
        }

        // Work that has been saved or given up must not be offered for recovery.
        if unsaved.is_none() {
            self.autosaved = None;
            self.discard_autosave();
        }

        let due_work = unsaved.filter(|bench| self.autosaved != Some(bench.session().version()));
        let are_preferences_due = *preferences != self.saved_preferences;
        if due_work.is_none() && !are_preferences_due {
            return None;
        }
        if let Some(wait) = self.last_write.and_then(|last| INTERVAL.checked_sub(last.elapsed())) {
            return Some(wait);
        }

        if due_work.is_some() {
            self.claim_autosave(notices);
        }
        let batch = Batch {
            work: due_work.and_then(|bench| self.work_to_write(bench)),
            preferences: are_preferences_due.then(|| preferences.clone()),
            preferences_file: self.preferences_file.clone(),
        };
        self.writing = Some(Task::spawn(&self.waker, move || batch.write()));

        self.last_write = Some(Instant::now());
        self.autosaved = unsaved.map(|bench| bench.session().version());
        self.saved_preferences = preferences.clone();
        None
    }

    /// Finishes the writing on this thread, as the window closes. Any `unsaved` work stays, to be offered for recovery.
    pub fn close(&mut self, unsaved: Option<&Workbench>, preferences: &Preferences) {
        if let Some(task) = self.writing.take() {
            task.wait();
        }

        // There is no window left in which to tell of a failure.
        match unsaved {
            Some(bench) => {
                self.claim_autosave(&mut Notices::default());
                if let Some(work) = self.work_to_write(bench) {
                    let _ = work.project.save_uncompressed(&work.path);
                }
                // Letting go of it lifts its lock, so that the next window can claim it.
                self.autosave = None;
            }
            None => self.discard_autosave(),
        }
        if *preferences != self.saved_preferences {
            let _ = self.preferences_file.save(preferences);
        }
    }

    fn take_in_write(&mut self, notices: &mut Notices) {
        let Some(result) = self.writing.as_ref().and_then(Task::try_result) else { return };
        self.writing = None;

        match result {
            Ok(Ok(())) => {}
            Ok(Err(file_error)) => self.complain(&file_error, notices),
            Err(task_error) => self.complain(&task_error, notices),
        }
    }

    fn claim_autosave(&mut self, notices: &mut Notices) {
        if self.autosave.is_none()
            && let Some(folder) = &self.config_folder
        {
            match Autosave::new(folder) {
                Ok(autosave) => self.autosave = Some(autosave),
                Err(error) => self.complain(&error, notices),
            }
        }
    }

    fn work_to_write(&self, bench: &Workbench) -> Option<WorkToWrite> {
        let path = self.autosave.as_ref()?.path().to_owned();
        Some(WorkToWrite { project: bench.project(), path })
    }

    fn discard_autosave(&mut self) {
        if let Some(autosave) = self.autosave.take() {
            autosave.discard();
        }
    }

    /// Tells of the first failure only, since the same one is likely to come at every write.
    fn complain(&mut self, cause: &dyn Error, notices: &mut Notices) {
        if !self.has_complained {
            self.has_complained = true;
            notices.push(Tone::Warning, format!("Autosave and preferences cannot be kept. {cause}"));
        }
    }
}
