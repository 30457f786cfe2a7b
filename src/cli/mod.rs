//! The command line. Results go to standard output; progress, warnings and errors to standard error.

mod compare;
mod foil;
mod inspect;
mod machines;
mod objective;
mod one_part;
mod orient;
mod pack;
mod pack_options;
mod prepare;
mod shell;
mod sizing;
mod terminal;

use crate::formats::Sizing;
use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use sizing::SizingOptions;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  vatnest                                 open the window
  vatnest parts/ rush.stl                 open it with these parts
  vatnest pack --sample -o plate.3mf      pack without it
  vatnest pack --help                     every option of a command";

/// Packs parts onto stereolithography build platforms. With no command, opens the window.
#[derive(Debug, Parser)]
#[command(name = "vatnest", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Arguments {
    /// Files or folders to open in the window
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    sizing: SizingOptions,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Pack without a window
    #[command(after_help = pack_options::EXAMPLES)]
    Pack(Box<pack_options::PackOptions>),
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

/// The exit status. Wrong usage is 2, which the parser gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Done = 0,
    Failed = 1,
    /// The layout was written, but parts were left off or locked parts conflict.
    Incomplete = 3,
}

/// One or more things that went wrong, each a line for the operator.
#[derive(Debug)]
struct Failure(Vec<String>);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(vec![error.to_string()])
    }
}

pub fn run() -> ExitCode {
    let arguments = parse();
    let result = match arguments.command {
        Some(Command::Pack(options)) => pack::run(&options),
        Some(Command::Compare(options)) => compare::run(&options),
        Some(Command::Orient(options)) => orient::run(&options),
        Some(Command::Foil(options)) => foil::run(&options),
        Some(Command::Inspect(options)) => inspect::run(&options),
        Some(Command::Machines { words }) => Ok(machines::list(&words)),
        Some(Command::Completions { shell }) => Ok(shell::completions(shell, Arguments::command())),
        Some(Command::Manual { command }) => shell::manual(command.as_deref(), Arguments::command()),
        None => open_window(arguments.files, arguments.sizing.sizing()),
    };
    let result =
        result.and_then(|status| terminal::output_failure().map_or(Ok(status), |cause| Err(Failure(vec![cause]))));
    let status = result.unwrap_or_else(|Failure(lines)| {
        lines.iter().for_each(|line| terminal::tell(&format!("error: {line}")));
        Status::Failed
    });
    ExitCode::from(status as u8)
}

/// With no command the arguments are the window's, so a command that is mistyped or missing needs words of its own.
fn parse() -> Arguments {
    let commands: Vec<String> = Arguments::command().get_subcommands().map(|it| it.get_name().to_owned()).collect();
    let advice =
        format!("A command comes first, as in `vatnest pack FILE -o plate.3mf`: one of {}.", commands.join(", "));
    let refuse_word = |path: &Path| {
        if path.to_str().is_some_and(|word| word.chars().all(|letter| letter.is_ascii_alphabetic())) && !path.exists() {
            terminal::misuse(&format!("there is no file or folder {}. {advice}", path.display()));
        }
    };
    let first =
        std::env::args_os().nth(1).filter(|word| word != "help" && commands.iter().all(|it| word != it.as_str()));
    first.iter().for_each(|word| refuse_word(word.as_ref()));
    let arguments = Arguments::try_parse().unwrap_or_else(|error| match error.get(ContextKind::InvalidArg) {
        Some(option) if first.is_some() && error.kind() == ErrorKind::UnknownArgument => {
            terminal::misuse(&format!("the window has no option {option}. {advice}"))
        }
        _ => error.exit(),
    });
    arguments.files.iter().take(1).for_each(|path| refuse_word(path));
    arguments
}

fn open_window(files: Vec<PathBuf>, sizing: Sizing) -> Result<Status, Failure> {
    let quoted = |path: &PathBuf| match path.display().to_string() {
        text if text.contains(' ') => format!("\"{text}\""),
        text => text,
    };
    let inputs =
        if files.is_empty() { "--sample".into() } else { files.iter().map(quoted).collect::<Vec<_>>().join(" ") };
    let inputs = sizing.dpi.iter().fold(inputs, |inputs, dpi| format!("{inputs} --dpi {dpi}"));
    let inputs = sizing.unit.iter().fold(inputs, |inputs, unit| format!("{inputs} --units {}", unit.symbol()));
    #[cfg(feature = "gui")]
    let opened = crate::ui::run(files, sizing);
    #[cfg(not(feature = "gui"))]
    let opened: Result<(), String> = Err("this build has no window".into());
    opened.map(|()| Status::Done).map_err(|cause| {
        Failure(vec![format!("{cause}\nTo pack without a window:\n    vatnest pack {inputs} -o plate.3mf")])
    })
}
