//! Each format is written, and read back.

use super::drawing::footprint_of;
use super::{Exported, Format, Output, export, stl};
use crate::formats::{FileError, Project, ReadOptions, load};
use crate::geometry::primitives::{extrude, polygon};
use crate::geometry::{Bounds, Mesh, Outline, Pose};
use crate::job::{Arrival, Edit, Job, LabelRecipe, Lock, OrientationIndex, Part, PlateNumber, check};
use crate::monitor::Monitor;
use crate::pack::{Annealing, Settings};
use crate::testing::{job_of, on_stilts, place, seeded};
use ::dxf::entities::EntityType;
use ::dxf::enums::Units;
use glam::{DAffine3, DMat3, DVec2, DVec3, dvec2};
use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use quick_xml::escape::unescape;
use quick_xml::events::Event;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const PLATFORM: DVec2 = dvec2(400.0, 300.0);

/// Each of these names means something to HTML, a spreadsheet, a file system or DXF.
const AWKWARD_NAMES: [&str; 6] = ["<b>&\"'", "=1+1", "../x", "two\nlines", "歯 зуб", r" {\P}%%d^J "];

/// Loading a file of any of these formats gives the parts in their places.
const SOLID_FORMATS: [Format; 5] =
    [Format::ThreeMf, Format::ThreeMfAsOne, Format::Stl, Format::StlPerPart, Format::Csv];

/// How the parts of a test differ from their file.
#[derive(Clone, Copy, Debug)]
enum Scaling {
    AsInTheFile,
    HalvedAndMirrored,
}

fn any_scaling() -> impl Strategy<Value = Scaling> {
    prop_oneof![Just(Scaling::AsInTheFile), Just(Scaling::HalvedAndMirrored)]
}

fn c_shape() -> Outline {
    let corners = [(0, 0), (40, 0), (40, 8), (8, 8), (8, 32), (40, 32), (40, 40), (0, 40)];
    polygon(corners.map(|(x, y)| dvec2(x.into(), y.into())).to_vec())
}

fn empty_job() -> Job {
    job_of(PLATFORM.x, PLATFORM.y, [])
}

fn job_with(arrivals: Vec<Arrival>) -> Job {
    let mut job = empty_job();
    job.add_parts_with_locks(arrivals).unwrap();
    job
}

fn arrivals_from(paths: &[PathBuf], reading: ReadOptions) -> Vec<Arrival> {
    let found = load(paths, reading, &Monitor::new());
    assert_eq!(found.errors, []);
    found.parts
}

fn loaded(paths: &[PathBuf]) -> Job {
    job_with(arrivals_from(paths, ReadOptions::default()))
}

/// Loads the files with every part locked where it lies in its file, even if that is an STL.
fn loaded_in_place(paths: &[PathBuf]) -> Job {
    let mut arrivals = arrivals_from(paths, ReadOptions { keeps_layout: true, ..ReadOptions::default() });
    for arrival in &mut arrivals {
        if arrival.locks.is_empty() {
            arrival.locks.push(Lock::new(PlateNumber::FIRST, arrival.part.model.pose_in_file()));
        }
    }
    job_with(arrivals)
}

/// Makes a row of locked C shapes, one for each name. They come from a file in `folder`, and lie far from its origin.
fn row_of_c_shapes(folder: &Path, names: &[&str], first_pose: Pose, scaling: Scaling) -> Job {
    const PITCH: DVec2 = dvec2(60.0, 0.0);

    let file = folder.join("c.stl");
    let mesh = extrude(&c_shape(), 5.0).mapped(DAffine3::from_translation(DVec3::splat(64.0)));
    stl::write_meshes([mesh], &mut File::create(&file).unwrap()).unwrap();

    let original = loaded(&[file]).parts()[0].clone();
    let model = match scaling {
        Scaling::AsInTheFile => original.model.rescaled(1.0, false),
        Scaling::HalvedAndMirrored => original.model.rescaled(0.5, true),
    };
    let model = Arc::new(model.unwrap());

    let mut arrivals = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let part = Part { name: name.to_string(), model: model.clone(), ..original.clone() };
        let pose = Pose { position: first_pose.position + PITCH * index as f64, ..first_pose };
        arrivals.push(Arrival { part, locks: vec![Lock::new(PlateNumber::FIRST, pose)] });
    }
    job_with(arrivals)
}

fn job_with_names(folder: &Path, names: &[&str]) -> Job {
    row_of_c_shapes(folder, names, Pose::new(dvec2(30.0, 30.0), 0.0), Scaling::AsInTheFile)
}

