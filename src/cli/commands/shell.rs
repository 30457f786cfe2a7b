//! `vatnest completions` and `vatnest manual`, which are both made from the options themselves.

use crate::cli::status::{Failure, Status};
use crate::cli::terminal::{misuse, say};
use clap::{Arg, Command, ValueHint};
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
    let mut program = program.mut_args(with_hint).mut_subcommands(|command| command.mut_args(with_hint));

    // The script goes into memory first, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "vatnest", &mut script);

    say(String::from_utf8_lossy(&script));
    Status::Done
}

/// Without a hint, a shell offers files for every value.
fn with_hint(arg: Arg) -> Arg {
    let Some([value_name]) = arg.get_value_names() else { return arg };
    let takes_a_file = value_name.contains("FILE") || value_name == "INPUT";

    if arg.get_action().takes_values() && !takes_a_file { arg.value_hint(ValueHint::Other) } else { arg }
}

pub fn manual(command: Option<&str>, program: Command) -> Result<Status, Failure> {
    let mut program = program.disable_help_subcommand(true);
    program.build();

    let subject = match command {
        Some(name) => program.find_subcommand(name),
        None => Some(&program),
    };
    let Some(subject) = subject else { misuse("there is no such command: `vatnest --help` lists them") };

    let mut page = Vec::new();
    clap_mangen::Man::new(subject.clone()).source(concat!("vatnest ", env!("CARGO_PKG_VERSION"))).render(&mut page)?;

    // In a man page FILES means the files that a program keeps, and there is no section EXTRA.
    let page = String::from_utf8_lossy(&page);
    say(page.replace(".SH EXTRA", ".SH NOTES").replace(".SH FILES", ".SH \"FILE OPTIONS\""));
    Ok(Status::Done)
}
