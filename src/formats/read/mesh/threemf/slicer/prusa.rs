//! Reads a project of PrusaSlicer. Its list of objects divides each into *volumes*, which are runs of its triangles.
//!
//! ```text
//! 0       1          2                      3
//! config  object id  metadata key value
//!                    volume firstid lastid  metadata key value
//! ```

use super::points::{self, Line};
use crate::formats::package::{Package, PackageError, plain_name};
use crate::formats::prusa::{DRAIN_HOLES, IDLE_SETTINGS, OBJECT_SETTINGS, PRINT_SETTINGS, SUPPORT_POINTS};
use crate::formats::read::diagnostics::WarningSet;
use crate::formats::read::mesh::threemf::model::{ModelPart, Object};
use crate::formats::read::mesh::threemf::xml::{self, Children, Element, XmlError};
use crate::formats::read::mesh::warning::MeshWarning;
use crate::formats::text::decode_leniently;
use crate::geometry::Mesh;
use crate::job::{Body, Setting, Slicing, Volume};
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The entries that are not read, each with what it holds.
const UNREAD_ENTRIES: [(&str, &str); 4] = [
    ("metadata/slic3r_pe_layer_heights_profile.txt", "variable layer heights"),
    ("metadata/prusa_slicer_layer_config_ranges.xml", "settings for ranges of height"),
    ("metadata/prusa_slicer_custom_gcode_per_print_z.xml", "colour changes and pauses"),
    ("metadata/prusa_slicer_cut_information.xml", "links between the pieces of cut objects"),
];

/// Gives the objects of the root model part their names and slicing, and moves modifiers out of their meshes. Damaged
/// settings are used as far as they go, with a warning.
pub fn apply(
    package: &mut Package,
    root: &mut ModelPart,
    warnings: &mut WarningSet<MeshWarning>,
) -> Result<(), PackageError> {
    let mut list = ObjectList::default();
    if let Some(bytes) = entry(package, OBJECT_SETTINGS)?
        && xml::walk(&bytes, |element| list.read_element(element)).is_err()
    {
        warnings.insert(MeshWarning::DamagedSlicerSettings);
    }
    if list.has_embossing {
        warnings.insert(MeshWarning::NotKept { what: "embossing's fonts and outlines" });
    }
    for (path, what) in UNREAD_ENTRIES {
        if package.has(path) {
            warnings.insert(MeshWarning::NotKept { what });
        }
    }

    let print_settings = entry(package, PRINT_SETTINGS)?.map(|bytes| Arc::from(decode_leniently(&bytes)));
    let mut slicings = Vec::new();
    for id in &root.ids_of_meshes {
        let object = root.objects.get_mut(id).expect("each listed id is that of an object");
        let listed = list.by_id.remove(id).unwrap_or_default();

        object.name = object.name.take().or(listed.name);
        let volumes = take_volumes(object, listed.volumes, warnings);
        slicings.push(Slicing {
            print_settings: print_settings.clone(),
            settings: listed.settings,
            volumes,
            ..Slicing::default()
        });
    }

    if let Some(bytes) = entry(package, SUPPORT_POINTS)? {
        let lines = points::support_points(&decode_leniently(&bytes));
        if deal_out(lines, &mut slicings, |slicing| &mut slicing.support_points).is_none() {
            warnings.insert(MeshWarning::Unreadable { what: "support points" });
        }
    }
    if let Some(bytes) = entry(package, DRAIN_HOLES)? {
        let lines = points::drain_holes(&decode_leniently(&bytes));
        if deal_out(lines, &mut slicings, |slicing| &mut slicing.drain_holes).is_none() {
            warnings.insert(MeshWarning::Unreadable { what: "drain holes" });
        }
    }

    for (id, slicing) in root.ids_of_meshes.iter().zip(slicings) {
        let says_anything = slicing.concerns_the_part() || slicing.print_settings.is_some();
        if says_anything && let Some(object) = root.objects.get_mut(id) {
            object.slicing = Some(slicing);
        }
    }
    Ok(())
}

fn entry(package: &mut Package, path: &str) -> Result<Option<Vec<u8>>, PackageError> {
    let name = plain_name(path);
    if package.has(&name) { package.read(&name).map(Some) } else { Ok(None) }
}

