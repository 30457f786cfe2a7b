//! Parses the header of a PLY, and decides what each property is good for.
//!
//! Letter case, blank lines and line endings do not matter. A line with an unknown keyword is taken for a comment.

use super::error::{DeclarationError, PlyError};
use crate::formats::read::diagnostics::AtLine;
use crate::formats::read::mesh::limits::{check_triangles, check_vertices};
use crate::formats::text::Excerpt;

/// A header must end within this many bytes, which also bounds the number of its elements and properties.
const MAX_HEADER_BYTES: usize = 1 << 20;

pub struct Header {
    pub encoding: Encoding,
    pub elements: Vec<Element>,
}

#[derive(Clone, Copy)]
pub enum Encoding {
    Text,
    Binary(ByteOrder),
}

#[derive(Clone, Copy, PartialEq)]
pub enum ByteOrder {
    LittleEndian,
    BigEndian,
}

pub struct Element {
    pub name: String,
    pub count: usize,
    pub properties: Vec<Property>,
}

#[derive(Clone, Copy)]
pub enum Property {
    /// A coordinate of a vertex, along the axis 0, 1 or 2.
    Coordinate {
        axis: usize,
        scalar: Scalar,
    },
    /// The corners of a face.
    Polygon(List),
    /// Strips of triangles, with −1 between one and the next.
    Strips(List),
    Unused(Scalar),
    UnusedList(List),
}

/// The types of a list's length and of its items.
#[derive(Clone, Copy)]
pub struct List {
    pub length: Scalar,
    pub item: Scalar,
}

#[derive(Clone, Copy)]
pub enum Scalar {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
}

/// Whether text opens with the line that marks a PLY.
pub fn opens_as_ply(text: &str) -> bool {
    let first_line = text.trim_start().split(['\r', '\n']).next().unwrap_or_default();
    first_line.trim_end().eq_ignore_ascii_case("ply")
}

impl Header {
    /// Returns the header, and the bytes that follow it.
    pub fn parse(bytes: &[u8]) -> Result<(Self, &[u8]), PlyError> {
        let mut encoding = None;
        let mut elements = Vec::new();

        let mut lines = Lines::new(bytes);
        for line in 1.. {
            let text = String::from_utf8_lossy(lines.next().ok_or(PlyError::UnendedHeader)?).to_ascii_lowercase();
            let at_line = |cause| AtLine { line, cause };

            let mut words = text.split_whitespace();
            let mut next_word = || words.next().unwrap_or_default();
            match next_word() {
                "format" => encoding = Some(Encoding::named(next_word()).map_err(at_line)?),
                "element" => elements.push(Element::declared(next_word(), next_word()).map_err(at_line)?),
                "property" => {
                    let element = elements.last_mut().ok_or(DeclarationError::PropertyOfNothing).map_err(at_line)?;
                    element.declare_property(next_word).map_err(at_line)?;
                }
                "end_header" => break,
                _ => {}
            }
        }

        let header = Self { encoding: encoding.ok_or(PlyError::NoFormat)?, elements };
        header.check()?;
        Ok((header, &bytes[lines.position..]))
    }

    pub fn vertex_count(&self) -> usize {
        self.count_of(Element::is_vertex)
    }

    fn count_of(&self, is_wanted: fn(&Element) -> bool) -> usize {
        let wanted = self.elements.iter().filter(|element| is_wanted(element));
        wanted.fold(0, |sum, element| sum.saturating_add(element.count))
    }

    /// Checks that the header promises a mesh, and one within the limits.
    fn check(&self) -> Result<(), PlyError> {
        for element in self.elements.iter().filter(|element| element.count > 0) {
            if element.is_vertex() && !(0..3).all(|axis| element.has_coordinate(axis)) {
                return Err(PlyError::NoPositions);
            }
            if element.is_face() && !element.has_corners() {
                return Err(PlyError::NoCorners);
            }
        }

        let faces = self.count_of(Element::has_corners);
        if faces == 0 && self.vertex_count() > 0 {
            return Err(PlyError::PointCloud);
        }
        check_triangles(faces)?;
        Ok(check_vertices(self.vertex_count())?)
    }
}

