//! Reads PrusaSlicer's support points and drain holes. Both files have a heading, and then a line for each object:
//!
//! ```text
//! support_points_format_version=1
//! object_id=1|x y z radius kind x y z radius kind …
//! ```
//!
//! In spite of its name, `object_id` is no id. It counts the objects that have meshes, from 1.

use crate::formats::prusa::{DRAIN_HOLES_HEADING, HOLE_STICK_OUT, SUPPORT_POINTS_HEADING};
use crate::formats::read::mesh::coordinate::parse_coordinate;
use crate::job::{DrainHole, SupportPoint};
use glam::dvec3;

/// The radius, in mm, that PrusaSlicer gives to the points of its oldest files, which have none.
const USUAL_HEAD_RADIUS: f64 = 0.4;

/// What one line says.
pub struct Line<T> {
    /// The object's place among those that have meshes, from 0.
    pub object: usize,
    pub entries: Vec<T>,
}

/// Gives `None` if the text is damaged, or of an unknown version.
pub fn support_points(text: &str) -> Option<Vec<Line<SupportPoint>>> {
    match text.strip_prefix(SUPPORT_POINTS_HEADING) {
        Some(body) => lines(body, |[x, y, z, head_radius, kind]| {
            Some(SupportPoint { position: dvec3(x, y, z), head_radius, kind })
        }),
        None => lines(text, |[x, y, z]| {
            Some(SupportPoint { position: dvec3(x, y, z), head_radius: USUAL_HEAD_RADIUS, kind: 0.0 })
        }),
    }
}

/// Gives `None` if the text is damaged, or of an unknown version.
pub fn drain_holes(text: &str) -> Option<Vec<Line<DrainHole>>> {
    lines(text.strip_prefix(DRAIN_HOLES_HEADING)?, |[x, y, z, along_x, along_y, along_z, radius, length]| {
        let inward = dvec3(along_x, along_y, along_z).try_normalize()?;
        let position = dvec3(x, y, z) + HOLE_STICK_OUT * inward;
        Some(DrainHole { position, inward, radius, depth: length - HOLE_STICK_OUT })
    })
}

fn lines<const N: usize, T>(body: &str, entry_of: impl Fn([f64; N]) -> Option<T>) -> Option<Vec<Line<T>>> {
    let mut lines = Vec::new();
    for line in body.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (count, words) = line.strip_prefix("object_id=")?.split_once('|')?;
        let object = count.parse::<usize>().ok()?.checked_sub(1)?;

        let numbers: Vec<f64> = words.split_whitespace().map(parse_coordinate).collect::<Result<_, _>>().ok()?;
        let (groups, []) = numbers.as_chunks::<N>() else { return None };
        let entries = groups.iter().map(|&group| entry_of(group)).collect::<Option<_>>()?;
        lines.push(Line { object, entries });
    }
    Some(lines)
}
