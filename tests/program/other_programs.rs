//! What other programs make of vatnest's output.

use crate::support::{Outcome, QUICK, Scratch, data_folder, in_repository, list, number, python};
use glam::Vec3;
use std::fs::File;
use std::path::Path;
use std::process::Command;
use stl_io::IndexedTriangle;

/// Two triangles are the same if their centres are within this along each axis, in mm.
const SAME_PLACE: f32 = 1e-3;

fn triangle_centres(stl: &Path) -> Vec<Vec3> {
    let mesh = stl_io::read_stl(&mut File::open(stl).unwrap()).unwrap();
    let vertex = |index: usize| Vec3::from_array(std::array::from_fn(|axis| mesh.vertices[index][axis]));
    let centre = |face: &IndexedTriangle| face.vertices.into_iter().map(vertex).sum::<Vec3>() / 3.0;

    mesh.faces.iter().map(centre).collect()
}

/// Whether any of the points, which are sorted by x, is in the same place as `wanted`.
fn has_point_at(points: &[Vec3], wanted: Vec3) -> bool {
    let first = points.partition_point(|point| point.x < wanted.x - SAME_PLACE);
    points[first..]
        .iter()
        .take_while(|point| point.x < wanted.x + SAME_PLACE)
        .any(|point| (point.y - wanted.y).abs() < SAME_PLACE && (point.z - wanted.z).abs() < SAME_PLACE)
}

/// Has PrusaSlicer convert the sample's 3MF to an STL, and holds that against vatnest's own. It exports even what
/// is not to be printed, so it may add the anchor's blocks.
fn assert_prusaslicer_agrees(options: &str, most_blocks: usize) {
    let scratch = Scratch::new();
    scratch
        .run(&format!("pack --sample {options} --platform 300x280 {QUICK} -o plate.3mf -o ours.stl"))
        .assert_success();

    let mut slicer = Command::new("prusa-slicer");
    slicer.args(["--dont-arrange", "--export-stl", "-o", "theirs.stl", "plate.3mf"]).current_dir(scratch.folder());
    assert!(slicer.output().unwrap().status.success());

    let ours = triangle_centres(&scratch.path("ours.stl"));
    let mut theirs = triangle_centres(&scratch.path("theirs.stl"));
    assert!(ours.len() > 10_000, "{}", ours.len());
    assert!((0..=most_blocks).any(|blocks| theirs.len() == ours.len() + 12 * blocks), "{}", theirs.len());

    theirs.sort_by(|a, b| a.x.total_cmp(&b.x));
    for centre in ours {
        assert!(has_point_at(&theirs, centre), "nothing at {centre}");
    }
}

#[test]
#[ignore = "needs prusa-slicer"]
fn prusaslicer_finds_the_same_triangles_in_the_same_places() {
    assert_prusaslicer_agrees("", 2);
    assert_prusaslicer_agrees("--one-object", 0);
}

/// The coverage of each plate, in per cent, with which the judge's verdict ends.
fn percentages_in(verdict: &str) -> Vec<f64> {
    let figures = verdict.rsplit(':').next().unwrap();
    figures.split(',').map(|percent| percent.trim().parse().unwrap()).collect()
}

fn assert_judge_agrees(job: &Path) {
    let scratch = Scratch::new();
    let options = ["--margin", "0", "--time", "4", "-o", "out.json"];
    Outcome::of(scratch.command().arg("pack").arg(job).args(options)).assert_success();

    let verdict = Outcome::of(python().arg(in_repository("benches/judge.py")).arg(job).arg(scratch.path("out.json")));
    verdict.assert_success();

    let layout = scratch.json("out.json");
    let ours: Vec<f64> = list(&layout["plates"]).iter().map(|plate| 100.0 * number(&plate["coverage"])).collect();
    let theirs = percentages_in(&verdict.stdout);
    assert_eq!(ours.len(), theirs.len(), "{job:?}");
    assert!(ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 0.05), "{job:?}: {ours:?} against {theirs:?}");
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA, and a Python with shapely and trimesh in VATNEST_PYTHON"]
fn the_independent_judge_finds_no_fault_and_the_same_coverage() {
    for job in ["anatomy", "robot-arm", "printer-frames", "dental-arches", "one-part-run", "bureau"] {
        assert_judge_agrees(&data_folder().join(format!("jobs/{job}.csv")));
    }
    for strip in ["swim", "shirts", "jakobs1"] {
        assert_judge_agrees(&data_folder().join(format!("esicup/{strip}.json")));
    }
}

#[test]
#[ignore = "needs a Python with lib3mf, trimesh, shapely and ezdxf in VATNEST_PYTHON"]
fn other_libraries_read_every_export_alike() {
    // Each name is one that some format has to escape or shorten. All the parts but the last are mirrored.
    let names = [r#""<b>&""""#, "=1+1", "../x", "\"two\nlines\"", "歯 зуб", r"{\P}100%%d^J", &"長い".repeat(70)];
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 30.0, 20.0);
    scratch.write("list.csv", format!("name,file,mirrored\n{},wedge.stl\n", names.join(",wedge.stl,yes\n")));

    let pack = format!("pack list.csv --sample --platform 330x300 {QUICK}");
    let outputs = "-o out.json -o out.3mf -o out.stl -o out.csv -o out.svg -o out.dxf -o out.html";
    scratch.run(&format!("{pack} {outputs}")).assert_success();
    scratch.run(&format!("{pack} --one-object --stl-per-part -o one.3mf -o one.stl")).assert_success();

    Outcome::of(python().arg(in_repository("tests/read_exports.py")).arg(scratch.folder())).assert_success();
}
