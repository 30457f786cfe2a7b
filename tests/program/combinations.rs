//! Features used together. The results are judged from the wedge's own corners and the exported matrices, so the tests
//! share no geometry with the program.

use crate::support::{QUICK, Scratch, list, number, placed, total, wedge_corners};
use glam::{DMat4, DVec2, DVec3, dvec2, dvec3};
use serde_json::{Value, json};
use vatnest::Job;

const WEDGE_WIDTH: f64 = 40.0;
const WEDGE_DEPTH: f64 = 30.0;
const WEDGE_VOLUME: f64 = 1400.0;

fn scratch_with_wedge() -> Scratch {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", WEDGE_WIDTH, WEDGE_DEPTH);
    scratch
}

fn matrix_of(part: &Value) -> DMat4 {
    let rows: [[f64; 4]; 4] = serde_json::from_value(part["transform"].clone()).unwrap();
    DMat4::from_cols_array_2d(&rows).transpose()
}

/// The corners of a placed wedge.
fn corners_of(part: &Value) -> [DVec3; 4] {
    wedge_corners(WEDGE_WIDTH, WEDGE_DEPTH).map(|corner| matrix_of(part).transform_point3(corner))
}

fn all_corners_in(layout: &Value) -> Vec<DVec3> {
    placed(layout).into_iter().flat_map(corners_of).collect()
}

/// The centre of an upright wedge's footprint, and points under 1 mm apart along its sides.
fn footprint_points_of(part: &Value) -> Vec<DVec2> {
    let [a, b, c, _apex] = corners_of(part).map(DVec3::truncate);

    let mut points = vec![(a + b + c) / 3.0];
    for [from, to] in [[a, b], [b, c], [c, a]] {
        points.extend((0..64).map(|step| from.lerp(to, f64::from(step) / 64.0)));
    }
    points
}

/// Opens `job.vatnest` with no search, and asserts that it has the layout's plates.
fn assert_project_holds(scratch: &Scratch, layout: &Value) {
    Job::open(scratch.path("job.vatnest")).unwrap().export(scratch.path("again.json")).unwrap();
    assert_eq!(scratch.json("again.json")["plates"], layout["plates"]);
}

/// The stored machine has a round platform of radius 80 mm and a round keep-out of radius 5 mm. With the support
/// allowance, parts must stay 2.5 mm from either, and 4.5 mm from each other.
fn assert_clearances_are_kept(plate: &Value, method: &str) {
    let mut of_earlier_parts: Vec<DVec2> = Vec::new();

    for part in list(&plate["parts"]) {
        let points = footprint_points_of(part);
        for &point in &points {
            assert!(point.distance(dvec2(80.0, 80.0)) < 80.0 - 2.499, "{method}: the margin");
            assert!(point.distance(dvec2(120.0, 110.0)) > 5.0 + 2.49, "{method}: the keep-out");
            assert!(of_earlier_parts.iter().all(|other| other.distance(point) > 4.499), "{method}: the gap");
        }
        of_earlier_parts.extend(points);
    }
}

#[test]
fn every_method_with_a_lock_keep_outs_a_round_platform_an_allowance_several_plates_and_a_project() {
    let scratch = scratch_with_wedge();
    scratch.write("round.json", include_bytes!("../stored/v1/machine.json"));
    scratch.write("job.csv", "file,quantity,x,y,angle\nwedge.stl,19,60,80,0");

    for method in ["auto", "relax", "rectangles", "genetic", "raycast", "nfp", "flock"] {
        let options = format!("--machine round.json --support-allowance 1.5 --method {method} {QUICK}");
        scratch.run(&format!("pack job.csv {options} -o out.json -o job.vatnest")).assert_success();

        let layout = scratch.json("out.json");
        let locked = placed(&layout)[0];
        assert_eq!(placed(&layout).len(), 19, "{method}");
        assert_eq!(corners_of(locked)[0], dvec3(40.0, 65.0, 0.0), "{method}");
        assert!(list(&layout["plates"]).len() > 1, "{method}");

        for plate in list(&layout["plates"]) {
            assert_clearances_are_kept(plate, method);
        }
        assert_project_holds(&scratch, &layout);
    }
}

#[test]
fn orientation_with_scaling_mirroring_each_mesh_export_and_a_project() {
    let scratch = scratch_with_wedge();
    scratch.write("job.csv", "file,quantity,scale,mirrored\nwedge.stl,3,2,yes");

    let options = format!("--orient footprint --orient-tolerance 20% {QUICK}");
    let outputs = "-o out.json -o out.stl -o out.3mf -o out.csv -o job.vatnest";
    scratch.run(&format!("pack job.csv {options} {outputs}")).assert_success();

    // Each copy is twice the size, mirrored and tilted, and stands on the platform.
    let layout = scratch.json("out.json");
    for part in placed(&layout) {
        let lowest = corners_of(part).into_iter().map(|corner| corner.z).fold(f64::MAX, f64::min);
        assert!((matrix_of(part).determinant() + 8.0).abs() < 1e-9);
        assert!(matrix_of(part).z_axis.z < 1.9);
        assert!(lowest.abs() < 1e-9);
    }

    // The meshes hold the same copies, with their triangles facing outwards.
    let corners = all_corners_in(&layout);
    let least = corners.iter().copied().reduce(DVec3::min).unwrap();
    let greatest = corners.iter().copied().reduce(DVec3::max).unwrap();
    for mesh in ["out.stl", "out.3mf"] {
        let report = scratch.run(&format!("inspect {mesh} --json")).json();
        let volume = total(list(&report["objects"]), "volume");
        let size: DVec3 = serde_json::from_value(report["size"].clone()).unwrap();

        assert!((volume - 3.0 * 8.0 * WEDGE_VOLUME).abs() < 0.5, "{mesh}: {report}");
        assert!(size.distance(greatest - least) < 1e-3, "{mesh}");
        assert_eq!(report["warnings"], json!([]), "{mesh}");
    }

    // The project and the list of placements each bring the layout back.
    assert_project_holds(&scratch, &layout);
    scratch.run("pack out.csv -o again.json").assert_success();
    for (again, first) in all_corners_in(&scratch.json("again.json")).into_iter().zip(corners) {
        assert!(again.distance(first) < 1e-3, "{again} against {first}");
    }
}

#[test]
fn a_saved_strip_with_a_platform_and_an_export_with_what_an_earlier_one_left() {
    let scratch = Scratch::new();
    scratch.write("job.csv", "name,width,height,quantity\nlid,40,40,3");
    scratch.run(&format!("pack job.csv --strip 50 {QUICK} -o job.vatnest"));

    // The lids need three of the small platforms, and then only two of the large.
    scratch.run(&format!("pack job.vatnest --platform 50x50 {QUICK} -o out.svg")).assert_success();
    let outcome = scratch.run(&format!("pack job.vatnest --platform 90x50 {QUICK} -o out.svg"));

    outcome.assert_stderr_has("out-3.svg: it was there before");
    assert!(!outcome.stderr.contains("out-2"), "{}", outcome.stderr);
}

#[test]
fn the_placements_of_an_svg_with_its_dpi() {
    let scratch = Scratch::new();
    scratch.write("tag.svg", r#"<svg width="200" height="200"><rect width="144" height="72"/></svg>"#);

    scratch.run(&format!("pack tag.svg --dpi 72 {QUICK} -o out.csv -o out.json"));
    scratch.run("pack out.csv -o again.json");

    let coverage_in = |name| number(&scratch.json(name)["plates"][0]["coverage"]);
    assert!((coverage_in("out.json") - coverage_in("again.json")).abs() < 1e-9);
}
