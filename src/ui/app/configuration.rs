//! What the window keeps in the user's configuration folder: machines, preferences and the autosave.

use crate::config::{MachineLibrary, Preferences, PreferencesFile};
use crate::formats::Project;
use crate::job::{Job, Machine};
use crate::ui::dialogs::{Dialog, MachinePicker};
use crate::ui::notices::Notices;
use crate::ui::safety::Safety;
use crate::ui::task::Waker;
use crate::ui::tone::Tone;
use std::path::PathBuf;

pub(super) struct Configuration {
    pub machines: MachineLibrary,
    pub preferences: Preferences,
    pub safety: Safety,
}

impl Configuration {
    /// Reads what there is in `folder`. A file that cannot be used earns a warning.
    pub fn load(folder: Option<PathBuf>, waker: &Waker, notices: &mut Notices) -> Self {
        let (machines, unreadable) = MachineLibrary::open(folder.as_deref());
        notices.push_all(Tone::Warning, &unreadable);

        let loaded = PreferencesFile::load(folder.as_deref());
        if let Some(warning) = loaded.warning {
            notices.push(Tone::Warning, warning);
        }

        let safety = Safety::new(folder, loaded.file, loaded.preferences.clone(), waker.clone());
        Self { machines, preferences: loaded.preferences, safety }
    }

    /// A project without parts, on the operator's usual machine and with their last settings.
    pub fn empty_project(&self) -> Project {
        let mut job = Job::default();

        // Even the default machine is looked up, since the operator may have kept a version of their own.
        let usual_name = self.preferences.machine.as_ref().unwrap_or(&job.machine.name);
        if let Some(usual) = self.machines.named(usual_name) {
            job.set_machine(usual.machine.clone());
        }
        Project { job, settings: self.preferences.search }
    }

    pub fn machine_picker(&self) -> Dialog {
        Dialog::Machines(MachinePicker::new(&self.preferences.recent_machines))
    }

    /// Has new jobs start on this machine.
    pub fn make_usual(&mut self, machine: &Machine) {
        self.preferences.remember_machine(&machine.name);
    }

    /// Saves a machine among the operator's own, and makes it the usual one.
    pub fn keep_machine(&mut self, machine: &Machine, notices: &mut Notices) {
        self.make_usual(machine);
        if let Err(error) = self.machines.save(machine) {
            notices.push(Tone::Error, error);
        }
    }
}
