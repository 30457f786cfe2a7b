//! Recognising the files that slicers write, which downloads often hold beside the meshes.
//!
//! None of them can be packed. They are told apart first, since a binary STL has no signature, and any of them might
//! be taken for a damaged one.

use super::mesh::{Content, MeshFormat, has_binary_stl_size, triangles_that_fit};
use super::start::FileStart;
use crate::formats::package::is_archive;
use crate::formats::text;
use SlicerFile::{Project, Sliced};
use std::fmt;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlicerFile {
    /// The layers or moves of one printer.
    Sliced { format: &'static str },
    /// A scene that only its own slicer opens.
    Project { slicer: &'static str },
}

#[derive(Debug, thiserror::Error)]
#[error("it is {0}, and no mesh: {advice}", advice = .0.advice())]
pub struct IsSlicerFile(SlicerFile);

const CHITUBOX: SlicerFile = Sliced { format: "Chitubox" };
const ELEGOO: SlicerFile = Sliced { format: "Elegoo GOO" };
const ANYCUBIC: SlicerFile = Sliced { format: "Anycubic" };
const CREALITY: SlicerFile = Sliced { format: "Creality" };
const PRUSA: SlicerFile = Sliced { format: "Prusa SL1" };
const G_CODE: SlicerFile = Sliced { format: "G-code" };
const LYCHEE: SlicerFile = Project { slicer: "Lychee" };

/// Each kind of file, with its extensions. Those of Anycubic's printers that start with `pw` are too many to list.
const EXTENSIONS: [(SlicerFile, &[&str]); 16] = [
    (CHITUBOX, &["ctb", "cbddlp", "cbt", "photon", "phz", "fdg", "gktwo"]),
    (ELEGOO, &["goo"]),
    (ANYCUBIC, &["photons", "pm3", "pm3m", "pm3n", "pm3r", "pm4n", "pm4u", "pm5", "pm5s", "pm7", "pm7m", "m5sp"]),
    (ANYCUBIC, &["pmsq", "pmx2", "px6s", "dl2p", "dlp"]),
    (CREALITY, &["cxdlp", "cxdlpv4"]),
    (PRUSA, &["sl1", "sl1s"]),
    (G_CODE, &["gcode", "bgcode", "gco", "ufp"]),
    (Sliced { format: "Phrozen" }, &["prz"]),
    (Sliced { format: "Creation Workshop" }, &["cws"]),
    (Sliced { format: "NanoDLP" }, &["nanodlp"]),
    (Sliced { format: "Longer" }, &["lgs", "lgs30", "lgs120", "lgs4k"]),
    (Sliced { format: "Uniformation" }, &["jxs"]),
    (Sliced { format: "Zortrax" }, &["zcode", "zcodex"]),
    (LYCHEE, &["lys", "lyt"]),
    (Project { slicer: "Chitubox" }, &["chitubox", "ctp"]),
    (Project { slicer: "PreForm" }, &["form"]),
];

/// The bytes that mark a file, and how far into it they stand.
struct Signature {
    offset: usize,
    bytes: &'static [u8],
    file: SlicerFile,
}

const SIGNATURES: [Signature; 8] = [
    // Every version of CTB and CBDDLP opens with a little-endian number whose upper half is 0x12FD.
    Signature { offset: 2, bytes: b"\xfd\x12", file: CHITUBOX },
    Signature { offset: 0, bytes: &0x9FDA_83AE_u32.to_le_bytes(), file: CHITUBOX },
    Signature { offset: 0, bytes: &0xBD3C_7AC8_u32.to_le_bytes(), file: CHITUBOX },
    Signature { offset: 0, bytes: &0xFF22_0810_u32.to_le_bytes(), file: CHITUBOX },
    Signature { offset: 4, bytes: b"\x07\0\0\0DLP\0", file: ELEGOO },
    Signature { offset: 0, bytes: b"ANYCUBIC\0", file: ANYCUBIC },
    Signature { offset: 4, bytes: b"CXSW3D", file: CREALITY },
    Signature { offset: 0, bytes: b"GCDE", file: G_CODE },
];

/// Refuses a slicer's file, which is known by its content, or else by its extension.
pub fn refuse_slicer_file(path: &Path, start: &FileStart) -> Result<(), IsSlicerFile> {
    SlicerFile::of(path, start).map_or(Ok(()), |file| Err(IsSlicerFile(file)))
}

impl SlicerFile {
    pub fn of(path: &Path, start: &FileStart) -> Option<Self> {
        let by_content = Self::by_content(start);
        let by_extension = Self::by_extension(path);

        // A mesh may have any name, and a binary STL any header, so one of the two alone proves nothing against it.
        if is_plainly_a_mesh(start) { by_extension.and(by_content) } else { by_content.or(by_extension) }
    }

    pub fn by_extension(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        if extension.starts_with("pw") {
            return Some(ANYCUBIC);
        }
        EXTENSIONS.iter().find(|(_, extensions)| extensions.contains(&extension.as_str())).map(|&(file, _)| file)
    }

    fn by_content(start: &FileStart) -> Option<Self> {
        /// The name of a ZIP archive's first entry stands this far into it.
        const FIRST_NAME_OFFSET: usize = 30;

        let bytes = &start.bytes[..];
        let has_at = |offset: usize, wanted: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(wanted));
        let holds = |wanted: &[u8]| bytes.windows(wanted.len()).any(|window| window == wanted);

        if let Some(signature) = SIGNATURES.iter().find(|signature| has_at(signature.offset, signature.bytes)) {
            Some(signature.file)
        } else if is_archive(bytes) {
            (has_at(FIRST_NAME_OFFSET, b"config.ini") && holds(b"prusaslicer.ini")).then_some(PRUSA)
        } else if holds(b"\"mangoFiles\"") {
            Some(LYCHEE)
        } else {
            is_g_code(&start.text()).then_some(G_CODE)
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Sliced { .. } => "add the STL or 3MF that it was sliced from",
            Project { .. } => "export an STL or a 3MF from that slicer",
        }
    }
}

impl fmt::Display for SlicerFile {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Sliced { format } => write!(formatter, "a sliced file ({format})"),
            Project { slicer } => write!(formatter, "a project of the slicer {slicer}"),
        }
    }
}

