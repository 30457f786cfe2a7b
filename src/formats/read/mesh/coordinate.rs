//! Parsing the coordinates of vertices, and keeping them in a range that is safe to compute with.
//!
//! A vertex's coordinate that is infinite or NaN is handed on as NaN, and `not_finite` drops its triangles.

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

/// Whether none of a vertex's coordinates is past the limit. NaN is not.
pub fn is_in_range(vertex: DVec3) -> bool {
    !vertex.abs().cmpgt(DVec3::splat(MAX_COORDINATE)).any()
}

/// Returns a vertex's coordinate, or NaN if it is not finite. One that is finite and past the limit gives `None`.
#[inline]
pub fn check_coordinate(value: f64) -> Option<f64> {
    if value.abs() <= MAX_COORDINATE {
        Some(value)
    } else if value.is_finite() {
        None
    } else {
        Some(f64::NAN)
    }
}

/// Parses the next three words as a vertex.
pub fn parse_vertex<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<DVec3, CoordinateError> {
    let x = parse_vertex_coordinate(words.next().unwrap_or_default())?;
    let y = parse_vertex_coordinate(words.next().unwrap_or_default())?;
    let z = parse_vertex_coordinate(words.next().unwrap_or_default())?;
    Ok(DVec3::new(x, y, z))
}

/// Parses a vertex's coordinate, and gives NaN for any spelling of NaN or infinity.
pub fn parse_vertex_coordinate(word: &str) -> Result<f64, CoordinateError> {
    parse_coordinate(word).or_else(|error| if spells_no_finite_number(word) { Ok(f64::NAN) } else { Err(error) })
}

/// Besides `nan` and `inf`, C libraries print `-nan(ind)`, `1.#QNAN0`, `-1.#IND00` and `1.#INF00`, and .NET prints `∞`.
fn spells_no_finite_number(word: &str) -> bool {
    let unsigned = word.trim().trim_start_matches(['+', '-']).to_ascii_lowercase();
    ["nan", "inf", "1.#", "1,#", "∞"].iter().any(|start| unsigned.starts_with(start))
}

/// Parses a number that must be finite.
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
