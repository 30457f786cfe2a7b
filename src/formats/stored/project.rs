//! `.vatnest` projects: a ZIP of `project.json` and the meshes. docs/formats.md gives the layout.

use super::v1;
use crate::formats::FileError;
use crate::formats::atomic::Staged;
use crate::formats::disk::{MAX_FILE_BYTES, has_extension, read_bytes};
use crate::formats::package::Package;
use crate::geometry::Mesh;
use crate::job::{Job, Part};
use crate::pack::Settings;
use glam::DVec3;
use rayon::prelude::*;

use std::collections::HashMap;
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::Arc;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const INDEX: &str = "project.json";
const MAX_INDEX_BYTES: u64 = 256 << 20;
const MAX_UNPACKED_BYTES: u64 = 3 << 30;

/// All that the operator has set up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Project {
    pub job: Job,
    pub settings: Settings,
}

impl Project {
    pub const EXTENSION: &str = "vatnest";

    pub fn is_named_like_one(path: &Path) -> bool {
        has_extension(path, &[Self::EXTENSION])
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        read_bytes(path, MAX_FILE_BYTES).and_then(|bytes| read(&bytes)).map_err(|cause| FileError::new(path, cause))
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        Staged::new(path, |sink| write(self, CompressionMethod::Deflated, sink))?.commit()
    }

    /// Larger and quicker, for saving every few seconds.
    pub fn save_uncompressed(&self, path: &Path) -> Result<(), FileError> {
        Staged::new(path, |sink| write(self, CompressionMethod::Stored, sink))?.commit()
    }
}

fn mesh_entry(number: usize) -> String {
    format!("meshes/{number}.bin")
}

pub fn write(project: &Project, method: CompressionMethod, sink: &mut (impl Write + Seek)) -> io::Result<()> {
    let Project { job, settings } = project;
    let (mut meshes, mut numbers): (Vec<&Mesh>, HashMap<_, usize>) = Default::default();
    let mut parts = Vec::new();
    for part in job.parts() {
        let mesh = *numbers.entry(Arc::as_ptr(part.model.mesh())).or_insert_with(|| {
            meshes.push(part.model.mesh());
            meshes.len() - 1
        });
        parts.push(v1::Part::of(part, mesh));
    }
    let index = v1::Project::of(job, *settings, parts);

    let level = (method == CompressionMethod::Deflated).then_some(2);
    let options = SimpleFileOptions::default().compression_method(method).compression_level(level);
    let (mut archive, mut json) = (ZipWriter::new(sink), Vec::new());
    v1::PROJECT.write(&index, &mut json)?;
    archive.start_file(INDEX, options)?;
    archive.write_all(&json)?;
    for (number, mesh) in meshes.into_iter().enumerate() {
        archive.start_file(mesh_entry(number), options)?;
        archive.write_all(&mesh_bytes(mesh))?;
    }
    archive.finish()?;
    Ok(())
}

fn mesh_bytes(mesh: &Mesh) -> Vec<u8> {
    let mut bytes = (mesh.vertices.len() as u32).to_le_bytes().to_vec();
    mesh.vertices.iter().flat_map(DVec3::to_array).for_each(|value| bytes.extend(value.to_le_bytes()));
    mesh.triangles.as_flattened().iter().for_each(|index| bytes.extend(index.to_le_bytes()));
    bytes
}

fn mesh_from(bytes: &[u8]) -> Option<Mesh> {
    let (count, rest) = bytes.split_first_chunk::<4>()?;
    let count = u32::from_le_bytes(*count);
    let (vertices, triangles) = rest.split_at_checked((count as usize).checked_mul(24)?)?;
    let vertices =
        vertices.as_chunks::<8>().0.as_chunks::<3>().0.iter().map(|xyz| DVec3::from_array(xyz.map(f64::from_le_bytes)));
    let triangles = triangles.as_chunks::<4>().0.as_chunks::<3>().0.iter().map(|abc| abc.map(u32::from_le_bytes));
    let mesh = Mesh { vertices: vertices.collect(), triangles: triangles.collect() };
    mesh.triangles.as_flattened().iter().all(|&index| index < count).then_some(mesh)
}

