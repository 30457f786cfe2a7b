//! How a program has ended, and what it has printed.

use serde_json::Value;
use std::process::Command;

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
    /// The command, for the messages of failed assertions.
    command: String,
}

impl Outcome {
    /// Runs the command to its end.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().unwrap_or_else(|| panic!("{command:?} was ended by a signal")),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
            command: format!("{command:?}"),
        }
    }

    /// The document that was printed.
    #[track_caller]
    pub fn json(&self) -> Value {
        match serde_json::from_str(&self.stdout) {
            Ok(document) => document,
            Err(error) => panic!("{} printed no JSON: {error}\n{}", self.command, self.stderr),
        }
    }

    #[track_caller]
    pub fn assert_status(&self, status: i32) {
        assert_eq!(self.status, status, "{}\n{}{}", self.command, self.stdout, self.stderr);
    }

    #[track_caller]
    pub fn assert_success(&self) {
        self.assert_status(0);
    }

    #[track_caller]
    pub fn assert_stdout_has(&self, words: &str) {
        assert!(self.stdout.contains(words), "{} did not print {words:?}:\n{}", self.command, self.stdout);
    }

    #[track_caller]
    pub fn assert_stderr_has(&self, words: &str) {
        assert!(self.stderr.contains(words), "{} did not say {words:?}:\n{}", self.command, self.stderr);
    }
}
