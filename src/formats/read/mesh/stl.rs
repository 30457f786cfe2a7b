//! STL, binary and text. Stored normals are ignored: the winding says the same, and is more often right.

use super::{MeshFile, MeshObject, coordinate, is_sane, within_limits};
use crate::formats::text;
use crate::geometry::Mesh;
use glam::{DVec3, Vec3};

const HEADER_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;

fn claimed_count(start: &[u8]) -> Option<usize> {
    start.get(80..)?.first_chunk().map(|count| u32::from_le_bytes(*count) as usize)
}

/// The triangles that a binary file of this size can hold.
pub fn room_in(size: u64) -> usize {
    (size as usize).saturating_sub(HEADER_BYTES) / TRIANGLE_BYTES
}

pub fn count_fits(start: &[u8], size: u64) -> bool {
    claimed_count(start) == Some(room_in(size))
}

pub fn has_keywords(content: &str) -> bool {
    content.split_whitespace().any(|word| ["facet", "endsolid"].iter().any(|key| word.eq_ignore_ascii_case(key)))
}

pub fn read_binary(bytes: &[u8]) -> Result<MeshFile, String> {
    let claimed = claimed_count(bytes).ok_or("too short for a binary STL, and not a text one")?;
    let body = &bytes[HEADER_BYTES..];
    let (mut records, rest) = body.as_chunks::<TRIANGLE_BYTES>();
    let mut warnings = Vec::new();
    if claimed < records.len() && claimed > 0 && body[claimed * TRIANGLE_BYTES..].iter().all(|&byte| byte == 0) {
        records = &records[..claimed];
    } else if (1..records.len()).contains(&claimed) && !rest.trim_ascii().is_empty() {
        warnings.push(format!(
            "{} bytes after its {claimed} triangles were ignored",
            body.len() - claimed * TRIANGLE_BYTES
        ));
        records = &records[..claimed];
    } else if claimed != records.len() && !rest.trim_ascii().is_empty() {
        return Err(format!(
            "cut short, or no STL: its header gives {claimed} triangles, and it ends part-way through number {}",
            records.len() + 1
        ));
    } else if claimed != records.len() {
        warnings.push(format!("its header gives {claimed} triangles, and it holds {}", records.len()));
    }
    within_limits(records.len(), 1)?;
    let corners = records.iter().map(|record| {
        let numbers = record.as_chunks::<4>().0;
        [3, 6, 9].map(|at| Vec3::from_array([0, 1, 2].map(|axis| f32::from_le_bytes(numbers[at + axis]))).as_dvec3())
    });
    if let Some(index) = corners.clone().position(|triangle| !triangle.iter().flat_map(DVec3::to_array).all(is_sane)) {
        return Err(format!("triangle {} has a coordinate that is not a finite number, or is past 10¹⁵", index + 1));
    }
    let object = MeshObject { name: None, mesh: Mesh::from_corners(corners), triangles_in_file: records.len() };
    Ok(MeshFile { objects: vec![object], warnings, ..MeshFile::default() })
}

/// Goes word by word, since line breaks and letter case vary, and skips the words that carry nothing.
pub fn read_text(content: &str) -> Result<MeshFile, String> {
    let mut file = MeshFile { may_be_patches: true, ..MeshFile::default() };
    let (mut name, mut is_open, mut total) = (None, false, 0);
    let (mut triangles, mut facet): (Vec<[DVec3; 3]>, Vec<DVec3>) = Default::default();
    let mut finish = |name: Option<String>, triangles: &mut Vec<[DVec3; 3]>| {
        if let triangles_in_file @ 1.. = triangles.len() {
            file.objects.push(MeshObject { name, mesh: Mesh::from_corners(triangles.drain(..)), triangles_in_file });
        }
        within_limits(0, file.objects.len())
    };
    for (index, line) in text::lines(content).enumerate() {
        let at_line = |cause: String| format!("line {}: {cause}", index + 1);
        let (mut words, mut is_one_line) = (line.split_whitespace(), None);
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            if is("vertex") {
                let mut coordinate = || coordinate(words.next().unwrap_or_default()).map_err(at_line);
                facet.push(DVec3::new(coordinate()?, coordinate()?, coordinate()?));
            } else if (is("endloop") || is("endfacet") || is("facet") || is("endsolid")) && !facet.is_empty() {
                let corners = facet[..]
                    .try_into()
                    .map_err(|_| at_line(format!("a facet has {} vertices, not 3", facet.len())))?;
                triangles.push(corners);
                facet.clear();
                total += 1;
                within_limits(total, 0)?;
            }
            // A name may hold any word, unless the whole file is on this one line.
            let mut is_all_in_one =
                || *is_one_line.get_or_insert_with(|| line.to_ascii_lowercase().contains("endfacet"));
            if is("endsolid") {
                finish(name.take(), &mut triangles)?;
                is_open = false;
                if !is_all_in_one() || !words.clone().any(|word| word.eq_ignore_ascii_case("facet")) {
                    break;
                }
            } else if is("solid") && (!is_open || !triangles.is_empty()) {
                finish(name.take(), &mut triangles)?;
                is_open = true;
                if !is_all_in_one() {
                    name = Some(words.by_ref().collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
                }
            }
        }
    }
    if !facet.is_empty() {
        return Err("cut short: it ends part-way through a facet".into());
    }
    finish(name, &mut triangles)?;
    if is_open {
        file.warnings.push("it has no endsolid line, and may be cut short".into());
    }
    Ok(file)
}

