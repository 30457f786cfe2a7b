//! The limits on what one file may hold. Readers check them as they go, before the memory has been spent.

const MAX_TRIANGLES: usize = 20_000_000;
/// This many vertices allow each triangle three of its own.
const MAX_VERTICES: usize = 3 * MAX_TRIANGLES;
pub const MAX_CORNERS_OF_A_FACE: usize = 100_000;
const MAX_OBJECTS: usize = 20_000;

#[derive(Debug, thiserror::Error)]
pub enum LimitError {
    #[error("it holds more than the limit of {} million triangles", MAX_TRIANGLES / 1_000_000)]
    Triangles,
    #[error("it holds more than the limit of {} million vertices", MAX_VERTICES / 1_000_000)]
    Vertices,
    #[error("a face has more than the limit of {MAX_CORNERS_OF_A_FACE} corners")]
    Corners,
    #[error("it holds more than the limit of {MAX_OBJECTS} objects")]
    Objects,
}

pub fn check_triangles(count: usize) -> Result<(), LimitError> {
    if count > MAX_TRIANGLES { Err(LimitError::Triangles) } else { Ok(()) }
}

pub fn check_vertices(count: usize) -> Result<(), LimitError> {
    if count > MAX_VERTICES { Err(LimitError::Vertices) } else { Ok(()) }
}

pub fn check_corners(count: usize) -> Result<(), LimitError> {
    if count > MAX_CORNERS_OF_A_FACE { Err(LimitError::Corners) } else { Ok(()) }
}

pub fn check_objects(count: usize) -> Result<(), LimitError> {
    if count > MAX_OBJECTS { Err(LimitError::Objects) } else { Ok(()) }
}
