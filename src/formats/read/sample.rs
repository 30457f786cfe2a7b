//! The built-in sample job. It is an archive of meshes and a parts list, which `assets/make_sample.py` makes.

use super::list::{self, Row};
use super::sizing::Sizing;
use super::source::Source;
use crate::formats::package::Package;
use crate::job::{Origin, Part};
use glam::DMat3;
use rayon::prelude::*;

const ARCHIVE: &[u8] = include_bytes!("../../../assets/sample.zip");

/// The parts of a bureau's day: a little more than a quick arrangement gets onto one plate of the default machine.
pub fn sample_parts() -> Vec<Part> {
    let list = list::read(&entry("parts.csv"), &|_| false).expect("the sample's list is well formed");
    list.rows.par_iter().map(part_of).collect()
}

fn part_of(row: &Row) -> Part {
    let file = row.geometry.file().expect("each row of the sample names a file");
    let source =
        Source::of(file.as_ref(), &entry(file), Sizing::default()).expect("the sample's meshes are well formed");
    let part = source.whole_part(source.stem(), DMat3::IDENTITY).expect("each mesh of the sample makes a part");

    // The file is not on disk, so the part has no origin from which it could be read again.
    Part { quantity: row.quantity, origin: Origin::default(), ..part }
}

fn entry(name: &str) -> Vec<u8> {
    let mut package = Package::open(ARCHIVE, u64::MAX).expect("the sample is a ZIP archive");
    package.read(&name.to_lowercase()).expect("the sample has its list, and each file that the list names")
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
