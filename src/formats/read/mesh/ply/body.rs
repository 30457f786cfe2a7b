//! Gathers a mesh from the values of a PLY, in the order that its header declares.
//!
//! Nothing is reserved on the header's word, so a count that lies costs no memory: the values just run out.

use super::error::{ElementError, PlyError};
use super::header::{Element, Header, List, Property};
use super::values::Values;
use crate::formats::read::mesh::faces::Faces;
use crate::formats::read::mesh::file::MeshFile;
use crate::formats::read::mesh::limits::{check_corners, check_triangles};
use crate::formats::read::mesh::warning::MeshWarning;
use glam::DVec3;

/// This index ends one strip of triangles, and the next begins after it.
const END_OF_STRIP: i64 = -1;

pub fn read(header: &Header, values: impl Values) -> Result<MeshFile, PlyError> {
    let mut reader =
        Reader { values, vertex_count: header.vertex_count(), vertices: Vec::new(), faces: Faces::default() };

    // An element without properties takes up no bytes, so the end of the file would not cut its count short.
    for element in header.elements.iter().filter(|element| !element.properties.is_empty()) {
        for index in 0..element.count {
            reader.read_element(element).map_err(|cause| PlyError::Element {
                element: element.name.clone(),
                number: index + 1,
                count: element.count,
                cause,
            })?;
        }
    }

    let mut warnings = Vec::new();
    let rest = reader.values.rest();
    if rest.iter().any(|&byte| byte > b' ') {
        warnings.push(MeshWarning::TrailingBytes { bytes: rest.len(), triangles: reader.faces.triangle_count() });
    }

    let object = reader.faces.into_object(None, &reader.vertices);
    Ok(MeshFile { objects: vec![object], warnings, ..MeshFile::default() })
}

struct Reader<V> {
    values: V,
    /// The number of vertices that the header declares. The faces may come before them.
    vertex_count: usize,
    vertices: Vec<DVec3>,
    faces: Faces,
}

impl<V: Values> Reader<V> {
    fn read_element(&mut self, element: &Element) -> Result<(), ElementError> {
        let mut position = DVec3::ZERO;
        for &property in &element.properties {
            match property {
                Property::Coordinate { axis, scalar } => position[axis] = self.values.coordinate(scalar)?,
                Property::Polygon(list) => self.read_polygon(list)?,
                Property::Strips(list) => self.read_strips(list)?,
                Property::Unused(scalar) => self.values.skip(scalar)?,
                Property::UnusedList(list) => {
                    for _ in 0..self.read_length(list)? {
                        self.values.skip(list.item)?;
                    }
                }
            }
        }

        if element.is_vertex() {
            self.vertices.push(position);
        }
        Ok(())
    }

    fn read_polygon(&mut self, list: List) -> Result<(), ElementError> {
        let corners = self.read_length(list)?;
        check_corners(corners)?;

        for _ in 0..corners {
            let vertex = self.values.whole_number(list.item)?;
            self.faces.add_corner(self.index_of(vertex)?);
        }
        self.end_face()
    }

    /// Each vertex of a strip makes a triangle with the two before it.
    fn read_strips(&mut self, list: List) -> Result<(), ElementError> {
        let mut last_two = [0; 2];
        let mut place_in_strip = 0usize;

        for _ in 0..self.read_length(list)? {
            let vertex = self.values.whole_number(list.item)?;
            if vertex == END_OF_STRIP {
                place_in_strip = 0;
                continue;
            }

            let [a, b] = last_two;
            let c = self.index_of(vertex)?;
            if place_in_strip >= 2 {
                // Every other triangle is listed against the winding of the first.
                let triangle = if place_in_strip.is_multiple_of(2) { [a, b, c] } else { [b, a, c] };
                for corner in triangle {
                    self.faces.add_corner(corner);
                }
                self.end_face()?;
            }
            last_two = [b, c];
            place_in_strip += 1;
        }
        Ok(())
    }

    fn end_face(&mut self) -> Result<(), ElementError> {
        self.faces.end_face();
        Ok(check_triangles(self.faces.triangle_count())?)
    }

    fn read_length(&mut self, list: List) -> Result<usize, ElementError> {
        let length = self.values.whole_number(list.length)?;
        usize::try_from(length).map_err(|_| ElementError::NegativeLength(length))
    }

    fn index_of(&self, vertex: i64) -> Result<u32, ElementError> {
        match u32::try_from(vertex) {
            Ok(index) if (index as usize) < self.vertex_count => Ok(index),
            _ => Err(ElementError::MissingVertex { vertex, vertices: self.vertex_count }),
        }
    }
}
