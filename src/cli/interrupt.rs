//! Ctrl-C. The first ends the work, which still writes its best result, and a second ends the program.

use super::terminal::warn;
use crate::monitor::Monitor;

/// The exit status that shells give a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// A monitor that Ctrl-C stops. A process can have only one.
pub fn monitor() -> Monitor {
    let monitor = Monitor::new();

    let interrupted = monitor.clone();
    let installed = ctrlc::set_handler(move || {
        if interrupted.is_stopped() {
            std::process::exit(INTERRUPTED);
        }
        interrupted.stop();
    });
    if let Err(error) = installed {
        warn(format!("Ctrl-C will end the run without writing: {error}"));
    }

    monitor
}
