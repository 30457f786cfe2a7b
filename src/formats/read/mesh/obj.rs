//! Reads Wavefront OBJ: its vertices (`v`), faces (`f`) and objects (`o`).
//!
//! A group (`g`) is only a piece of an object, and all the other statements are for rendering. All objects share one
//! list of vertices, and a face may name a vertex that comes later, so faces become triangles only at the end.

use super::coordinate::{CoordinateError, parse_vertex};
use super::faces::Faces;
use super::file::MeshFile;
use super::limits::{LimitError, MAX_CORNERS_OF_A_FACE, check_objects, check_triangles, check_vertices};
use super::warning::MeshWarning;
use crate::formats::read::diagnostics::AtLine;
use crate::formats::text::{self, Excerpt};
use glam::DVec3;
use std::borrow::Cow;

pub type ObjError = AtLine<StatementError>;

#[derive(Debug, thiserror::Error)]
pub enum StatementError {
    #[error("a face's corner {0} names no vertex")]
    InvalidCorner(Excerpt),
    #[error("a face has {0} corners, and needs from 3 to {MAX_CORNERS_OF_A_FACE}")]
    CornerCount(usize),
    #[error("a face names vertex {vertex}, and there are {vertices}")]
    MissingVertex { vertex: usize, vertices: usize },
    #[error(transparent)]
    Coordinate(#[from] CoordinateError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

pub fn read(content: &str) -> Result<MeshFile, ObjError> {
    let mut reader = Reader::default();

    let mut lines = text::lines(content).zip(1..);
    while let Some((first_line, line)) = lines.next() {
        let statement = whole_statement(first_line, lines.by_ref().map(|(next_line, _)| next_line));
        reader.read_statement(&statement, line).map_err(|cause| AtLine { line, cause })?;
    }

    reader.finish()
}

/// Joins a line that ends in a backslash to those that continue it.
fn whole_statement<'a>(first_line: &'a str, mut next_lines: impl Iterator<Item = &'a str>) -> Cow<'a, str> {
    // A comment or a material may end in the backslash of a Windows path.
    let may_end_in_a_path = || ["#", "mtllib", "usemtl"].iter().any(|start| first_line.trim_start().starts_with(start));

    let mut statement = Cow::from(first_line.trim_end());
    while statement.ends_with('\\') && !may_end_in_a_path() {
        let joined = statement.to_mut();
        joined.pop();
        joined.push(' ');
        joined.push_str(next_lines.next().unwrap_or_default().trim_end());
    }
    statement
}

#[derive(Default)]
struct Reader {
    vertices: Vec<DVec3>,
    finished_objects: Vec<Object>,
    object: Object,
    triangles_in_file: usize,
    /// The number of the highest vertex that a face names, counting from 1.
    highest_vertex: usize,
    line_of_highest_vertex: usize,
    has_free_form_surfaces: bool,
}

impl Reader {
    fn read_statement(&mut self, statement: &str, line: usize) -> Result<(), StatementError> {
        let mut words = before_comment(statement).split_whitespace();

        match words.next().unwrap_or_default() {
            "v" => self.vertices.push(parse_vertex(&mut words)?),
            "f" | "fo" => self.read_face(words, line)?,
            "o" => {
                self.end_object();
                self.object.name = name_in(statement);
            }
            "surf" => self.has_free_form_surfaces = true,
            _ => {}
        }

        check_triangles(self.triangles_in_file)?;
        check_vertices(self.vertices.len())?;
        // The object that is being read counts from its first face on.
        Ok(check_objects(self.finished_objects.len() + usize::from(!self.object.faces.is_empty()))?)
    }

    fn read_face<'a>(&mut self, corners: impl Iterator<Item = &'a str>, line: usize) -> Result<(), StatementError> {
        let mut count = 0;
        // One corner past the limit is enough to show that there are too many.
        for corner in corners.take(MAX_CORNERS_OF_A_FACE + 1) {
            let index = self.vertex_index(corner).ok_or_else(|| StatementError::InvalidCorner(Excerpt::of(corner)))?;
            // The vertex may come later in the file, so the highest is noted, to be checked at the end.
            if index + 1 > self.highest_vertex {
                self.highest_vertex = index + 1;
                self.line_of_highest_vertex = line;
            }
            self.object.faces.add_corner(index as u32);
            count += 1;
        }

        if !(3..=MAX_CORNERS_OF_A_FACE).contains(&count) {
            return Err(StatementError::CornerCount(count));
        }
        self.object.faces.end_face();
        self.triangles_in_file += count - 2;
        Ok(())
    }

    /// A corner is `vertex/texture/normal`. Vertices count from 1, or back from the latest one if negative.
    fn vertex_index(&self, corner: &str) -> Option<usize> {
        match corner.split('/').next()?.parse::<i32>().ok()? {
            0 => None,
            number @ 1.. => Some(number as usize - 1),
            back => self.vertices.len().checked_add_signed(back as isize),
        }
    }

    fn end_object(&mut self) {
        let object = std::mem::take(&mut self.object);
        if !object.faces.is_empty() {
            self.finished_objects.push(object);
        }
    }

    fn finish(mut self) -> Result<MeshFile, ObjError> {
        if self.highest_vertex > self.vertices.len() {
            let cause = StatementError::MissingVertex { vertex: self.highest_vertex, vertices: self.vertices.len() };
            return Err(AtLine { line: self.line_of_highest_vertex, cause });
        }

        let mut warnings = Vec::new();
        if self.has_free_form_surfaces {
            warnings.push(MeshWarning::FreeFormSurfaces);
        }

        self.end_object();
        let triangulated = |Object { name, faces }| faces.into_object(name, &self.vertices);
        let objects = self.finished_objects.into_iter().map(triangulated).collect();
        Ok(MeshFile { objects, unit: None, may_be_patches: true, warnings })
    }
}

/// The name in an `o` statement. It runs to the end of the line, and may hold a `#`.
fn name_in(statement: &str) -> Option<String> {
    let name = statement.trim().strip_prefix('o')?.trim();
    if name.is_empty() { None } else { Some(name.to_owned()) }
}

/// A statement without its comment. The `#` in a number such as `1.#QNAN` opens none.
fn before_comment(statement: &str) -> &str {
    let mut marks = statement.match_indices('#').map(|(place, _)| &statement[..place]);
    marks.find(|before| !before.ends_with("1.")).unwrap_or(statement)
}

/// An object whose faces are still polygons.
#[derive(Default)]
struct Object {
    name: Option<String>,
    faces: Faces,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{extrude, frame};
    use crate::testing::seeded;
    use proptest::prelude::*;

