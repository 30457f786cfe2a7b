//! A part of a project. Its mesh is stored beside the JSON, under a number.

use super::foil::KeptPlan;
use super::rules::Rotation;
use crate::formats::stored::mirror::{convert_all, mirror_enum, mirror_struct};
use crate::geometry::Mesh;
use crate::job::{self, Model, ModelError, PartId};
use glam::{DMat3, DVec2};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Part {
    id: u32,
    pub name: String,
    #[serde(flatten)]
    origin: Origin,
    pub mesh: usize,
    /// The matrix that orients, scales and mirrors the mesh, by columns.
    stance: [f64; 9],
    /// The same for the other orientations that the part offers.
    #[serde(default)]
    pub alternatives: Vec<[f64; 9]>,
    quantity: u32,
    priority: i32,
    rotation: Option<Rotation>,
    allowance: Option<f64>,
    open_holes: bool,
    #[serde(default)]
    needs: Needs,
    #[serde(default)]
    foil: Option<KeptPlan>,
    #[serde(default)]
    marks: Vec<Vec<DVec2>>,
    warnings: Vec<String>,
}

impl Part {
    /// `mesh` is the number under which the part's mesh is stored.
    pub fn of(part: &job::Part, mesh: usize) -> Self {
        let matrix_of = |model: &Arc<Model>| model.orientation().to_cols_array();

        Self {
            id: part.id.0,
            name: part.name.clone(),
            origin: part.origin.clone().into(),
            mesh,
            stance: matrix_of(&part.model),
            alternatives: part.alternatives.iter().map(matrix_of).collect(),
            quantity: part.quantity,
            priority: part.priority,
            rotation: part.rotation.map(Rotation::from),
            allowance: part.allowance,
            open_holes: part.open_holes,
            needs: part.needs.clone().into(),
            foil: part.foil.as_deref().cloned().map(KeptPlan::from),
            marks: part.marks.to_vec(),
            warnings: part.warnings.clone(),
        }
    }

    /// Footprints are not stored, so this casts the mesh's shadow for each orientation, which takes a while.
    pub fn with_mesh(self, mesh: &Arc<Mesh>) -> Result<job::Part, ModelError> {
        let model_of = |matrix: &[f64; 9]| Model::new(mesh.clone(), DMat3::from_cols_array(matrix)).map(Arc::new);

        Ok(job::Part {
            id: PartId(self.id),
            origin: self.origin.into(),
            alternatives: self.alternatives.iter().map(model_of).collect::<Result<_, _>>()?,
            quantity: self.quantity,
            priority: self.priority,
            rotation: self.rotation.map(job::Rotation::from),
            allowance: self.allowance,
            open_holes: self.open_holes,
            needs: self.needs.into(),
            foil: self.foil.map(|plan| Arc::new(plan.into())),
            marks: Arc::new(self.marks),
            warnings: self.warnings,
            ..job::Part::new(self.name, model_of(&self.stance)?)
        })
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Origin {
    source: Option<PathBuf>,
    object: Option<String>,
    unit: Option<Unit>,
    dpi: Option<f64>,
    stamp: Option<Stamp>,
    rectangle: Option<DVec2>,
    is_outline: bool,
    other_files: Vec<PathBuf>,
}

impl From<job::Origin> for Origin {
    fn from(origin: job::Origin) -> Self {
        // JSON cannot hold a path that is not Unicode. Only reloading needs the path, since the project has the mesh.
        let is_unicode = |path: &PathBuf| path.to_str().is_some();

        Self {
            source: origin.source.filter(is_unicode),
            object: origin.object,
            unit: origin.unit.map(Unit::from),
            dpi: origin.dpi,
            stamp: origin.stamp.map(Stamp::from),
            rectangle: origin.rectangle,
            is_outline: origin.is_outline,
            other_files: origin.other_files.into_iter().filter(is_unicode).collect(),
        }
    }
}

impl From<Origin> for job::Origin {
    fn from(stored: Origin) -> Self {
        Self {
            source: stored.source,
            object: stored.object,
            unit: stored.unit.map(job::Unit::from),
            dpi: stored.dpi,
            stamp: stored.stamp.map(job::Stamp::from),
            rectangle: stored.rectangle,
            is_outline: stored.is_outline,
            other_files: stored.other_files,
            closes_holes: false,
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Unit {
    Micrometre,
    Millimetre,
    Centimetre,
    Inch,
    Foot,
    Metre,
}

mirror_enum!(Unit, job::Unit, [Micrometre, Millimetre, Centimetre, Inch, Foot, Metre]);

#[derive(Serialize, Deserialize)]
struct Stamp {
    bytes: u64,
    crc32: u32,
}

mirror_struct!(Stamp, job::Stamp, [bytes, crc32]);

#[derive(Serialize, Deserialize)]
#[serde(default)]
struct Needs {
    quality: u8,
    regions: Vec<Region>,
    grain: f64,
    pull_tolerance: Option<f64>,
    matching: Option<String>,
    kit: Option<String>,
}

impl Default for Needs {
    fn default() -> Self {
        Self { quality: 4, regions: Vec::new(), grain: 0.0, pull_tolerance: None, matching: None, kit: None }
    }
}

impl From<job::Needs> for Needs {
    fn from(needs: job::Needs) -> Self {
        let job::Needs { quality, regions, grain, pull_tolerance, matching, kit } = needs;
        Self { quality, regions: convert_all(regions), grain, pull_tolerance, matching, kit }
    }
}

impl From<Needs> for job::Needs {
    fn from(stored: Needs) -> Self {
        let Needs { quality, regions, grain, pull_tolerance, matching, kit } = stored;
        Self { quality, regions: convert_all(regions), grain, pull_tolerance, matching, kit }
    }
}

#[derive(Serialize, Deserialize)]
struct Region {
    corners: Vec<DVec2>,
    quality: u8,
}

mirror_struct!(Region, job::Region, [corners, quality]);
