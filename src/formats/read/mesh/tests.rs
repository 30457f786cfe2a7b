//! Tests that go through [`read`], and so also test that a format is recognised: STL, and files that are no mesh.

use super::{MeshWarning, read};
use crate::formats::write::write_stl;
use crate::geometry::primitives::{extrude, rectangle};

const FACET: &str = "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2.5 0 0\nvertex 0 1 0\nendloop\nendfacet\n";

/// A binary STL of 12 triangles.
fn binary_box() -> Vec<u8> {
    let mut bytes = Vec::new();
    write_stl([extrude(&rectangle(4.0, 2.0), 1.0)], &mut bytes).unwrap();
    bytes
}

fn refusal(bytes: &[u8]) -> String {
    read(bytes).unwrap_err().to_string()
}

#[test]
fn what_is_no_mesh_is_called_what_it_is() {
    let cases: [(&[u8], &str); 6] = [
        (b"ISO-10303-21;\nHEADER;", "a STEP file"),
        (b"\n<!DOCTYPE html><title>404</title>", "a web page"),
        (b"Dear customer, your order", "text that starts \"Dear customer"),
        (b"solid nothing\nendsolid", "no triangles"),
        (b"PK\x03\x04 and no more", "damaged or cut short"),
        (b"\0\x01", "too short"),
    ];

    for (bytes, words) in cases {
        let refusal = refusal(bytes);
        assert!(refusal.contains(words), "{words}: {refusal}");
    }
}

#[test]
fn a_binary_stl_may_start_with_solid_and_end_with_a_line_break() {
    let mut bytes = binary_box();
    bytes[..6].copy_from_slice(b"solid ");
    bytes.push(b'\n');

    let file = read(&bytes).unwrap();

    assert_eq!(file.objects[0].mesh.vertices.len(), 8);
    assert_eq!(file.objects[0].mesh.triangles.len(), 12);
    assert!(file.warnings.is_empty());
}

#[test]
fn a_wrong_count_is_a_warning_and_half_a_triangle_an_error() {
    let first_warning = |bytes: &[u8]| read(bytes).unwrap().warnings[0].to_string();

    let mut miscounted = binary_box();
    miscounted[80..84].copy_from_slice(&u32::MAX.to_le_bytes());
    assert!(first_warning(&miscounted).contains("it holds 12"));

    let with_trailer = [binary_box(), vec![b'x'; 60]].concat();
    assert!(first_warning(&with_trailer).contains("60 bytes after its 12"));

    let within_sixth_triangle = 84 + 50 * 5 + 20;
    assert!(refusal(&binary_box()[..within_sixth_triangle]).contains("cut short"));
}

#[test]
fn a_text_stl_is_read_in_any_case_encoding_and_line_ending() {
    let plain = format!("solid a vertex of mine\n{FACET}endsolid\n");
    let expected = &read(plain.as_bytes()).unwrap().objects[0].mesh;
    assert_eq!(expected.vertices[1].x, 2.5);

    let on_one_line = format!("solid a\n{FACET}endsolid").replace('\n', " ");
    let in_utf16 = plain.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        plain.to_uppercase().into_bytes(),
        plain.replace('\n', "\r").into_bytes(),
        plain.replace('.', ",").into_bytes(),
        format!("\u{feff} {plain}").into_bytes(),
        on_one_line.into_bytes(),
        in_utf16,
    ] {
        assert_eq!(&read(&bytes).unwrap().objects[0].mesh, expected);
    }
}

#[test]
fn each_solid_is_an_object() {
    let file = read(format!("solid left\n{FACET}endsolid\nsolid\n{FACET}endsolid\n").as_bytes()).unwrap();
    let names: Vec<_> = file.objects.iter().map(|object| object.name.as_deref()).collect();
    assert_eq!(names, [Some("left"), None]);

    let two = format!("solid a\n{FACET}endsolid a\nsolid b\n{FACET}endsolid my solid\n");
    for text in [two.replace('\n', " "), two.replace("endsolid a\n", "")] {
        let file = read(text.as_bytes()).unwrap();
        assert_eq!(file.objects.len(), 2);
        assert!(file.warnings.is_empty());
    }
}

