//! Reads PLY, the polygon format of scanners, as text or as binary in either byte order.
//!
//! A header in text declares *elements*, such as vertices and faces, each with a count and a list of *properties*. The
//! values follow in just that order, with nothing to mark where one element ends:
//!
//! ```text
//! ply
//! format ascii 1.0
//! element vertex 8                           0 0 0 255      (eight times)
//! property float x, and y, z, red
//! element face 6                             4 0 1 2 3      (six times)
//! property list uchar int vertex_indices
//! end_header
//! ```
//!
//! - `header` parses the declarations, and checks them against the limits before any value is read.
//! - `values` takes numbers from the body, in any of its three encodings.
//! - `body` keeps the positions, the faces and the strips of triangles, and skips all else.
//!
//! The `ply-rs-bw` crate is not used. Its grammar refuses headers that scanners and editors write, such as one with a
//! byte-order mark, and it allocates for each list of each face before a limit can be applied.

mod body;
mod error;
mod header;
#[cfg(test)]
mod tests;
mod values;

pub use error::PlyError;
pub use header::opens_as_ply;

use super::file::MeshFile;
use crate::formats::text::decode_unicode;
use header::{Encoding, Header};
use values::{BinaryValues, TextValues};

pub fn read(bytes: &[u8]) -> Result<MeshFile, PlyError> {
    // An editor may have saved a text PLY as UTF-16, which pads one of the first letters with a zero byte.
    let is_utf16 = bytes.iter().take(4).any(|&byte| byte == 0);
    let decoded = if is_utf16 { decode_unicode(bytes) } else { None };
    let bytes = decoded.as_deref().map_or(bytes, str::as_bytes);

    let (header, body) = Header::parse(bytes)?;
    match header.encoding {
        Encoding::Text => body::read(&header, TextValues::new(body)),
        Encoding::Binary(order) => body::read(&header, BinaryValues::new(body, order)),
    }
}
