//! Running the real program on files in a scratch folder.
#![allow(dead_code, clippy::unwrap_used)]

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A short, repeatable annealing.
pub const QUICK: &str = "--delta 1 --chain-length 20 --trial-length 20 --threads 2";

pub struct Scratch(tempfile::TempDir);

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    /// A text STL of a wedge whose footprint is half of `width` × `depth`.
    pub fn write_wedge(&self, name: &str, width: f64, depth: f64) {
        let corners = [[5.0, 5.0, 2.0], [5.0 + width, 5.0, 2.0], [5.0, 5.0 + depth, 2.0], [5.0, 5.0, 9.0]];
        let vertex =
            |corner: usize| format!("vertex {} {} {}\n", corners[corner][0], corners[corner][1], corners[corner][2]);
        let facet = |face: [usize; 3]| {
            format!("facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n", face.map(vertex).concat())
        };
        self.write(
            name,
            format!("solid\n{}endsolid\n", [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]].map(facet).concat()),
        );
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&std::fs::read(self.path(name)).unwrap()).unwrap()
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vatnest"));
        command.current_dir(self.0.path()).env("VATNEST_CONFIG_DIR", self.path("config"));
        command
    }

    /// `line` is split at spaces.
    pub fn run(&self, line: &str) -> Ran {
        let output = self
            .command()
            .args(line.split_whitespace())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .output()
            .unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap(), out, err }
    }
}

/// Every placed part of a layout document.
pub fn placed(layout: &Value) -> Vec<&Value> {
    layout["plates"].as_array().unwrap().iter().flat_map(|plate| plate["parts"].as_array().unwrap()).collect()
}
