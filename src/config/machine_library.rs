//! The machines to choose from: the presets, and the operator's own, which are kept in one file each.

use super::folders;
use super::machine_file::{self, read_machine, write_machine};
use crate::formats::FileError;
use crate::job::{Machine, presets};
use std::io;
use std::path::{Path, PathBuf};

/// At most this many characters of a machine's name go into the name of its file.
const MAX_STEM_CHARACTERS: usize = 40;

/// Why a name picks no single machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FindMachineError {
    #[error("\"{name}\" could be any of: {}", candidates.join(", "))]
    Ambiguous { name: String, candidates: Vec<String> },
    #[error("no machine or file is called \"{name}\"; `vatnest machines` lists the machines")]
    Unknown { name: String },
}

/// Why the operator's own machines could not be changed.
#[derive(Debug, thiserror::Error)]
enum ChangeError {
    #[error("cannot be kept: this user has no configuration folder")]
    NoFolder,
    #[error("cannot be removed: {0}")]
    NotRemoved(io::Error),
}

#[derive(Debug, Default)]
pub struct MachineLibrary {
    folder: Option<PathBuf>,
    own: Vec<OwnMachine>,
}

#[derive(Debug)]
struct OwnMachine {
    machine: Machine,
    file: PathBuf,
}

impl MachineLibrary {
    /// Reads the operator's machines. Files that cannot be read are reported, and left as they are.
    pub fn open(config_folder: Option<&Path>) -> (Self, Vec<FileError>) {
        let Some(config_folder) = config_folder else { return (Self::default(), Vec::new()) };
        let folder = config_folder.join("machines");

        let mut own = Vec::new();
        let mut errors = Vec::new();
        for file in folders::files_in(&folder, machine_file::EXTENSION) {
            match read_machine(&file) {
                Ok(machine) => own.push(OwnMachine { machine, file }),
                Err(error) => errors.push(error),
            }
        }

        (Self { folder: Some(folder), own }, errors)
    }

    /// Lists the operator's own machines and then the presets. One that has a preset's name hides that preset.
    pub fn all(&self) -> impl Iterator<Item = Machine> + '_ {
        let own = self.own.iter().map(|own| own.machine.clone());
        own.chain(presets().filter(|preset| !self.is_own(&preset.name)))
    }

    pub fn is_own(&self, name: &str) -> bool {
        self.position_of_own(name).is_some()
    }

    /// Lists the machines whose name or technology holds every word of `query`.
    pub fn search(&self, query: &str) -> Vec<Machine> {
        self.all().filter(|machine| has_every_word(machine, query)).collect()
    }

    /// Finds a machine by its whole name, by its model without the maker, or by any words that it alone has.
    pub fn find(&self, name: &str) -> Result<Machine, FindMachineError> {
        let wanted = folded(name);

        // The strictest test that any machine passes decides, so that "Mars 4" is not confused with "Mars 4 DLP".
        let tests: [&dyn Fn(&Machine) -> bool; 4] = [
            &|machine| machine.name == name,
            &|machine| folded(&machine.name) == wanted,
            &|machine| folded(&machine.name).ends_with(&wanted),
            &|machine| has_every_word(machine, name),
        ];
        for passes in tests {
            let found: Vec<Machine> = self.all().filter(passes).collect();
            match found.as_slice() {
                [] => {}
                [machine] => return Ok(machine.clone()),
                several => {
                    let candidates = several.iter().map(|machine| machine.name.clone()).collect();
                    return Err(FindMachineError::Ambiguous { name: name.to_owned(), candidates });
                }
            }
        }

        Err(FindMachineError::Unknown { name: name.to_owned() })
    }

    /// Keeps a machine among the operator's own, in place of any that has the same name.
    pub fn save(&mut self, machine: &Machine) -> Result<(), FileError> {
        let Some(folder) = &self.folder else {
            return Err(FileError::new(Path::new(&machine.name), ChangeError::NoFolder));
        };
        folders::create(folder)?;

        if let Some(index) = self.position_of_own(&machine.name) {
            write_machine(machine, &self.own[index].file)?;
            self.own[index].machine = machine.clone();
        } else {
            let file = unused_file_for(machine, folder);
            write_machine(machine, &file)?;
            self.own.push(OwnMachine { machine: machine.clone(), file });
        }
        Ok(())
    }

    /// Removes one of the operator's own machines, and its file. Any other name is ignored.
    pub fn remove(&mut self, name: &str) -> Result<(), FileError> {
        let Some(index) = self.position_of_own(name) else { return Ok(()) };

        let file = &self.own[index].file;
        std::fs::remove_file(file).map_err(|error| FileError::new(file, ChangeError::NotRemoved(error)))?;
        self.own.remove(index);
        Ok(())
    }

    fn position_of_own(&self, name: &str) -> Option<usize> {
        self.own.iter().position(|own| own.machine.name == name)
    }
}

