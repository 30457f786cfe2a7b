//! Projects come back as they were saved, and the files of released versions keep their form.

use super::project::{self, INDEX_ENTRY, Project, ProjectError};
use super::{mesh, v1, v2};
use crate::formats::package::{Package, archive_of};
use crate::geometry::primitives::{frame, rectangle};
use crate::job::{
    Edit, Goal, Job, KeepOut, Machine, OrientationIndex, Part, Stock, Strip, SupportChoice, Supporting, SurfacePoint,
    Weight,
};
use crate::pack::Settings;
use crate::testing::{assert_json_holds, job_of, on_stilts, place, seeded};
use glam::{DVec3, dvec2};
use proptest::prelude::*;
use serde_json::Value;
use std::collections::BTreeSet;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use zip::CompressionMethod;

fn stored_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored")
}

fn stored_file(name: &str) -> Vec<u8> {
    std::fs::read(stored_folder().join(name)).unwrap()
}

/// Lists the projects of every released version.
fn stored_projects() -> Vec<PathBuf> {
    let mut projects = Vec::new();
    for version in std::fs::read_dir(stored_folder()).unwrap() {
        let Ok(files) = std::fs::read_dir(version.unwrap().path()) else { continue };
        projects.extend(files.map(|file| file.unwrap().path()).filter(|path| Project::has_project_extension(path)));
    }
    projects
}

fn project_of(job: Job) -> Project {
    Project { job, settings: Settings::default() }
}

fn bytes_of(project: &Project) -> Vec<u8> {
    let mut sink = Cursor::new(Vec::new());
    project::write(project, CompressionMethod::Stored, &mut sink).unwrap();
    sink.into_inner()
}

fn entry_of(archive: &[u8], name: &str) -> Vec<u8> {
    Package::open(archive, u64::MAX).unwrap().read(name).unwrap()
}

/// Reads a small project after replacing some text in its index.
fn read_with_replacement(from: &str, to: &str) -> Result<Project, ProjectError> {
    let mut job = job_of(90.0, 80.0, [(rectangle(9.0, 5.0), 1)]);
    place(&mut job, 0, dvec2(20.0, 20.0), 0.0, true);
    let sound = bytes_of(&project_of(job));

    let index = String::from_utf8(entry_of(&sound, INDEX_ENTRY)).unwrap().replace(from, to);
    let mesh = entry_of(&sound, "meshes/0.bin");
    project::read(&archive_of(&[("meshes/0.bin", &mesh), (INDEX_ENTRY, index.as_bytes())]))
}

/// Lists every key in a JSON document by its path, such as `/parts/0/name`.
fn keys_in(json: &[u8]) -> BTreeSet<String> {
    fn collect(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
        match value {
            Value::Object(fields) => {
                for (key, field) in fields {
                    let path = format!("{path}/{key}");
                    collect(field, &path, keys);
                    keys.insert(path);
                }
            }
            Value::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    collect(item, &format!("{path}/{index}"), keys);
                }
            }
            _ => {}
        }
    }

    let mut keys = BTreeSet::new();
    collect(&serde_json::from_slice(json).unwrap(), "", &mut keys);
    keys
}

#[track_caller]
fn assert_same_keys(written: &[u8], stored: &[u8]) {
    let written = keys_in(written);
    let stored = keys_in(stored);

    let differing: Vec<&String> = written.symmetric_difference(&stored).collect();
    assert!(differing.is_empty(), "a released version has gained or lost {differing:?}");
}

#[test]
fn a_version_2_project_is_written_with_exactly_its_keys() {
    for name in ["v2/every-field.vatnest", "v2/strip.vatnest"] {
        let stored = stored_file(name);
        let written = bytes_of(&project::read(&stored).unwrap());

        assert_same_keys(&entry_of(&written, INDEX_ENTRY), &entry_of(&stored, INDEX_ENTRY));
    }
}

#[test]
fn a_version_2_machine_is_written_with_exactly_its_keys() {
    let stored = stored_file("v2/machine.json");
    let machine = Machine::from(v2::MACHINE.read_or_migrate::<v1::Machine, v2::Machine>(&stored).unwrap());

    let mut written = Vec::new();
    v2::MACHINE.write(&v2::Machine::from(machine), &mut written).unwrap();

    assert_same_keys(&written, &stored);
}