pub fn read(bytes: &[u8]) -> Result<Project, String> {
    let damaged = |cause: &dyn std::fmt::Display| format!("it is damaged: {cause}");
    let open = |limit| Package::open(bytes, limit).map_err(|_| "it is not a vatnest project, or it is cut short");
    let mut index: v1::Project =
        v1::PROJECT.read(&open(MAX_INDEX_BYTES)?.read(INDEX)?).map_err(|error| error.to_string())?;
    let mut package = open(MAX_UNPACKED_BYTES)?;
    let mut meshes = HashMap::new();
    for number in index.parts.iter().map(|part| part.mesh).collect::<std::collections::BTreeSet<_>>() {
        let mesh = mesh_from(&package.read(&mesh_entry(number))?);
        meshes.insert(number, Arc::new(mesh.ok_or_else(|| damaged(&format!("{} is no mesh", mesh_entry(number))))?));
    }
    let part = |entry: v1::Part| {
        let name = entry.name.clone();
        if entry.alternatives.len() > Part::MOST_ALTERNATIVES {
            return Err(damaged(&format!("the part {name} offers too many directions")));
        }
        let mesh = &meshes[&entry.mesh];
        entry.with_mesh(mesh).map_err(|error| format!("the part {name} is damaged: {error}"))
    };
    let parts = std::mem::take(&mut index.parts).into_par_iter().map(part).collect::<Result<_, String>>()?;

    let (job, settings) = index.with_parts(parts);
    job.validate().and(settings.validate()).map_err(|cause| damaged(&cause))?;
    Ok(Project { job, settings })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{frame, rectangle};
    use crate::job::{Edit, KeepOut, OrientationIndex};
    use crate::testing::{job_of, place};
    use glam::dvec2;
    use proptest::prelude::*;
    use std::io::Cursor;
    use zip::ZipArchive;

    fn bytes_of(project: &Project) -> Vec<u8> {
        let mut sink = Cursor::new(Vec::new());
        write(project, CompressionMethod::Stored, &mut sink).unwrap();
        sink.into_inner()
    }

    fn with_index(change: impl Fn(String) -> String) -> Result<Project, String> {
        let mut job = job_of(90.0, 80.0, [(rectangle(9.0, 5.0), 1)]);
        place(&mut job, 0, dvec2(20.0, 20.0), 0.0, true);
        let mut old = ZipArchive::new(Cursor::new(bytes_of(&Project { job, settings: Settings::default() }))).unwrap();
        let mut new = ZipWriter::new(Cursor::new(Vec::new()));
        new.raw_copy_file(old.by_name("meshes/0.bin").unwrap()).unwrap();
        new.start_file(INDEX, SimpleFileOptions::default()).unwrap();
        new.write_all(change(io::read_to_string(old.by_name(INDEX).unwrap()).unwrap()).as_bytes()).unwrap();
        read(new.finish().unwrap().get_ref())
    }

    #[test]
    fn a_newer_version_and_nonsense_are_refused_in_words() {
        assert!(with_index(|json| json).is_ok());
        assert!(
            with_index(|json| json.replace("\"version\": 1", "\"version\": 99")).unwrap_err().contains("newer vatnest")
        );
        assert!(
            with_index(|json| json.replace("\"part\": 0", "\"part\": 7")).unwrap_err().contains("a placed copy's id")
        );
        assert!(with_index(|json| json.replace("90.0", "-90.0")).unwrap_err().contains("the platform's size"));
        assert!(
            with_index(|json| json.replace("\"mesh\": 0", "\"mesh\": 1"))
                .unwrap_err()
                .contains("meshes/1.bin is missing")
        );
        assert!(read(b"solid").unwrap_err().contains("not a vatnest project"));
    }

    #[test]
    fn every_stored_project_opens_whole() {
        let versions = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored")).unwrap();
        let files = versions.flat_map(|version| std::fs::read_dir(version.unwrap().path()).into_iter().flatten());
        let projects: Vec<_> =
            files.map(|file| file.unwrap().path()).filter(|path| Project::is_named_like_one(path)).collect();
        assert!(projects.len() >= 2);
        for path in projects {
            let (stored, rewritten) = (std::fs::read(&path).unwrap(), bytes_of(&Project::open(&path).unwrap()));
            let [mut old, mut new] = [&stored, &rewritten].map(|bytes| Package::open(bytes, u64::MAX).unwrap());
            for name in old.names().filter(|name| !name.ends_with('/')).map(str::to_owned).collect::<Vec<_>>() {
                let [old, new] = [&mut old, &mut new].map(|package| package.read(&name).unwrap());
                if name == INDEX {
                    crate::testing::assert_json_holds(&new, &old)
                } else {
                    assert!(new == old, "{name}")
                }
            }
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(40))]

        #[test]
        fn a_project_comes_back_to_the_last_bit(x in -1e3..1e3, y in -1e3..1e3, degrees in 0.0..360.0, scale in 0.1..9.0, mirror: bool) {
            let mut job = job_of(250.0, 125.5, [(frame(30.0, 11.0), 2), (rectangle(9.0, 5.0), 0)]);
            place(&mut job, 0, dvec2(x, y), degrees, true);
            job.keep_outs.push(KeepOut::Circle { centre: dvec2(y, x), radius: scale });
            let mut part = Part { name: "歯 \"1\"\n".into(), allowance: Some(scale), ..job.parts()[0].clone() };
            part.alternatives.push(part.model.stood(DVec3::new(x, y, 1.0).normalize()).unwrap());
            let part = part.rescaled(scale, mirror).unwrap();
            (job.layout.plates[0].placements[0].orientation, job.orienting.tolerance, job.rules.max_section) = (OrientationIndex(1), Some(scale / 10.0), Some(degrees + 1.0));
            job.apply(Edit::ChangeParts(vec![part])).unwrap();
            let project = Project { job, settings: Settings { seconds: Some(scale), seed: u64::MAX, ..Settings::default() } };
            prop_assert_eq!(read(&bytes_of(&project)).unwrap(), project);
        }

        #[test]
        fn a_flipped_byte_is_an_error_or_harmless(at in any::<prop::sample::Index>(), flip in 1..=255u8) {
            let project = Project { job: job_of(90.0, 80.0, [(frame(30.0, 11.0), 2)]), settings: Settings::default() };
            let mut bytes = bytes_of(&project);
            *at.get_mut(&mut bytes) ^= flip;
            prop_assert!(read(&bytes).ok().is_none_or(|opened| opened == project));
        }
    }
}
