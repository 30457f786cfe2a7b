//! What slicers' project files keep beside the model: objects' names, and which meshes are only tools for slicing.

use super::xml::walk;
use crate::formats::package::Package;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// Of PrusaSlicer and its forks, and of Bambu Studio and OrcaSlicer.
const SETTINGS: [&str; 2] = ["metadata/slic3r_pe_model.config", "metadata/model_settings.config"];
const DRAIN_HOLES: &str = "metadata/slic3r_pe_sla_drain_holes.txt";

/// On one object of the root model.
#[derive(Debug, Default)]
pub struct Notes {
    pub name: Option<String>,
    /// Modifiers, support blockers and negative volumes: as runs of its triangles, or as its components' ids.
    pub tool_triangles: Vec<RangeInclusive<usize>>,
    pub tool_components: Vec<u32>,
}

#[derive(Debug, Default)]
pub struct Slicer {
    pub notes: FxHashMap<u32, Notes>,
    pub warnings: Vec<String>,
}

pub fn read(package: &mut Package) -> Result<Slicer, String> {
    let mut slicer = Slicer::default();
    for name in SETTINGS {
        if package.has(name) && slicer.take(&package.read(name)?).is_err() {
            slicer
                .warnings
                .push("its slicer's settings are damaged, so modifiers may have been taken for parts".into());
        }
    }
    if slicer.notes.values().any(|notes| !notes.tool_triangles.is_empty() || !notes.tool_components.is_empty()) {
        slicer.warnings.push("its slicer's modifiers, support blockers and negative volumes were left out".into());
    }
    if package.has(DRAIN_HOLES) {
        slicer.warnings.push("its drain holes are a slicer's setting, and are not cut in the mesh".into());
    }
    Ok(slicer)
}

impl Slicer {
    pub fn take(&mut self, xml: &[u8]) -> Result<(), String> {
        let (mut object, mut volume) = (0, None);
        walk(xml, |element| {
            let [id, first, last, subtype, key] = element.values(["id", "firstid", "lastid", "subtype", "key"])?;
            let (notes, value) = (self.notes.entry(object).or_default(), element.text("", "value"));
            let is = |wanted| value.as_deref() == Some(wanted);
            match (element.depth, element.name) {
                (0, _) => {}
                (1, "object") => object = id.parse().unwrap_or(0),
                (2, "metadata") if key == "name" => notes.name = value,
                (2, "part") if !["", "normal_part"].contains(&&*subtype) => {
                    notes.tool_components.extend(id.parse::<u32>())
                }
                (2, "volume") => volume = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last),
                (3, "metadata") if (key == "volume_type" && !is("ModelPart")) || (key == "modifier" && is("1")) => {
                    notes.tool_triangles.extend(volume.take());
                }
                _ => return Ok(false),
            }
            Ok(true)
        })
    }
}
