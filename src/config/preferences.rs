//! What the window remembers from one day to the next.

use crate::formats::stored::{SchemaError, v1};
use crate::formats::{FileError, Staged, read_bytes};
use crate::pack::Settings;
use std::path::{Path, PathBuf};

const MAX_BYTES: u64 = 1 << 20;
const MOST_RECENT: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ThemeChoice {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Views {
    Flat,
    Solid,
    #[default]
    Both,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preferences {
    pub theme: ThemeChoice,
    pub views: Views,
    /// Dragged parts slide along their neighbours.
    pub slide: bool,
    /// Dragged parts keep to whole millimetres and steps of 15°.
    pub snap: bool,
    /// The view from above shows the rectangles, lines and outlines that the method works with.
    pub guides: bool,
    /// The name of the machine that a new job starts on.
    pub machine: Option<String>,
    pub search: Settings,
    /// Newest first.
    pub recent: Vec<PathBuf>,
}

impl Preferences {
    pub fn remember(&mut self, path: &Path) {
        if let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) {
            self.recent.retain(|other| *other != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }
}

impl From<v1::Preferences> for Preferences {
    fn from(stored: v1::Preferences) -> Self {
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
            slide: stored.slide,
            snap: stored.snap,
            guides: stored.guides,
            machine: stored.machine,
            search: stored.search.map(Settings::from).unwrap_or_default(),
            recent: stored.recent,
        }
    }
}

impl From<Preferences> for v1::Preferences {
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
            slide: preferences.slide,
            snap: preferences.snap,
            guides: preferences.guides,
            machine: preferences.machine,
            search: Some(preferences.search.into()),
            recent: preferences.recent,
        }
    }
}

/// Where the preferences go. Nowhere, if there is a file in the way that must not be overwritten.
#[derive(Clone, Debug, Default)]
pub struct PreferencesFile(Option<PathBuf>);

impl PreferencesFile {
    /// Falls back on the defaults, with a message. A damaged file is set aside; one from a newer vatnest stays.
    pub fn open(config_folder: Option<&Path>) -> (Self, Preferences, Option<FileError>) {
        let path = config_folder.map(|folder| folder.join("settings.json"));
        let Some(existing) = path.as_ref().filter(|path| path.exists()) else {
            return (Self(path), Preferences::default(), None);
        };
        let untouched = |cause: &dyn std::fmt::Display| {
            let message =
                FileError::new(existing, format!("{cause}. It was left as it is, and the defaults are in use"));
            (Self(None), Preferences::default(), Some(message))
        };
        let parsed = match read_bytes(existing, MAX_BYTES) {
            Ok(bytes) => v1::SETTINGS.read::<v1::Preferences>(&bytes).map(Preferences::from),
            Err(cause) => return untouched(&cause),
        };
        let error = match parsed.and_then(|read| read.search.validate().map(|()| read).map_err(SchemaError::Damaged)) {
            Ok(preferences) => return (Self(path), preferences, None),
            Err(error @ SchemaError::Newer { .. }) => return untouched(&error),
            Err(error) => error,
        };
        let names = (1..).map(|number| format!("settings-damaged-{number}.json"));
        let name = names.into_iter().find(|name| !existing.with_file_name(name).exists()).unwrap_or_default();
        if std::fs::rename(existing, existing.with_file_name(&name)).is_err() {
            return untouched(&error);
        }
        let message =
            FileError::new(existing, format!("{error}. It was set aside as {name}, and the defaults are in use"));
        (Self(path), Preferences::default(), Some(message))
    }

    pub fn save(&self, preferences: &Preferences) -> Result<(), FileError> {
        let Some(path) = &self.0 else { return Ok(()) };
        path.parent().map_or(Ok(()), super::create)?;
        Staged::new(path, |sink| v1::SETTINGS.write(&v1::Preferences::from(preferences.clone()), sink))?.commit()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The message on opening a folder that holds `content`, and the folder after the preferences are saved.
    fn open_and_save(content: &str) -> (String, tempfile::TempDir) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("settings.json"), content).unwrap();
        let (file, preferences, message) = PreferencesFile::open(Some(folder.path()));
        file.save(&preferences).unwrap();
        (message.unwrap().to_string(), folder)
    }

    #[test]
    fn a_damaged_file_is_set_aside_and_a_newer_one_left_alone() {
        let (message, folder) = open_and_save("{\"format\": \"vatn");
        assert!(message.contains("set aside as settings-damaged-1.json"), "{message}");
        assert_eq!(
            std::fs::read_to_string(folder.path().join("settings-damaged-1.json")).unwrap(),
            "{\"format\": \"vatn"
        );
        assert!(PreferencesFile::open(Some(folder.path())).2.is_none());

        let newer = r#"{"format": "vatnest-settings", "version": 9}"#;
        let (message, folder) = open_and_save(newer);
        assert!(message.contains("newer vatnest"), "{message}");
        assert_eq!(std::fs::read_to_string(folder.path().join("settings.json")).unwrap(), newer);
    }

    #[test]
    fn version_1_opens_whole() {
        let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/v1");
        let (_, preferences, message) = PreferencesFile::open(Some(&stored));
        assert_eq!(message, None);
        let mut rewritten = Vec::new();
        v1::SETTINGS.write(&v1::Preferences::from(preferences.clone()), &mut rewritten).unwrap();
        crate::testing::assert_json_holds(&rewritten, &std::fs::read(stored.join("settings.json")).unwrap());
    }
}
