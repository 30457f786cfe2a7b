//! The mesh formats. [`read`] tells a file's format by its content, and hands it to that format's reader.
//!
//! Every reader returns a [`MeshFile`], with the coordinates as the file has them. Units, mending and names are left
//! to `source`.
//!
//! To add a format:
//!
//! 1. Write its reader in a new file here, with its own error enum. It must keep to `limits` and `coordinate`.
//! 2. In `format`, add it to [`MeshFormat`] and [`EXTENSIONS`], and recognise it in [`Content::of`].
//! 3. The compiler then asks for an arm in `read_as` below, and for a variant of [`MeshError`].

mod binary_stl;
mod coordinate;
mod faces;
mod file;
mod format;
mod limits;
mod not_finite;
mod obj;
mod ply;
#[cfg(test)]
mod tests;
mod text_stl;
pub mod threemf;
mod warning;

pub use binary_stl::{has_binary_stl_size, triangles_that_fit};
pub use file::{Item, MeshFile, MeshObject, Role};
pub use format::{Content, EXTENSIONS, MeshFormat};
pub use limits::{LimitError, check_objects, check_triangles};
pub use warning::MeshWarning;

use super::diagnostics::as_clauses;
use super::start::FileStart;
use crate::formats::text::{Excerpt, decode_leniently};
use binary_stl::BinaryStlError;
use not_finite::TooManyNotFinite;
use obj::ObjError;
use ply::PlyError;
use text_stl::TextStlError;
use threemf::ThreeMfError;

/// Why a file gave no mesh.
#[derive(Debug, thiserror::Error)]
pub enum MeshError {
    #[error("the file is empty")]
    Empty,
    #[error("it is {description}, and not an STL, OBJ, PLY, 3MF, STEP, SVG or DXF file")]
    Foreign { description: &'static str },
    #[error("not an STL, OBJ, PLY, 3MF, STEP, SVG or DXF file: it is text that starts {start}")]
    OtherText { start: Excerpt },
    #[error("it holds no triangles{}", as_clauses(warnings))]
    NoTriangles { warnings: Vec<MeshWarning> },
    #[error(transparent)]
    NotFinite(#[from] TooManyNotFinite),
    #[error(transparent)]
    BinaryStl(#[from] BinaryStlError),
    #[error(transparent)]
    TextStl(#[from] TextStlError),
    #[error(transparent)]
    Obj(#[from] ObjError),
    #[error(transparent)]
    Ply(#[from] PlyError),
    #[error(transparent)]
    ThreeMf(#[from] ThreeMfError),
}

/// Reads a mesh file of any format. At least one of the objects that it returns has triangles, and all
/// their coordinates are finite.
pub fn read(bytes: &[u8]) -> Result<MeshFile, MeshError> {
    let mut file = read_as(format_of(bytes)?, bytes)?;
    not_finite::drop_from(&mut file)?;

    if file.objects.iter().all(|object| object.mesh.triangles.is_empty()) {
        return Err(MeshError::NoTriangles { warnings: file.warnings });
    }
    Ok(file)
}

fn format_of(bytes: &[u8]) -> Result<MeshFormat, MeshError> {
    if bytes.is_empty() {
        return Err(MeshError::Empty);
    }

    match Content::of(&FileStart::of(bytes)) {
        Content::Mesh(format) => Ok(format),
        Content::Foreign { description } => Err(MeshError::Foreign { description }),
        Content::OtherText => {
            let text = decode_leniently(bytes);
            MeshFormat::by_opening_of(&text).ok_or_else(|| MeshError::OtherText { start: Excerpt::of(text.trim()) })
        }
    }
}

fn read_as(format: MeshFormat, bytes: &[u8]) -> Result<MeshFile, MeshError> {
    let file = match format {
        MeshFormat::BinaryStl => binary_stl::read(bytes)?,
        MeshFormat::TextStl => text_stl::read(&decode_leniently(bytes))?,
        MeshFormat::Obj => obj::read(&decode_leniently(bytes))?,
        MeshFormat::Ply => ply::read(bytes)?,
        MeshFormat::ThreeMf => threemf::read(bytes)?,
    };
    Ok(file)
}
