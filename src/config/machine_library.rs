//! The machines to choose from: the presets, and the operator's own, which are kept in one file each.

use super::folders;
use super::machine_file::{self, name_in, read_machine, write_machine};
use super::machine_names::{self, NameError, Names, Words};
use crate::formats::FileError;
use crate::job::{Machine, Preset};
use std::io;
use std::path::{Path, PathBuf};

/// At most this many characters of a machine's name go into the name of its file.
const MAX_STEM_CHARACTERS: usize = 40;

/// Why a name gives no machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FindMachineError {
    #[error(transparent)]
    Name(#[from] NameError),
    /// The name means one of the operator's own machines, whose file is at fault.
    #[error("your own \"{name}\" cannot be used: {fault}")]
    Unusable { name: String, fault: String },
}

/// Why the operator's own machines could not be changed.
#[derive(Debug, thiserror::Error)]
enum ChangeError {
    #[error("cannot be kept: this user has no configuration folder")]
    NoFolder,
    #[error("cannot be removed: {0}")]
    NotRemoved(io::Error),
}

#[derive(Debug)]
pub struct MachineLibrary {
    folder: Option<PathBuf>,
    own: Vec<Listing>,
    presets: Vec<Listing>,
    unusable: Vec<Unusable>,
}

/// One machine of the library.
#[derive(Debug)]
pub struct Listing {
    pub machine: Machine,
    names: Names,
    /// Only the operator's own machines have files.
    file: Option<PathBuf>,
}

/// One of the operator's own machines, of whose file no more than the name could be read.
#[derive(Debug)]
struct Unusable {
    names: Names,
    fault: String,
}

impl Listing {
    fn of_preset(preset: &Preset) -> Self {
        Self { machine: preset.machine.clone(), names: Names::of_preset(preset), file: None }
    }

    fn of_own(machine: Machine, file: PathBuf) -> Self {
        Self { names: Names::of_own(&machine.name, Some(machine.technology)), machine, file: Some(file) }
    }

    pub fn is_own(&self) -> bool {
        self.file.is_some()
    }

    /// The heading under which it is listed. That of a preset is its maker.
    #[cfg(feature = "gui")]
    pub fn group(&self) -> &'static str {
        if self.is_own() { "Your own" } else { self.names.maker.unwrap_or("Generic") }
    }
}

impl MachineLibrary {
    /// Reads the operator's machines. Files that cannot be read are reported, and left as they are.
    pub fn open(config_folder: Option<&Path>) -> (Self, Vec<FileError>) {
        let folder = config_folder.map(|config_folder| config_folder.join("machines"));
        let files = folder.iter().flat_map(|folder| folders::files_in(folder, machine_file::EXTENSION));

        let mut own = Vec::new();
        let mut unusable = Vec::new();
        let mut errors = Vec::new();
        for file in files {
            match read_machine(&file) {
                Ok(machine) => own.push(Listing::of_own(machine, file)),
                Err(error) => {
                    if let Some(name) = name_in(&file) {
                        unusable.push(Unusable { names: Names::of_own(&name, None), fault: error.to_string() });
                    }
                    errors.push(error);
                }
            }
        }

        let presets = Preset::all().iter().map(Listing::of_preset).collect();
        (Self { folder, own, presets, unusable }, errors)
    }

    /// Lists the operator's own machines and then the presets. One that has a preset's name hides that preset.
    pub fn all(&self) -> impl Iterator<Item = &Listing> {
        self.own.iter().chain(self.presets.iter().filter(|preset| !self.is_own(&preset.machine.name)))
    }

    /// The machine that has exactly this name.
    #[cfg(feature = "gui")]
    pub fn named(&self, name: &str) -> Option<&Listing> {
        self.all().find(|listing| listing.machine.name == name)
    }

    pub fn is_own(&self, name: &str) -> bool {
        self.position_of_own(name).is_some()
    }

    /// Lists the machines whose name or technology holds every word of `query`.
    pub fn search(&self, query: &str) -> Vec<&Listing> {
        let words = Words::of(query);
        self.all().filter(|listing| listing.names.holds_each(&words)).collect()
    }

    /// Lists the machines to offer where a search has found none.
    pub fn near(&self, query: &str) -> Vec<&Listing> {
        let listings: Vec<&Listing> = self.all().collect();
        let names: Vec<&Names> = listings.iter().map(|listing| &listing.names).collect();
        machine_names::near(query, &names).into_iter().map(|index| listings[index]).collect()
    }

