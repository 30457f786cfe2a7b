//! Tests on small 3MF files that are put together here.

use super::fixtures::{CUBE_ITEM, group, item_at, mesh_object, model, package};
use super::read;
use crate::formats::package::archive_of;
use crate::formats::read::sizing::Sizing;
use crate::formats::read::source::Source;
use crate::geometry::Mesh;
use crate::geometry::primitives::cube;
use glam::{DMat3, DVec3, dvec3};

/// Groups with the ids 2 to `last_id`, each of which holds `copies` of the object before it.
fn nested_groups(last_id: usize, copies: usize) -> String {
    let component = |id: usize| format!(r#"<component objectid="{id}"/>"#);
    (2..=last_id).map(|id| group(id, &component(id - 1).repeat(copies))).collect()
}

fn source(bytes: &[u8]) -> Source {
    Source::of("test.3mf".as_ref(), bytes, Sizing::default()).unwrap()
}

#[test]
fn an_empty_object_is_left_out_and_a_mirror_is_not_taken_for_a_mesh_inside_out() {
    let empty = mesh_object(2, r#"name="nothing""#, &Mesh::default());
    let inside_out = mesh_object(3, "", &cube(DVec3::ZERO, 10.0).reversed());
    let mirrored_item = r#"<item objectid="1" transform="-1 0 0 0 1 0 0 0 1 -5 0 0"/>"#;
    let items = format!(r#"{CUBE_ITEM}<item objectid="2"/>{mirrored_item}<item objectid="3"/>"#);

    let found = source(&package(&model("", &format!("{empty}{inside_out}"), &items)));

    let volumes: Vec<f64> = found.objects.iter().map(|object| object.mesh.volume().round()).collect();
    let warnings: Vec<String> = found.warnings.iter().map(ToString::to_string).collect();
    assert_eq!(volumes, [1000.0; 3]);
    assert_eq!(warnings, ["its object nothing has no triangles, and was left out"]);
    assert!(found.objects[1].warnings.is_empty());
    assert!(found.objects[2].warnings[0].to_string().contains("inside out"));
}

#[test]
fn transforms_apply_from_the_inside_out_in_the_files_unit() {
    let rotated = group(2, r#"<component objectid="1" transform="0 1 0 -1 0 0 0 0 1 10 20 0"/>"#);
    let stretched_item = r#"<item objectid="2" transform="2 0 0 0 1 0 0 0 1 1 0 0"/>"#;
    let plain = model(r#"unit="centimeter""#, &rotated, stretched_item);
    let before_version_1 = plain.replace("core/2015/02", "2013/01");
    let prefixed = plain.replace('<', "<m:").replace("<m:/", "</m:").replace("xmlns=", "xmlns:m=");

    for xml in [plain, before_version_1, prefixed] {
        let extent = source(&package(&xml)).objects[0].mesh.extent(DMat3::IDENTITY);
        assert_eq!(extent, (dvec3(10.0, 200.0, 0.0), dvec3(210.0, 300.0, 100.0)));
    }
}

#[test]
fn a_slicers_names_are_taken_and_its_modifiers_left() {
    let two_cubes = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::X, 50.0)]);

    // The second cube of object 2 is a support blocker.
    let prusa_object = mesh_object(2, "", &two_cubes);
    let prusa_settings = r#"<config><object id="2">
        <metadata key="name" value="a &amp; b"/>
        <volume firstid="12" lastid="23"><metadata key="volume_type" value="SupportBlocker"/></volume>
        </object></config>"#;

    // The components of object 3 are in another model part, and the second is a modifier.
    let bambu_components = r#"<component q:path="/3D/My%20Objects.model" objectid="1"/>
        <component q:path="/3D/My%20Objects.model" objectid="7"/>"#;
    let bambu_object = group(3, bambu_components);
    let bambu_settings = r#"<config><object id="3">
        <metadata key="name" value="c"/>
        <part id="1" subtype="normal_part"/><part id="7" subtype="modifier_part"/>
        </object></config>"#;

    let root = model(
        r#"xmlns:q="http://schemas.microsoft.com/3dmanufacturing/production/2015/06" requiredextensions="q""#,
        &format!("{prusa_object}{bambu_object}"),
        r#"<item objectid="2"/><item objectid="3"/>"#,
    );
    let other = model("", &mesh_object(7, "", &two_cubes), CUBE_ITEM);
    let found = source(&archive_of(&[
        ("3D/3dmodel.model", root.as_bytes()),
        ("3d/my objects.model", other.as_bytes()),
        ("Metadata/Slic3r_PE_model.config", prusa_settings.as_bytes()),
        ("Metadata/model_settings.config", bambu_settings.as_bytes()),
    ]));

    let summary: Vec<_> = found.objects.iter().map(|object| (object.name.as_str(), object.triangles_in_file)).collect();
    assert_eq!(summary, [("a & b", 12), ("c", 12)]);
    assert!(found.warnings[0].to_string().contains("modifiers"));
}

fn warnings_of(source: &Source) -> Vec<String> {
    source.warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn curas_blockers_and_modifiers_are_no_parts_alone_or_in_a_group() {
    let settings = [
        r#"<metadatagroup><metadata name="cura:anti_overhang_mesh" preserve="true">True</metadata></metadatagroup>"#,
        r#"<metadatagroup><metadata name="cura:cutting_mesh">True</metadata></metadatagroup>"#,
        r#"<settings><setting key="infill_mesh">True</setting></settings>"#,
    ];
    let with_setting = |setting: &str| {
        let blocker = mesh_object(2, "", &cube(DVec3::ZERO, 50.0)).replace("<mesh>", &format!("{setting}<mesh>"));
        let pair = group(3, r#"<component objectid="1"/><component objectid="2"/>"#);
        source(&package(&model("", &(blocker + &pair), r#"<item objectid="2"/><item objectid="3"/>"#)))
    };

    for setting in settings {
        let found = with_setting(setting);
        let sizes: Vec<DVec3> = found.objects.iter().map(|object| object.size()).collect();
        assert_eq!(sizes, [DVec3::splat(10.0)]);
        assert_eq!(
            warnings_of(&found),
            ["its slicer's modifiers, support blockers and negative volumes were left out"]
        );

        assert_eq!(with_setting(&setting.replace("True", "False")).objects.len(), 2);
    }
}

#[test]
fn a_mesh_that_bambu_shares_is_found_and_may_be_solid_in_one_place_and_negative_in_another() {
    let component = |file: &str, id: u32, x: u32| {
        format!(r#"<component p:path="/3D/{file}.model" objectid="{id}" transform="1 0 0 0 1 0 0 0 1 {x} 0 0"/>"#)
    };
    let objects = [
        group(10, &(component("a", 1, 50) + &component("a", 1, 0))),
        group(11, &component("b", 1, 0)),
        group(12, &component("b", 5, 0)),
    ];
    let settings = r#"<config>
        <object id="10"><part id="1" subtype="negative_part"/><part id="1" subtype="normal_part"/></object>
        <object id="11"><part id="1" subtype="normal_part"/></object>
        <object id="12"><part id="5" subtype="normal_part"><metadata key="mesh_shared" value="1"/></part></object>
        </config>"#;

    let production = r#"xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06""#;
    let items = [item_at(10, 0.0, 0.0, 0.0), item_at(11, 20.0, 0.0, 0.0), item_at(12, 40.0, 0.0, 0.0)].concat();
    let root = format!("<model {production}><resources>{}</resources><build>{items}</build></model>", objects.concat());
    let without_meshes = format!("<model><resources>{}</resources></model>", mesh_object(5, "", &Mesh::default()));
    let found = source(&archive_of(&[
        ("3D/3dmodel.model", root.as_bytes()),
        ("3D/a.model", model("", "", "").as_bytes()),
        ("3D/b.model", without_meshes.as_bytes()),
        ("Metadata/model_settings.config", settings.as_bytes()),
    ]));

    let lefts: Vec<f64> = found.objects.iter().map(|object| object.mesh.extent(DMat3::IDENTITY).0.x).collect();
    assert_eq!(lefts, [0.0, 20.0, 40.0]);
    assert!(found.objects.iter().all(|object| object.triangles_in_file == 12));
}

#[test]
fn what_is_not_kept_of_a_project_is_named() {
    let plain = model("", "", CUBE_ITEM);
    let painted = plain.replacen("<triangle ", r#"<triangle slic3rpe:custom_supports="4" "#, 1);
    let points = "Metadata/Slic3r_PE_sla_support_points.txt";
    let overlapping = r#"<config><object id="1"><volume firstid="0" lastid="11"/><volume firstid="3" lastid="99"/>
        </object></config>"#;
    let cases = [
        (&painted, "Metadata/other.txt", "", "painted supports"),
        (&plain, "Metadata/Slic3r_PE_layer_heights_profile.txt", "", "variable layer heights"),
        (&plain, points, "support_points_format_version=2\nobject_id=1|0 0 0 1 1", "support points"),
        (&plain, points, "support_points_format_version=1\nobject_id=2|0 0 0 1 1", "support points"),
        (&plain, "Metadata/Slic3r_PE_sla_drain_holes.txt", "drain_holes_format_version=1\nobject_id=1|0", "holes"),
        (&plain, "Metadata/Slic3r_PE_model.config", overlapping, "damaged"),
    ];

    for (xml, path, content, words) in cases {
        let found = source(&archive_of(&[("3D/3dmodel.model", xml.as_bytes()), (path, content.as_bytes())]));
        let warnings = warnings_of(&found);
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{words}: {warnings:?}");
        assert_eq!(found.objects[0].triangles_in_file, 12);
    }
}

#[test]
fn what_cannot_be_built_is_refused_in_words() {
    let sound = model("", "", CUBE_ITEM);
    let cases = [
        (model("", &group(2, r#"<component objectid="2"/>"#), r#"<item objectid="2"/>"#), "a component of itself"),
        (model("", &nested_groups(60, 2), r#"<item objectid="60"/>"#), "20 million triangles"),
        (model("", &nested_groups(5000, 1), r#"<item objectid="5000"/>"#), "64 levels"),
        (model("", "", r#"<item objectid="9"/>"#), "object 9"),
        (model("", "", ""), "no items"),
        (model(r#"xmlns:b="urn:beams" requiredextensions="b""#, "", CUBE_ITEM), "urn:beams"),
        (model(r#"unit="cubit""#, "", CUBE_ITEM), "\"cubit\" is unknown"),
        (sound.replacen("x=\"10\"", "x=\"ten\"", 1), "not a finite number"),
        (model("", "", r#"<item objectid="1" printable="0"/>"#), "all its objects are marked as not to be printed"),
        (sound.replacen("v1=\"", "v1=\"99", 1), "and there are 8"),
        (sound.replace("</build></model>", ""), "cut short"),
        (format!("<!DOCTYPE model [<!ENTITY a \"b\">]>{sound}"), "document type"),
    ];

    for (xml, words) in cases {
        let refusal = read(&package(&xml)).unwrap_err().to_string();
        assert!(refusal.contains(words), "{words}: {refusal}");
    }
}
