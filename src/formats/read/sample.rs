//! The built-in job, which assets/make_sample.py models.

use super::list::{self, Row};
use super::source::Source;
use crate::formats::package::Package;
use crate::job::{Origin, Part};
use glam::DMat3;
use rayon::prelude::*;

const ARCHIVE: &[u8] = include_bytes!("../../../assets/sample.zip");

/// A bureau's day: a little more than a quick arrangement gets onto one plate of the default machine.
pub fn sample_parts() -> Vec<Part> {
    let parts = || list::read(&entry("parts.csv")?, &|_| false).ok()?.rows.par_iter().map(part).collect::<Option<_>>();
    parts().expect("the built-in sample is well formed")
}

fn part(row: &Row) -> Option<Part> {
    let file = row.shape.file()?;
    let source = Source::of(file.as_ref(), &entry(file)?, Default::default()).ok()?;
    Some(Part {
        quantity: row.quantity,
        origin: Origin::default(),
        ..source.part(None, source.stem(), DMat3::IDENTITY).ok()?
    })
}

fn entry(name: &str) -> Option<Vec<u8>> {
    Package::open(ARCHIVE, u64::MAX).ok()?.read(&name.to_lowercase()).ok()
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
