//! Each format is written, and read back.

use super::*;
use crate::formats::{Reading, load};
use crate::geometry::primitives::{extrude, polygon};
use crate::geometry::{Mesh, Outline, Pose};
use crate::job::{Arrival, Part};
use crate::monitor::Monitor;
use crate::pack::Settings;
use crate::testing::{job_of, place};
use glam::{DAffine3, DVec2, DVec3, dvec2};
use proptest::prelude::*;
use quick_xml::events::Event;
use std::sync::Arc;

const AWKWARD: [&str; 6] = ["<b>&\"'", "=1+1", "../x", "two\nlines", "歯 зуб", r" {\P}%%d^J "];

fn c_shape() -> Outline {
    let corners = [(0, 0), (40, 0), (40, 8), (8, 8), (8, 32), (40, 32), (40, 40), (0, 40)];
    polygon(corners.map(|(x, y)| dvec2(x.into(), y.into())).to_vec())
}

/// With `keeps_layout`, an STL too stays where it is.
fn loaded(paths: &[PathBuf], keeps_layout: bool) -> Job {
    let (found, mut job) =
        (load(paths, Reading { keeps_layout, ..Reading::default() }, &Monitor::new()), job_of(400.0, 300.0, []));
    assert_eq!(found.errors, []);
    let in_place = |mut new: Arrival| {
        new.locks.extend((keeps_layout && new.locks.is_empty()).then(|| (0, new.part.model.pose_in_file())));
        new
    };
    job.add_parts_with_locks(found.parts.into_iter().map(in_place).collect()).unwrap();
    job
}

/// A locked copy of a C for each name. The C comes from a file in `folder`, and lies far from its origin.
fn job_in(folder: &Path, names: &[&str], pose: Pose, mirrored: bool) -> Job {
    let (path, mesh) =
        (folder.join("c.stl"), extrude(&c_shape(), 5.0).mapped(DAffine3::from_translation(DVec3::splat(64.0))));
    stl::write([mesh], &mut std::fs::File::create(&path).unwrap()).unwrap();
    let (part, mut job) = (loaded(&[path], false).parts()[0].clone(), job_of(400.0, 300.0, []));
    let model = Arc::new(part.model.rescaled(if mirrored { 0.5 } else { 1.0 }, mirrored).unwrap());
    let arrival = |(name, index): (&&str, u8)| Arrival {
        part: Part { name: name.to_string(), model: model.clone(), ..part.clone() },
        locks: vec![(0, Pose { position: pose.position + DVec2::X * 60.0 * f64::from(index), ..pose })],
    };
    job.add_parts_with_locks(names.iter().zip(0..).map(arrival).collect()).unwrap();
    job
}

fn written(job: &Job, folder: &Path, format: Format) -> Vec<PathBuf> {
    let (project, path) =
        (Project { job: job.clone(), settings: Settings::default() }, format.with_extension(folder.join("out")));
    export(&project, Annealing::default(), &[Output { path, format }]).unwrap().files
}

fn solid_of(job: &Job) -> Mesh {
    Mesh::joined(job.layout.placements().map(|placed| stl::in_place(job, placed)))
}

fn assert_same_solid(ours: &Job, theirs: &Job) {
    let [ours, theirs] = [ours, theirs].map(solid_of);
    assert!(ours.volume() > 0.0 && ours.triangles.len() == theirs.triangles.len());
    for (a, b) in ours.corners().flatten().zip(theirs.corners().flatten()) {
        assert!(a.abs_diff_eq(b, 1e-4), "{a} came back as {b}");
    }
}

