//! A mesh file or a drawing made ready for use: in millimetres, mended, and with a name for each object.

use super::drawing::{self, Drawing, Sizing, Stencil};
use super::mesh::{self, Kind, MeshFile, MeshObject, TELLING_BYTES, stl};
use crate::formats::disk::{self, MAX_FILE_BYTES};
use crate::formats::package::is_archive;
use crate::formats::text::excerpt;
use crate::geometry::{Defects, Mesh, primitives, repair};
use crate::job::{Model, ModelError, Needs, Origin, Part, Stamp, Unit};
use crate::words::{self, Names, count};
use glam::{DMat3, DVec2, DVec3};
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// In mm: a file whose largest object's longest side is outside this range is probably in another unit.
const PLAUSIBLE_LENGTH: std::ops::RangeInclusive<f64> = 5.0..=1000.0;
/// Hides and garments are larger.
const LONGEST_PLAUSIBLE_STENCIL: f64 = 3500.0;
/// The height given to a part that is only an outline.
pub const FLAT_PART_HEIGHT: f64 = 1.0;
/// So is one that is shorter than this, and has less than this many mm³.
const SLIGHT: (f64, f64) = (12.0, 20.0);

#[derive(Debug)]
pub struct Source {
    path: PathBuf,
    stamp: Stamp,
    /// The operator's word.
    given: Sizing,
    unit: Unit,
    guessed_dpi: Option<f64>,
    /// Its format places objects on a platform.
    pub has_layout: bool,
    pub objects: Vec<Object>,
    /// About the file as a whole.
    pub warnings: Vec<String>,
}

#[derive(Debug)]
pub struct Object {
    /// Its own, or else its number.
    pub name: String,
    pub mesh: Arc<Mesh>,
    pub triangles_in_file: usize,
    pub is_closed: bool,
    pub warnings: Vec<String>,
    /// What else a drawing says of it.
    flat: Option<Flat>,
}

#[derive(Debug, Default)]
struct Flat {
    marks: Arc<Vec<Vec<DVec2>>>,
    quantity: Option<u32>,
    grain: Option<f64>,
}

/// A file whose size is hard to believe.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub path: PathBuf,
    /// That of its largest object, in mm, as it was read.
    pub size: DVec3,
    pub unit: Unit,
    /// It is an SVG in pixels, and was read at so many to the inch.
    pub dpi: Option<f64>,
}

impl Doubt {
    pub const USUAL_DPI: [f64; 3] = [72.0, 90.0, 96.0];

    pub fn is_small(&self) -> bool {
        self.size.max_element() <= *PLAUSIBLE_LENGTH.end()
    }

    pub fn size_in(&self, unit: Unit) -> DVec3 {
        self.size * unit.millimetres() / self.unit.millimetres()
    }

    /// The other units that would make it larger if it is small, or smaller if it is large; the likeliest first.
    pub fn alternatives(&self) -> Vec<Unit> {
        let all = [Unit::Millimetre, Unit::Inch, Unit::Centimetre, Unit::Metre, Unit::Micrometre].into_iter();
        let mut units: Vec<Unit> = all
            .filter(|&unit| unit != self.unit && (unit.millimetres() > self.unit.millimetres()) == self.is_small())
            .collect();
        units.sort_by_key(|&unit| !PLAUSIBLE_LENGTH.contains(&self.size_in(unit).max_element()));
        units
    }

    /// For the command line.
    pub fn advice(&self) -> String {
        if let Some(dpi) = self.dpi {
            let size = format!("{:.1} × {:.1} mm", self.size.x, self.size.y);
            return format!(
                "it does not state its size, and was read at {dpi} pixels to the inch, which makes it {size}: give --dpi 72, 90 or 96, or --units, to settle it"
            );
        }
        let others: Vec<&str> = self.alternatives().into_iter().map(Unit::symbol).collect();
        let (size, unit) = (words::size(self.size), self.unit);
        let verdict = if self.is_small() { "small" } else { "large" };
        let other = if others.is_empty() {
            String::new()
        } else {
            format!("if it is in another unit, give --units {}; ", others.join(" or "))
        };
        format!(
            "read in {}, it is very {verdict}, {size}: {other}if it is right, --units {} says so",
            unit.plural(),
            unit.symbol()
        )
    }
}

pub fn stamp_of(bytes: &[u8]) -> Stamp {
    Stamp { bytes: bytes.len() as u64, crc32: crc32fast::hash(bytes) }
}

impl Source {
    /// What is `given` takes the place of whatever the file states.
    pub fn open(path: &Path, given: Sizing) -> Result<Self, String> {
        let (size, start) = (disk::size_of(path)?, disk::read_start(path, TELLING_BYTES as u64)?);
        let is_drawing = drawing::kind_of(&start).is_some();
        if size <= MAX_FILE_BYTES && !is_drawing && mesh::kind_of(&start, size) == Kind::BinaryStl {
            mesh::within_limits(stl::room_in(size), 1)?;
        }
        Self::of(path, &disk::read_bytes(path, if is_drawing { drawing::MAX_BYTES } else { MAX_FILE_BYTES })?, given)
    }

