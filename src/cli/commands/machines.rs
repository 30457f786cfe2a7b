//! `vatnest machines`.

use crate::cli::status::Status;
use crate::cli::terminal::{say, tell, warn};
use crate::config::{self, MachineLibrary};

pub const EXAMPLES: &str = "\
Examples:
  vatnest machines
  vatnest machines formlabs";

pub fn list(words: &[String]) -> Status {
    let (library, unreadable) = MachineLibrary::open(config::folder().as_deref());
    for error in unreadable {
        warn(error);
    }

    let machines = library.search(&words.join(" "));
    let width = machines.iter().map(|machine| machine.name.chars().count()).max().unwrap_or(0);
    for machine in &machines {
        let note = if library.is_own(&machine.name) {
            "your own"
        } else if machine.unverified {
            "unverified: check the maker's data sheet"
        } else {
            ""
        };
        let row =
            format!("{:width$}  {:28}  {:16}  {note}", machine.name, machine.describe_volume(), machine.technology);
        say(row.trim_end());
    }

    if machines.is_empty() {
        tell("No machine matches.");
    }
    Status::Done
}
