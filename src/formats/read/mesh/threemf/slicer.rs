//! Reads what slicers' project files keep beside the model: the objects' names, and which meshes are modifiers.
//!
//! *Modifier* stands here for any mesh that only steers the slicer, support blockers and negative volumes included.
//! PrusaSlicer and its forks list an object's *volumes*, which are runs of its triangles. Bambu Studio and OrcaSlicer
//! list its *parts*, which are its components.
//!
//! ```text
//! 0       1           2                      3
//! config  object id   metadata key value
//!                     volume firstid lastid  metadata key value
//!                     part id subtype
//! ```

use super::xml::{self, Children, Element, XmlError};
use crate::formats::package::{Package, PackageError};
use crate::formats::read::diagnostics::WarningSet;
use crate::formats::read::mesh::warning::MeshWarning;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

const PRUSA_SETTINGS: &str = "metadata/slic3r_pe_model.config";
const PRUSA_DRAIN_HOLES: &str = "metadata/slic3r_pe_sla_drain_holes.txt";
const BAMBU_SETTINGS: &str = "metadata/model_settings.config";

/// What a slicer says about one object of the root model part.
#[derive(Debug, Default)]
pub struct ObjectSettings {
    pub name: Option<String>,
    /// Runs of the indices of its triangles, sorted by their starts.
    modifier_triangles: Vec<RangeInclusive<usize>>,
    /// The ids of the objects to which those of its components refer that are modifiers.
    modifier_components: Vec<u32>,
}

impl ObjectSettings {
    pub fn is_modifier_triangle(&self, index: usize) -> bool {
        let runs_begun = self.modifier_triangles.partition_point(|run| *run.start() <= index);
        self.modifier_triangles[..runs_begun].last().is_some_and(|run| run.contains(&index))
    }

    pub fn is_modifier_component(&self, id: u32) -> bool {
        self.modifier_components.contains(&id)
    }

    fn has_modifiers(&self) -> bool {
        !self.modifier_triangles.is_empty() || !self.modifier_components.is_empty()
    }
}

/// Returns the settings by the objects' ids. Damaged settings are used as far as they go, with a warning.
pub fn read(
    package: &mut Package,
    warnings: &mut WarningSet<MeshWarning>,
) -> Result<FxHashMap<u32, ObjectSettings>, PackageError> {
    let mut by_id = FxHashMap::default();
    for path in [PRUSA_SETTINGS, BAMBU_SETTINGS] {
        if !package.has(path) {
            continue;
        }
        let mut reader = Reader { by_id: &mut by_id, object_id: 0, volume: None };
        if xml::walk(&package.read(path)?, |element| reader.read_element(element)).is_err() {
            warnings.insert(MeshWarning::DamagedSlicerSettings);
        }
    }

    for settings in by_id.values_mut() {
        settings.modifier_triangles.sort_by_key(|run| *run.start());
    }

    if by_id.values().any(ObjectSettings::has_modifiers) {
        warnings.insert(MeshWarning::SlicerModifiers);
    }
    if package.has(PRUSA_DRAIN_HOLES) {
        warnings.insert(MeshWarning::SlicerDrainHoles);
    }
    Ok(by_id)
}

struct Reader<'a> {
    by_id: &'a mut FxHashMap<u32, ObjectSettings>,
    /// The id of the object that is being read.
    object_id: u32,
    /// The triangles of the volume that is being read.
    volume: Option<RangeInclusive<usize>>,
}

impl Reader<'_> {
    fn read_element(&mut self, element: &Element) -> Result<Children, XmlError> {
        let [id, first, last, subtype, key] = element.raw_values(["id", "firstid", "lastid", "subtype", "key"])?;
        let value = element.text("value");
        let settings = self.by_id.entry(self.object_id).or_default();

        match (element.depth, element.name) {
            (0, _) => {}
            (1, "object") => self.object_id = id.parse().unwrap_or(0),
            (2, "metadata") if key == "name" => settings.name = value,
            (2, "part") if !subtype.is_empty() && subtype != "normal_part" => {
                if let Ok(id) = id.parse() {
                    settings.modifier_components.push(id);
                }
            }
            (2, "volume") => self.volume = parse_run(&first, &last),
            (3, "metadata") if marks_a_modifier(&key, value.as_deref()) => {
                if let Some(run) = self.volume.take() {
                    settings.modifier_triangles.push(run);
                }
            }
            _ => return Ok(Children::Skip),
        }
        Ok(Children::Visit)
    }
}

fn parse_run(first: &str, last: &str) -> Option<RangeInclusive<usize>> {
    Some(first.parse().ok()?..=last.parse().ok()?)
}

/// Whether this metadata of a volume says that it is a modifier.
fn marks_a_modifier(key: &str, value: Option<&str>) -> bool {
    match key {
        "volume_type" => value != Some("ModelPart"),
        "modifier" => value == Some("1"),
        _ => false,
    }
}
