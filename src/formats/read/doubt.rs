//! Doubting the size of a file.
//!
//! STL and OBJ files do not state their unit, and other formats may state the wrong one. A part that was drawn in
//! inches or metres and is read in mm comes out far too small. So a file whose largest object has an unlikely size is
//! reported, with the units that would make it likelier. The window asks the operator, and the command line warns.

use super::object::Object;
use super::source::Source;
use crate::job::Unit;
use crate::words;
use glam::DVec3;
use std::path::PathBuf;

/// The longest side of a file's largest object is plausible between these lengths, in mm.
const SHORTEST_PLAUSIBLE: f64 = 5.0;
const LONGEST_PLAUSIBLE: f64 = 1000.0;
/// Drawings may be larger, since hides and garments are.
const LONGEST_PLAUSIBLE_DRAWN: f64 = 3500.0;

/// A solid is also implausible if it is both shorter than this, in mm, and has less volume than this, in mm³.
const SLIGHT_LENGTH: f64 = 12.0;
const SLIGHT_VOLUME: f64 = 20.0;

/// The units that are offered instead, the most common first.
const USUAL_UNITS: [Unit; 5] = [Unit::Millimetre, Unit::Inch, Unit::Centimetre, Unit::Metre, Unit::Micrometre];

/// A file whose size is hard to believe, or rests on a guess.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub path: PathBuf,
    /// The size of its largest object as it was read, in mm.
    pub size: DVec3,
    /// The unit in which it was read.
    pub unit: Unit,
    /// The pixels to the inch that were assumed, if it is an SVG in pixels.
    pub dpi: Option<f64>,
}

impl Doubt {
    /// The pixels to the inch with which drawing programs save.
    pub const USUAL_DPI: [f64; 3] = [72.0, 90.0, 96.0];

    /// Returns `None` if the source's size is plausible, or the operator has given its scale.
    pub(super) fn about(source: &Source) -> Option<Self> {
        if source.sizing.is_given() {
            return None;
        }

        let sized = source.objects.iter().map(|object| (object, object.size()));
        let (largest, size) = sized.max_by(|(_, a), (_, b)| a.max_element().total_cmp(&b.max_element()))?;
        if is_plausible(largest, size.max_element()) && source.guessed_dpi.is_none() {
            return None;
        }
        Some(Self { path: source.path.clone(), size, unit: source.unit, dpi: source.guessed_dpi })
    }

    /// Whether the file seems too small rather than too large.
    pub fn is_small(&self) -> bool {
        self.size.max_element() <= LONGEST_PLAUSIBLE
    }

    /// The size in mm that the file would have if it were read in `unit`.
    pub fn size_in(&self, unit: Unit) -> DVec3 {
        self.size * unit.millimetres() / self.unit.millimetres()
    }

    /// The units that would make a small file larger, or a large one smaller. The likeliest comes first.
    pub fn alternatives(&self) -> Vec<Unit> {
        let helps = |unit: &Unit| {
            if self.is_small() {
                unit.millimetres() > self.unit.millimetres()
            } else {
                unit.millimetres() < self.unit.millimetres()
            }
        };
        let makes_it_plausible =
            |unit: &Unit| (SHORTEST_PLAUSIBLE..=LONGEST_PLAUSIBLE).contains(&self.size_in(*unit).max_element());

        let (plausible, others): (Vec<Unit>, Vec<Unit>) =
            USUAL_UNITS.into_iter().filter(helps).partition(makes_it_plausible);
        [plausible, others].concat()
    }

    /// The doubt in words, with the options of the command line that would settle it.
    pub fn advice(&self) -> String {
        match self.dpi {
            Some(dpi) => self.advice_on_dpi(dpi),
            None => self.advice_on_unit(),
        }
    }

    fn advice_on_dpi(&self, dpi: f64) -> String {
        let size = format!("{:.1} × {:.1} mm", self.size.x, self.size.y);
        format!(
            "it does not state its size, and was read at {dpi} pixels to the inch, which makes it {size}: \
             give --dpi 72, 90 or 96, or --units, to settle it"
        )
    }

    fn advice_on_unit(&self) -> String {
        let verdict = if self.is_small() { "small" } else { "large" };
        let mut advice = format!("read in {}, it is very {verdict}, {}: ", self.unit.plural(), words::size(self.size));

        let others: Vec<&str> = self.alternatives().into_iter().map(Unit::symbol).collect();
        if !others.is_empty() {
            advice += &format!("if it is in another unit, give --units {}; ", others.join(" or "));
        }
        advice + &format!("if it is right, --units {} says so", self.unit.symbol())
    }
}

/// Whether an object whose longest side is `length` could be meant to have that size.
fn is_plausible(object: &Object, length: f64) -> bool {
    let longest = if object.drawn.is_some() { LONGEST_PLAUSIBLE_DRAWN } else { LONGEST_PLAUSIBLE };
    let is_slight = length < SLIGHT_LENGTH && object.is_closed && object.mesh.volume() < SLIGHT_VOLUME;
    (SHORTEST_PLAUSIBLE..=longest).contains(&length) && !is_slight
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::read::sizing::Sizing;
    use crate::geometry::primitives::cube;
    use glam::DMat3;

    /// Reads an OBJ file of a cube.
    fn cube_source(side: f64, unit: Option<Unit>) -> Source {
        let mesh = cube(DVec3::ZERO, side);
        let vertices = mesh.vertices.iter().map(|at| format!("v {} {} {}\n", at.x, at.y, at.z));
        let faces = mesh.triangles.iter().map(|[a, b, c]| format!("f {} {} {}\n", a + 1, b + 1, c + 1));

        let obj: String = vertices.chain(faces).collect();
        Source::of("box.obj".as_ref(), obj.as_bytes(), Sizing { unit, dpi: None }).unwrap()
    }

    #[test]
    fn a_size_that_is_hard_to_believe_is_doubted_with_its_likeliest_unit() {
        let likeliest = |side| Doubt::about(&cube_source(side, None)).map(|doubt| doubt.alternatives()[0]);

        assert_eq!(likeliest(0.04), Some(Unit::Metre));
        assert_eq!(likeliest(2.0), Some(Unit::Inch));
        assert_eq!(likeliest(40.0), None);
        assert_eq!(likeliest(40_000.0), Some(Unit::Micrometre));
    }

    #[test]
    fn a_unit_that_is_given_is_applied_and_not_doubted() {
        assert_eq!(Doubt::about(&cube_source(2.0, Some(Unit::Millimetre))), None);

        let (_, high) = cube_source(2.0, Some(Unit::Inch)).objects[0].mesh.extent(DMat3::IDENTITY);
        assert_eq!(high, DVec3::splat(50.8));
    }
}