/// Keeps only the letters and digits, in lower case, so that "form-4" finds "Form 4".
fn folded(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn has_every_word(machine: &Machine, query: &str) -> bool {
    let description = folded(&format!("{} {}", machine.name, machine.technology));
    query.split_whitespace().all(|word| description.contains(&folded(word)))
}

fn unused_file_for(machine: &Machine, folder: &Path) -> PathBuf {
    // A folded name has no dots or slashes that could lead out of the folder.
    let stem: String = folded(&machine.name).chars().take(MAX_STEM_CHARACTERS).collect();

    let mut numbered = (1..).map(|number| folder.join(format!("{stem}-{number}.{}", machine_file::EXTENSION)));
    numbered.find(|path| !path.exists()).expect("some number is unused")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name_found_by(query: &str) -> Result<String, FindMachineError> {
        MachineLibrary::default().find(query).map(|machine| machine.name)
    }

    #[test]
    fn a_machine_is_found_by_its_model() {
        assert_eq!(name_found_by("viper si2").unwrap(), "3D Systems Viper si2");
        assert_eq!(name_found_by("form-4").unwrap(), "Formlabs Form 4");
        assert_eq!(name_found_by("SLA 250").unwrap(), "3D Systems SLA 250");
        assert_eq!(name_found_by("Mars 4").unwrap(), "Elegoo Mars 4");
    }

    #[test]
    fn a_machine_is_never_found_by_a_guess() {
        let ambiguous = name_found_by("saturn").unwrap_err();
        assert!(matches!(ambiguous, FindMachineError::Ambiguous { .. }));
        assert!(ambiguous.to_string().contains("Saturn 3, Elegoo Saturn 4"));

        let unknown = name_found_by("toaster").unwrap_err();
        assert_eq!(unknown, FindMachineError::Unknown { name: "toaster".into() });
        assert!(unknown.to_string().contains("vatnest machines"));
    }

    #[test]
    fn every_preset_is_valid() {
        assert!(MachineLibrary::default().all().all(|machine| machine.validate().is_ok()));
    }

    #[test]
    fn own_machines_last_and_stay_in_their_folder() {
        let folder = tempfile::tempdir().unwrap();
        let reopened = || {
            let (library, _errors) = MachineLibrary::open(Some(folder.path()));
            library
        };
        let machine_called = |name: &str| Machine { name: name.into(), gap: 0.5, ..Machine::default() };
        let machines = ["../x", "..\\X", "Formlabs Form 4"].map(machine_called);

        for machine in &machines {
            reopened().save(machine).unwrap();
        }
        std::fs::write(folder.path().join("machines/broken.json"), "{").unwrap();

        let (mut library, errors) = MachineLibrary::open(Some(folder.path()));
        for machine in &machines {
            assert_eq!(&library.find(&machine.name).unwrap(), machine);
        }
        assert_eq!(errors.len(), 1);
        assert!(errors[0].to_string().contains("broken.json: it is damaged"));
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

        // The preset comes back, with its own gap, once the machine that hid it is gone.
        library.remove("Formlabs Form 4").unwrap();
        assert_eq!(reopened().find("Formlabs Form 4").unwrap().gap, 2.0);
    }
}
