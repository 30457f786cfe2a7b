//! Parts that a program makes in memory.

use super::error::Error;
use super::settings::Rotation;
use crate::formats;
use crate::geometry::{Mesh, Outline, Pose};
use crate::job::{self, Arrival, Layout, Lock, MAX_LENGTH, ModelError, PlateNumber};
use glam::{DMat3, DVec2, DVec3};

/// No corner of an outline may be further than this from its origin, in mm.
const FARTHEST_CORNER: f64 = 100.0 * MAX_LENGTH;

/// A part that is ready for [`Job::add_parts`](super::Job::add_parts). Lengths are millimetres.
///
/// It is one copy under the job's rules, until the methods below say otherwise.
#[derive(Clone, Debug)]
pub struct Part {
    part: job::Part,
    locks: Vec<LockByPosition>,
}

/// A lock as the library takes it, which names a plate by its position in the summary.
#[derive(Clone, Copy, Debug)]
struct LockByPosition {
    plate: usize,
    pose: Pose,
}

impl Part {
    /// A solid that is built along its z axis. Each triangle has the indices of three vertices. The mesh is mended as
    /// a file's is.
    ///
    /// ```
    /// let corners = [[0.0, 0.0, 0.0], [30.0, 0.0, 0.0], [0.0, 20.0, 0.0], [0.0, 0.0, 10.0]];
    /// let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    ///
    /// let wedge = vatnest::Part::from_mesh("wedge", &corners, &faces)?;
    /// assert!(wedge.warnings().is_empty());
    ///
    /// let open = vatnest::Part::from_mesh("open wedge", &corners, &faces[..3])?;
    /// assert!(open.warnings()[0].contains("open along 3 edges"));
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    pub fn from_mesh(name: &str, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> Result<Self, Error> {
        if let Some(index) = triangles.as_flattened().iter().find(|&&index| index as usize >= vertices.len()) {
            return Err(Error::new(format!("{name}: a triangle has vertex {index}, and there are {}", vertices.len())));
        }
        if !vertices.as_flattened().iter().all(|coordinate| coordinate.is_finite()) {
            return Self::of(name, Err(ModelError::NotFinite));
        }

        let vertices: Vec<DVec3> = vertices.iter().copied().map(DVec3::from_array).collect();
        let mesh = Mesh::from_indices(&vertices, triangles.iter().copied());
        Self::of(name, formats::mesh_part(name.to_owned(), mesh))
    }

    /// A flat part, from the corners of its edge and of each of its holes. A ring may run either way round.
    ///
    /// ```
    /// let edge = [[0.0, 0.0], [60.0, 0.0], [60.0, 60.0], [0.0, 60.0]];
    /// let hole = [[10.0, 10.0], [50.0, 10.0], [50.0, 50.0], [10.0, 50.0]];
    ///
    /// let mut job = vatnest::Job::new();
    /// job.set_platform(100.0, 100.0)?;
    /// job.add_parts([vatnest::Part::from_outline("frame", &edge, &[&hole])?])?;
    ///
    /// let summary = job.pack(std::time::Duration::from_secs(1))?;
    /// assert!((summary.plates[0].coverage - 0.2).abs() < 1e-6);
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    pub fn from_outline(name: &str, edge: &[[f64; 2]], holes: &[&[[f64; 2]]]) -> Result<Self, Error> {
        let mut outline = region_within(name, edge)?;
        for hole in holes {
            outline = outline.without(&region_within(name, hole)?);
        }
        Self::of(name, formats::flat_part(name.to_owned(), &outline, DMat3::IDENTITY))
    }

    fn of(name: &str, part: Result<job::Part, ModelError>) -> Result<Self, Error> {
        match part {
            Ok(part) => Ok(Self { part, locks: Vec::new() }),
            Err(error) => Err(Error::new(format!("{name}: {error}"))),
        }
    }

    /// What was odd about the mesh, in words for the operator.
    pub fn warnings(&self) -> &[String] {
        &self.part.warnings
    }

    /// Asks for this many copies, locked ones included.
    #[must_use]
    pub fn with_quantity(mut self, copies: u32) -> Self {
        self.part.quantity = copies;
        self
    }

    /// Where not everything finds a place, parts of higher priority go first. The usual priority is 0.
    #[must_use]
    pub fn with_priority(mut self, priority: i32) -> Self {
        self.part.priority = priority;
        self
    }

    /// Gives the part a rule for turning of its own, in place of the job's.
    #[must_use]
    pub fn with_rotation(mut self, rotation: Rotation) -> Self {
        self.part.rotation = Some(rotation.rule());
        self
    }

    /// Locks one more of the copies on a plate, counted from 0, with the position and angle that a
    /// [`Placement`](super::Placement) would have. The rest is packed round it. No plate before that one may be empty.
    ///
    /// ```
    /// let square = [[0.0, 0.0], [20.0, 0.0], [20.0, 20.0], [0.0, 20.0]];
    /// let tile = vatnest::Part::from_outline("tile", &square, &[])?;
    ///
    /// let mut job = vatnest::Job::new();
    /// job.add_parts([tile.with_quantity(3).with_copy_locked(0, [125.0, 125.0], 45.0)])?;
    ///
    /// let summary = job.pack(std::time::Duration::from_secs(1))?;
    /// let locked: Vec<_> = summary.plates[0].placements.iter().filter(|placed| placed.locked).collect();
    /// assert_eq!((locked.len(), summary.plates[0].parts), (1, 3));
    /// assert_eq!((locked[0].position, locked[0].degrees), ([125.0, 125.0], 45.0));
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    #[must_use]
    pub fn with_copy_locked(mut self, plate: usize, position: [f64; 2], degrees: f64) -> Self {
        self.locks.push(LockByPosition { plate, pose: Pose::new(position.into(), degrees) });
        self
    }

    pub(super) fn into_arrival(self, layout: &Layout) -> Result<Arrival, Error> {
        let job::Part { name, quantity, .. } = &self.part;
        if self.locks.len() > *quantity as usize {
            return Err(Error::new(format!("{name}: {} copies are locked, of {quantity}", self.locks.len())));
        }

        let numbered = |lock: &LockByPosition| Lock::new(number_at(lock.plate, layout), lock.pose);
        Ok(Arrival { locks: self.locks.iter().map(numbered).collect(), part: self.part })
    }

    /// The positions of the plates on which copies are to be locked.
    pub(super) fn plates(&self) -> impl Iterator<Item = usize> {
        self.locks.iter().map(|lock| lock.plate)
    }
}

fn region_within(name: &str, ring: &[[f64; 2]]) -> Result<Outline, Error> {
    if !ring.as_flattened().iter().all(|coordinate| coordinate.abs() <= FARTHEST_CORNER) {
        return Err(Error::new(format!("{name}: a corner is not a number, or is too far from the origin")));
    }

    let corners: Vec<DVec2> = ring.iter().copied().map(DVec2::from_array).collect();
    let region = Outline::from_rings([corners.as_slice()]);
    if region.polygons.is_empty() {
        return Err(Error::new(format!("{name}: a ring of its outline has no area")));
    }
    Ok(region)
}

/// The number of the plate at this position. Beyond the last plate, the numbers go on from its own.
fn number_at(position: usize, layout: &Layout) -> PlateNumber {
    if let Some(plate) = layout.plates.get(position) {
        return plate.number;
    }

    let last = layout.plates.last().map_or(0, |plate| plate.number.0);
    PlateNumber(last + 1 + (position - layout.plates.len()) as u32)
}