    const SQUARE: &str = "v 0 0 0\nv 2.5 0 0\nv 2.5 1 0\nv 0 1 0\n";

    fn first_mesh(content: &str) -> Mesh {
        read(content).unwrap().objects.remove(0).mesh
    }

    /// Writes the meshes as objects named `ring #0`, `ring #1` and so on.
    fn obj_of(meshes: &[Mesh]) -> String {
        let mut content = String::new();
        let mut first_vertex = 1;
        for (index, mesh) in meshes.iter().enumerate() {
            content += &format!("o ring #{index}\n");
            for vertex in &mesh.vertices {
                content += &format!("v {} {} {}\n", vertex.x, vertex.y, vertex.z);
            }
            for triangle in &mesh.triangles {
                let [a, b, c] = triangle.map(|corner| first_vertex + corner as usize);
                content += &format!("f {a} {b} {c}\n");
            }
            first_vertex += mesh.vertices.len();
        }
        content
    }

    #[test]
    fn a_face_reads_the_same_however_it_is_written() {
        let plain = first_mesh(&format!("{SQUARE}f 1 2 3\nf 1 3 4\n"));

        let continued = format!("# C:\\parts\\\r\n{SQUARE}f 1/1/1 2/2/1 \\ \r\n 3//1 4 # top");
        let counted_back = format!("{SQUARE}g a \\\nf\nf -4 -3 -2\ng b\nusemtl red\n\tf\t-4 -2 -1").replace('.', ",");
        let vertices_last = format!("o empty\no square\nf 1 2 3 4\n{}l 1 2", SQUARE.replace('\n', " 1 0.5 0\r"));
        for written in [continued, counted_back, vertices_last] {
            assert_eq!(first_mesh(&written), plain, "{written}");
        }
    }

    #[test]
    fn faults_are_named_by_line() {
        let fault = |line| read(&format!("{SQUARE}{line}")).unwrap_err().to_string();

        assert_eq!(fault("f 1 2 9"), "line 5: a face names vertex 9, and there are 4");
        assert_eq!(fault("f 1 2 -5"), "line 5: a face's corner \"-5\" names no vertex");
        assert!(fault("f 0 1 2").contains("names no vertex"));
        assert!(fault("f 1 2").contains("2 corners"));
        assert!(fault("v 1 one 0").contains("not a finite number"));
        assert!(fault("v 1 1").contains("fewer than 3"));
    }

    proptest! {
        #![proptest_config(seeded(20))]

        #[test]
        fn objects_come_back_to_the_last_bit(sides in prop::collection::vec(5.0..90.0, 1..4)) {
            let meshes: Vec<Mesh> = sides.iter().map(|&side| extrude(&frame(side, 3.0), side / 7.0)).collect();

            let objects = read(&obj_of(&meshes)).unwrap().objects;

            prop_assert_eq!(objects.len(), meshes.len());
            for (index, (object, mesh)) in objects.iter().zip(&meshes).enumerate() {
                prop_assert_eq!(&object.name, &Some(format!("ring #{index}")));
                prop_assert!(object.mesh.corners().eq(mesh.corners()));
            }
        }
    }
}
