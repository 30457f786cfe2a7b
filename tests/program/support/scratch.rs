//! A folder of one test's own, in which it runs the real program.

use super::outcome::Outcome;
use super::samples::wedge_stl;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// The folder is deleted when this is dropped.
pub struct Scratch {
    folder: TempDir,
}

impl Scratch {
    pub fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap() }
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder().join(name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    /// Writes a file, and makes any folders that its name has.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Writes an STL file of a tetrahedron whose footprint is half of `width` × `depth`.
    pub fn write_wedge(&self, name: &str, width: f64, depth: f64) {
        self.write(name, wedge_stl(width, depth));
    }

    pub fn remove(&self, name: &str) {
        fs::remove_file(self.path(name)).unwrap();
    }

    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&self.bytes(name)).unwrap()
    }

    /// The program, set to work in this folder and to keep its configuration here too.
    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vatnest"));
        command.current_dir(self.folder()).env("VATNEST_CONFIG_DIR", self.path("config"));
        command
    }

    /// Runs the program with no display. The `arguments` are split at white space.
    pub fn run(&self, arguments: &str) -> Outcome {
        let mut command = self.command();
        command.args(arguments.split_whitespace()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        Outcome::of(&mut command)
    }
}
