//! The mesh formats, told apart by content.

pub mod obj;
pub mod stl;
pub mod threemf;

use crate::formats::package::is_archive;
use crate::formats::text::{self, excerpt};
use crate::geometry::Mesh;
use crate::job::Unit;

pub const MAX_TRIANGLES: usize = 20_000_000;
pub const MAX_OBJECTS: usize = 20_000;
/// So much of a file's start tells what it is.
pub const TELLING_BYTES: usize = 1 << 16;

/// What a mesh format's reader returns: coordinates as the file has them.
#[derive(Debug, Default)]
pub struct MeshFile {
    pub objects: Vec<MeshObject>,
    /// If the file states one.
    pub unit: Option<Unit>,
    /// The format uses the same means for the faces of one solid as for separate ones.
    pub may_be_patches: bool,
    pub warnings: Vec<String>,
}

#[derive(Debug)]
pub struct MeshObject {
    pub name: Option<String>,
    pub mesh: Mesh,
    /// With those that name a vertex twice, which the mesh lacks.
    pub triangles_in_file: usize,
}

/// How other files start, which operators bring by mistake.
const FOREIGN: [(&[u8], &str); 12] = [
    (b"ISO-10303", "a STEP file"),
    (b"ply\n", "a PLY file"),
    (b"ply\r", "a PLY file"),
    (b"AC10", "an AutoCAD DWG drawing, which must be saved as DXF"),
    (b"glTF", "a glTF file"),
    (b"Kaydara FBX", "an FBX file"),
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x1f\x8b\x08", "compressed with gzip"),
    (b"version https://git-lfs", "a Git LFS pointer to a file that has not been fetched"),
    (b"<", "XML or a web page"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    ThreeMf,
    BinaryStl,
    TextStl,
    Obj,
    Foreign(&'static str),
    /// Text whose start has no keyword of a mesh format.
    OtherText,
}

/// What a file of `size` bytes is, from its start.
pub fn kind_of(start: &[u8], size: u64) -> Kind {
    let start = &start[..start.len().min(TELLING_BYTES)];
    // A binary STL's header may hold anything, "solid" above all, so a size that fits its count decides first.
    if stl::count_fits(start, size) {
        return Kind::BinaryStl;
    } else if is_archive(start) {
        return Kind::ThreeMf;
    }
    let content = text::decode_leniently(start);
    let is_text =
        !content.starts_with('\0') && !content.trim_end_matches(['\0', '\u{1a}']).contains(|c: char| c < '\t');
    let foreign =
        FOREIGN.iter().find(|(mark, _)| start.starts_with(mark) || content.trim_start().as_bytes().starts_with(mark));
    let keyword = |line: &str| {
        let mut words = line.split_whitespace();
        let (first, second) = (words.next()?, words.next().unwrap_or_default());
        let is_numeric = second.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
        let is_stl =
            first.eq_ignore_ascii_case("facet") || (first.eq_ignore_ascii_case("solid") && stl::has_keywords(&content));
        if is_stl {
            Some(Kind::TextStl)
        } else {
            (["v", "vn", "vt", "f"].contains(&first) && is_numeric).then_some(Kind::Obj)
        }
    };
    match foreign {
        Some(&(mark, what)) if is_text || mark.len() > 1 => Kind::Foreign(what),
        _ if is_text => text::lines(&content).find_map(keyword).unwrap_or(Kind::OtherText),
        _ => Kind::BinaryStl,
    }
}

pub fn read(bytes: &[u8]) -> Result<MeshFile, String> {
    let file = match kind_of(bytes, bytes.len() as u64) {
        _ if bytes.is_empty() => return Err("the file is empty".into()),
        Kind::ThreeMf => threemf::read(bytes)?,
        Kind::BinaryStl => stl::read_binary(bytes)?,
        Kind::TextStl => stl::read_text(&text::decode_leniently(bytes))?,
        Kind::Obj => obj::read(&text::decode_leniently(bytes))?,
        Kind::Foreign(what) => return Err(format!("it is {what}, and not an STL, OBJ, 3MF, SVG or DXF file")),
        // An OBJ may start with any amount of comment.
        Kind::OtherText => match text::decode_leniently(bytes) {
            content if content.trim_start().starts_with('#') => obj::read(&content)?,
            content if content.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("solid")) => {
                stl::read_text(&content)?
            }
            content => {
                return Err(format!(
                    "not an STL, OBJ, 3MF, SVG or DXF file: it is text that starts {}",
                    excerpt(content.trim())
                ));
            }
        },
    };
    if file.objects.iter().all(|object| object.mesh.triangles.is_empty()) {
        let remarks: String = file.warnings.iter().map(|warning| format!("; {warning}")).collect();
        return Err(format!("it holds no triangles{remarks}"));
    }
    Ok(file)
}

pub fn within_limits(triangles: usize, objects: usize) -> Result<(), String> {
    if triangles > MAX_TRIANGLES {
        Err(format!("it holds more than the limit of {} million triangles", MAX_TRIANGLES / 1_000_000))
    } else if objects > MAX_OBJECTS {
        Err(format!("it holds more than the limit of {MAX_OBJECTS} objects"))
    } else {
        Ok(())
    }
}

/// No file is read with greater coordinates, whatever its unit: their cubes must not overflow.
const MAX_COORDINATE: f64 = 1e15;

pub fn is_sane(coordinate: f64) -> bool {
    coordinate.abs() <= MAX_COORDINATE
}

/// A number in a text format.
pub fn coordinate(word: &str) -> Result<f64, String> {
    // Programs that follow the locale write decimal commas, and Fortran writes its exponents with a D.
    match word.parse::<f64>().or_else(|_| word.trim().replace(',', ".").replace(['d', 'D'], "e").parse()) {
        Ok(value) if is_sane(value) => Ok(value),
        Ok(value) if value.is_finite() => Err(format!("the coordinate {} is past the limit of 10¹⁵", excerpt(word))),
        _ if word.is_empty() => Err("a vertex has fewer than 3 coordinates".into()),
        _ => Err(format!("the coordinate {} is not a finite number", excerpt(word))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_no_mesh_is_called_what_it_is() {
        for (bytes, words) in [
            (&b"ISO-10303-21;\nHEADER;"[..], "a STEP file"),
            (b"\n<!DOCTYPE html><title>404</title>", "a web page"),
            (b"Dear customer, your order", "text that starts \"Dear customer"),
            (b"solid nothing\nendsolid", "no triangles"),
            (b"PK\x03\x04 and no more", "damaged or cut short"),
            (b"\0\x01", "too short"),
        ] {
            assert!(read(bytes).unwrap_err().contains(words), "{words}: {:?}", read(bytes));
        }
    }
}