/// Gives each line's entries to its object. Stops with `None` at a line that has no object.
fn deal_out<T>(
    lines: Option<Vec<Line<T>>>,
    slicings: &mut [Slicing],
    list_of: impl Fn(&mut Slicing) -> &mut Vec<T>,
) -> Option<()> {
    for line in lines? {
        list_of(slicings.get_mut(line.object)?).extend(line.entries);
    }
    Some(())
}

/// Divides an object into its volumes, and leaves only the solid ones in its mesh.
fn take_volumes(
    object: &mut Object,
    mut listed: Vec<ListedVolume>,
    warnings: &mut WarningSet<MeshWarning>,
) -> Vec<Volume> {
    let Mesh { vertices, triangles } = &object.mesh;
    listed.sort_by_key(|volume| *volume.run.start());

    let mut volumes = Vec::new();
    let mut solid = Vec::new();
    let mut done = 0;
    for ListedVolume { run, settings } in listed {
        let (Some(between), Some(own @ [_, ..])) = (triangles.get(done..*run.start()), triangles.get(run.clone()))
        else {
            warnings.insert(MeshWarning::DamagedSlicerSettings);
            continue;
        };
        solid.extend(between);
        done = run.end() + 1;

        let body = if settings.iter().any(marks_a_modifier) {
            // Nothing mends a modifier later, and it will be written again.
            let is_finite = |triangle: &[u32; 3]| triangle.iter().all(|&vertex| vertices[vertex as usize].is_finite());
            Body::Modifier(Arc::new(Mesh::from_indices(vertices, own.iter().copied().filter(is_finite))))
        } else {
            solid.extend(own);
            Body::Solid { triangles: own.len() }
        };
        volumes.push(Volume { body, settings });
    }

    solid.extend(&triangles[done..]);
    object.mesh.triangles = solid;
    volumes
}

fn marks_a_modifier(setting: &Setting) -> bool {
    match setting.key.as_str() {
        "volume_type" => setting.value != "ModelPart",
        "modifier" => setting.value == "1",
        _ => false,
    }
}

#[derive(Default)]
struct ObjectList {
    by_id: FxHashMap<u32, ListedObject>,
    /// The id of the object that is being read.
    object_id: u32,
    has_embossing: bool,
}

#[derive(Default)]
struct ListedObject {
    name: Option<String>,
    settings: Vec<Setting>,
    volumes: Vec<ListedVolume>,
}

struct ListedVolume {
    run: RangeInclusive<usize>,
    settings: Vec<Setting>,
}

impl ObjectList {
    fn read_element(&mut self, element: &Element) -> Result<Children, XmlError> {
        let [id, first, last] = element.raw_values(["id", "firstid", "lastid"])?;
        let key = element.text("key").unwrap_or_default();
        let value = element.text("value").unwrap_or_default();
        let object = self.by_id.entry(self.object_id).or_default();

        match (element.depth, element.name) {
            (0, _) => {}
            (1, "object") => self.object_id = id.parse().unwrap_or(0),
            (2, "metadata") if key == "name" => object.name = element.text("value"),
            (2, "metadata") if !IDLE_SETTINGS.contains(&(&key, &value)) => object.settings.push(Setting { key, value }),
            (2, "volume") => {
                // A run that cannot be read is put past the end of any mesh, where it is reported as damaged.
                let run = first.parse().unwrap_or(usize::MAX)..=last.parse().unwrap_or(usize::MAX);
                object.volumes.push(ListedVolume { run, settings: Vec::new() });
                return Ok(Children::Visit);
            }
            // These tie the volume's coordinates to the file that it was once loaded from, and will not stay true.
            (3, "metadata") if key == "matrix" || key.starts_with("source_") => {}
            (3, "metadata") => {
                if let Some(volume) = object.volumes.last_mut() {
                    volume.settings.push(Setting { key, value });
                }
            }
            (3, "text" | "shape") => self.has_embossing = true,
            _ => return Ok(Children::Skip),
        }
        Ok(if element.depth < 2 { Children::Visit } else { Children::Skip })
    }
}
