//! Telling the mesh formats apart by content, and recognising other files that operators bring by mistake.

use super::binary_stl::has_binary_stl_size;
use super::ply::opens_as_ply;
use crate::formats::package::is_archive;
use crate::formats::read::start::FileStart;
use crate::formats::text;

/// The extensions by which mesh files are picked from a folder or a file dialog.
pub const EXTENSIONS: [&str; 4] = ["stl", "obj", "ply", "3mf"];

/// The bytes with which other files start, each with what to call such a file.
const FOREIGN_SIGNATURES: [(&[u8], &str); 10] = [
    (b"ISO-10303", "a STEP file"),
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
pub enum MeshFormat {
    BinaryStl,
    TextStl,
    Obj,
    Ply,
    ThreeMf,
}

impl MeshFormat {
    /// Guesses a format from the first word alone, for text whose start has no keywords. An OBJ file, for one, may open
    /// with any amount of comment.
    pub fn by_opening_of(text: &str) -> Option<Self> {
        const SOLID: &str = "solid";

        let text = text.trim_start();
        if text.starts_with('#') {
            Some(Self::Obj)
        } else if text.get(..SOLID.len()).is_some_and(|word| word.eq_ignore_ascii_case(SOLID)) {
            Some(Self::TextStl)
        } else {
            None
        }
    }
}

/// What a file seems to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Mesh(MeshFormat),
    /// A known format that is not read.
    Foreign {
        description: &'static str,
    },
    /// Text whose start has no keyword of a mesh format.
    OtherText,
}

impl Content {
    pub fn of(start: &FileStart) -> Self {
        // A binary STL's header may hold anything, "solid" above all, so a size that fits its count decides first.
        if has_binary_stl_size(start) {
            return Self::Mesh(MeshFormat::BinaryStl);
        }
        if is_archive(&start.bytes) {
            return Self::Mesh(MeshFormat::ThreeMf);
        }

        let text = start.text();
        // A binary body is no UTF-8, which leaves a byte-order mark undecoded.
        if opens_as_ply(text.trim_start_matches("ï»¿")) {
            return Self::Mesh(MeshFormat::Ply);
        }
        let is_text = is_plain_text(&text);

        let opens_with = |signature: &[u8]| {
            start.bytes.starts_with(signature) || text.trim_start().as_bytes().starts_with(signature)
        };
        let foreign = FOREIGN_SIGNATURES.iter().find(|(signature, _)| opens_with(signature));
        // A signature of one byte says too little about a binary file.
        if let Some(&(signature, description)) = foreign
            && (is_text || signature.len() > 1)
        {
            return Self::Foreign { description };
        }

        // Binary STL has no signature, so any other binary file is taken for one whose count is wrong.
        if !is_text {
            return Self::Mesh(MeshFormat::BinaryStl);
        }
        match text::lines(&text).find_map(|line| format_by_keyword(line, &text)) {
            Some(format) => Self::Mesh(format),
            None => Self::OtherText,
        }
    }
}

/// Whether text is free of the lowest control characters, but for zeros and DOS's end-of-file mark at its end.
fn is_plain_text(text: &str) -> bool {
    let unpadded = text.trim_end_matches(['\0', '\u{1a}']);
    !text.starts_with('\0') && !unpadded.contains(|character: char| character < '\t')
}

/// The format to which the first word of `line`, one of the lines of `text`, belongs.
fn format_by_keyword(line: &str, text: &str) -> Option<MeshFormat> {
    let mut words = line.split_whitespace();
    let keyword = words.next()?;

    // Any text may have a line that starts with "solid", so that word needs others to bear it out.
    if keyword.eq_ignore_ascii_case("facet") || (keyword.eq_ignore_ascii_case("solid") && has_stl_keywords(text)) {
        return Some(MeshFormat::TextStl);
    }

    let number_follows = words.next()?.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first));
    (["v", "vn", "vt", "f"].contains(&keyword) && number_follows).then_some(MeshFormat::Obj)
}

fn has_stl_keywords(text: &str) -> bool {
    text.split_whitespace().any(|word| word.eq_ignore_ascii_case("facet") || word.eq_ignore_ascii_case("endsolid"))
}