#[test]
fn a_solid_that_never_ends_is_read_with_a_warning() {
    let file = read(format!("solid\n{FACET}").as_bytes()).unwrap();

    assert_eq!(file.objects.len(), 1);
    assert_eq!(file.warnings, [MeshWarning::NoEndSolid]);
}

#[test]
fn faults_in_a_text_stl_are_named_by_line() {
    let fault = |from, to| refusal(format!("solid\n{}endsolid", FACET.replace(from, to)).as_bytes());

    assert_eq!(fault("vertex 0 1 0\n", ""), "line 6: a facet has 2 vertices, not 3");
    assert_eq!(fault("2.5", "two"), "line 5: the coordinate \"two\" is not a finite number");
}

/// One mesh in each text format: `sound` triangles, and then `broken` ones that have `word` for a coordinate.
fn texts_with(word: &str, sound: usize, broken: usize) -> [String; 3] {
    let stl = format!("solid\n{}{}endsolid", FACET.repeat(sound), FACET.replace("2.5", word).repeat(broken));

    let vertices = format!("0 0 0\n2.5 0 0\n0 1 0\n{word} 0 0\n");
    let obj_vertices: String = vertices.lines().map(|line| format!("v {line}\n")).collect();
    let obj = obj_vertices + &"f 1 2 3\n".repeat(sound) + &"f 1 4 3\n".repeat(broken);

    let ply = format!(
        "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n\
         element face {}\nproperty list uchar int vertex_indices\nend_header\n{vertices}{}{}",
        sound + broken,
        "3 0 1 2\n".repeat(sound),
        "3 0 3 2\n".repeat(broken),
    );
    [stl, obj, ply]
}

#[test]
fn a_few_triangles_that_are_not_finite_are_dropped_with_a_warning() {
    for word in ["nan", "-NaN", "inf", "-Infinity", "-nan(ind)", "1.#QNAN0", "-1.#IND00"] {
        for text in texts_with(word, 12, 2) {
            let file = read(text.as_bytes()).unwrap();

            assert_eq!(file.warnings, [MeshWarning::NotFinite { triangles: 2 }], "{text}");
            assert_eq!(file.objects[0].mesh.triangles.len(), 12);
            assert_eq!(file.objects[0].mesh.vertices.len(), 3);
        }
    }
}

#[test]
fn a_binary_stl_stays_closed_without_its_triangle_that_is_not_finite() {
    for number in [f32::NAN, f32::INFINITY] {
        let mut bytes = [binary_box(), number.to_le_bytes().repeat(12), vec![0, 0]].concat();
        bytes[80] += 1;

        let file = read(&bytes).unwrap();

        assert_eq!(file.warnings[0].to_string(), "dropped 1 triangle with a coordinate that is not a finite number");
        assert_eq!(file.objects[0].mesh, read(&binary_box()).unwrap().objects[0].mesh);
    }
}

#[test]
fn many_triangles_that_are_not_finite_are_an_error() {
    for text in [texts_with("nan", 6, 6), texts_with("nan", 970, 30)].as_flattened() {
        assert!(refusal(text.as_bytes()).starts_with("it is damaged"));
    }
}

#[test]
fn one_object_past_the_limit_is_refused() {
    let obj_object = "o\nv 0 0 0\nv 9 0 0\nv 0 9 0\nf -3 -2 -1\n".to_owned();

    for object in [obj_object, format!("solid\n{FACET}endsolid\n")] {
        assert_eq!(read(object.repeat(20_000).as_bytes()).unwrap().objects.len(), 20_000);
        assert!(refusal(object.repeat(20_001).as_bytes()).contains("limit of 20000 objects"));
    }
}
