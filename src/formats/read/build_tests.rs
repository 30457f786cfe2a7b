//! Which parts a 3MF's build items become. Every file here has a cube of side 10 as its object 1.

use super::mesh::threemf::fixtures::{CUBE_ITEM, group, item_at, loaded_from, mesh_object, model, package};
use super::{Grouping, Loaded, ReadOptions, reload};
use crate::geometry::Mesh;
use crate::geometry::primitives::{cube, extrude, frame};
use crate::job::Part;
use crate::monitor::Monitor;
use glam::{DMat3, DVec3, dvec3};

fn loaded_with(objects: &str, items: &str, options: ReadOptions) -> Loaded {
    let folder = tempfile::tempdir().unwrap();
    loaded_from(&folder.path().join("a.3mf"), &package(&model("", objects, items)), options)
}

fn loaded(objects: &str, items: &str) -> Loaded {
    loaded_with(objects, items, ReadOptions::default())
}

/// The name, quantity and height of each part.
fn parts_list(loaded: &Loaded) -> Vec<(&str, u32, f64)> {
    let parts = loaded.parts.iter().map(|arrival| &arrival.part);
    parts.map(|part| (part.name.as_str(), part.quantity, part.model.size().z.round())).collect()
}

fn warnings(loaded: &Loaded) -> Vec<String> {
    loaded.warnings.iter().map(|warning| warning.cause().to_string()).collect()
}

