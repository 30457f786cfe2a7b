//! Reading and writing `settings.json`.
//!
//! Trouble with this file never stops the window from opening, and never costs the operator the file. The defaults are
//! used instead. A damaged file is set aside under another name, and one that cannot be read, or that a newer vatnest
//! wrote, is left alone and not saved over. A misspelt key is named, and the rest of the file is used.

use super::folders;
use super::preferences::Preferences;
use crate::formats::stored::{SchemaError, UnknownKey, v1, v2};
use crate::formats::{DiskError, FileError, read_bytes, write_atomically};
use crate::pack::SettingOutOfRange;
use std::path::{Path, PathBuf};

const FILE_NAME: &str = "settings.json";
const MAX_BYTES: u64 = 1 << 20;

/// Why the file gave no preferences.
#[derive(Debug, thiserror::Error)]
enum PreferencesError {
    #[error(transparent)]
    Unreadable(#[from] DiskError),
    #[error(transparent)]
    Schema(#[from] SchemaError),
    #[error("it is damaged: {0}")]
    OutOfRange(#[from] SettingOutOfRange),
}

/// What became of a file, or of a part of it, that gave no preferences.
#[derive(Debug, thiserror::Error)]
enum PreferencesWarning {
    #[error("{cause}. It was left as it is, and the defaults are in use")]
    LeftAlone { cause: PreferencesError },
    #[error("{cause}. It was set aside as {new_name}, and the defaults are in use")]
    SetAside { cause: PreferencesError, new_name: String },
    #[error("{0}. It was passed over")]
    KeyPassedOver(UnknownKey),
}

/// The place where the preferences are saved.
#[derive(Clone, Debug, Default)]
pub struct PreferencesFile {
    /// There is no path without a configuration folder, or if a file that must be kept is in the way.
    path: Option<PathBuf>,
}

/// The preferences that the window starts with, and where to save them.
#[derive(Debug, Default)]
pub struct LoadedPreferences {
    pub file: PreferencesFile,
    pub preferences: Preferences,
    /// Says why any defaults are in use although there was a file.
    pub warning: Option<FileError>,
}

impl PreferencesFile {
    pub fn load(config_folder: Option<&Path>) -> LoadedPreferences {
        let Some(config_folder) = config_folder else { return LoadedPreferences::default() };
        let path = config_folder.join(FILE_NAME);
        let file = Self { path: Some(path.clone()) };

        if !path.exists() {
            return LoadedPreferences { file, preferences: Preferences::default(), warning: None };
        }
        let cause = match read(&path) {
            Ok((preferences, unknown_key)) => {
                let warning = unknown_key.map(|key| FileError::new(&path, PreferencesWarning::KeyPassedOver(key)));
                return LoadedPreferences { file, preferences, warning };
            }
            Err(cause) => cause,
        };

        let (file, warning) = if cause.is_damage()
            && let Some(new_name) = set_aside(&path)
        {
            (file, PreferencesWarning::SetAside { cause, new_name })
        } else {
            (Self { path: None }, PreferencesWarning::LeftAlone { cause })
        };
        LoadedPreferences { file, preferences: Preferences::default(), warning: Some(FileError::new(&path, warning)) }
    }

    /// Saves the preferences, unless there is no place for them.
    pub fn save(&self, preferences: &Preferences) -> Result<(), FileError> {
        let Some(path) = &self.path else { return Ok(()) };
        if let Some(folder) = path.parent() {
            folders::create(folder)?;
        }

        let stored = v2::Preferences::from(preferences.clone());
        write_atomically(path, |sink| v2::SETTINGS.write(&stored, sink))
    }
}

impl PreferencesError {
    /// Tells whether the file is known to be of no use. One that is unreadable or newer may be sound.
    fn is_damage(&self) -> bool {
        !matches!(self, Self::Unreadable(_) | Self::Schema(SchemaError::Newer { .. }))
    }
}

fn read(path: &Path) -> Result<(Preferences, Option<UnknownKey>), PreferencesError> {
    let bytes = read_bytes(path, MAX_BYTES)?;
    let stored = v2::SETTINGS.read_or_migrate::<v1::Preferences, v2::Preferences>(&bytes)?;

    let preferences = Preferences::from(stored);
    preferences.search.validate()?;
    Ok((preferences, v2::SETTINGS.unknown_key::<v1::Preferences, v2::Preferences>(&bytes)))
}

/// Renames a damaged file, and returns its new name if that succeeded.
fn set_aside(path: &Path) -> Option<String> {
    let mut names = (1..).map(|number| format!("settings-damaged-{number}.json"));
    let unused = names.find(|name| !path.with_file_name(name).exists())?;

    std::fs::rename(path, path.with_file_name(&unused)).ok()?;
    Some(unused)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_json_holds;

    /// Loads preferences from a file with this content, saves them again, and returns the warning.
    fn load_and_save(folder: &Path, content: &str) -> String {
        std::fs::write(folder.join(FILE_NAME), content).unwrap();

        let loaded = PreferencesFile::load(Some(folder));
        loaded.file.save(&loaded.preferences).unwrap();
        loaded.warning.unwrap().to_string()
    }

    #[test]
    fn a_damaged_file_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        let cut_short = r#"{"format": "vatn"#;

        let warning = load_and_save(folder.path(), cut_short);

        assert!(warning.contains("set aside as settings-damaged-1.json"), "{warning}");
        assert_eq!(std::fs::read_to_string(folder.path().join("settings-damaged-1.json")).unwrap(), cut_short);
        assert!(PreferencesFile::load(Some(folder.path())).warning.is_none());
    }

    #[test]
    fn a_newer_file_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let newer = r#"{"format": "vatnest-settings", "version": 9}"#;

        let warning = load_and_save(folder.path(), newer);

        assert!(warning.contains("newer vatnest"), "{warning}");
        assert_eq!(std::fs::read_to_string(folder.path().join(FILE_NAME)).unwrap(), newer);
    }

    #[test]
    fn a_misspelt_key_is_named_and_costs_no_other_setting() {
        let folder = tempfile::tempdir().unwrap();
        let misspelt = r#"{"format": "vatnest-settings", "version": 2, "snap": true, "machien": "Elegoo Mars 5"}"#;

        let warning = load_and_save(folder.path(), misspelt);

        assert!(warning.contains(r#""machien" is unknown; the nearest is "machine""#), "{warning}");
        assert!(PreferencesFile::load(Some(folder.path())).preferences.snap);
    }

    #[test]
    fn every_version_opens_whole() {
        for version in ["v1", "v2"] {
            let stored_folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(version);
            let loaded = PreferencesFile::load(Some(&stored_folder));
            assert!(loaded.warning.is_none());
            assert_eq!(loaded.preferences.recent_machines[0], "3D Systems Viper si2");

            let mut rewritten = Vec::new();
            v2::SETTINGS.write(&v2::Preferences::from(loaded.preferences), &mut rewritten).unwrap();

            assert_json_holds(&rewritten, &std::fs::read(stored_folder.join(FILE_NAME)).unwrap());
        }
    }
}
