//! Output that survives a closed pipe or terminal, and a progress bar that shows only on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const BAR_STEPS: u64 = 1000;
const BAR_REFRESH: Duration = Duration::from_millis(100);

static OUTPUT_FAILURE: OnceLock<io::Error> = OnceLock::new();
static HAS_HUNG_UP: AtomicBool = AtomicBool::new(false);

/// Prints a line of the result.
pub fn say(line: impl Display) {
    // A reader that has gone away wants no more, and the files are written all the same.
    if let Err(error) = writeln!(io::stdout(), "{line}")
        && error.kind() != io::ErrorKind::BrokenPipe
        && !HAS_HUNG_UP.load(Relaxed)
    {
        OUTPUT_FAILURE.get_or_init(|| error);
    }
}

/// Notes that the terminal has gone away, so that failing to print on it is no failure of the command.
#[cfg(unix)]
pub fn note_hang_up() {
    HAS_HUNG_UP.store(true, Relaxed);
}

/// The first error that [`say`] has met.
pub fn output_failure() -> Option<&'static io::Error> {
    OUTPUT_FAILURE.get()
}

/// Prints a line that is no part of the result.
pub fn tell(line: impl Display) {
    // If standard error cannot be written, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn warn(warning: impl Display) {
    tell(format_args!("warning: {warning}"));
}

/// Ends the program as the parser does on wrong usage.
pub fn misuse(message: impl Display) -> ! {
    clap::Error::raw(clap::error::ErrorKind::InvalidValue, format!("{message}\n")).exit()
}

/// What the progress bar shows.
pub struct Bar {
    pub fraction: f64,
    pub words: String,
}

/// Does `work`, and meanwhile shows a bar that `read_bar` keeps up to date from another thread.
pub fn with_progress<T>(read_bar: impl Fn() -> Bar + Send, work: impl FnOnce() -> T) -> T {
    let style = ProgressStyle::with_template("{bar:30} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(BAR_STEPS).with_style(style);
    if bar.is_hidden() {
        return work();
    }

    std::thread::scope(|scope| {
        // The sender is dropped when the work ends, which wakes the other thread at once.
        let (_working, finished) = mpsc::channel::<()>();

        scope.spawn(move || {
            while finished.recv_timeout(BAR_REFRESH) == Err(RecvTimeoutError::Timeout) {
                let Bar { fraction, words } = read_bar();
                bar.set_position((fraction * BAR_STEPS as f64) as u64);
                bar.set_message(words);
            }
            bar.finish_and_clear();
        });

        work()
    })
}
