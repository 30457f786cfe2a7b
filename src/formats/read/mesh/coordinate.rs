//! Parsing the coordinates of vertices, and keeping them in a range that is safe to compute with.

use crate::formats::text::Excerpt;
use glam::DVec3;

/// No greater coordinate is read, whatever the file's unit. A volume cubes them, and must not overflow.
const MAX_COORDINATE: f64 = 1e15;

#[derive(Debug, thiserror::Error)]
pub enum CoordinateError {
    #[error("a vertex has fewer than 3 coordinates")]
    Missing,
    #[error("the coordinate {0} is not a finite number")]
    NotFinite(Excerpt),
    #[error("the coordinate {0} is past the limit of 10¹⁵")]
    TooLarge(Excerpt),
}

/// Whether all of a vertex's coordinates are numbers within the limit.
pub fn is_in_range(vertex: DVec3) -> bool {
    vertex.abs().cmple(DVec3::splat(MAX_COORDINATE)).all()
}

/// Parses the next three words as a vertex.
pub fn parse_vertex<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<DVec3, CoordinateError> {
    let x = parse_coordinate(words.next().unwrap_or_default())?;
    let y = parse_coordinate(words.next().unwrap_or_default())?;
    let z = parse_coordinate(words.next().unwrap_or_default())?;
    Ok(DVec3::new(x, y, z))
}

pub fn parse_coordinate(word: &str) -> Result<f64, CoordinateError> {
    // Programs that follow the locale write decimal commas, and Fortran writes its exponents with a D.
    let parsed = word.parse::<f64>().or_else(|_| word.trim().replace(',', ".").replace(['d', 'D'], "e").parse());

    match parsed {
        Ok(value) if value.abs() <= MAX_COORDINATE => Ok(value),
        Ok(value) if value.is_finite() => Err(CoordinateError::TooLarge(Excerpt::of(word))),
        _ if word.is_empty() => Err(CoordinateError::Missing),
        _ => Err(CoordinateError::NotFinite(Excerpt::of(word))),
    }
}