fn export_job(job: &Job, output: Output) -> Result<Exported, FileError> {
    let project = Project { job: job.clone(), settings: Settings::default() };
    export(&project, Annealing::default(), &[output])
}

fn written(job: &Job, folder: &Path, format: Format) -> Vec<PathBuf> {
    let path = format.with_extension(folder.join("out"));
    export_job(job, Output { path, format }).unwrap().files
}

fn written_text(job: &Job, folder: &Path, format: Format) -> String {
    std::fs::read_to_string(&written(job, folder, format)[0]).unwrap()
}

fn solid_of(job: &Job) -> Mesh {
    Mesh::joined(job.layout.placements().map(|placed| stl::mesh_in_place(job, placed)))
}

fn assert_same_solid(original: &Job, returned: &Job) {
    let original = solid_of(original);
    let returned = solid_of(returned);

    assert!(original.volume() > 0.0);
    assert_eq!(original.triangles.len(), returned.triangles.len());
    for (before, after) in original.corners().flatten().zip(returned.corners().flatten()) {
        assert!(before.abs_diff_eq(after, 1e-4), "{before} came back as {after}");
    }
}

/// Asserts that these are the corners of the job's first copy, which is a C.
fn assert_true_corners(job: &Job, found: &[DVec2]) {
    let footprint = footprint_of(job, &job.layout.plates[0].placements[0]);

    assert_eq!(found.len(), 8);
    for (found, expected) in found.iter().zip(footprint.points()) {
        assert!(found.abs_diff_eq(expected, 1e-5), "{expected} was drawn at {found}");
    }
}

