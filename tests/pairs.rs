//! Features together, judged from the wedge's own corners and the exported matrices.
#![allow(clippy::unwrap_used)]

mod common;

use common::{QUICK, Scratch, placed};
use glam::{DMat4, DVec2, DVec3, dvec2, dvec3};
use serde_json::{Value, json};

const WEDGE: [DVec3; 4] = [dvec3(5.0, 5.0, 2.0), dvec3(45.0, 5.0, 2.0), dvec3(5.0, 35.0, 2.0), dvec3(5.0, 5.0, 9.0)];

fn matrix_of(part: &Value) -> DMat4 {
    DMat4::from_cols_array_2d(&serde_json::from_value(part["transform"].clone()).unwrap()).transpose()
}

fn corners_of(part: &Value) -> [DVec3; 4] {
    WEDGE.map(|corner| matrix_of(part).transform_point3(corner))
}

/// Points of its footprint, under 1 mm apart.
fn points_of(part: &Value) -> Vec<DVec2> {
    let [a, b, c, _] = corners_of(part).map(DVec3::truncate);
    let along = |(from, to): (DVec2, DVec2)| (0..64).map(move |step| from.lerp(to, f64::from(step) / 64.0));
    [(a, b), (b, c), (c, a)].into_iter().flat_map(along).chain([(a + b + c) / 3.0]).collect()
}

/// The project is opened with no search, and gives the same plates.
fn assert_project_holds(scratch: &Scratch, layout: &Value) {
    vatnest::Job::open(scratch.path("job.vatnest")).unwrap().export(scratch.path("again.json")).unwrap();
    assert_eq!(scratch.json("again.json")["plates"], layout["plates"]);
}

#[test]
fn every_method_with_a_lock_keep_outs_a_round_platform_an_allowance_several_plates_and_a_project() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 40.0, 30.0);
    scratch.write("round.json", include_bytes!("stored/v1/machine.json"));
    scratch.write("job.csv", "file,quantity,x,y,angle\nwedge.stl,19,60,80,0");
    for method in ["auto", "relax", "rectangles", "genetic", "raycast", "nfp", "flock"] {
        let options = format!("--machine round.json --support-allowance 1.5 --method {method} {QUICK}");
        assert_eq!(scratch.run(&format!("pack job.csv {options} -o out.json -o job.vatnest")).status, 0, "{method}");
        let layout = scratch.json("out.json");
        assert_eq!(
            (placed(&layout).len(), corners_of(placed(&layout)[0])[0]),
            (19, dvec3(40.0, 65.0, 0.0)),
            "{method}"
        );
        assert_ne!(layout["plates"][1], json!(null), "{method}");
        for plate in layout["plates"].as_array().unwrap() {
            let parts: Vec<_> = plate["parts"].as_array().unwrap().iter().map(points_of).collect();
            for (index, point) in
                parts.iter().enumerate().flat_map(|(index, points)| points.iter().map(move |at| (index, *at)))
            {
                assert!(point.distance(dvec2(80.0, 80.0)) < 80.0 - 2.499, "{method}: the margin");
                assert!(point.distance(dvec2(120.0, 110.0)) > 5.0 + 2.49, "{method}: the keep-out");
                assert!(
                    parts[..index].iter().flatten().all(|other| other.distance(point) > 4.499),
                    "{method}: the gap"
                );
            }
        }
        assert_project_holds(&scratch, &layout);
    }
}

