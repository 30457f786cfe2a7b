//! Reads text STL. Each solid becomes an object.
//!
//! ```text
//! solid NAME
//!   facet normal X Y Z
//!     outer loop
//!       vertex X Y Z      (three times)
//!     endloop
//!   endfacet
//! endsolid NAME
//! ```
//!
//! Programs differ in their line breaks and letter case, and leave keywords out. The reader therefore goes word by
//! word, and skips the words that carry nothing, the normals among them.

use super::coordinate::{CoordinateError, parse_vertex};
use super::file::{MeshFile, MeshObject};
use super::limits::{LimitError, check_objects, check_triangles};
use super::warning::MeshWarning;
use crate::formats::text;
use crate::geometry::Mesh;
use glam::DVec3;
use std::cell::LazyCell;

#[derive(Debug, thiserror::Error)]
pub enum TextStlError {
    #[error("line {line}: {cause}")]
    Coordinate { line: usize, cause: CoordinateError },
    #[error("line {line}: a facet has {vertices} vertices, not 3")]
    NotATriangle { line: usize, vertices: usize },
    #[error("cut short: it ends part-way through a facet")]
    CutShort,
    #[error(transparent)]
    Limit(#[from] LimitError),
}

pub fn read(content: &str) -> Result<MeshFile, TextStlError> {
    let mut reader = Reader::default();
    for (line, line_number) in text::lines(content).zip(1..) {
        reader.read_line(line, line_number)?;
    }
    reader.finish()
}

#[derive(Default)]
struct Reader {
    objects: Vec<MeshObject>,
    triangles_in_file: usize,
    /// Whether a `solid` has been read, and its `endsolid` has not.
    is_in_solid: bool,
    solid_name: Option<String>,
    solid_triangles: Vec<[DVec3; 3]>,
    facet_vertices: Vec<DVec3>,
}

impl Reader {
    fn read_line(&mut self, line: &str, line_number: usize) -> Result<(), TextStlError> {
        // What follows `solid` or `endsolid` is a name, which may hold any word, unless the facets are on this line
        // too.
        let has_facets = LazyCell::new(|| line.to_ascii_lowercase().contains("endfacet"));

        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);

            if is("vertex") {
                let vertex = parse_vertex(&mut words);
                let vertex = vertex.map_err(|cause| TextStlError::Coordinate { line: line_number, cause })?;
                self.facet_vertices.push(vertex);
            } else if is("endloop") || is("endfacet") || is("facet") {
                // Any of these words may be left out, so whichever comes first ends the facet.
                self.end_facet(line_number)?;
            } else if is("endsolid") {
                self.end_facet(line_number)?;
                self.end_solid()?;

                let facets_follow = *has_facets && words.clone().any(|word| word.eq_ignore_ascii_case("facet"));
                if !facets_follow {
                    break;
                }
            } else if is("solid") && !self.is_at_start_of_solid() {
                self.end_solid()?;
                self.is_in_solid = true;

                if !*has_facets {
                    self.solid_name = name_of(words);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Before a solid's first facet, the word "solid" can only be a part of its name.
    fn is_at_start_of_solid(&self) -> bool {
        self.is_in_solid && self.solid_triangles.is_empty()
    }

    fn end_facet(&mut self, line: usize) -> Result<(), TextStlError> {
        match self.facet_vertices[..] {
            [] => return Ok(()),
            [a, b, c] => self.solid_triangles.push([a, b, c]),
            _ => return Err(TextStlError::NotATriangle { line, vertices: self.facet_vertices.len() }),
        }
        self.facet_vertices.clear();

        self.triangles_in_file += 1;
        Ok(check_triangles(self.triangles_in_file)?)
    }

    fn end_solid(&mut self) -> Result<(), LimitError> {
        self.is_in_solid = false;
        let name = self.solid_name.take();

        let triangles_in_file = self.solid_triangles.len();
        if triangles_in_file > 0 {
            let mesh = Mesh::from_corners(self.solid_triangles.drain(..));
            self.objects.push(MeshObject { name, mesh, triangles_in_file, item: None });
        }
        check_objects(self.objects.len())
    }

    fn finish(mut self) -> Result<MeshFile, TextStlError> {
        if !self.facet_vertices.is_empty() {
            return Err(TextStlError::CutShort);
        }

        let mut warnings = Vec::new();
        if self.is_in_solid {
            warnings.push(MeshWarning::NoEndSolid);
        }
        self.end_solid()?;

        Ok(MeshFile { objects: self.objects, unit: None, may_be_patches: true, warnings })
    }
}

fn name_of<'a>(words: impl Iterator<Item = &'a str>) -> Option<String> {
    let words: Vec<&str> = words.collect();
    if words.is_empty() { None } else { Some(words.join(" ")) }
}