#[cfg(feature = "gui")]
#[test]
fn version_2_settings_are_written_with_exactly_their_keys() {
    let stored = stored_file("v2/settings.json");
    let preferences = v2::SETTINGS.read_or_migrate::<v1::Preferences, v2::Preferences>(&stored).unwrap();

    let mut written = Vec::new();
    v2::SETTINGS.write(&preferences, &mut written).unwrap();

    assert_same_keys(&written, &stored);
}

/// A project's index with a masked machine's times in the form of version 2. `config` tests that migration itself.
fn with_mask_migrated(index: &[u8]) -> Vec<u8> {
    let mut index: Value = serde_json::from_slice(index).unwrap();

    if index["version"] == 1 && index.pointer("/machine/process/mask").is_some() {
        let machine: v1::Machine = serde_json::from_value(index["machine"].clone()).unwrap();
        let migrated = serde_json::to_value(v2::Machine::from(machine)).unwrap();
        index["machine"]["process"]["mask"] = migrated["process"]["mask"].clone();
    }
    serde_json::to_vec(&index).unwrap()
}

#[test]
fn every_stored_project_opens_whole() {
    let projects = stored_projects();
    assert!(projects.len() >= 2);

    for path in projects {
        let stored = std::fs::read(&path).unwrap();
        let rewritten = bytes_of(&Project::open(&path).unwrap());

        let package = Package::open(&stored, u64::MAX).unwrap();
        for name in package.names().filter(|name| !name.ends_with('/')) {
            let old = entry_of(&stored, name);
            let new = entry_of(&rewritten, name);
            if name == INDEX_ENTRY {
                assert_json_holds(&new, &with_mask_migrated(&old));
            } else {
                assert!(new == old, "{name} differs");
            }
        }
    }
}

#[test]
fn a_strip_comes_back_as_a_strip_of_the_same_size_with_its_machine() {
    let strip = Strip { length: 431.0, depth: 110.5 };
    let mut job = job_of(90.0, 80.0, [(rectangle(9.0, 5.0), 3)]);
    job.set_stock(Stock::Strip(strip));

    let reopened = project::read(&bytes_of(&project_of(job.clone()))).unwrap().job;

    assert_eq!(reopened.machine, job.machine);
    assert_eq!(reopened.stock(), &Stock::Strip(strip));
    assert_eq!(reopened.goal(), Goal::OF_A_STRIP);
}

#[test]
fn a_platform_with_the_goal_of_a_strip_comes_back_as_a_platform() {
    let mut job = job_of(90.0, 80.0, [(rectangle(9.0, 5.0), 3)]);
    job.machine = job.machine.with_plain_platform(job.machine.platform, None);
    job.set_goal(Goal::OF_A_STRIP);

    assert_eq!(project::read(&bytes_of(&project_of(job))).unwrap().job.stock(), &Stock::Platform);
}

#[test]
fn a_layout_of_version_1_counts_as_packed() {
    assert!(project::read(&stored_file("v1/job.vatnest")).unwrap().job.has_been_packed);
}