/// The text in each element of this name.
fn texts_in(markup: &str, element: &str) -> Vec<String> {
    let (mut reader, mut found) = (quick_xml::Reader::from_str(markup), Vec::new());
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().unwrap() {
            Event::Start(start) if start.name().0 == element => {
                found.push(quick_xml::escape::unescape(&reader.read_text(start.name()).unwrap()).unwrap().into_owned());
            }
            Event::Eof => return found,
            _ => {}
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(12))]

    #[test]
    fn every_triangle_comes_back_in_its_place(x in 30.0..200.0, y in 30.0..200.0, degrees in 0.0..360.0, mirrored: bool) {
        let folder = tempfile::tempdir().unwrap();
        let job = job_in(folder.path(), &["a", "b"], Pose::new(dvec2(x, y), degrees), mirrored);
        for format in [Format::ThreeMf, Format::ThreeMfAsOne, Format::Stl, Format::StlPerPart, Format::Csv] {
            assert_same_solid(&job, &loaded(&written(&job, folder.path(), format), true));
        }
    }

    #[test]
    fn copies_that_stand_in_other_directions_come_back_so(up in [-1.0..1.0, -1.0..1.0, 0.1..1.0], degrees in 0.0..360.0, mirrored: bool) {
        let folder = tempfile::tempdir().unwrap();
        let mut job = job_in(folder.path(), &["a"], Pose::new(dvec2(50.0, 50.0), degrees), mirrored);
        let mut part = Part { quantity: 2, ..job.parts()[0].clone() };
        part.alternatives.push(part.model.stood(DVec3::from(up).normalize()).unwrap());
        job.apply(crate::job::Edit::ChangeParts(vec![part])).unwrap();
        place(&mut job, 0, dvec2(150.0, 50.0), degrees, true);
        job.layout.plates[0].placements[1].orientation = crate::job::OrientationIndex(1);
        for format in [Format::ThreeMf, Format::ThreeMfAsOne, Format::Stl, Format::StlPerPart, Format::Csv] {
            assert_same_solid(&job, &loaded(&written(&job, folder.path(), format), true));
        }
    }

    #[test]
    fn drawings_are_at_true_scale(x in 30.0..200.0, y in 30.0..200.0, degrees in 0.0..360.0) {
        let folder = tempfile::tempdir().unwrap();
        let job = job_in(folder.path(), &["a"], Pose::new(dvec2(x, y), degrees), false);
        let corners: Vec<DVec2> = plan::footprint_of(&job, &job.layout.plates[0].placements[0]).points().collect();
        let is_true = |found: Vec<DVec2>| found.len() == 8 && found.iter().zip(&corners).all(|(a, b)| a.abs_diff_eq(*b, 1e-5));

        let svg = std::fs::read_to_string(&written(&job, folder.path(), Format::Svg)[0]).unwrap();
        prop_assert!(svg.contains(r#"width="400mm" height="300mm" viewBox="0 0 400 300""#));
        let data = svg.rsplit(" d=\"M").next().unwrap().split('Z').next().unwrap();
        let corner = |pair: &str| pair.split_once(' ').map(|(x, y)| dvec2(x.parse().unwrap(), 300.0 - y.parse::<f64>().unwrap()));
        prop_assert!(is_true(data.split('L').filter_map(corner).collect()));

        let drawing = ::dxf::Drawing::load_file(&written(&job, folder.path(), Format::Dxf)[0]).unwrap();
        prop_assert_eq!(drawing.header.default_drawing_units, ::dxf::enums::Units::Millimeters);
        let entity = drawing.entities().find(|entity| entity.common.layer == "PARTS").unwrap();
        let ::dxf::entities::EntityType::LwPolyline(polyline) = &entity.specific else { panic!("{entity:?}") };
        prop_assert!(polyline.is_closed() && is_true(polyline.vertices.iter().map(|at| dvec2(at.x, at.y)).collect()));
    }
}

#[test]
fn case_18_interlocked_shapes_come_back_where_they_were() {
    let (folder, mut job) = (tempfile::tempdir().unwrap(), job_of(400.0, 300.0, [(c_shape(), 2)]));
    place(&mut job, 0, dvec2(301.5, 60.25), 0.0, false);
    place(&mut job, 0, dvec2(313.5, 72.25), 180.0, false);
    let back = loaded(&written(&job, folder.path(), Format::ThreeMf), true);
    assert_eq!((back.parts().len(), check(&back)), (2, vec![]));
    assert_same_solid(&job, &back);
}

#[test]
fn names_stay_text_and_files_stay_in_their_folder() {
    let folder = tempfile::tempdir().unwrap();
    let job = job_in(folder.path(), &AWKWARD, Pose::new(dvec2(30.0, 30.0), 0.0), false);
    let files = |format| written(&job, folder.path(), format);
    let (content, names_in) = (
        |format| std::fs::read_to_string(&files(format)[0]).unwrap(),
        |format| -> Vec<String> { loaded(&files(format), true).parts().iter().map(|part| part.name.clone()).collect() },
    );
    assert_eq!(names_in(Format::ThreeMf), AWKWARD.map(|name| format!("out/{name}")));
    assert_eq!(names_in(Format::Csv), AWKWARD);
    assert!(content(Format::Csv).contains(",'=1+1,"));
    assert_eq!(texts_in(&content(Format::Svg), "text"), AWKWARD);
    assert_eq!(texts_in(&content(Format::BuildSheet), "title")[1..], AWKWARD);
    assert!(!content(Format::BuildSheet).contains("<b>&"));
    for (path, name) in files(Format::StlPerPart).iter().zip(AWKWARD) {
        let decoded =
            percent_encoding::percent_decode_str(path.file_stem().unwrap().to_str().unwrap()).decode_utf8().unwrap();
        assert!(path.parent() == Some(folder.path()) && decoded.ends_with(&format!(".1-{name}")), "{path:?}");
    }
}

#[test]
fn a_csv_brings_back_copies_of_one_part_on_several_plates() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("list.csv");
    std::fs::write(&list, "name,width,height,plate,x,y\nlid,20,10,1,50,50\nlid,20,10,2,60,50\nlid,20,10,2,90,50")
        .unwrap();
    let job = loaded(std::slice::from_ref(&list), false);
    let back = loaded(&written(&job, folder.path(), Format::Csv), false);
    assert_eq!((back.parts().len(), back.parts()[0].quantity, back.layout.plates.len()), (1, 3, 2));
    assert_eq!(back.layout, job.layout);

    let onto_the_list = [Output { path: list, format: Format::Csv }];
    let refused = export(&Project { job, settings: Settings::default() }, Annealing::default(), &onto_the_list);
    assert!(refused.unwrap_err().cause.contains("own inputs"));
}
