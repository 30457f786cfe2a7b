//! `vatnest completions` and `vatnest manual`, both made from the options themselves.

use super::terminal::say;
use super::{Failure, Status};
use clap::Command;
use clap_complete::Shell;

pub const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  vatnest completions bash > ~/.local/share/bash-completion/completions/vatnest
  vatnest completions fish > ~/.config/fish/completions/vatnest.fish";

pub const MANUAL_EXAMPLES: &str = "\
Examples:
  vatnest manual | man -l -
  vatnest manual pack > vatnest-pack.1";

pub fn completions(shell: Shell, mut program: Command) -> Status {
    // Into memory first, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "vatnest", &mut script);
    say(&String::from_utf8_lossy(&script));
    Status::Done
}

pub fn manual(command: Option<&str>, program: Command) -> Result<Status, Failure> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let Some(subject) = command.map_or(Some(&program), |name| program.find_subcommand(name)) else {
        program
            .error(clap::error::ErrorKind::InvalidValue, "there is no such command: `vatnest --help` lists them")
            .exit()
    };
    let mut page = Vec::new();
    clap_mangen::Man::new(subject.clone()).source(concat!("vatnest ", env!("CARGO_PKG_VERSION"))).render(&mut page)?;
    say(&String::from_utf8_lossy(&page));
    Ok(Status::Done)
}