    pub fn of(path: &Path, bytes: &[u8], given: Sizing) -> Result<Self, String> {
        let (path, stamp) = (std::path::absolute(path).unwrap_or_else(|_| path.to_owned()), stamp_of(bytes));
        let Some(kind) = drawing::kind_of(bytes).filter(|_| !stl::count_fits(bytes, bytes.len() as u64)) else {
            let (objects, unit, warnings) = Self::meshes(bytes, given.unit)?;
            return Ok(Self {
                path,
                stamp,
                given,
                unit,
                guessed_dpi: None,
                has_layout: is_archive(bytes),
                objects,
                warnings,
            });
        };
        let (Drawing { stencils, unit, guessed_dpi, warnings }, mut names) =
            (drawing::read(bytes, kind, given)?, Names::default());
        let name = |(stencil, number): (Stencil, usize)| {
            (names.claim(&stencil.name.clone().unwrap_or(number.to_string())), stencil)
        };
        let named: Vec<_> = stencils.into_iter().zip(1..).map(name).collect();
        let object = |(name, Stencil { outline, marks, quantity, grain, .. })| Object {
            name,
            mesh: Arc::new(primitives::extrude(&outline, FLAT_PART_HEIGHT)),
            triangles_in_file: 0,
            is_closed: true,
            warnings: Vec::new(),
            flat: Some(Flat { marks: Arc::new(marks), quantity, grain }),
        };
        let objects = named.into_par_iter().map(object).collect();
        Ok(Self { path, stamp, given, unit, guessed_dpi, has_layout: false, objects, warnings })
    }

    fn meshes(bytes: &[u8], given_unit: Option<Unit>) -> Result<(Vec<Object>, Unit, Vec<String>), String> {
        let MeshFile { objects, unit, may_be_patches, mut warnings } = mesh::read(bytes)?;
        let (unit, mut names) = (given_unit.or(unit).unwrap_or_default(), Names::default());
        let mut named: Vec<(String, MeshObject)> = (objects.into_iter().zip(1..))
            .map(|(mut object, number): (_, usize)| {
                (names.claim(&object.name.take().unwrap_or_else(|| number.to_string())), object)
            })
            .collect();
        let empty = named.extract_if(.., |(_, object)| object.mesh.triangles.is_empty());
        warnings.extend(empty.map(|(name, _)| format!("its object {name} has no triangles, and was left out")));

        let in_millimetres = |(name, MeshObject { mut mesh, triangles_in_file, .. })| {
            mesh.vertices.iter_mut().for_each(|vertex| *vertex *= unit.millimetres());
            Object::mended(name, mesh, triangles_in_file)
        };
        let mut objects: Vec<Object> = named.into_par_iter().map(in_millimetres).collect();
        if may_be_patches && objects.len() > 1 && objects.iter().all(|object| !object.is_closed) {
            let whole = Object::joined(&objects);
            if whole.is_closed {
                // A patch has no inside, so which way it was turned is no news.
                objects = vec![Object { warnings: Vec::new(), ..whole }];
            }
        }
        Ok((objects, unit, warnings))
    }

    pub fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// None if its size is plausible, or the operator has given its unit.
    pub fn doubt(&self) -> Option<Doubt> {
        let size = |object: &Object| {
            let (low, high) = object.mesh.extent(DMat3::IDENTITY);
            high - low
        };
        let (largest, size) = self
            .objects
            .iter()
            .map(|object| (object, size(object)))
            .max_by(|a, b| a.1.max_element().total_cmp(&b.1.max_element()))?;
        let is_slight = size.max_element() < SLIGHT.0 && largest.is_closed && largest.mesh.volume() < SLIGHT.1;
        let longest = if largest.flat.is_some() { LONGEST_PLAUSIBLE_STENCIL } else { *PLAUSIBLE_LENGTH.end() };
        let is_implausible = is_slight || !(*PLAUSIBLE_LENGTH.start()..=longest).contains(&size.max_element());
        let is_doubtful = self.given == Sizing::default() && (is_implausible || self.guessed_dpi.is_some());
        is_doubtful.then(|| Doubt { path: self.path.clone(), size, unit: self.unit, dpi: self.guessed_dpi })
    }

    /// A part for each object: named `stem/object`, or `stem` if there is only one.
    pub fn parts(&self, stem: &str, orientation: DMat3) -> Result<Vec<Part>, String> {
        match &self.objects[..] {
            [only] => Ok(vec![self.part_of(only, None, stem.into(), orientation)?]),
            several => {
                let part = |object: &Object| {
                    self.part_of(object, Some(&object.name), format!("{stem}/{}", object.name), orientation)
                };
                several.par_iter().map(part).collect()
            }
        }
    }

