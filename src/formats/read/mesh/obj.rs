//! Wavefront OBJ: vertices, faces and `o` objects. A `g` group is a piece of an object, and all else is for rendering.

use super::{MeshFile, MeshObject, coordinate, within_limits};
use crate::formats::text::{self, excerpt};
use crate::geometry::{Mesh, triangulate_face};
use glam::DVec3;
use std::borrow::Cow;

const MAX_CORNERS: usize = 100_000;

/// Faces are kept until the end, since they may name vertices that come later.
#[derive(Default)]
struct Object {
    name: Option<String>,
    corners: Vec<u32>,
    /// For each face, how many corners it has.
    faces: Vec<u32>,
}

#[derive(Default)]
struct Reader {
    vertices: Vec<DVec3>,
    finished: Vec<Object>,
    object: Object,
    triangles: usize,
    /// The highest vertex that a face names, and that face's line.
    farthest: (usize, usize),
    has_surfaces: bool,
}

pub fn read(content: &str) -> Result<MeshFile, String> {
    let (mut reader, mut lines) = (Reader::default(), text::lines(content).zip(1..));
    while let Some((line, number)) = lines.next() {
        let mut statement = Cow::from(line.trim_end());
        // A comment or a material may end in the backslash of a Windows path.
        while statement.ends_with('\\')
            && !["#", "mtllib", "usemtl"].iter().any(|start| line.trim_start().starts_with(start))
        {
            let joined = statement.to_mut();
            joined.pop();
            joined.extend([" ", lines.next().map_or("", |(next, _)| next.trim_end())]);
        }
        reader.take(&statement, number).map_err(|cause| format!("line {number}: {cause}"))?;
    }
    reader.finish()
}

impl Reader {
    fn take(&mut self, statement: &str, line: usize) -> Result<(), String> {
        let mut words = statement.split('#').next().unwrap_or_default().split_whitespace();
        match words.next().unwrap_or_default() {
            "v" => {
                let mut next = || coordinate(words.next().unwrap_or_default());
                self.vertices.push(DVec3::new(next()?, next()?, next()?));
            }
            "f" | "fo" => self.take_face(words, line)?,
            "o" => {
                let name = Some(statement.trim()[1..].trim().to_owned()).filter(|name| !name.is_empty());
                let previous = std::mem::replace(&mut self.object, Object { name, ..Object::default() });
                self.finished.extend(Some(previous).filter(|object| !object.faces.is_empty()));
            }
            "surf" => self.has_surfaces = true,
            _ => {}
        }
        within_limits(self.triangles.max(self.vertices.len() / 3), self.finished.len())
    }