/// Reads the corners of an SVG's last path, in the plate's coordinates.
fn corners_of_last_path(svg: &str) -> Vec<DVec2> {
    let (_, from_first_corner) = svg.rsplit_once(r#" d="M"#).unwrap();
    let (ring, _) = from_first_corner.split_once('Z').unwrap();

    let mut corners = Vec::new();
    for pair in ring.split('L') {
        let (x, y) = pair.split_once(' ').unwrap();
        corners.push(dvec2(x.parse().unwrap(), PLATFORM.y - y.parse::<f64>().unwrap()));
    }
    corners
}

/// Lists the text in each element of this name.
fn texts_in(markup: &str, element: &str) -> Vec<String> {
    // HTML has elements that are never closed.
    let mut reader = quick_xml::Reader::from_str(markup);
    reader.config_mut().check_end_names = false;

    let mut texts = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(start) if start.name().0 == element => {
                let escaped = reader.read_text(start.name()).unwrap();
                texts.push(unescape(&escaped).unwrap().into_owned());
            }
            Event::Eof => return texts,
            _ => {}
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_triangle_comes_back_in_its_place(
        x in 30.0..200.0,
        y in 30.0..200.0,
        degrees in 0.0..360.0,
        scaling in any_scaling(),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let job = row_of_c_shapes(folder.path(), &["a", "b"], Pose::new(dvec2(x, y), degrees), scaling);

        for format in SOLID_FORMATS {
            assert_same_solid(&job, &loaded_in_place(&written(&job, folder.path(), format)));
        }
    }

    #[test]
    fn copies_in_other_orientations_come_back_so(
        up in [-1.0..1.0, -1.0..1.0, 0.1..1.0],
        degrees in 0.0..360.0,
        scaling in any_scaling(),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let mut job = row_of_c_shapes(folder.path(), &["a"], Pose::new(dvec2(50.0, 50.0), degrees), scaling);

        let mut part = Part { quantity: 2, ..job.parts()[0].clone() };
        part.alternatives.push(part.model.built_along(DVec3::from(up).normalize()).unwrap());
        job.apply(Edit::ChangeParts(vec![part])).unwrap();
        place(&mut job, 0, dvec2(150.0, 50.0), degrees, true);
        job.layout.plates[0].placements[1].orientation = OrientationIndex(1);

        for format in SOLID_FORMATS {
            assert_same_solid(&job, &loaded_in_place(&written(&job, folder.path(), format)));
        }
    }

    #[test]
    fn an_svg_is_at_true_scale(x in 30.0..200.0, y in 30.0..200.0, degrees in 0.0..360.0) {
        let folder = tempfile::tempdir().unwrap();
        let job = row_of_c_shapes(folder.path(), &["a"], Pose::new(dvec2(x, y), degrees), Scaling::AsInTheFile);

        let svg = written_text(&job, folder.path(), Format::Svg);

        prop_assert!(svg.contains(r#"width="400mm" height="300mm" viewBox="0 0 400 300""#));
        assert_true_corners(&job, &corners_of_last_path(&svg));
    }

    #[test]
    fn a_dxf_is_at_true_scale(x in 30.0..200.0, y in 30.0..200.0, degrees in 0.0..360.0) {
        let folder = tempfile::tempdir().unwrap();
        let job = row_of_c_shapes(folder.path(), &["a"], Pose::new(dvec2(x, y), degrees), Scaling::AsInTheFile);

        let drawing = ::dxf::Drawing::load_file(&written(&job, folder.path(), Format::Dxf)[0]).unwrap();
        prop_assert_eq!(drawing.header.default_drawing_units, Units::Millimeters);

        let entity = drawing.entities().find(|entity| entity.common.layer == "PARTS").unwrap();
        let EntityType::LwPolyline(polyline) = &entity.specific else { panic!("{entity:?} is no polyline") };
        let corners: Vec<DVec2> = polyline.vertices.iter().map(|vertex| dvec2(vertex.x, vertex.y)).collect();
        prop_assert!(polyline.is_closed());
        assert_true_corners(&job, &corners);
    }
}

#[test]
fn case_18_interlocked_shapes_come_back_where_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let mut job = job_of(PLATFORM.x, PLATFORM.y, [(c_shape(), 2)]);
    place(&mut job, 0, dvec2(301.5, 60.25), 0.0, false);
    place(&mut job, 0, dvec2(313.5, 72.25), 180.0, false);

    let returned = loaded_in_place(&written(&job, folder.path(), Format::ThreeMf));

    assert!(matches!(returned.parts(), [part] if part.quantity == 2));
    assert_eq!(check(&returned), []);
    assert_same_solid(&job, &returned);
}

#[test]
fn awkward_names_come_back_from_a_3mf_and_a_csv() {
    let folder = tempfile::tempdir().unwrap();
    let job = job_with_names(folder.path(), &AWKWARD_NAMES);
    let names_from = |format| -> Vec<String> {
        let returned = loaded_in_place(&written(&job, folder.path(), format));
        returned.parts().iter().map(|part| part.name.clone()).collect()
    };

    assert_eq!(names_from(Format::ThreeMf), AWKWARD_NAMES.map(|name| format!("out/{name}")));
    assert_eq!(names_from(Format::Csv), AWKWARD_NAMES);
}

#[test]
fn awkward_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let job = job_with_names(folder.path(), &AWKWARD_NAMES);

    let csv = written_text(&job, folder.path(), Format::Csv);
    assert!(csv.contains(",'=1+1,"));

    let svg = written_text(&job, folder.path(), Format::Svg);
    assert_eq!(texts_in(&svg, "text"), AWKWARD_NAMES);

    // The first title is the page's own.
    let build_sheet = written_text(&job, folder.path(), Format::BuildSheet);
    assert_eq!(texts_in(&build_sheet, "title")[1..], AWKWARD_NAMES);
    assert!(!build_sheet.contains("<b>&"));
}

#[test]
fn an_svg_is_well_formed_whatever_the_names_hold() {
    let folder = tempfile::tempdir().unwrap();
    let job = job_with_names(folder.path(), &["</svg>", "bell\u{7}\u{ffff}", "\ttab\r\n"]);

    let svg = written_text(&job, folder.path(), Format::Svg);

    let document = usvg::roxmltree::Document::parse(&svg).unwrap();
    let labels = document.descendants().filter(|node| node.has_tag_name("text"));
    let names: Vec<&str> = labels.filter_map(|label| label.text()).collect();
    assert_eq!(names, ["</svg>", "bell\u{fffd}\u{fffd}", "\ttab\r\n"]);
}

#[test]
fn the_files_of_awkwardly_named_copies_stay_in_their_folder() {
    let folder = tempfile::tempdir().unwrap();
    let job = job_with_names(folder.path(), &AWKWARD_NAMES);

    let files = written(&job, folder.path(), Format::StlPerPart);

    assert_eq!(files.len(), AWKWARD_NAMES.len());
    for (file, name) in files.iter().zip(AWKWARD_NAMES) {
        let stem = file.file_stem().unwrap().to_str().unwrap();
        let decoded = percent_decode_str(stem).decode_utf8().unwrap();

        assert_eq!(file.parent(), Some(folder.path()));
        assert!(decoded.ends_with(&format!(".1-{name}")), "{file:?}");
    }
}

/// Writes a parts list that has three copies of one part on two plates.
fn list_of_lids(folder: &Path) -> PathBuf {
    let rows = ["name,width,height,plate,x,y", "lid,20,10,1,50,50", "lid,20,10,2,60,50", "lid,20,10,2,90,50"];
    let list = folder.join("list.csv");
    std::fs::write(&list, rows.join("\n")).unwrap();
    list
}

#[test]
fn a_csv_brings_back_copies_of_one_part_on_several_plates() {
    let folder = tempfile::tempdir().unwrap();
    let job = loaded(&[list_of_lids(folder.path())]);

    let returned = loaded(&written(&job, folder.path(), Format::Csv));

    assert_eq!(returned.parts().len(), 1);
    assert_eq!(returned.parts()[0].quantity, 3);
    assert_eq!(returned.layout.plates.len(), 2);
    assert_eq!(returned.layout, job.layout);
}

#[test]
fn an_input_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let list = list_of_lids(folder.path());
    let job = loaded(std::slice::from_ref(&list));

    let refusal = export_job(&job, Output { path: list, format: Format::Csv }).unwrap_err();

    assert!(refusal.cause().to_string().contains("own inputs"));
}