    /// Finds the one machine that `name` means, by the rules of `machine_names`.
    pub fn find(&self, name: &str) -> Result<Machine, FindMachineError> {
        // A machine whose file is at fault keeps its name, or a preset would stand in for it unnoticed.
        let unusable: Vec<&Unusable> = self.unusable.iter().filter(|own| !self.is_own(&own.names.name)).collect();
        let is_hidden = |listing: &Listing| unusable.iter().any(|own| own.names.name == listing.machine.name);
        let listings: Vec<&Listing> = self.all().filter(|listing| !is_hidden(listing)).collect();

        let mut names: Vec<&Names> = listings.iter().map(|listing| &listing.names).collect();
        names.extend(unusable.iter().map(|own| &own.names));
        let index = machine_names::choose(name, &names)?;

        if let Some(listing) = listings.get(index) {
            return Ok(listing.machine.clone());
        }
        let meant = unusable[index - listings.len()];
        Err(FindMachineError::Unusable { name: meant.names.name.clone(), fault: meant.fault.clone() })
    }

    /// The names of the operator's own machines that have all the words of `name`, other than the one that was `chosen`.
    pub fn own_passed_over(&self, name: &str, chosen: &Machine) -> Vec<String> {
        if self.is_own(&chosen.name) {
            return Vec::new();
        }

        let passed_over = self.own.iter().filter(|own| machine_names::has_the_words(name, &own.names));
        passed_over.map(|own| own.machine.name.clone()).collect()
    }

    /// Keeps a machine among the operator's own, in place of any that has the same name.
    pub fn save(&mut self, machine: &Machine) -> Result<(), FileError> {
        let Some(folder) = &self.folder else {
            return Err(FileError::new(Path::new(&machine.name), ChangeError::NoFolder));
        };
        folders::create(folder)?;

        let file = self.file_of(&machine.name).unwrap_or_else(|| unused_file_for(machine, folder));
        write_machine(machine, &file)?;

        let listing = Listing::of_own(machine.clone(), file);
        match self.position_of_own(&machine.name) {
            Some(index) => self.own[index] = listing,
            None => self.own.push(listing),
        }
        Ok(())
    }

    /// Removes one of the operator's own machines, and its file. Any other name is ignored.
    pub fn remove(&mut self, name: &str) -> Result<(), FileError> {
        let Some(file) = self.file_of(name) else { return Ok(()) };

        std::fs::remove_file(&file).map_err(|error| FileError::new(&file, ChangeError::NotRemoved(error)))?;
        self.own.retain(|own| own.file.as_ref() != Some(&file));
        Ok(())
    }

    fn position_of_own(&self, name: &str) -> Option<usize> {
        self.own.iter().position(|own| own.machine.name == name)
    }

    fn file_of(&self, name: &str) -> Option<PathBuf> {
        self.own[self.position_of_own(name)?].file.clone()
    }
}

fn unused_file_for(machine: &Machine, folder: &Path) -> PathBuf {
    // A name's words have no dots or slashes that could lead out of the folder.
    let stem: String = Words::of(&machine.name).joined().chars().take(MAX_STEM_CHARACTERS).collect();

    let mut numbered = (1..).map(|number| folder.join(format!("{stem}-{number}.{}", machine_file::EXTENSION)));
    numbered.find(|path| !path.exists()).expect("some number is unused")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_preset_is_valid() {
        assert!(Preset::all().iter().all(|preset| preset.machine.validate().is_ok()));
    }

    #[test]
    fn no_preset_stands_in_for_an_own_machine_whose_file_is_at_fault() {
        let folder = tempfile::tempdir().unwrap();
        let machine = Machine { name: "Formlabs Form 4".into(), ..Machine::default() };
        MachineLibrary::open(Some(folder.path())).0.save(&machine).unwrap();

        let file = folder.path().join("machines/formlabsform4-1.json");
        std::fs::write(&file, std::fs::read_to_string(&file).unwrap().replace("height", "hieght")).unwrap();
        let (library, _errors) = MachineLibrary::open(Some(folder.path()));

        let refusal = library.find("Form 4").unwrap_err().to_string();
        assert!(refusal.contains("formlabsform4-1.json") && refusal.contains("hieght"), "{refusal}");
        assert!(library.find("Form 4L").is_ok());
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