#[test]
fn orientation_with_scaling_mirroring_each_mesh_export_and_a_project() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 40.0, 30.0);
    scratch.write("job.csv", "file,quantity,scale,mirrored\nwedge.stl,3,2,yes");
    let outputs = "-o out.json -o out.stl -o out.3mf -o out.csv -o job.vatnest";
    assert_eq!(
        scratch.run(&format!("pack job.csv --orient footprint --orient-tolerance 20% {QUICK} {outputs}")).status,
        0
    );
    let layout = scratch.json("out.json");
    for part in placed(&layout) {
        assert!((matrix_of(part).determinant() + 8.0).abs() < 1e-9 && matrix_of(part).z_axis.z < 1.9);
        assert!(corners_of(part).map(|corner| corner.z).into_iter().fold(f64::MAX, f64::min).abs() < 1e-9);
    }
    let corners = || placed(&layout).into_iter().flat_map(corners_of);
    let size = corners().reduce(DVec3::max).unwrap() - corners().reduce(DVec3::min).unwrap();
    for mesh in ["out.stl", "out.3mf"] {
        let found: Value = serde_json::from_str(&scratch.run(&format!("inspect {mesh} --json")).out).unwrap();
        let volume: f64 = found["objects"].as_array().unwrap().iter().map(|it| it["volume"].as_f64().unwrap()).sum();
        assert!((volume - 3.0 * 8.0 * 1400.0).abs() < 0.5 && found["warnings"] == json!([]), "{mesh}: {found}");
        assert!(serde_json::from_value::<DVec3>(found["size"].clone()).unwrap().distance(size) < 1e-3, "{mesh}");
    }
    assert_project_holds(&scratch, &layout);
    assert_eq!(scratch.run("pack out.csv -o again.json").status, 0);
    let again = scratch.json("again.json");
    assert!(placed(&again).into_iter().flat_map(corners_of).zip(corners()).all(|(a, b)| a.distance(b) < 1e-3));
}

#[test]
fn orientation_with_a_limit_on_cured_area() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 40.0, 30.0);
    assert_eq!(scratch.run(&format!("pack wedge.stl --orient height --max-section 300 {QUICK} -o out.json")).status, 0);
    assert!(scratch.json("out.json")["plates"][0]["peak_section_mm2"].as_f64().unwrap() <= 300.0);
}

#[test]
fn a_saved_strip_with_a_platform_and_an_export_with_what_an_earlier_one_left() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,quantity\nlid,40,40,3");
    scratch.run(&format!("pack job.csv --strip 50 {QUICK} -o job.vatnest"));
    assert_eq!(scratch.run(&format!("pack job.vatnest --platform 50x50 {QUICK} -o out.svg")).status, 0);
    let ran = scratch.run(&format!("pack job.vatnest --platform 90x50 {QUICK} -o out.svg"));
    assert!(ran.err.contains("out-3.svg: it was there before") && !ran.err.contains("out-2"), "{}", ran.err);
}

#[test]
fn the_placements_of_an_svg_with_its_dpi() {
    let scratch = Scratch::new();
    scratch.write("tag.svg", r#"<svg width="200" height="200"><rect width="144" height="72"/></svg>"#);
    scratch.run(&format!("pack tag.svg --dpi 72 {QUICK} -o out.csv -o out.json"));
    scratch.run("pack out.csv -o again.json");
    let [first, again] = ["out.json", "again.json"].map(|name| scratch.json(name)["plates"][0]["coverage"].as_f64());
    assert!((first.unwrap() - again.unwrap()).abs() < 1e-9);
}

#[test]
fn options_that_cannot_be_honoured_are_named() {
    let scratch = Scratch::new();
    scratch.write(
        "job.csv",
        "name,width,height,quantity,x,y,plate\nlid,40,40,3,,,\nclip,9,9,1,90,90,1\npin,9,9,1,90,90,2",
    );
    scratch.write("kit.csv", "name,width,height,kit\nlid,40,40,set\nclip,9,9,set");
    scratch.run("pack job.csv --gap 4 --time 0.1 -o job.vatnest");
    for (line, status, words) in [
        ("pack job.vatnest --machine form4", 0, "--gap 4"),
        ("pack job.csv --plates 1", 0, "locked parts keep 2 plates"),
        ("pack job.csv --one-object", 0, "no 3MF"),
        ("pack job.csv --plates 0", 2, "from 1 to"),
        ("compare kit.csv --methods relax --take nfp", 1, "nfp has not run"),
        ("compare job.csv --method nfp", 2, "--methods"),
        ("job.csv", 2, "vatnest pack FILE"),
    ] {
        let ran = scratch.run(&format!("{line} --time 0.1"));
        assert!(ran.status == status && ran.err.contains(words), "{line}: {}", ran.err);
    }
    scratch.run("pack job.csv --tighten --time 0.2 -o out.json");
    assert_eq!(placed(&scratch.json("out.json")).iter().filter(|part| part["locked"] == true).count(), 2);
}
