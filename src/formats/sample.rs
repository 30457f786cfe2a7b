//! The built-in job, which assets/make_sample.py models.

use super::parts_list::{self, Row, Source};
use super::{load::part_of, stl};
use crate::job::Part;
use rayon::prelude::*;
use std::io::{Cursor, Read};

const ARCHIVE: &[u8] = include_bytes!("../../assets/sample.zip");

/// A bureau's day: a little more than a quick arrangement gets onto one plate of the default machine.
pub fn sample_parts() -> Vec<Part> {
    let parts = || parts_list::read(&entry("parts.csv")?).ok()?.rows.par_iter().map(part).collect::<Option<_>>();
    parts().expect("the built-in sample is well formed")
}

fn part(row: &Row) -> Option<Part> {
    let Source::File(file) = &row.source else { return None };
    let mesh = stl::read(&entry(file)?).ok()?.objects.pop()?.mesh;
    Some(Part { quantity: row.quantity, ..part_of(file.strip_suffix(".stl")?.into(), mesh, 1.0).ok()? })
}

fn entry(name: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    zip::ZipArchive::new(Cursor::new(ARCHIVE)).ok()?.by_name(name).ok()?.read_to_end(&mut bytes).ok()?;
    Some(bytes)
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