/// One mirrored and turned C shape, lifted by 5 mm on a raft, with a label that means something to HTML.
fn supported_job(folder: &Path) -> Job {
    let mut job = row_of_c_shapes(folder, &["c"], Pose::new(dvec2(70.0, 50.0), 90.0), Scaling::HalvedAndMirrored);
    let part = &job.parts()[0];

    let mut scaffold = on_stilts(part, 5.0, 3.0).model.scaffold().unwrap().clone();
    scaffold.recipe.label = Some(LabelRecipe { text: "<C-101>".into(), spot: None, keep_free: part.keep_free.clone() });

    let supported = part.with_model(Arc::new(part.model.in_scaffold(scaffold)));
    job.apply(Edit::ChangeParts(vec![supported])).unwrap();
    job
}

#[test]
fn every_file_for_a_slicer_holds_the_lifted_part_and_its_scaffold_as_one_closed_part() {
    let folder = tempfile::tempdir().unwrap();
    let job = supported_job(folder.path());
    let part_post_and_raft = c_shape().area() * 5.0 / 8.0 + 2.0 * 2.0 * 5.0 + 26.0 * 26.0;

    for format in SOLID_FORMATS.into_iter().filter(|format| format.goes_to_a_slicer()) {
        let returned = loaded_in_place(&written(&job, folder.path(), format));
        let solid = solid_of(&returned);
        let (low, high) = solid.extent(DMat3::IDENTITY);

        assert_eq!(returned.copies_wanted(), 1, "{format:?}");
        assert!(solid.open_edges().is_empty(), "{format:?}");
        assert!((solid.volume() - part_post_and_raft).abs() < 0.01, "{format:?}: {}", solid.volume());
        assert!(low.abs_diff_eq(DVec3::new(57.0, 37.0, 0.0), 1e-4), "{format:?}: {low}");
        assert!(high.abs_diff_eq(DVec3::new(83.0, 63.0, 7.5), 1e-4), "{format:?}: {high}");
    }
}

#[test]
fn the_json_gives_the_lift_the_supports_resin_and_the_label() {
    let folder = tempfile::tempdir().unwrap();
    let json = written_text(&supported_job(folder.path()), folder.path(), Format::Json);
    let plate = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["plates"][0];

    // The file has the part's base at z = 64, and it is halved.
    assert_eq!(plate["parts"][0]["transform"][2][3], 5.0 - 32.0);
    assert_eq!(plate["parts"][0]["label"], "<C-101>");
    assert!((plate["height"].as_f64().unwrap() - 7.5).abs() < 1e-9);
    assert!((plate["support_ml"].as_f64().unwrap() - 0.692).abs() < 0.005, "{plate}");
}

#[test]
fn the_paperwork_shows_the_label_and_the_room_that_the_raft_takes() {
    let folder = tempfile::tempdir().unwrap();
    let job = supported_job(folder.path());

    let build_sheet = written_text(&job, folder.path(), Format::BuildSheet);
    assert!(build_sheet.contains("Label: <b>&lt;C-101&gt;</b>"));
    assert!(build_sheet.contains("Of which supports</dt><dd>0.69 ml"));

    let svg = written_text(&job, folder.path(), Format::Svg);
    let (up_to_the_parts, _) = svg.split_once(r#"<g id="parts""#).unwrap();
    let raft = Bounds::of(corners_of_last_path(up_to_the_parts));
    assert!(raft.size().abs_diff_eq(DVec2::splat(26.0), 1e-3), "{raft:?}");
}