fn is_plainly_a_mesh(start: &FileStart) -> bool {
    match Content::of(start) {
        Content::Mesh(MeshFormat::BinaryStl) => has_binary_stl_size(start) && triangles_that_fit(start.file_size) > 0,
        Content::Mesh(format) => format != MeshFormat::ThreeMf,
        _ => false,
    }
}

/// Whether text opens with comments or commands, and has a slicer's header or a move among them.
fn is_g_code(content: &str) -> bool {
    const MARKS: [&str; 5] = ["; generated by ", ";FLAVOR:", "G0 ", "G1 ", "G28"];

    let opens_as_g_code = content.trim_start().starts_with([';', 'G', 'M']);
    opens_as_g_code && text::lines(content).any(|line| MARKS.iter().any(|mark| line.starts_with(mark)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::package::archive_of;
    use crate::formats::read::sizing::Sizing;
    use crate::formats::read::source::Source;
    use crate::formats::write::write_stl;
    use crate::geometry::primitives::cube;
    use glam::DVec3;

    /// The bytes, padded to the length of a binary STL of 20 triangles whose count is wrong.
    fn padded(start: &[u8]) -> Vec<u8> {
        let mut bytes = start.to_vec();
        bytes.resize(84 + 20 * 50, 1);
        bytes
    }

    fn refusal(name: &str, bytes: &[u8]) -> String {
        Source::of(name.as_ref(), bytes, Sizing::default()).unwrap_err().to_string()
    }

    #[test]
    fn a_slicers_file_is_named_by_its_content_whatever_its_extension() {
        let cases = [
            (padded(&0x12FD_0086_u32.to_le_bytes()), "a sliced file (Chitubox)"),
            (padded(&0x12FD_0107_u32.to_le_bytes()), "a sliced file (Chitubox)"),
            (padded(b"V3.0\x07\0\0\0DLP\0"), "a sliced file (Elegoo GOO)"),
            (padded(b"ANYCUBIC\0\0\0\0"), "a sliced file (Anycubic)"),
            (padded(b"\x04\0\0\0\x40\0\0\0\x3c\0\0\0\x39\0\0\0{\"mangoFiles\":{"), "a project of the slicer Lychee"),
            (archive_of(&[("config.ini", b"a"), ("prusaslicer.ini", b"b")]), "a sliced file (Prusa SL1)"),
            (b"; a cube\nM104 S200\nG28\nG1 X5 Y5\n".to_vec(), "a sliced file (G-code)"),
        ];

        for (bytes, words) in cases {
            let refusal = refusal("part.stl", &bytes);
            assert!(refusal.contains(words), "{words}: {refusal}");
        }
    }

    #[test]
    fn a_file_without_a_known_signature_is_named_by_its_extension() {
        let unknown = padded(b"");

        let expected = "it is a project of the slicer PreForm, and no mesh: export an STL or a 3MF from that slicer";
        assert_eq!(refusal("job.form", &unknown), expected);
        assert!(refusal("job.PWMX", &unknown).contains("a sliced file (Anycubic)"));
        assert!(refusal("job.cws", &archive_of(&[("1.png", b"")])).contains("a sliced file"));
    }

    #[test]
    fn a_true_stl_is_read_despite_its_extension_or_its_header() {
        let mut stl = Vec::new();
        write_stl([cube(DVec3::ZERO, 9.0)], &mut stl).unwrap();
        assert_eq!(SlicerFile::of("cube.ctb".as_ref(), &FileStart::of(&stl)), None);

        stl[..9].copy_from_slice(b"ANYCUBIC\0");
        assert_eq!(SlicerFile::of("cube.stl".as_ref(), &FileStart::of(&stl)), None);
        assert_eq!(SlicerFile::of("cube.pws".as_ref(), &FileStart::of(&stl)), Some(ANYCUBIC));
    }
}
