//! The tests that run gmsh have it draw their STEP files too.

use super::gmsh::Gmsh;
use super::{StepError, TOLERANCE, read, text};
use crate::formats::read::mesh::{MeshFile, MeshWarning};
use crate::formats::read::start::FileStart;
use crate::geometry::Mesh;
use crate::job::Unit;
use crate::monitor::Monitor;
use glam::{DVec3, dvec2};
use std::f64::consts::PI;
use std::process::Command;
use std::time::Duration;

const MILLIMETRES: &str = "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )";

/// The STEP file of what these lines of a gmsh script draw.
fn drawn(lines: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("SetFactory(\"OpenCASCADE\");\n{lines}\nSave \"drawn.step\";\n");
    std::fs::write(folder.path().join("draw.geo"), script).unwrap();

    let program = Gmsh::installed().unwrap().program;
    Command::new(program).args(["draw.geo", "-parse_and_exit"]).current_dir(folder.path()).output().unwrap();
    std::fs::read_to_string(folder.path().join("drawn.step")).unwrap()
}

fn meshed(step: &str) -> MeshFile {
    read(step.as_bytes(), None, &Monitor::new()).unwrap()
}

/// How far a mesh strays from a surface, judged at seven points of each triangle.
fn greatest_distance(mesh: &Mesh, distance_from_surface: impl Fn(DVec3) -> f64) -> f64 {
    let points_of = |[a, b, c]: [DVec3; 3]| [a, b, c, a.midpoint(b), b.midpoint(c), c.midpoint(a), (a + b + c) / 3.0];
    mesh.corners().flat_map(points_of).map(|point| distance_from_surface(point).abs()).fold(0.0, f64::max)
}

#[test]
fn a_step_file_is_known_by_its_first_statement() {
    let is_step = |text: &str| text::is_step(&FileStart::of(text.as_bytes()));

    assert!(is_step("\u{feff}/* Exported */\r\nISO-10303-21;"));
    assert!(!is_step("System \"anything\";\nISO-10303-21;"));
}

#[test]
fn the_unit_is_that_of_the_geometry_and_not_one_that_it_is_defined_by() {
    let step = format!(
        "#1 = {MILLIMETRES};\n#12 = ( CONVERSION_BASED_UNIT('inch',#2) LENGTH_UNIT() NAMED_UNIT(#3) );\n\
         #4 = ( GLOBAL_UNIT_ASSIGNED_CONTEXT\n( ( #5, #12 ) ) );"
    );

    assert_eq!(text::unit_of(&step), Unit::Inch);
    assert_eq!(text::unit_of(&step.replace("#5, #12", "#1")), Unit::Millimetre);
}

#[test]
fn the_bodies_of_one_product_are_named_in_the_order_in_which_it_lists_them() {
    let step = "#1=MANIFOLD_SOLID_BREP('lid',#5);\n#2=BREP_WITH_VOIDS('box',#6,(#7));\n\
                #3=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#2,#1,#9),#8);";

    assert_eq!(text::names_of_bodies(step), ["box", "lid"]);
}

#[test]
fn a_file_that_is_cut_short_or_leaves_its_parts_to_others_is_refused() {
    let refusal = |step: &str| read(step.as_bytes(), None, &Monitor::new()).unwrap_err();
    let assembly = "ISO-10303-21; #1 = DOCUMENT_FILE('../nut.STP','',$,#2,'',$); END-ISO-10303-21;";

    assert!(matches!(refusal("ISO-10303-21; HEADER;"), StepError::CutShort));
    assert!(matches!(refusal(assembly), StepError::RefersToOtherFiles { .. }));
}

#[test]
#[ignore = "needs gmsh"]
fn each_solid_is_closed_and_within_the_tolerance() {
    let file = meshed(&drawn(
        "Sphere(1) = {0, 0, 0, 10}; Torus(2) = {0, 0, 0, 60, 3}; Cylinder(3) = {0, 0, 50, 0, 0, 9, 100};",
    ));

    let [sphere, torus, cylinder] = &file.objects[..] else { panic!("{} objects", file.objects.len()) };
    let distances = [
        greatest_distance(&sphere.mesh, |point| point.length() - 10.0),
        greatest_distance(&torus.mesh, |point| dvec2(point.truncate().length() - 60.0, point.z).length() - 3.0),
        greatest_distance(&cylinder.mesh, |point| {
            (point.truncate().length() - 100.0).max((point.z - 54.5).abs() - 4.5)
        }),
    ];

    assert!(distances.iter().all(|&distance| distance <= TOLERANCE), "{distances:?}");
    assert!(file.objects.iter().all(|object| object.mesh.open_edges().is_empty()));
}

#[test]
#[ignore = "needs gmsh"]
fn a_cavity_stays_in_its_solid_and_a_loose_face_is_mentioned() {
    let hollow_box = "Box(1) = {0, 0, 0, 20, 20, 20}; Sphere(2) = {10, 10, 10, 5};\n\
                      BooleanDifference{ Volume{1}; Delete; }{ Volume{2}; Delete; }";

    let file = meshed(&drawn(&format!("{hollow_box}\nRectangle(100) = {{50, 0, 0, 5, 5}};")));

    let [solid] = &file.objects[..] else { panic!("{} objects", file.objects.len()) };
    assert!((solid.mesh.volume() - (8000.0 - 500.0 * PI / 3.0)).abs() < 4.0, "{}", solid.mesh.volume());
    assert_eq!(file.warnings, [MeshWarning::LooseFaces { faces: 1 }]);
}

#[test]
#[ignore = "needs gmsh"]
fn coordinates_are_in_the_unit_of_the_file() {
    let step = drawn("Box(1) = {0, 0, 0, 1, 2, 3};").replace(".MILLI.", ".CENTI.");

    let file = meshed(&step);

    assert_eq!(file.unit, Some(Unit::Centimetre));
    assert!((file.objects[0].mesh.volume() - 6.0).abs() < 1e-9);
}

#[test]
#[ignore = "needs gmsh"]
fn a_name_is_only_text_to_gmsh() {
    const NAME: &str = "1/2\" nut %s%n\") Exit";
    let step = drawn("Box(1) = {0, 0, 0, 9, 9, 9};");
    let (before, product) = step.split_once("PRODUCT('").unwrap();
    let (_, after) = product.split_once(",'',").unwrap();

    let file = meshed(&format!("{before}PRODUCT('{NAME}','{NAME}','',{after}"));

    assert_eq!(file.objects[0].name.as_deref(), Some(NAME));
}

#[test]
#[ignore = "needs gmsh"]
fn gmsh_is_ended_by_its_time_limit_or_by_a_stop() {
    // At this tolerance the sphere would take hours.
    const TOO_FINE: f64 = 1e-6;
    let step = drawn("Sphere(1) = {0, 0, 0, 100};");
    let gmsh = Gmsh::installed().unwrap();

    let monitor = Monitor::new();
    let stopped = std::thread::scope(|scope| {
        let meshing = scope.spawn(|| gmsh.mesh(&step, TOO_FINE, &monitor));
        std::thread::sleep(Duration::from_millis(100));
        monitor.stop();
        meshing.join().unwrap()
    });
    let too_slow = Gmsh { time_limit: Duration::ZERO, ..gmsh }.mesh(&step, TOO_FINE, &Monitor::new());

    assert!(matches!(stopped, Err(StepError::Stopped)));
    assert!(matches!(too_slow, Err(StepError::TooSlow { .. })));
}