#[cfg(test)]
mod tests {
    use crate::formats::read::mesh::read;
    use crate::formats::write::write_stl;
    use crate::geometry::primitives::{extrude, rectangle};

    const FACET: &str =
        "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2.5 0 0\nvertex 0 1 0\nendloop\nendfacet\n";

    fn binary_box() -> Vec<u8> {
        let mut bytes = Vec::new();
        write_stl([extrude(&rectangle(4.0, 2.0), 1.0)], &mut bytes).unwrap();
        bytes
    }

    #[test]
    fn a_binary_file_may_start_with_solid_and_end_with_a_line_break() {
        let mut bytes = binary_box();
        bytes[..6].copy_from_slice(b"solid ");
        bytes.push(b'\n');
        let file = read(&bytes).unwrap();
        assert_eq!((file.objects[0].mesh.vertices.len(), file.objects[0].mesh.triangles.len()), (8, 12));
        assert!(file.warnings.is_empty());
    }

    #[test]
    fn a_wrong_count_is_a_warning_and_half_a_triangle_an_error() {
        let mut bytes = binary_box();
        bytes[80..84].copy_from_slice(&u32::MAX.to_le_bytes());
        assert!(read(&bytes).unwrap().warnings[0].contains("it holds 12"));
        assert!(read(&[binary_box(), vec![b'x'; 60]].concat()).unwrap().warnings[0].contains("60 bytes after its 12"));
        assert!(read(&binary_box()[..84 + 50 * 5 + 20]).unwrap_err().contains("cut short"));
    }

    #[test]
    fn text_is_read_in_any_case_encoding_and_line_ending() {
        let plain = format!("solid a vertex of mine\n{FACET}endsolid\n");
        let expected = &read(plain.as_bytes()).unwrap().objects[0].mesh;
        assert_eq!(expected.vertices[1].x, 2.5);
        let one_line = format!("solid a\n{FACET}endsolid").replace('\n', " ");
        let texts = [
            plain.to_uppercase(),
            plain.replace('\n', "\r"),
            plain.replace('.', ","),
            format!("\u{feff} {plain}"),
            one_line,
        ];
        let utf16 = plain.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
            assert_eq!(&read(&bytes).unwrap().objects[0].mesh, expected);
        }
    }

    #[test]
    fn each_solid_is_an_object() {
        let file = read(format!("solid left\n{FACET}endsolid\nsolid\n{FACET}endsolid\n").as_bytes()).unwrap();
        assert_eq!(file.objects.iter().map(|object| object.name.as_deref()).collect::<Vec<_>>(), [Some("left"), None]);
        let two = format!("solid a\n{FACET}endsolid a\nsolid b\n{FACET}endsolid my solid\n");
        for text in [two.replace('\n', " "), two.replace("endsolid a\n", "")] {
            let file = read(text.as_bytes()).unwrap();
            assert_eq!((file.objects.len(), file.warnings.len()), (2, 0));
        }
    }

    #[test]
    fn faults_in_text_are_named_by_line() {
        let fault = |from, to| read(format!("solid\n{}endsolid", FACET.replace(from, to)).as_bytes()).unwrap_err();
        assert_eq!(fault("vertex 0 1 0\n", ""), "line 6: a facet has 2 vertices, not 3");
        assert_eq!(fault("2.5", "nan"), "line 5: the coordinate \"nan\" is not a finite number");
    }
}
