//! `vatnest completions` and `vatnest manual`, both made from the options themselves.

use super::terminal::{misuse, say};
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

pub fn completions(shell: Shell, program: Command) -> Status {
    let mut program = with_hints(program).mut_subcommands(with_hints);
    // Into memory first, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "vatnest", &mut script);
    say(&String::from_utf8_lossy(&script));
    Status::Done
}

/// Without a hint, a shell offers files for every value.
fn with_hints(command: Command) -> Command {
    command.mut_args(|arg| match arg.get_value_names() {
        Some([name]) if !name.contains("FILE") && name != "INPUT" && arg.get_action().takes_values() => {
            arg.value_hint(clap::ValueHint::Other)
        }
        _ => arg,
    })
}

pub fn manual(command: Option<&str>, program: Command) -> Result<Status, Failure> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let Some(subject) = command.map_or(Some(&program), |name| program.find_subcommand(name)) else {
        misuse("there is no such command: `vatnest --help` lists them")
    };
    let mut page = Vec::new();
    clap_mangen::Man::new(subject.clone()).source(concat!("vatnest ", env!("CARGO_PKG_VERSION"))).render(&mut page)?;
    say(&String::from_utf8_lossy(&page).replace(".SH EXTRA", ".SH NOTES").replace(".SH FILES", ".SH \"FILE OPTIONS\""));
    Ok(Status::Done)
}
