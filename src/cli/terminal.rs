//! Output that survives a closed pipe, and a progress bar that shows only on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const STEPS: f64 = 1000.0;

static OUTPUT_FAILURE: std::sync::OnceLock<String> = std::sync::OnceLock::new();

/// A line of the result.
pub fn say(line: &str) {
    // A reader that has gone away wants no more, and the files are written all the same.
    if let Err(error) = writeln!(std::io::stdout(), "{line}")
        && error.kind() != std::io::ErrorKind::BrokenPipe
    {
        OUTPUT_FAILURE.get_or_init(|| format!("standard output cannot be written: {error}"));
    }
}

/// The first time that [`say`] failed.
pub fn output_failure() -> Option<String> {
    OUTPUT_FAILURE.get().cloned()
}

/// Ends the program as the parser does on wrong usage.
pub fn misuse(message: &str) -> ! {
    clap::Error::raw(clap::error::ErrorKind::InvalidValue, format!("{message}\n")).exit()
}

/// A warning or an error.
pub fn tell(line: &str) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// Does `work`, showing meanwhile what `status` says of it: the fraction done, and a few words.
pub fn with_progress<T>(status: impl Fn() -> (f64, String) + Send, work: impl FnOnce() -> T) -> T {
    let style = ProgressStyle::with_template("{bar:30} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS as u64).with_style(style);
    if bar.is_hidden() {
        return work();
    }
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            while finished.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                let (fraction, words) = status();
                bar.set_position((fraction * STEPS) as u64);
                bar.set_message(words);
            }
            bar.finish_and_clear();
        });
        work()
    })
}
