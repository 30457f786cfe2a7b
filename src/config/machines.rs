//! The presets and the operator's own machines, one file each.

use crate::formats::stored::v1;
use crate::formats::{FileError, Staged, read_bytes};
use crate::job::{Machine, presets};
use std::path::{Path, PathBuf};

const MAX_BYTES: u64 = 16 << 20;

/// Whether what was given for a machine is meant as a file, and not as a name.
pub fn is_machine_file(name_or_file: &str) -> bool {
    let path = Path::new(name_or_file);
    path.is_file() || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

pub fn read_machine(path: &Path) -> Result<Machine, FileError> {
    let read = || {
        let stored: v1::Machine = v1::MACHINE.read(&read_bytes(path, MAX_BYTES)?).map_err(|error| error.to_string())?;
        let machine = Machine::from(stored);
        machine.validate().map(|()| machine)
    };
    read().map_err(|cause| FileError::new(path, cause))
}

#[derive(Debug, Default)]
pub struct MachineLibrary {
    folder: Option<PathBuf>,
    own: Vec<(PathBuf, Machine)>,
}

/// Lower-case letters and digits alone, so that "form-4" finds "Form 4".
fn folded(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl MachineLibrary {
    /// Files that cannot be read are reported, and left as they are.
    pub fn open(config_folder: Option<&Path>) -> (Self, Vec<FileError>) {
        let mut library = Self { folder: config_folder.map(|folder| folder.join("machines")), own: Vec::new() };
        let mut errors = Vec::new();
        for path in library.folder.iter().flat_map(|folder| super::files_in(folder, "json")) {
            match read_machine(&path) {
                Ok(machine) => library.own.push((path, machine)),
                Err(error) => errors.push(error),
            }
        }
        (library, errors)
    }

    /// The operator's own first. One with a preset's name takes its place.
    pub fn all(&self) -> impl Iterator<Item = Machine> + '_ {
        self.own.iter().map(|(_, machine)| machine.clone()).chain(presets().filter(|preset| !self.is_own(&preset.name)))
    }

    pub fn is_own(&self, name: &str) -> bool {
        self.own.iter().any(|(_, machine)| machine.name == name)
    }

    /// Those whose name or technology holds every word of `query`.
    pub fn search(&self, query: &str) -> Vec<Machine> {
        let words: Vec<String> = query.split_whitespace().map(folded).collect();
        let matches = |machine: &Machine| {
            let text = folded(&format!("{} {}", machine.name, machine.technology));
            words.iter().all(|word| text.contains(word))
        };
        self.all().filter(matches).collect()
    }

    /// By its whole name, by its model, or by any words that only one machine has.
    pub fn find(&self, name: &str) -> Result<Machine, String> {
        let wanted = folded(name);
        let narrowed = |keep: &dyn Fn(&str) -> bool| -> Vec<Machine> {
            self.all().filter(|machine| keep(&machine.name)).collect()
        };
        let attempts = [
            narrowed(&|other| other == name),
            narrowed(&|other| folded(other) == wanted),
            narrowed(&|other| folded(other).ends_with(&wanted)),
            self.search(name),
        ];
        match attempts.iter().find(|found| !found.is_empty()).map(Vec::as_slice) {
            Some([machine]) => Ok(machine.clone()),
            Some(several) => {
                let names: Vec<&str> = several.iter().map(|machine| machine.name.as_str()).collect();
                Err(format!("\"{name}\" could be any of: {}", names.join(", ")))
            }
            None => Err(format!("no machine or file is called \"{name}\"; `vatnest machines` lists the machines")),
        }
    }

    /// Replaces the operator's machine of the same name, if there is one.
    pub fn save(&mut self, machine: &Machine) -> Result<(), FileError> {
        let no_folder =
            || FileError::new(Path::new(&machine.name), "cannot be kept: this user has no configuration folder");
        let folder = self.folder.as_ref().ok_or_else(no_folder)?;
        super::create(folder)?;
        let known = self.own.iter().position(|(_, own)| own.name == machine.name);
        let stem: String = folded(&machine.name).chars().take(40).collect();
        let unused = (1..).map(|number| folder.join(format!("{stem}-{number}.json"))).find(|path| !path.exists());
        let path = known.map(|index| self.own[index].0.clone()).or(unused).ok_or_else(no_folder)?;
        Staged::new(&path, |sink| v1::MACHINE.write(&v1::Machine::from(machine.clone()), sink))?.commit()?;
        match known {
            Some(index) => self.own[index].1 = machine.clone(),
            None => self.own.push((path, machine.clone())),
        }
        Ok(())
    }

    pub fn remove(&mut self, name: &str) -> Result<(), FileError> {
        if let Some(index) = self.own.iter().position(|(_, machine)| machine.name == name) {
            let path = &self.own[index].0;
            std::fs::remove_file(path).map_err(|error| FileError::new(path, format!("cannot be removed: {error}")))?;
            self.own.remove(index);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole() {
        for name in ["machine.json", "timed-machine.json"] {
            let (path, mut rewritten) =
                (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/v1").join(name), Vec::new());
            v1::MACHINE.write(&v1::Machine::from(read_machine(&path).unwrap()), &mut rewritten).unwrap();
            crate::testing::assert_json_holds(&rewritten, &std::fs::read(path).unwrap());
        }
    }

    #[test]
    fn a_machine_is_found_by_its_model_and_never_by_a_guess() {
        let library = MachineLibrary::default();
        let name = |query| library.find(query).map(|machine| machine.name);
        assert_eq!(name("viper si2").unwrap(), "3D Systems Viper si2");
        assert_eq!(name("form-4").unwrap(), "Formlabs Form 4");
        assert_eq!(name("SLA 250").unwrap(), "3D Systems SLA 250");
        assert_eq!(name("Mars 4").unwrap(), "Elegoo Mars 4");
        assert!(name("saturn").unwrap_err().contains("Saturn 3, Elegoo Saturn 4"));
        assert!(name("toaster").unwrap_err().contains("vatnest machines"));
        assert!(library.all().all(|machine| machine.validate().is_ok()));
    }

    #[test]
    fn own_machines_last_and_stay_in_their_folder() {
        let folder = tempfile::tempdir().unwrap();
        let open = || MachineLibrary::open(Some(folder.path()));
        let machines = ["../x", "..\\X", "Formlabs Form 4"].map(|name| Machine {
            name: name.into(),
            gap: 0.5,
            ..Machine::default()
        });
        machines.iter().for_each(|machine| open().0.save(machine).unwrap());
        std::fs::write(folder.path().join("machines/broken.json"), "{").unwrap();

        let (mut library, errors) = open();
        assert!(machines.iter().all(|machine| library.find(&machine.name).as_ref() == Ok(machine)));
        assert!(errors.len() == 1 && errors[0].to_string().contains("broken.json: it is damaged"));
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
        library.remove("Formlabs Form 4").unwrap();
        assert_eq!(open().0.find("Formlabs Form 4").unwrap().gap, 2.0);
    }
}
