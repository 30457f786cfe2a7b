//! `vatnest machines`, and the meaning of `--machine`.

use super::terminal::{misuse, say, tell};
use super::{Failure, Status};
use crate::config::{self, MachineLibrary};
use crate::job::Machine;

pub const EXAMPLES: &str = "\
Examples:
  vatnest machines
  vatnest machines formlabs";

fn library() -> MachineLibrary {
    let (library, errors) = MachineLibrary::open(config::folder().as_deref());
    errors.iter().for_each(|error| tell(&format!("warning: {error}")));
    library
}

pub fn list(words: &[String]) -> Status {
    let library = library();
    let machines = library.search(&words.join(" "));
    let width = machines.iter().map(|machine| machine.name.chars().count()).max().unwrap_or(0);
    for machine in &machines {
        let note = match machine {
            _ if library.is_own(&machine.name) => "your own",
            Machine { unverified: true, .. } => "unverified: check the maker's data sheet",
            _ => "",
        };
        say(format!("{:width$}  {:28}  {:16}  {note}", machine.name, machine.describe_volume(), machine.technology)
            .trim_end());
    }
    if machines.is_empty() {
        tell("No machine matches.");
    }
    Status::Done
}

/// A name that no machine has is wrong usage, and ends the program.
pub fn resolve(name_or_file: &str) -> Result<Machine, Failure> {
    if config::is_machine_file(name_or_file) {
        return Ok(config::read_machine(name_or_file.as_ref())?);
    }
    Ok(library().find(name_or_file).unwrap_or_else(|cause| misuse(&format!("--machine: {cause}"))))
}
