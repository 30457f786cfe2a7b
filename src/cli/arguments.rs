//! The commands, and reading the program's arguments.

use super::commands::{compare, foil, inspect, machines, orient, pack, shell};
use super::pack_options::PackOptions;
use super::sizing::SizingOptions;
use super::terminal::misuse;
use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  vatnest                                 open the window
  vatnest parts/ rush.stl                 open it with these parts
  vatnest pack --sample -o plate.3mf      pack without it
  vatnest pack --help                     every option of a command";

/// Packs parts onto stereolithography build platforms. With no command, opens the window.
#[derive(Debug, Parser)]
#[command(name = "vatnest", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Arguments {
    /// Files or folders to open in the window
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub sizing: SizingOptions,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Pack without a window
    #[command(after_help = pack::EXAMPLES)]
    Pack(Box<PackOptions>),
    /// Pack one job by several methods, for the same time each
    #[command(after_help = compare::EXAMPLES)]
    Compare(Box<compare::CompareOptions>),
    /// Find the best directions to build a part in
    #[command(after_help = orient::EXAMPLES)]
    Orient(orient::OrientOptions),
    /// Plan the bands of foil for ultrasonic consolidation
    #[command(after_help = foil::EXAMPLES)]
    Foil(foil::FoilOptions),
    /// Say what is in a mesh or outline file
    #[command(after_help = inspect::EXAMPLES)]
    Inspect(inspect::InspectOptions),
    /// List the machine presets, and your own machines
    #[command(after_help = machines::EXAMPLES)]
    Machines {
        /// Show only those whose name or technology holds these words
        words: Vec<String>,
    },
    /// Print a script that completes commands and options in a shell
    #[command(after_help = shell::COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print a man page
    #[command(after_help = shell::MANUAL_EXAMPLES)]
    Manual {
        /// The command that it is about [default: vatnest as a whole]
        command: Option<String>,
    },
}

impl Arguments {
    /// Ends the program on wrong usage.
    ///
    /// With no command the arguments are the window's, so the parser alone would take a mistyped command for a file.
    pub fn of_this_process() -> Self {
        let first_word = std::env::args_os().nth(1);
        let is_command =
            |word: &std::ffi::OsString| word == "help" || command_names().iter().any(|name| word == &**name);
        let window_argument = first_word.filter(|word| !is_command(word));

        if let Some(word) = &window_argument {
            refuse_mistyped_command(Path::new(word));
        }

        let arguments = Self::try_parse().unwrap_or_else(|error| match error.get(ContextKind::InvalidArg) {
            Some(option) if window_argument.is_some() && error.kind() == ErrorKind::UnknownArgument => {
                misuse(format!("the window has no option {option}. {}", advice_on_commands()))
            }
            _ => error.exit(),
        });

        // The first file may come after options such as --units.
        if let Some(path) = arguments.files.first() {
            refuse_mistyped_command(path);
        }
        arguments
    }
}

/// A plain word that names no file was most likely meant as a command.
fn refuse_mistyped_command(path: &Path) {
    let is_plain_word = path.to_str().is_some_and(|word| word.chars().all(|letter| letter.is_ascii_alphabetic()));
    if is_plain_word && !path.exists() {
        misuse(format!("there is no file or folder {}. {}", path.display(), advice_on_commands()));
    }
}

fn advice_on_commands() -> String {
    format!("A command comes first, as in `vatnest pack FILE -o plate.3mf`: one of {}.", command_names().join(", "))
}

fn command_names() -> Vec<String> {
    Arguments::command().get_subcommands().map(|command| command.get_name().to_owned()).collect()
}
