//! These tests go through the reader of all mesh formats, and so also test that a PLY is recognised.

use crate::formats::read::mesh::{MeshWarning, read};
use crate::geometry::Mesh;

/// A box of 20 × 12 × 9.
const VERTICES: [[u8; 3]; 8] =
    [[0, 0, 0], [20, 0, 0], [0, 12, 0], [20, 12, 0], [0, 0, 9], [20, 0, 9], [0, 12, 9], [20, 12, 9]];
const QUADS: [[u8; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

const VERTEX_HEADER: &str = "element vertex 8\nproperty float x\nproperty float y\nproperty float z\n";
const FACE_HEADER: &str = "element face 6\nproperty list uchar int vertex_indices\n";

fn vertex_lines() -> String {
    VERTICES.map(|[x, y, z]| format!("{x}.0 {y}.0 {z}.0\n")).concat()
}

fn face_lines() -> String {
    QUADS.map(|[a, b, c, d]| format!("4 {a} {b} {c} {d}\n")).concat()
}

fn text_ply(declarations: &str, body: &str) -> String {
    format!("ply\nformat ascii 1.0\ncomment a box\n{declarations}end_header\n{body}")
}

fn text_box() -> String {
    text_ply(&format!("{VERTEX_HEADER}{FACE_HEADER}"), &(vertex_lines() + &face_lines()))
}

/// The box with types of every size, its axes out of order, colours, texture coordinates and an element of its own.
fn binary_box(format: &str, line_ending: &str) -> Vec<u8> {
    let header = format!(
        "ply\nformat {format} 1.0\nelement camera 1\nproperty uchar x\n\
         element vertex 8\nproperty double z\nproperty uchar red\nproperty short x\nproperty float32 y\n\
         element face 6\nproperty list uint8 float texcoord\nproperty list ushort uint vertex_index\n\
         property int64 flags\nend_header\n"
    );
    let mut bytes = header.replace('\n', line_ending).into_bytes();
    let mut put = |little_endian: &[u8]| match format {
        "binary_big_endian" => bytes.extend(little_endian.iter().rev()),
        _ => bytes.extend(little_endian),
    };

    // The body opens with a byte that could be taken for the end of the header's last line.
    put(b"\n");
    for [x, y, z] in VERTICES {
        put(&f64::from(z).to_le_bytes());
        put(&[230]);
        put(&i16::from(x).to_le_bytes());
        put(&f32::from(y).to_le_bytes());
    }
    for quad in QUADS {
        put(&[1]);
        put(&0.5f32.to_le_bytes());
        put(&4u16.to_le_bytes());
        for corner in quad {
            put(&u32::from(corner).to_le_bytes());
        }
        put(&(-1i64).to_le_bytes());
    }
    bytes
}

#[track_caller]
fn mesh_of(bytes: impl AsRef<[u8]>) -> Mesh {
    let mut file = read(bytes.as_ref()).unwrap();
    assert_eq!(file.warnings, []);
    file.objects.remove(0).mesh
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref()).unwrap_err().to_string()
}

#[test]
fn a_box_of_quads_is_a_closed_mesh() {
    let mesh = mesh_of(text_box());

    assert_eq!(mesh.triangles.len(), 12);
    assert_eq!(mesh.volume(), 2160.0);
    assert!(mesh.open_edges().is_empty());
}

#[test]
fn text_reads_the_same_however_it_was_saved() {
    let plain = text_box();
    let in_utf16: Vec<u8> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(mesh_of(in_utf16), mesh_of(&plain));

    for saved in [
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace('\n', " \n\n").replace(' ', "\t "),
        plain.replace(".0", ",0"),
        plain.replace("\n4 ", "\n4.000 "),
        plain.to_uppercase(),
        plain.trim_end().to_owned(),
        plain.replace("comment a box", "obj_info Zähne\nMade by a scanner\ncomment end_header"),
        format!("\u{feff}{plain}\u{1a}"),
        text_ply(&format!("{FACE_HEADER}{VERTEX_HEADER}"), &(face_lines() + &vertex_lines())),
    ] {
        assert_eq!(mesh_of(&saved), mesh_of(&plain), "{saved}");
    }
}

#[test]
fn binary_reads_as_text_does_in_either_byte_order_and_with_any_properties() {
    for format in ["binary_little_endian", "binary_big_endian"] {
        for line_ending in ["\n", "\r\n", "\r"] {
            assert_eq!(mesh_of(binary_box(format, line_ending)), mesh_of(text_box()), "{format} {line_ending:?}");
        }
    }
}

#[test]
fn strips_of_triangles_are_wound_alike() {
    let declarations = format!("{VERTEX_HEADER}element tristrips 1\nproperty list int int vertex_indices\n");
    let walls_floor_and_roof = "20 4 0 5 1 7 3 6 2 4 0 -1 0 2 1 3 -1 4 5 6 7";

    let mesh = mesh_of(text_ply(&declarations, &(vertex_lines() + walls_floor_and_roof)));

    assert_eq!(mesh.volume(), 2160.0);
    assert!(mesh.open_edges().is_empty());
}

#[test]
fn a_point_cloud_is_called_one() {
    let no_faces = format!("{VERTEX_HEADER}{}", FACE_HEADER.replace('6', "0"));

    for declarations in [VERTEX_HEADER, &no_faces] {
        assert!(refusal(text_ply(declarations, &vertex_lines())).contains("a point cloud"));
    }
}

#[test]
fn faults_are_named_by_line_or_by_element() {
    let fault = |from, to| refusal(text_box().replace(from, to));

    assert_eq!(fault("float y", "real y"), "line 6: the type \"real\" is unknown");
    assert_eq!(fault("4 1 3 7 5", "4 1 3 7 8"), "face 6 of 6: it names vertex 8, and there are 8, counted from 0");
    assert_eq!(fault("4 1 3 7 5", "4 1 3"), "face 6 of 6: the file is cut short");
    assert!(fault("float z", "float w").contains("an x, a y and a z"));
    assert!(fault("vertex_indices", "edges").contains("vertex_indices"));
    assert!(fault("end_header", "").contains("no end_header"));
}

#[test]
fn faces_beyond_the_headers_count_are_reported() {
    let file = read(text_box().replace("face 6", "face 5").as_bytes()).unwrap();

    assert_eq!(file.warnings, [MeshWarning::TrailingBytes { bytes: 11, triangles: 10 }]);
}

#[test]
fn counts_past_the_limits_are_refused_and_others_cost_nothing() {
    let fault = |from, to| refusal(text_box().replace(from, to));

    assert!(fault("face 6", "face 20000001").contains("limit of 20 million triangles"));
    assert!(fault("vertex 8", "vertex 60000001").contains("limit of 60 million vertices"));
    assert!(fault("4 1 3 7 5", "100001 1").contains("limit of 100000 corners"));

    let with_empty_elements = text_box().replace("comment a box", "element nothing 999999999999999999");
    assert_eq!(mesh_of(with_empty_elements), mesh_of(text_box()));
}
