//! The command line. It turns options into calls of a [`Session`](crate::session::Session), and words what comes back.
//!
//! Results go to standard output. Progress, warnings and errors go to standard error.

mod arguments;
mod commands;
mod idle;
mod interrupt;
mod mending;
mod one_part;
mod orient_options;
mod pack_options;
mod prepare;
mod report;
mod sizing;
mod status;
mod terminal;
mod values;

use arguments::{Arguments, Command};
use clap::CommandFactory;
use commands::{compare, foil, inspect, machines, orient, pack, shell, window};
use status::{Failure, Status};
use std::process::ExitCode;

pub fn run() -> ExitCode {
    let status = match run_command(Arguments::of_this_process()) {
        Ok(status) => status,
        Err(failure) => {
            for line in failure.lines() {
                terminal::tell(format!("error: {line}"));
            }
            Status::Failed
        }
    };
    ExitCode::from(status as u8)
}

fn run_command(arguments: Arguments) -> Result<Status, Failure> {
    let status = match arguments.command {
        Some(Command::Pack(options)) => pack::run(&options)?,
        Some(Command::Compare(options)) => compare::run(&options)?,
        Some(Command::Orient(options)) => orient::run(&options)?,
        Some(Command::Foil(options)) => foil::run(&options)?,
        Some(Command::Inspect(options)) => inspect::run(&options)?,
        Some(Command::Machines { words }) => machines::list(&words),
        Some(Command::Completions { shell }) => shell::completions(shell, Arguments::command()),
        Some(Command::Manual { command }) => shell::manual(command.as_deref(), Arguments::command())?,
        None => window::open(arguments.files, arguments.sizing.sizing())?,
    };

    match terminal::output_failure() {
        Some(error) => Err(Failure::new(format!("standard output cannot be written: {error}"))),
        None => Ok(status),
    }
}
