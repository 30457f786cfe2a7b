//! The built-in jobs: the sample, and the test plate for a first print of supports.
//!
//! Each is an archive of meshes and a parts list, which a script beside it in `assets` makes.

use super::list::{self, Row};
use super::sizing::Sizing;
use super::source::Source;
use crate::formats::package::Package;
use crate::job::{Origin, Part};
use glam::DMat3;
use rayon::prelude::*;

const SAMPLE: &[u8] = include_bytes!("../../../assets/sample.zip");
const TEST_PLATE: &[u8] = include_bytes!("../../../assets/test_plate.zip");

/// The parts of a bureau's day: a little more than a quick arrangement gets onto one plate of the default machine.
pub fn sample_parts() -> Vec<Part> {
    parts_in(SAMPLE)
}

/// An arch and a mast in each weight of support, with a lift and a label of their own.
pub fn test_plate_parts() -> Vec<Part> {
    parts_in(TEST_PLATE)
}

fn parts_in(archive: &[u8]) -> Vec<Part> {
    let list = list::read(&entry(archive, "parts.csv"), &|_| false).expect("a built-in list is well formed");
    list.rows.par_iter().map(|row| part_of(row, archive)).collect()
}

fn part_of(row: &Row, archive: &[u8]) -> Part {
    let file = row.geometry.file().expect("each built-in row names a file");
    let source =
        Source::of(file.as_ref(), &entry(archive, file), Sizing::default()).expect("a built-in mesh is well formed");

    let name = row.name.clone().unwrap_or_else(|| source.stem());
    let part = source.whole_part(name, DMat3::IDENTITY).expect("each built-in mesh makes a part");

    // The file is not on disk, so the part has no origin from which it could be read again.
    Part { quantity: row.quantity, supports: row.supports.clone(), origin: Origin::default(), ..part }
}

fn entry(archive: &[u8], name: &str) -> Vec<u8> {
    let mut package = Package::open(archive, u64::MAX).expect("a built-in job is a ZIP archive");
    package.read(&name.to_lowercase()).expect("a built-in job has its list, and each file that the list names")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_is_many_different_closed_parts() {
        let parts = sample_parts();

        assert!(parts.len() >= 16);
        assert!(parts.iter().all(|part| part.model.mesh().open_edges().is_empty()));
    }
}