    /// The object of this name, or all of them as one.
    pub fn part(&self, object: Option<&str>, name: String, orientation: DMat3) -> Result<Part, String> {
        match (object, &self.objects[..]) {
            (None, [only]) => self.part_of(only, None, name, orientation),
            (None, several) => self.part_of(&Object::joined(several), None, name, orientation),
            (Some(wanted), all) => match all.iter().find(|object| object.name == wanted) {
                Some(found) => self.part_of(found, object, name, orientation),
                None => Err(format!("it has no object named {}", excerpt(wanted))),
            },
        }
    }

    fn part_of(&self, object: &Object, key: Option<&str>, name: String, orientation: DMat3) -> Result<Part, String> {
        let of_object = |text: &str| key.map_or(text.to_owned(), |key| format!("object {key}: {text}"));
        let model = Model::new(object.mesh.clone(), orientation).map_err(|error| match error {
            ModelError::TooLong(_) => of_object(&format!("{error}; if its unit is another, give --units")),
            _ => of_object(&error.to_string()),
        })?;
        let origin = Origin {
            source: Some(self.path.clone()),
            object: key.map(str::to_owned),
            unit: self.given.unit,
            dpi: self.given.dpi,
            is_outline: object.flat.is_some(),
            stamp: Some(self.stamp),
            ..Origin::default()
        };
        let warnings = object.warnings.iter().map(|warning| of_object(warning)).collect();
        let part = Part { origin, warnings, ..Part::new(name, Arc::new(model)) };
        let Some(Flat { marks, quantity, grain }) = &object.flat else { return Ok(part) };
        let needs = Needs {
            grain: grain.unwrap_or(0.0),
            pull_tolerance: grain.map(|_| Needs::USUAL_TOLERANCE),
            ..Needs::default()
        };
        Ok(Part { marks: marks.clone(), quantity: quantity.unwrap_or(1), needs, ..part })
    }
}

impl Object {
    fn mended(name: String, mut mesh: Mesh, triangles_in_file: usize) -> Self {
        let Defects { flipped, inverted, open_edges } = repair(&mut mesh);
        let warnings = [
            (flipped, format!("its winding was inconsistent: {} turned", count(flipped, "triangle"))),
            (inverted, "it was inside out, and has been turned".to_owned()),
            (
                open_edges,
                format!("it is open along {}: it packs, but a slicer may need to repair it", count(open_edges, "edge")),
            ),
        ];
        let warnings = warnings.into_iter().filter(|found| found.0 > 0).map(|found| found.1).collect();
        Self { name, mesh: Arc::new(mesh), triangles_in_file, is_closed: open_edges == 0, warnings, flat: None }
    }

    fn joined(objects: &[Self]) -> Self {
        let mesh = Mesh::joined(objects.iter().map(|object| Mesh::clone(&object.mesh)));
        let flats = || objects.iter().flat_map(|object| &object.flat);
        let marks = Arc::new(flats().flat_map(|flat| flat.marks.to_vec()).collect());
        let flat = flats().next().map(|_| Flat { marks, ..Flat::default() });
        Self { flat, ..Self::mended("1".into(), mesh, objects.iter().map(|object| object.triangles_in_file).sum()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::cube;

    fn solid(triangles: impl Iterator<Item = [DVec3; 3]>) -> String {
        let vertex = |v: DVec3| format!("vertex {} {} {}\n", v.x, v.y, v.z);
        let facets: String =
            triangles.map(|corners| format!("facet\n{}endfacet\n", corners.map(vertex).concat())).collect();
        format!("solid piece\n{facets}endsolid\n")
    }

    fn source(content: &str, unit: Option<Unit>) -> Source {
        Source::of("box.stl".as_ref(), content.as_bytes(), Sizing { unit, dpi: None }).unwrap()
    }

    #[test]
    fn closed_solids_are_parts_and_the_patches_of_one_are_not() {
        let (mesh, names) = (cube(DVec3::ZERO, 20.0), |content: &str| -> Vec<String> {
            source(content, None).parts("box", DMat3::IDENTITY).unwrap().into_iter().map(|part| part.name).collect()
        });
        assert_eq!(names(&solid(mesh.corners()).repeat(2)), ["box/piece", "box/piece (2)"]);
        assert_eq!(names(&(solid(mesh.corners().take(5)) + &solid(mesh.corners().skip(5)))), ["box"]);
    }

    #[test]
    fn a_size_that_is_hard_to_believe_is_doubted_until_a_unit_is_given() {
        let likeliest = |side: f64, unit| {
            source(&solid(cube(DVec3::ZERO, side).corners()), unit).doubt().map(|doubt| doubt.alternatives()[0])
        };
        assert_eq!(
            [0.04, 2.0, 40.0, 40_000.0].map(|side| likeliest(side, None)),
            [Some(Unit::Metre), Some(Unit::Inch), None, Some(Unit::Micrometre)]
        );
        assert_eq!(likeliest(2.0, Some(Unit::Millimetre)), None);
        let in_inches = source(&solid(cube(DVec3::ZERO, 2.0).corners()), Some(Unit::Inch));
        assert_eq!(in_inches.objects[0].mesh.extent(DMat3::IDENTITY).1, DVec3::splat(50.8));
    }
}
