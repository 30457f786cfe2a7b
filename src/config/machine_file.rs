//! One machine as a JSON file, whether it lies in the configuration folder or is named on the command line.

use crate::formats::stored::{Schema, v1, v2};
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

/// Reads a machine, and refuses one that has an unknown key or whose values are out of range.
pub fn read_machine(path: &Path) -> Result<Machine, FileError> {
    let bytes = read_bytes(path, MAX_BYTES).map_err(|cause| FileError::new(path, cause))?;

    // This comes first, since to name a misspelt key helps more than to say that the right one is missing.
    if let Some(key) = v2::MACHINE.unknown_key::<v1::Machine, v2::Machine>(&bytes) {
        return Err(FileError::new(path, key));
    }
    let stored = v2::MACHINE.read_or_migrate::<v1::Machine, v2::Machine>(&bytes);

    let machine = Machine::from(stored.map_err(|cause| FileError::new(path, cause))?);
    machine.validate().map_err(|cause| FileError::new(path, cause))?;
    Ok(machine)
}

/// The name in a file that [`read_machine`] refuses, if so much can be read.
pub fn name_in(path: &Path) -> Option<String> {
    Schema::text_field(&read_bytes(path, MAX_BYTES).ok()?, "name")
}

pub fn write_machine(machine: &Machine, path: &Path) -> Result<(), FileError> {
    let stored = v2::Machine::from(machine.clone());
    write_atomically(path, |sink| v2::MACHINE.write(&stored, sink))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::estimate::build_seconds;
    use crate::job::Work;
    use crate::testing::assert_json_holds;
    use std::path::PathBuf;

    fn stored(name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(name)
    }

    /// Reads a stored file in which the first `right` has become `wrong`.
    fn read_changed(name: &str, right: &str, wrong: &str) -> Result<Machine, FileError> {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("changed.json");

        std::fs::write(&path, std::fs::read_to_string(stored(name)).unwrap().replacen(right, wrong, 1)).unwrap();
        read_machine(&path)
    }

    #[test]
    fn every_version_opens_whole() {
        let scratch = tempfile::tempdir().unwrap();
        let rewritten = scratch.path().join("machine.json");

        for (name, as_version_2) in [
            ("v1/machine.json", "v1/machine.json"),
            ("v1/timed-machine.json", "v2/migrated-machine.json"),
            ("v2/machine.json", "v2/machine.json"),
        ] {
            write_machine(&read_machine(&stored(name)).unwrap(), &rewritten).unwrap();

            assert_json_holds(&std::fs::read(&rewritten).unwrap(), &std::fs::read(stored(as_version_2)).unwrap());
        }
    }

    #[test]
    fn a_machine_of_version_1_keeps_its_times() {
        let machine = read_machine(&stored("v1/timed-machine.json")).unwrap();
        let work = Work { layers: 107.0, slow_layers: 10.0, ..Work::default() };

        let bottom = 31.0 + 1.25 + 60.0 * (6.5 / 55.0 + 6.5 / 165.0);
        let normal = 2.2 + 1.25 + 60.0 * (4.5 / 95.0 + 4.5 / 165.0);
        let by_version_1 = 21.0 + 7.0 * bottom + 100.0 * normal + 10.0 * 3.5 + 107.0 * 0.4;
        assert!((build_seconds(&machine, work) - by_version_1).abs() < 1e-9);
    }

    #[test]
    fn a_misspelt_key_at_any_depth_is_refused_with_the_right_one() {
        for (name, right, wrong, path) in [
            ("v1/machine.json", "height", "hieght", "hieght"),
            ("v1/machine.json", "height", "max_height_in_mm", "max_height_in_mm"),
            ("v1/machine.json", "gap", "Gap", "Gap"),
            ("v1/machine.json", "centre", "center", "keep_outs[0].circle.center"),
            ("v1/machine.json", "polygon", "poligon", "keep_outs[2].poligon"),
            ("v1/timed-machine.json", "wait_seconds", "wait_second", "process.mask.wait_second"),
            ("v2/machine.json", "process", "proces", "proces"),
            ("v2/machine.json", "second_lift", "secnd_lift", "process.mask.bottom.secnd_lift"),
            ("v2/machine.json", "slow_layers", "slow_layer", "process.timed_builds[0].work.slow_layer"),
        ] {
            let refusal = read_changed(name, right, wrong).unwrap_err().to_string();

            let expected = format!("changed.json: the key \"{path}\" is unknown; the nearest is \"{right}\"");
            assert!(refusal.ends_with(&expected), "{refusal}");
        }
    }

    #[test]
    fn only_version_1_may_leave_out_the_height() {
        let refusal = read_changed("v2/machine.json", "\"height\": 210.0,", "").unwrap_err();
        assert!(refusal.to_string().contains("missing field `height`"), "{refusal}");
        assert_eq!(read_changed("v2/machine.json", "210.0", "null").unwrap().height, None);

        let machine = read_changed("v1/machine.json", "\"height\": 120.0,", "").unwrap();
        assert_eq!(machine.describe(), "Round vat, worn, Ø 160 mm, no height limit");
    }
}
