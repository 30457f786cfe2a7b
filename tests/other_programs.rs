//! What other programs make of vatnest's output.
#![allow(clippy::unwrap_used)]

mod common;

use common::{QUICK, Scratch};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The centres of a binary STL's triangles.
fn triangle_centres(path: &Path) -> Vec<[f32; 3]> {
    let mesh = stl_io::read_stl(&mut std::fs::File::open(path).unwrap()).unwrap();
    let centre = |face: &stl_io::IndexedTriangle| {
        [0, 1, 2].map(|axis| face.vertices.iter().map(|&v| mesh.vertices[v][axis]).sum::<f32>() / 3.0)
    };
    mesh.faces.iter().map(centre).collect()
}

#[test]
#[ignore = "needs prusa-slicer"]
fn prusaslicer_finds_the_same_triangles_in_the_same_places() {
    read_by_prusaslicer("");
    read_by_prusaslicer("--one-object");
}

fn read_by_prusaslicer(option: &str) {
    let scratch = Scratch::new();
    assert_eq!(
        scratch.run(&format!("pack --sample {option} --platform 300x280 {QUICK} -o plate.3mf -o ours.stl")).status,
        0
    );
    let mut slicer = Command::new("prusa-slicer");
    slicer.args(["--dont-arrange", "--export-stl", "-o", "theirs.stl", "plate.3mf"]).current_dir(scratch.path(""));
    assert!(slicer.output().unwrap().status.success());

    let [ours, mut theirs] = ["ours.stl", "theirs.stl"].map(|name| triangle_centres(&scratch.path(name)));
    assert!(ours.len() > 10_000 && ours.len() == theirs.len(), "{} against {}", ours.len(), theirs.len());
    theirs.sort_by(|a, b| a[0].total_cmp(&b[0]));
    for centre in ours {
        let from = theirs.partition_point(|other| other[0] < centre[0] - 1e-3);
        let mut near = theirs[from..].iter().take_while(|other| other[0] < centre[0] + 1e-3);
        assert!(
            near.any(|other| (other[1] - centre[1]).abs().max((other[2] - centre[2]).abs()) < 1e-3),
            "nothing at {centre:?}"
        );
    }
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA, and a Python with shapely and trimesh in VATNEST_PYTHON"]
fn the_independent_judge_finds_no_fault_and_the_same_coverage() {
    let [data, python] =
        ["VATNEST_TEST_DATA", "VATNEST_PYTHON"].map(|name| PathBuf::from(std::env::var_os(name).unwrap()));
    let judge = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/judge.py");
    let jobs = ["anatomy", "robot-arm", "printer-frames", "dental-arches", "one-part-run", "bureau"]
        .map(|name| format!("jobs/{name}.csv"));
    let strips = ["swim", "shirts", "jakobs1"].map(|name| format!("esicup/{name}.json"));
    for job in jobs.iter().chain(&strips).map(|name| data.join(name)) {
        let scratch = Scratch::new();
        let packed = scratch
            .command()
            .arg("pack")
            .arg(&job)
            .args(["--margin", "0", "--time", "4", "-o", "out.json"])
            .output()
            .unwrap();
        assert_eq!(packed.status.code(), Some(0), "{job:?}");
        let judged = Command::new(&python).arg(&judge).arg(&job).arg(scratch.path("out.json")).output().unwrap();
        let verdict = String::from_utf8(judged.stdout).unwrap();
        assert!(judged.status.success(), "{job:?}: {verdict}{}", String::from_utf8_lossy(&judged.stderr));

        let layout = scratch.json("out.json");
        let theirs: Vec<f64> =
            verdict.rsplit(':').next().unwrap().split(',').map(|percent| percent.trim().parse().unwrap()).collect();
        let ours: Vec<f64> = layout["plates"]
            .as_array()
            .unwrap()
            .iter()
            .map(|plate| 100.0 * plate["coverage"].as_f64().unwrap())
            .collect();
        assert!(
            ours.len() == theirs.len() && ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 0.05),
            "{job:?}: {ours:?} against {theirs:?}"
        );
    }
}

#[test]
#[ignore = "needs a Python with lib3mf, trimesh, shapely and ezdxf in VATNEST_PYTHON"]
fn other_libraries_read_every_export_alike() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 30.0, 20.0);
    let names = [r#""<b>&""""#, "=1+1", "../x", "\"two\nlines\"", "歯 зуб", r"{\P}100%%d^J", &"長い".repeat(70)];
    scratch.write("list.csv", format!("name,file,mirrored\n{},wedge.stl\n", names.join(",wedge.stl,yes\n")));
    let pack = format!("pack list.csv --sample --platform 330x300 {QUICK}");
    let outputs = ["json", "3mf", "stl", "csv", "svg", "dxf", "html"].map(|extension| format!("-o out.{extension}"));
    assert_eq!(scratch.run(&format!("{pack} {}", outputs.join(" "))).status, 0);
    assert_eq!(scratch.run(&format!("{pack} --one-object --stl-per-part -o one.3mf -o one.stl")).status, 0);

    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/read_exports.py");
    let read =
        Command::new(std::env::var_os("VATNEST_PYTHON").unwrap()).arg(script).arg(scratch.path("")).output().unwrap();
    assert!(read.status.success(), "{}", String::from_utf8_lossy(&read.stderr));
}
