//! What the window remembers from one day to the next, and its conversion to and from the stored form.

use crate::formats::stored::{v1, v2};
use crate::pack::Settings;
use std::path::{Path, PathBuf};

const MAX_RECENT_FILES: usize = 10;
const MAX_RECENT_MACHINES: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ThemeChoice {
    #[default]
    System,
    Light,
    Dark,
}

/// Which views of the plate the window shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Views {
    /// The 2D view from above.
    Flat,
    /// The 3D view.
    Solid,
    #[default]
    Both,
}

/// What the colours of the copies on a plate stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colouring {
    #[default]
    Part,
    Height,
}

/// The size of the window's text and controls, in percent of what the system asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Magnification(u16);

impl Magnification {
    pub const STEPS: [Self; 6] = [Self(80), Self(100), Self(125), Self(150), Self(175), Self(200)];

    /// The step that is nearest to `percent`.
    pub fn nearest(percent: u16) -> Self {
        Self::STEPS.into_iter().min_by_key(|step| step.0.abs_diff(percent)).unwrap_or_default()
    }

    pub fn percent(self) -> u16 {
        self.0
    }

    pub fn larger(self) -> Self {
        Self::STEPS.into_iter().find(|step| step.0 > self.0).unwrap_or(self)
    }

    pub fn smaller(self) -> Self {
        Self::STEPS.into_iter().rfind(|step| step.0 < self.0).unwrap_or(self)
    }
}

impl Default for Magnification {
    fn default() -> Self {
        Self(100)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preferences {
    pub theme: ThemeChoice,
    pub magnification: Magnification,
    pub views: Views,
    pub colouring: Colouring,
    /// Dragged parts slide along their neighbours.
    pub slide: bool,
    /// Dragged parts keep to whole millimetres and steps of 15°.
    pub snap: bool,
    /// The view from above shows the rectangles, lines and outlines that the method works with.
    pub guides: bool,
    /// A new job starts on the machine of this name.
    pub machine: Option<String>,
    /// The names of the machines that were chosen last, with the newest first.
    pub recent_machines: Vec<String>,
    pub search: Settings,
    /// The files that were used last, with the newest first.
    pub recent: Vec<PathBuf>,
}

impl Preferences {
    /// Puts a file at the head of the recent ones.
    pub fn remember(&mut self, path: &Path) {
        let Ok(path) = std::path::absolute(path) else { return };

        // JSON cannot hold a path that is not Unicode.
        if path.to_str().is_none() {
            return;
        }

        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(MAX_RECENT_FILES);
    }

    /// Has new jobs start on this machine, and puts it at the head of the recent ones.
    pub fn remember_machine(&mut self, name: &str) {
        self.machine = Some(name.to_owned());

        self.recent_machines.retain(|other| other != name);
        self.recent_machines.insert(0, name.to_owned());
        self.recent_machines.truncate(MAX_RECENT_MACHINES);
    }
}

impl From<v2::Preferences> for Preferences {
    fn from(stored: v2::Preferences) -> Self {
        Self {
            theme: match stored.theme {
                v1::Theme::System => ThemeChoice::System,
                v1::Theme::Light => ThemeChoice::Light,
                v1::Theme::Dark => ThemeChoice::Dark,
            },
            views: match stored.views {
                v1::Views::Flat => Views::Flat,
                v1::Views::Solid => Views::Solid,
                v1::Views::Both => Views::Both,
            },
            magnification: stored.magnification.map(Magnification::nearest).unwrap_or_default(),
            colouring: match stored.colouring {
                v2::Colouring::Part => Colouring::Part,
                v2::Colouring::Height => Colouring::Height,
            },
            slide: stored.slide,
            snap: stored.snap,
            guides: stored.guides,
            machine: stored.machine,
            recent_machines: stored.recent_machines,
            search: stored.search.map(Settings::from).unwrap_or_default(),
            recent: stored.recent,
        }
    }
}

impl From<Preferences> for v2::Preferences {
    fn from(preferences: Preferences) -> Self {
        Self {
            theme: match preferences.theme {
                ThemeChoice::System => v1::Theme::System,
                ThemeChoice::Light => v1::Theme::Light,
                ThemeChoice::Dark => v1::Theme::Dark,
            },
            views: match preferences.views {
                Views::Flat => v1::Views::Flat,
                Views::Solid => v1::Views::Solid,
                Views::Both => v1::Views::Both,
            },
            magnification: Some(preferences.magnification.percent()),
            colouring: match preferences.colouring {
                Colouring::Part => v2::Colouring::Part,
                Colouring::Height => v2::Colouring::Height,
            },
            slide: preferences.slide,
            snap: preferences.snap,
            guides: preferences.guides,
            machine: preferences.machine,
            recent_machines: preferences.recent_machines,
            search: Some(preferences.search.into()),
            recent: preferences.recent,
        }
    }
}
