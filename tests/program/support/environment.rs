//! Where the tests find what is not theirs to make.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The folder of public test data.
pub fn data_folder() -> PathBuf {
    std::env::var_os("VATNEST_TEST_DATA").expect("VATNEST_TEST_DATA is not set").into()
}

/// A Python that has the libraries which the tests' scripts import.
pub fn python() -> Command {
    Command::new(std::env::var_os("VATNEST_PYTHON").expect("VATNEST_PYTHON is not set"))
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