/// Object 2, which reaches 0.1 into the cube if that is lifted by 5.9.
fn pillar(attributes: &str) -> String {
    mesh_object(2, &format!(r#"name="pillar" {attributes}"#), &cube(dvec3(2.0, 2.0, 0.0), 6.0))
}

fn supported_cube_at(x: f64) -> String {
    item_at(1, x, 0.0, 5.9) + &item_at(2, x, 0.0, 0.0)
}

#[test]
fn objects_that_run_into_each_other_stay_together_unless_they_are_split() {
    let together = loaded(&pillar(""), &supported_cube_at(0.0));
    assert_eq!(parts_list(&together), [("a", 1, 16.0)]);
    assert!(warnings(&together)[0].starts_with("its objects 1 and pillar run into each other"));

    let options = ReadOptions { grouping: Grouping::Shell, ..ReadOptions::default() };
    let split = loaded_with(&pillar(""), &supported_cube_at(0.0), options);
    assert_eq!(parts_list(&split), [("a/1", 1, 10.0), ("a/pillar", 1, 6.0)]);
    assert!(split.warnings.is_empty());
}

#[test]
fn a_nest_without_gaps_stays_separate_parts() {
    let ring = mesh_object(2, "", &extrude(&frame(30.0, 10.0), 4.0));
    let nest = loaded(&ring, &(item_at(1, 45.0, 45.0, 0.0) + &item_at(2, 50.0, 50.0, 0.0)));

    assert_eq!(parts_list(&nest), [("a/1", 1, 10.0), ("a/2", 1, 4.0)]);
    assert!(nest.warnings.is_empty());
}

#[test]
fn unrelated_objects_at_the_origin_stay_separate_parts_with_a_word() {
    let larger = mesh_object(2, "", &cube(dvec3(-10.0, -10.0, 0.0), 20.0));
    let pile = loaded(&larger, &format!(r#"{CUBE_ITEM}<item objectid="2"/>"#));

    assert_eq!(parts_list(&pile), [("a/1", 1, 10.0), ("a/2", 1, 20.0)]);
    assert!(warnings(&pile)[0].contains("1 and 2 all lie at the origin"));
}

#[test]
fn a_support_that_meets_no_model_goes_with_the_nearest() {
    let items = [item_at(2, 50.0, 0.0, 0.0), item_at(1, 0.0, 0.0, 0.0), item_at(1, 50.0, 0.0, 7.0)];
    let found = loaded(&pillar(r#"type="support""#), &items.concat());

    assert_eq!(parts_list(&found), [("a/3", 1, 17.0), ("a/2", 1, 10.0)]);
    assert_eq!(warnings(&found), ["its objects 3 and pillar are model and support, and stay together as one part"]);
}

#[test]
fn an_object_that_is_switched_off_is_named_and_stays_out_of_everything() {
    let items = item_at(1, 0.0, 0.0, 5.9) + r#"<item objectid="2" printable="0"/>"#;

    for grouping in [Grouping::Object, Grouping::File, Grouping::Shell] {
        let found = loaded_with(&pillar(""), &items, ReadOptions { grouping, ..ReadOptions::default() });
        assert!(matches!(parts_list(&found)[..], [(_, 1, 10.0)]));
        assert_eq!(warnings(&found), ["left out, as marked not to be printed: pillar"]);
    }
}

#[test]
fn a_sunk_copy_is_reported_with_its_depth() {
    let found = loaded("", &(item_at(1, 0.0, 0.0, -0.001) + &item_at(1, 20.0, 0.0, -4.0)));
    assert_eq!(warnings(&found), ["sunk below the platform, and raised to be built whole: 2 by 4.0 mm"]);
}

#[test]
fn copies_are_one_part_unless_they_are_scaled_mirrored_tilted_or_numbered() {
    let wrapper = group(2, r#"<component objectid="1"/>"#);
    let stored_again = mesh_object(3, "", &cube(DVec3::ZERO, 10.0));
    let items = r#"<item objectid="1"/><item objectid="1"/>
        <item objectid="2" transform="0.866025 0.5 0 -0.5 0.866025 0 0 0 1 30 0 0"/>
        <item objectid="3" transform="1 0 0 0 1 0 0 0 1 60 0 0"/>
        <item objectid="1" transform="2 0 0 0 2 0 0 0 2 90 0 0"/>
        <item objectid="1" transform="-1 0 0 0 1 0 0 0 1 130 0 0"/>
        <item objectid="1" transform="1 0 0 0 0 1 0 -1 0 150 0 0"/>
        <item objectid="1" transform="1 0 0 0 1 0 0 0 1 180 0 0" partnumber="7"/>"#;

    let found = loaded(&(wrapper + &stored_again), items);

    let expected = [("a/1", 4, 10.0), ("a/5", 1, 20.0), ("a/6", 1, 10.0), ("a/7", 1, 10.0), ("a/8", 1, 10.0)];
    assert_eq!(parts_list(&found), expected);
    assert!(found.warnings.is_empty());
}

#[test]
fn copies_go_by_one_name_but_for_curas_numbers() {
    let names = ["lid.stl", "lid.stl(1)", "Ann", "Bob"];
    let mut objects = String::new();
    let mut items = String::new();
    for (id, name) in (2..).zip(names) {
        objects += &mesh_object(id, &format!(r#"name="{name}""#), &cube(DVec3::ZERO, 10.0));
        items += &item_at(id, 20.0 * id as f64, 0.0, 0.0);
    }

    assert_eq!(parts_list(&loaded(&objects, &items)), [("a/lid.stl", 2, 10.0), ("a/Ann", 1, 10.0), ("a/Bob", 1, 10.0)]);
}

#[test]
fn each_copy_keeps_its_place_in_any_unit_even_in_pieces() {
    let pair = mesh_object(2, "", &Mesh::joined([cube(DVec3::ZERO, 1.0), cube(dvec3(3.0, 0.0, 0.0), 2.0)]));
    let items = item_at(2, 1.0, 1.0, 0.0) + r#"<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 9 2 0"/>"#;
    let file = package(&model(r#"unit="centimeter""#, &pair, &items));
    let folder = tempfile::tempdir().unwrap();

    let corners_with = |grouping| {
        let options = ReadOptions { grouping, keeps_layout: true, ..ReadOptions::default() };
        let mut corners = Vec::new();
        for arrival in loaded_from(&folder.path().join("a.3mf"), &file, options).parts {
            assert_eq!(arrival.part.quantity, 2);
            for lock in arrival.locks {
                let model = &arrival.part.model;
                let (low, _) = model.mesh().mapped(model.platform_from_source(lock.pose)).extent(DMat3::IDENTITY);
                corners.push([low.x, low.y]);
            }
        }
        corners
    };

    assert_eq!(corners_with(Grouping::Object), [[10.0, 10.0], [70.0, 20.0]]);
    assert_eq!(corners_with(Grouping::Shell), [[10.0, 10.0], [80.0, 20.0], [40.0, 10.0], [70.0, 50.0]]);
}

#[test]
fn a_list_and_a_reload_find_every_object_alone_and_a_joined_part_whole() {
    let folder = tempfile::tempdir().unwrap();
    let spare = r#"<item objectid="1" printable="0"/>"#;
    let file = package(&model("", &pillar(""), &(supported_cube_at(0.0) + spare + &supported_cube_at(30.0))));

    let whole = loaded_from(&folder.path().join("a.3mf"), &file, ReadOptions::default());
    assert_eq!(parts_list(&whole), [("a/1", 2, 16.0)]);

    let list = b"file,object\na.3mf,1\na.3mf,3\na.3mf,pillar (2)\na.3mf,4 (joined)";
    let listed = loaded_from(&folder.path().join("list.csv"), list, ReadOptions::default());
    let expected = [("a/1", 1, 10.0), ("a/3", 1, 10.0), ("a/pillar (2)", 1, 6.0), ("a/4 (joined)", 1, 16.0)];
    assert_eq!(parts_list(&listed), expected);

    let parts: Vec<Part> = whole.parts.into_iter().chain(listed.parts).map(|arrival| arrival.part).collect();
    let again = reload(&parts, &Monitor::new());
    assert_eq!(again.errors, []);
    assert!(again.parts.iter().zip(&parts).all(|(new, old)| new.model == old.model && new.quantity == old.quantity));
}

#[test]
fn objects_that_meet_can_be_parted_and_keep_their_shells() {
    let pair = mesh_object(2, "", &Mesh::joined([cube(DVec3::ZERO, 6.0), cube(DVec3::X * 8.0, 6.0)]));
    assert!(warnings(&loaded(&pair, &supported_cube_at(0.0)))[0].ends_with("--separate parts them"));

    let options = ReadOptions { grouping: Grouping::ObjectAlone, ..ReadOptions::default() };
    let parted = loaded_with(&pair, &supported_cube_at(0.0), options);
    assert_eq!(parts_list(&parted), [("a/1", 1, 10.0), ("a/2", 1, 6.0)]);
}

#[test]
fn an_object_that_hangs_just_above_another_joins_it_and_a_higher_one_gets_a_word() {
    let cube_at = |z: f64| loaded(&pillar(""), &(item_at(1, 0.0, 0.0, z) + &item_at(2, 0.0, 0.0, 0.0)));
    assert_eq!(parts_list(&cube_at(6.2)), [("a", 1, 16.0)]);

    let higher = cube_at(8.0);
    assert_eq!(parts_list(&higher), [("a/1", 1, 10.0), ("a/pillar", 1, 6.0)]);
    assert!(warnings(&higher)[0].starts_with("its object 1 hangs above pillar"));
}

#[test]
fn an_object_that_is_a_loose_speck_is_left_out_but_a_tip_is_not() {
    let speck = mesh_object(2, r#"name="speck""#, &cube(DVec3::ZERO, 0.2));
    let speck_at = |z: f64| loaded(&speck, &(item_at(1, 0.0, 0.0, 5.0) + &item_at(2, 3.0, 4.0, z)));

    let loose = speck_at(0.0);
    assert_eq!(parts_list(&loose), [("a/1", 1, 10.0)]);
    assert_eq!(warnings(&loose), ["left out, as too small to print and touching nothing: speck"]);
    assert!(warnings(&speck_at(4.9))[0].contains("run into each other"));
}
