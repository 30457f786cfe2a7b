use super::*;
use crate::formats::package::archive_of;
use crate::formats::read::source::Source;
use crate::geometry::primitives::cube;
use glam::{DMat3, dvec3};

fn mesh_xml(mesh: &Mesh) -> String {
    let vertices: String =
        mesh.vertices.iter().map(|v| format!(r#"<vertex x="{}" y="{}" z="{}"/>"#, v.x, v.y, v.z)).collect();
    let triangles: String =
        mesh.triangles.iter().map(|[a, b, c]| format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)).collect();
    format!("<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>")
}

/// Object 1 is a cube of side 10.
fn model(attributes: &str, resources: &str, items: &str) -> String {
    let cube = mesh_xml(&cube(DVec3::ZERO, 10.0));
    format!(
        r#"<model xmlns="{CORE}" {attributes}><resources><object id="1">{cube}</object>{resources}</resources><build>{items}</build></model>"#
    )
}

fn group(id: usize, components: &str) -> String {
    format!(r#"<object id="{id}"><components>{components}</components></object>"#)
}

fn package(model: &str) -> Vec<u8> {
    archive_of(&[("3D/3dmodel.model", model.as_bytes())])
}

fn source(bytes: &[u8]) -> Source {
    Source::of("test.3mf".as_ref(), bytes, Default::default()).unwrap()
}

const ITEM: &str = r#"<item objectid="1"/>"#;

#[test]
fn case_17_an_empty_object_a_mirror_and_a_mesh_inside_out() {
    let inside_out = mesh_xml(&cube(DVec3::ZERO, 10.0).reversed());
    let resources = format!(
        r#"<object id="2" name="nothing">{}</object><object id="3">{inside_out}</object>"#,
        mesh_xml(&Mesh::default())
    );
    let items = format!(
        r#"{ITEM}<item objectid="2"/><item objectid="1" transform="-1 0 0 0 1 0 0 0 1 -5 0 0"/><item objectid="3"/>"#
    );
    let found = source(&package(&model("", &resources, &items)));
    assert_eq!(found.objects.iter().map(|object| object.mesh.volume().round()).collect::<Vec<_>>(), [1000.0; 3]);
    assert_eq!(found.warnings, ["its object nothing has no triangles, and was left out"]);
    assert!(found.objects[1].warnings.is_empty() && found.objects[2].warnings[0].contains("inside out"));
}

#[test]
fn transforms_apply_from_the_inside_out_in_the_files_unit() {
    let turned = group(2, r#"<component objectid="1" transform="0 1 0 -1 0 0 0 0 1 10 20 0"/>"#);
    let xml = model(r#"unit="centimeter""#, &turned, r#"<item objectid="2" transform="2 0 0 0 1 0 0 0 1 1 0 0"/>"#);
    for xml in [
        xml.replace("core/2015/02", "2013/01"),
        xml.replace('<', "<m:").replace("<m:/", "</m:").replace("xmlns=", "xmlns:m="),
        xml,
    ] {
        let extent = source(&package(&xml)).objects[0].mesh.extent(DMat3::IDENTITY);
        assert_eq!(extent, (dvec3(10.0, 200.0, 0.0), dvec3(210.0, 300.0, 100.0)));
    }
}

#[test]
fn a_slicers_names_are_taken_and_its_modifiers_left() {
    let production =
        r#"xmlns:q="http://schemas.microsoft.com/3dmanufacturing/production/2015/06" requiredextensions="q""#;
    let with_blocker = mesh_xml(&Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::X, 50.0)]));
    let parts = r#"<component q:path="/3D/My%20Objects.model" objectid="1"/><component q:path="/3D/My%20Objects.model" objectid="7"/>"#;
    let root = model(
        production,
        &format!(r#"<object id="2">{with_blocker}</object>{}"#, group(3, parts)),
        r#"<item objectid="2"/><item objectid="3"/>"#,
    );
    let other = model("", &format!(r#"<object id="7">{with_blocker}</object>"#), ITEM);
    let prusa = r#"<config><object id="2"><metadata key="name" value="a &amp; b"/><volume firstid="12" lastid="23"><metadata key="volume_type" value="SupportBlocker"/></volume></object></config>"#;
    let bambu = r#"<config><object id="3"><metadata key="name" value="c"/><part id="1" subtype="normal_part"/><part id="7" subtype="modifier_part"/></object></config>"#;
    let entries = [
        ("3D/3dmodel.model", &*root),
        ("3d/my objects.model", &other),
        ("Metadata/Slic3r_PE_model.config", prusa),
        ("Metadata/model_settings.config", bambu),
    ];
    let found = source(&archive_of(&entries.map(|(name, content)| (name, content.as_bytes()))));
    let summary: Vec<_> = found.objects.iter().map(|object| (object.name.as_str(), object.triangles_in_file)).collect();
    assert_eq!(summary, [("a & b", 12), ("c", 12)]);
    assert!(found.warnings[0].contains("modifiers"));
}

#[test]
fn what_cannot_be_built_is_refused_in_words() {
    let chain = |length: usize, copies: usize| -> String {
        (2..=length).map(|id| group(id, &format!(r#"<component objectid="{}"/>"#, id - 1).repeat(copies))).collect()
    };
    for (xml, words) in [
        (model("", &group(2, r#"<component objectid="2"/>"#), r#"<item objectid="2"/>"#), "a component of itself"),
        (model("", &chain(60, 2), r#"<item objectid="60"/>"#), "20 million triangles"),
        (model("", &chain(5000, 1), r#"<item objectid="5000"/>"#), "64 levels"),
        (model("", "", r#"<item objectid="9"/>"#), "object 9"),
        (model("", "", ""), "no items"),
        (model(r#"xmlns:b="urn:beams" requiredextensions="b""#, "", ITEM), "urn:beams"),
        (model(r#"unit="cubit""#, "", ITEM), "\"cubit\" is unknown"),
        (model("", "", ITEM).replacen("x=\"10\"", "x=\"NaN\"", 1), "not a finite number"),
        (model("", "", ITEM).replacen("v1=\"", "v1=\"99", 1), "and there are 8"),
        (model("", "", ITEM).replace("</build></model>", ""), "cut short"),
        (format!("<!DOCTYPE model [<!ENTITY a \"b\">]>{}", model("", "", ITEM)), "document type"),
    ] {
        assert!(read(&package(&xml)).unwrap_err().contains(words), "{words}: {:?}", read(&package(&xml)));
    }
}