    fn take_face<'a>(&mut self, corners: impl Iterator<Item = &'a str>, line: usize) -> Result<(), String> {
        let start = self.object.corners.len();
        for corner in corners.take(MAX_CORNERS + 1) {
            let index = match corner.split('/').next().unwrap_or_default().parse::<i32>() {
                Ok(number @ 1..) => Some(number as usize - 1),
                Ok(back @ ..=-1) => self.vertices.len().checked_add_signed(back as isize),
                _ => None,
            };
            let index = index.ok_or_else(|| format!("a face's corner {} names no vertex", excerpt(corner)))?;
            if index + 1 > self.farthest.0 {
                self.farthest = (index + 1, line);
            }
            self.object.corners.push(index as u32);
        }
        let count = self.object.corners.len() - start;
        if !(3..=MAX_CORNERS).contains(&count) {
            return Err(format!("a face has {count} corners, and needs from 3 to {MAX_CORNERS}"));
        }
        self.object.faces.push(count as u32);
        self.triangles += count - 2;
        Ok(())
    }

    fn finish(mut self) -> Result<MeshFile, String> {
        let ((farthest, line), vertices) = (self.farthest, &self.vertices);
        if farthest > vertices.len() {
            return Err(format!("line {line}: a face names vertex {farthest}, and there are {}", vertices.len()));
        }
        self.finished.extend(Some(self.object).filter(|object| !object.faces.is_empty()));
        let object = |Object { name, corners, faces }: Object| {
            let (mut triangles, mut rest) = (Vec::new(), &corners[..]);
            for face in faces.iter().filter_map(|&count| rest.split_off(..count as usize)) {
                if let Ok(triangle) = face.try_into() {
                    triangles.push(triangle);
                } else {
                    let points: Vec<DVec3> = face.iter().map(|&index| vertices[index as usize]).collect();
                    triangles.extend(triangulate_face(&points).iter().map(|found| found.map(|at| face[at as usize])));
                }
            }
            MeshObject {
                name,
                mesh: Mesh::from_indices(vertices, triangles),
                triangles_in_file: corners.len() - 2 * faces.len(),
            }
        };
        let warnings = self.has_surfaces.then(|| "its free-form surfaces were left out: export it as polygons".into());
        Ok(MeshFile {
            objects: self.finished.into_iter().map(object).collect(),
            unit: None,
            may_be_patches: true,
            warnings: warnings.into_iter().collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{extrude, frame};
    use proptest::prelude::*;

    const SQUARE: &str = "v 0 0 0\nv 2.5 0 0\nv 2.5 1 0\nv 0 1 0\n";

    #[test]
    fn a_face_reads_the_same_however_it_is_written() {
        let mesh = |content: &str| read(content).unwrap().objects.remove(0).mesh;
        let plain = mesh(&format!("{SQUARE}f 1 2 3\nf 1 3 4\n"));
        for written in [
            format!("# C:\\parts\\\r\n{SQUARE}f 1/1/1 2/2/1 \\ \r\n 3//1 4 # top"),
            format!("{SQUARE}g a \\\nf\nf -4 -3 -2\ng b\nusemtl red\n\tf\t-4 -2 -1").replace('.', ","),
            format!("o empty\no square\nf 1 2 3 4\n{}l 1 2", SQUARE.replace('\n', " 1 0.5 0\r")),
        ] {
            assert_eq!(mesh(&written), plain, "{written}");
        }
    }

    #[test]
    fn faults_are_named_by_line() {
        let fault = |line| read(&format!("{SQUARE}{line}")).unwrap_err();
        assert_eq!(fault("f 1 2 9"), "line 5: a face names vertex 9, and there are 4");
        assert_eq!(fault("f 1 2 -5"), "line 5: a face's corner \"-5\" names no vertex");
        assert!(fault("f 0 1 2").contains("names no vertex") && fault("f 1 2").contains("2 corners"));
        assert!(fault("v 1 inf 0").contains("not a finite number") && fault("v 1 1").contains("fewer than 3"));
    }

    proptest! {
           #![proptest_config(crate::testing::seeded(20))]

           #[test]
           fn objects_come_back_to_the_last_bit(sides in prop::collection::vec(5.0..90.0, 1..4)) {
               let meshes: Vec<Mesh> = sides.iter().map(|&side| extrude(&frame(side, 3.0), side / 7.0)).collect();
               let mut content = String::new();
               for (index, mesh) in meshes.iter().enumerate() {
                   content += &format!("o ring #{index}\n");
                   content.extend(mesh.vertices.iter().map(|v| format!("v {} {} {}\n", v.x, v.y, v.z)));
                   let numbers = mesh.triangles.iter().map(|triangle| triangle.map(|v| v as usize + 16 * index + 1));
                   content.extend(numbers.map(|[a, b, c]| format!("f {a} {b} {c}\n")));
               }
               let objects = read(&content).unwrap().objects;
               prop_assert_eq!(objects.len(), meshes.len());
               for (index, (object, mesh)) in objects.iter().zip(&meshes).enumerate() {
                   prop_assert_eq!(&object.name, &Some(format!("ring #{index}")));
    prop_assert!(object.mesh.corners().eq(mesh.corners()));
               }
           }
       }
}