#[test]
fn a_newer_version_and_nonsense_are_refused_in_words() {
    let refusal = |from, to| read_with_replacement(from, to).unwrap_err().to_string();

    assert!(read_with_replacement("", "").is_ok());
    assert!(refusal(r#""version": 2"#, r#""version": 99"#).contains("newer vatnest"));
    assert!(refusal(r#""part": 0"#, r#""part": 7"#).contains("a placed copy's id"));
    assert!(refusal("90.0", "-90.0").contains("the platform's size"));
    assert!(refusal(r#""mesh": 0"#, r#""mesh": 1"#).contains("meshes/1.bin is missing"));
    assert!(project::read(b"solid").unwrap_err().to_string().contains("not a vatnest project"));
}

/// A project that asks for other supports than its part stands in, as one does that is saved before they are renewed.
fn supported_project() -> Project {
    let mut job = job_of(90.0, 80.0, [(rectangle(9.0, 5.0), 1)]);
    job.supporting = Supporting { weight: Some(Weight::Heavy), lift: Some(3.5), has_labels: true };
    job.rules.merge_rafts = true;
    job.machine.support_styles[Weight::Light].tip_width = 0.27;

    let mut part = on_stilts(&job.parts()[0], 5.0, 2.0);
    part.alternatives.push(part.model.built_along(DVec3::X).unwrap());
    part.supports.choice = SupportChoice::Weight(Weight::Light);
    part.supports.label = Some("歯 7".into());
    part.supports.points.added.push(SurfacePoint { at: DVec3::X / 3.0, normal: DVec3::NEG_Z });
    part.supports.points.removed.push(DVec3::Y);

    job.apply(Edit::ChangeParts(vec![part])).unwrap();
    project_of(job)
}

#[test]
fn a_project_comes_back_with_its_wishes_and_the_very_scaffolds_that_it_had() {
    let project = supported_project();
    let reopened = project::read(&bytes_of(&project)).unwrap();

    assert!(reopened.job.parts()[0].model.scaffold().is_some());
    assert_eq!(reopened, project);
}

#[test]
fn a_damaged_scaffold_is_refused_by_its_entrys_name() {
    let sound = bytes_of(&supported_project());
    let refusal = |damaged: &str, content: &[u8]| {
        let names = [INDEX_ENTRY, "scaffolds/0.json", "meshes/0.bin", "meshes/1.bin", "meshes/2.bin"];
        let contents = names.map(|name| if name == damaged { content.to_vec() } else { entry_of(&sound, name) });
        let entries: Vec<(&str, &[u8])> = names.into_iter().zip(contents.iter().map(Vec::as_slice)).collect();
        project::read(&archive_of(&entries)).unwrap_err().to_string()
    };

    let json = String::from_utf8(entry_of(&sound, "scaffolds/0.json")).unwrap();
    for (right, wrong, words) in [
        (r#""lift":5.0"#, r#""lift":-5.0"#, "a value in scaffolds/0.json"),
        (r#""tip_width":0.5"#, r#""tip_width":0"#, "a value in scaffolds/0.json"),
        (r#""raft":2"#, r#""raft":9"#, "meshes/9.bin is missing"),
        ("pillars", "stilts", "scaffolds/0.json is no scaffold"),
    ] {
        let message = refusal("scaffolds/0.json", json.replace(right, wrong).as_bytes());
        assert!(message.contains(words), "{wrong}: {message}");
    }

    let mut frame = mesh::decode(&entry_of(&sound, "meshes/1.bin")).unwrap();
    frame.vertices[0].x = f64::NAN;
    assert!(refusal("meshes/1.bin", &mesh::encode(&frame)).contains("or in its meshes is out of range"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_project_comes_back_to_the_last_bit(
        x in -1e3..1e3,
        y in -1e3..1e3,
        degrees in 0.0..360.0,
        scale in 0.1..9.0,
        is_mirrored: bool,
    ) {
        let mut job = job_of(250.0, 125.5, [(frame(30.0, 11.0), 2), (rectangle(9.0, 5.0), 0)]);
        place(&mut job, 0, dvec2(x, y), degrees, true);
        job.layout.plates[0].placements[0].orientation = OrientationIndex(1);
        job.keep_outs.push(KeepOut::Circle { centre: dvec2(y, x), radius: scale });
        job.orienting.tolerance = Some(scale / 10.0);
        job.rules.max_section = Some(degrees + 1.0);

        let mut part = Part { name: "歯 \"1\"\n".into(), allowance: Some(scale), ..job.parts()[0].clone() };
        part.alternatives.push(part.model.built_along(DVec3::new(x, y, 1.0).normalize()).unwrap());
        let part = part.rescaled(scale, is_mirrored).unwrap();
        job.apply(Edit::ChangeParts(vec![part])).unwrap();

        let settings = Settings { seconds: Some(scale), seed: u64::MAX, ..Settings::default() };
        let project = Project { job, settings };

        prop_assert_eq!(project::read(&bytes_of(&project)).unwrap(), project);
    }

    #[test]
    fn a_flipped_byte_is_an_error_or_harmless(position in any::<prop::sample::Index>(), flipped_bits in 1..=255u8) {
        let project = project_of(job_of(90.0, 80.0, [(frame(30.0, 11.0), 2)]));
        let mut bytes = bytes_of(&project);

        *position.get_mut(&mut bytes) ^= flipped_bits;

        if let Ok(opened) = project::read(&bytes) {
            prop_assert_eq!(opened, project);
        }
    }
}
