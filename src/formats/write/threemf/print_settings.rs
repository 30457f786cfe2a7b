//! The print, material and printer settings that a plate takes to PrusaSlicer. They are lines of `; key = value`.

use crate::geometry::Bounds;
use crate::job::{Job, Part, Plate};
use glam::{DVec2, dvec2};

pub struct PrintSettings<'a> {
    pub text: &'a str,
    /// The part that brought them.
    pub part: &'a Part,
}

impl<'a> PrintSettings<'a> {
    /// A plate has one set of settings: those of its first part in the parts list that has any.
    pub fn of(job: &'a Job, plate: &Plate) -> Option<Self> {
        let parts = plate.placements.iter().map(|placed| job.part(placed.copy.part));
        parts.filter_map(Self::of_part).min_by_key(|settings| settings.part.id)
    }

    pub fn of_part(part: &'a Part) -> Option<Self> {
        Some(Self { text: part.slicing.as_ref()?.print_settings.as_deref()?, part })
    }

    /// The line that says when they were saved does not count.
    pub fn agree_with(&self, other: &Self) -> bool {
        std::ptr::eq(self.text, other.text) || self.entries().eq(other.entries())
    }

    /// The box round the printer's platform, whose corners are written as in `0x0,120x0,120x68,0x68`.
    pub fn bed(&self) -> Option<Bounds> {
        let (_, shape) = self.entries().find(|&(key, _)| key == "bed_shape")?;
        let corner_of = |text: &str| {
            let (x, y) = text.split_once('x')?;
            Some(dvec2(x.trim().parse().ok()?, y.trim().parse().ok()?))
        };

        let corners: Vec<DVec2> = shape.split(',').map(corner_of).collect::<Option<_>>()?;
        Some(Bounds::of(corners))
    }

    fn entries(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let pairs = self.text.lines().filter_map(|line| line.trim_start_matches(';').split_once('='));
        pairs.map(|(key, value)| (key.trim(), value.trim()))
    }
}
