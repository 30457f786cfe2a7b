//! One machine as a JSON file, whether it lies in the configuration folder or is named on the command line.

use crate::formats::stored::v1;
use crate::formats::{FileError, read_bytes, write_atomically};
use crate::job::Machine;
use std::path::Path;

pub const EXTENSION: &str = "json";

const MAX_BYTES: u64 = 16 << 20;

/// Tells whether what was given for a machine is meant as a file, and not as a name.
pub fn is_machine_file(name_or_file: &str) -> bool {
    let path = Path::new(name_or_file);
    path.is_file() || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

/// Reads a machine, and refuses one whose values are out of range.
pub fn read_machine(path: &Path) -> Result<Machine, FileError> {
    let bytes = read_bytes(path, MAX_BYTES).map_err(|cause| FileError::new(path, cause))?;
    let stored: v1::Machine = v1::MACHINE.read(&bytes).map_err(|cause| FileError::new(path, cause))?;

    let machine = Machine::from(stored);
    machine.validate().map_err(|cause| FileError::new(path, cause))?;
    Ok(machine)
}

pub fn write_machine(machine: &Machine, path: &Path) -> Result<(), FileError> {
    let stored = v1::Machine::from(machine.clone());
    write_atomically(path, |sink| v1::MACHINE.write(&stored, sink))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_json_holds;

    #[test]
    fn version_1_opens_whole() {
        let stored_folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/v1");
        let scratch = tempfile::tempdir().unwrap();

        for name in ["machine.json", "timed-machine.json"] {
            let stored = stored_folder.join(name);
            let rewritten = scratch.path().join(name);

            write_machine(&read_machine(&stored).unwrap(), &rewritten).unwrap();

            assert_json_holds(&std::fs::read(rewritten).unwrap(), &std::fs::read(stored).unwrap());
        }
    }
}
