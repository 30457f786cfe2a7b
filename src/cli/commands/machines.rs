//! `vatnest machines`.

use crate::cli::status::Status;
use crate::cli::terminal::{say, tell, warn};
use crate::config::{self, Listing, MachineLibrary};

pub const EXAMPLES: &str = "\
Examples:
  vatnest machines
  vatnest machines formlabs
  vatnest machines saturn ultra";

pub fn list(words: &[String]) -> Status {
    let (library, unreadable) = MachineLibrary::open(config::folder().as_deref());
    for error in unreadable {
        warn(error);
    }

    let query = words.join(" ");
    let found = library.search(&query);
    if found.is_empty() {
        let near: Vec<&str> = library.near(&query).iter().map(|listing| listing.machine.name.as_str()).collect();
        let offer = if near.is_empty() { String::new() } else { format!(" Near it: {}", near.join(", ")) };
        tell(format!("No machine matches.{offer}"));
        return Status::Done;
    }

    print_rows(&found);
    if words.is_empty() {
        tell("\nAdd words to see fewer, as in `vatnest machines saturn ultra`.");
    }
    Status::Done
}

/// Each machine gets one line with its whole name, so that scripts can pick lines out.
fn print_rows(listings: &[&Listing]) {
    let width = listings.iter().map(|listing| listing.machine.name.chars().count()).max().unwrap_or(0);

    for listing in listings {
        let machine = &listing.machine;
        let note = if listing.is_own() {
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
}
