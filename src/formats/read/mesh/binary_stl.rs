//! Reads binary STL. All its numbers are little-endian.
//!
//! ```text
//! file:    80 bytes of any text | u32 count of triangles | one record for each triangle
//! record:  3 × f32 normal | 3 × 3 × f32 corners | 2 spare bytes
//! ```
//!
//! The normals are ignored: the winding says the same, and is more often right. Some programs write a wrong count, so
//! it is weighed against the size of the file.

use super::coordinate::is_in_range;
use super::file::{MeshFile, MeshObject};
use super::limits::{LimitError, check_triangles};
use super::warning::MeshWarning;
use crate::formats::read::start::FileStart;
use crate::geometry::Mesh;
use glam::{DVec3, Vec3};

const COUNT_OFFSET: usize = 80;
const HEADER_BYTES: usize = 84;
const RECORD_BYTES: usize = 50;

#[derive(Debug, thiserror::Error)]
pub enum BinaryStlError {
    #[error("too short for a binary STL, and not a text one")]
    TooShort,
    #[error("cut short, or no STL: its header gives {claimed} triangles, and it ends part-way through number {last}")]
    CutShort { claimed: usize, last: usize },
    #[error("triangle {triangle} has a coordinate past the limit of 10¹⁵: it is damaged, or no STL")]
    OutOfRange { triangle: usize },
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// The number of whole triangles for which a file of this size has room.
pub fn triangles_that_fit(file_size: u64) -> usize {
    (file_size as usize).saturating_sub(HEADER_BYTES) / RECORD_BYTES
}

/// Whether a file has room for just as many triangles as it would claim if it were a binary STL.
pub fn has_binary_stl_size(start: &FileStart) -> bool {
    claimed_count(&start.bytes) == Some(triangles_that_fit(start.file_size))
}

fn claimed_count(bytes: &[u8]) -> Option<usize> {
    let count = bytes.get(COUNT_OFFSET..)?.first_chunk()?;
    Some(u32::from_le_bytes(*count) as usize)
}

pub fn read(bytes: &[u8]) -> Result<MeshFile, BinaryStlError> {
    let claimed = claimed_count(bytes).ok_or(BinaryStlError::TooShort)?;
    let body = &bytes[HEADER_BYTES..];

    let mut warnings = Vec::new();
    let count = true_count(claimed, body, &mut warnings)?;
    check_triangles(count)?;

    let (records, _) = body.as_chunks::<RECORD_BYTES>();
    let triangles = records[..count].iter().map(corners_of);
    if let Some(index) = triangles.clone().position(|corners| !corners.into_iter().all(is_in_range)) {
        return Err(BinaryStlError::OutOfRange { triangle: index + 1 });
    }

    let object = MeshObject { name: None, mesh: Mesh::from_corners(triangles), triangles_in_file: count, item: None };
    Ok(MeshFile { objects: vec![object], warnings, ..MeshFile::default() })
}

/// Decides how many triangles follow the header, where its count and the length of the `body` may disagree.
fn true_count(claimed: usize, body: &[u8], warnings: &mut Vec<MeshWarning>) -> Result<usize, BinaryStlError> {
    let (records, remainder) = body.as_chunks::<RECORD_BYTES>();
    let found = records.len();
    if claimed == found {
        return Ok(found);
    }

    // A line break at the end of the file is no part of a record.
    let ends_within_a_record = !remainder.trim_ascii().is_empty();

    // A count that is too low is believed if what follows is padding, or cannot be whole triangles.
    if (1..found).contains(&claimed) {
        let surplus = &body[claimed * RECORD_BYTES..];
        if surplus.iter().all(|&byte| byte == 0) {
            return Ok(claimed);
        }
        if ends_within_a_record {
            warnings.push(MeshWarning::TrailingBytes { bytes: surplus.len(), triangles: claimed });
            return Ok(claimed);
        }
    }

    if ends_within_a_record {
        return Err(BinaryStlError::CutShort { claimed, last: found + 1 });
    }
    warnings.push(MeshWarning::WrongCount { claimed, found });
    Ok(found)
}

fn corners_of(record: &[u8; RECORD_BYTES]) -> [DVec3; 3] {
    let (numbers, _spare) = record.as_chunks::<4>();
    let number = |index: usize| f32::from_le_bytes(numbers[index]);
    let vector_at = |index: usize| {
        let vector = Vec3::new(number(index), number(index + 1), number(index + 2));
        if vector.is_finite() { vector.as_dvec3() } else { DVec3::NAN }
    };

    // The first three numbers are the normal.
    [vector_at(3), vector_at(6), vector_at(9)]
}
