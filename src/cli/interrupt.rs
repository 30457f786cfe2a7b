//! Requests that the program end: Ctrl-C, and on Unix the signals SIGTERM and SIGHUP, which count as Ctrl-C does.
//!
//! The first request lets a command wind up, if it has a way to, and a second ends the program at once. No unfinished
//! file is left behind in either case. A process may call only one of the public functions here, and that only once.

use super::terminal::warn;
use crate::formats;
use crate::monitor::Monitor;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// The number of the signal that Ctrl-C sends.
const CTRL_C: i32 = 2;
/// Shells give a program that a signal has ended the signal's number plus this as its exit status.
const STATUS_OF_SIGNALS: i32 = 128;
/// A terminal that closes, `timeout` and service managers all send two signals for one request, within this time.
const ECHO: Duration = Duration::from_secs(1);

/// A monitor that the first request stops.
pub fn monitor() -> Monitor {
    let monitor = Monitor::new();

    let interrupted = monitor.clone();
    wind_up_with(move || interrupted.stop());
    monitor
}

/// Has the first request call `wind_up`, on another thread.
pub fn wind_up_with(wind_up: impl Fn() + Send + Sync + 'static) {
    let first_request: OnceLock<Instant> = OnceLock::new();

    listen(move |signal| {
        if first_request.set(Instant::now()).is_ok() {
            wind_up();
            return;
        }

        let is_an_echo = signal != CTRL_C && first_request.get().is_some_and(|first| first.elapsed() < ECHO);
        if !is_an_echo {
            clear_up();
            std::process::exit(STATUS_OF_SIGNALS + signal);
        }
    });
}

/// Has the first request end the program. This is for work that has no result until it is done.
pub fn end_at_once() {
    listen(|signal| {
        clear_up();

        // A shell breaks off a loop only if the signal itself has ended the program.
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(STATUS_OF_SIGNALS + signal);
    });
}

/// Leaves no unfinished file and no other program behind.
fn clear_up() {
    formats::abandon_meshing();
    formats::abandon_writing();
}

/// Calls `answer` with the number of each signal that arrives.
fn listen(answer: impl Fn(i32) + Send + Sync + 'static) {
    let answer = Arc::new(answer);

    #[cfg(unix)]
    if let Err(error) = unix::listen(answer.clone()) {
        warn(format!("SIGTERM and SIGHUP will end the program without writing: {error}"));
    }
    if let Err(error) = ctrlc::set_handler(move || answer(CTRL_C)) {
        warn(format!("Ctrl-C will end the program without writing: {error}"));
    }
}

#[cfg(unix)]
mod unix {
    use crate::cli::terminal;
    use signal_hook::consts::{SIGHUP, SIGTERM};
    use signal_hook::iterator::Signals;
    use std::sync::Arc;
    use std::{io, mem, ptr, thread};

    pub fn listen(answer: Arc<impl Fn(i32) + Send + Sync + 'static>) -> io::Result<()> {
        // `nohup` has the program ignore a hang-up, so that it may outlast its terminal.
        let mut signals = Signals::new([SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal)))?;

        thread::Builder::new().spawn(move || {
            for signal in signals.forever() {
                if signal == SIGHUP {
                    terminal::note_hang_up();
                }
                answer(signal);
            }
        })?;
        Ok(())
    }

    fn is_ignored(signal: i32) -> bool {
        // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only reads the present one.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &raw mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
        }
    }
}