impl Encoding {
    fn named(name: &str) -> Result<Self, DeclarationError> {
        match name {
            "ascii" => Ok(Self::Text),
            "binary_little_endian" => Ok(Self::Binary(ByteOrder::LittleEndian)),
            "binary_big_endian" => Ok(Self::Binary(ByteOrder::BigEndian)),
            _ => Err(DeclarationError::UnknownFormat(Excerpt::of(name))),
        }
    }
}

impl Element {
    fn declared(name: &str, count: &str) -> Result<Self, DeclarationError> {
        let count = count.parse().map_err(|_| DeclarationError::InvalidCount(Excerpt::of(count)))?;
        Ok(Self { name: name.to_owned(), count, properties: Vec::new() })
    }

    pub fn is_vertex(&self) -> bool {
        matches!(self.name.as_str(), "vertex" | "vertices")
    }

    fn is_face(&self) -> bool {
        matches!(self.name.as_str(), "face" | "faces" | "polygon")
    }

    fn has_coordinate(&self, wanted: usize) -> bool {
        self.properties.iter().any(|property| matches!(property, Property::Coordinate { axis, .. } if *axis == wanted))
    }

    fn has_corners(&self) -> bool {
        self.properties.iter().any(|property| matches!(property, Property::Polygon(_) | Property::Strips(_)))
    }

    /// The words are `TYPE NAME`, or `list LENGTH_TYPE ITEM_TYPE NAME`.
    fn declare_property<'a>(&mut self, mut next_word: impl FnMut() -> &'a str) -> Result<(), DeclarationError> {
        let property = match next_word() {
            "list" => {
                let list = List { length: Scalar::named(next_word())?, item: Scalar::named(next_word())? };
                self.list_property(next_word(), list)
            }
            type_name => self.scalar_property(next_word(), Scalar::named(type_name)?),
        };
        self.properties.push(property);
        Ok(())
    }

    fn list_property(&self, name: &str, list: List) -> Property {
        let names_vertices = matches!(name, "vertex_indices" | "vertex_index");
        if names_vertices && self.is_face() {
            Property::Polygon(list)
        } else if names_vertices && self.name == "tristrips" {
            Property::Strips(list)
        } else {
            Property::UnusedList(list)
        }
    }

    fn scalar_property(&self, name: &str, scalar: Scalar) -> Property {
        match ["x", "y", "z"].iter().position(|&axis| axis == name) {
            Some(axis) if self.is_vertex() => Property::Coordinate { axis, scalar },
            _ => Property::Unused(scalar),
        }
    }
}

impl Scalar {
    fn named(name: &str) -> Result<Self, DeclarationError> {
        match name {
            "char" | "int8" => Ok(Self::I8),
            "uchar" | "uint8" => Ok(Self::U8),
            "short" | "int16" => Ok(Self::I16),
            "ushort" | "uint16" => Ok(Self::U16),
            "int" | "int32" => Ok(Self::I32),
            "uint" | "uint32" => Ok(Self::U32),
            "int64" => Ok(Self::I64),
            "uint64" => Ok(Self::U64),
            "float" | "float32" => Ok(Self::F32),
            "double" | "float64" => Ok(Self::F64),
            _ => Err(DeclarationError::UnknownType(Excerpt::of(name))),
        }
    }
}

/// The lines of a header, taken so that no byte of a binary body goes with the last of them.
struct Lines<'a> {
    bytes: &'a [u8],
    position: usize,
    /// Where lines end in CR alone, an LF after the last one belongs to the body.
    ends_in_cr_alone: bool,
}

impl<'a> Lines<'a> {
    fn new(file: &'a [u8]) -> Self {
        Self { bytes: &file[..file.len().min(MAX_HEADER_BYTES)], position: 0, ends_in_cr_alone: false }
    }

    fn next(&mut self) -> Option<&'a [u8]> {
        let rest = &self.bytes[self.position..];
        let length = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n'))?;

        let ending: &[u8] = match &rest[length..] {
            // A program that writes CR LF to a file in Windows' text mode doubles the CR.
            [b'\r', b'\r', b'\n', ..] if !self.ends_in_cr_alone => b"\r\r\n",
            [b'\r', b'\n', ..] if !self.ends_in_cr_alone => b"\r\n",
            [b'\r', ..] => b"\r",
            _ => b"\n",
        };
        self.ends_in_cr_alone = ending == b"\r";
        self.position += length + ending.len();
        Some(&rest[..length])
    }
}
