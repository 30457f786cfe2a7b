//! A mesh standing on the platform, and the footprint that it casts there.
//!
//! The mesh is never changed, so all the models of a part share it. A model adds a transform, which links three spaces:
//!
//! ```text
//!              orientation, then a shift                 pose
//!   source ───────────────────────────────▶ model ─────────────────▶ platform
//!   (the file's coordinates)                                (one for each copy)
//! ```
//!
//! The orientation may rotate, scale and mirror. The shift puts the centre of the bounding box on the z axis, and the
//! lowest point at z = 0. The footprint, its hull and its radius are in these, the model's own coordinates.
//!
//! A model may stand in a [`Scaffold`]. Its footprint is then that of both, and a pose raises it by the scaffold's lift.
//! Its size, its area, its solid and its own coordinates remain those of the bare model. So that footprint need not be
//! centred on the origin, nor lie within the size.

use super::raft::Raft;
use super::scaffold::{Scaffold, ScaffoldMeasures};
use super::sections::Sections;
use super::solid::Solid;
use crate::geometry::{Bounds, Mesh, Outline, Pose, convex_hull, rotation_to_z, shadow, squaring_angle};
use crate::job::limits::{LEAST_SIZE, MAX_LENGTH};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use std::sync::{Arc, OnceLock};

/// Unit vectors that differ by no more than this in each coordinate are the same build direction.
const SAME_DIRECTION: f64 = 1e-9;
/// A scale is rounded to so many digits after its first, since a rotation leaves its own rounding in the rest.
const SCALE_DIGITS: i32 = 12;

#[derive(Debug)]
pub struct Model {
    mesh: Arc<Mesh>,
    model_from_source: DAffine3,
    size: DVec3,
    footprint: Outline,
    filled_footprint: OnceLock<Outline>,
    hull: Vec<DVec2>,
    area: f64,
    radius: f64,
    solid: Solid,
    /// Only a job whose rafts may merge needs this, so it is found on first use.
    raft: OnceLock<Option<Raft>>,
    scaffolding: Option<Scaffolding>,
}

#[derive(Debug)]
struct Scaffolding {
    scaffold: Scaffold,
    measures: ScaffoldMeasures,
    raft_shadow: Outline,
    /// The same model without it.
    bare: Arc<Model>,
}

/// Why a mesh cannot be a part.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum ModelError {
    #[error("it holds no triangles")]
    Empty,
    #[error("a coordinate is not a finite number")]
    NotFinite,
    #[error("it is {0:.0} mm long, and the limit is {MAX_LENGTH} mm")]
    TooLong(f64),
    #[error("it casts no shadow on the platform")]
    NoShadow,
}

/// The orientation that takes `up` to z by the shortest rotation, then scales, and mirrors in x if asked to.
pub fn plain_orientation(up: DVec3, scale: f64, mirrored: bool) -> DMat3 {
    let x_scale = if mirrored { -scale } else { scale };
    DMat3::from_diagonal(DVec3::new(x_scale, scale, scale)) * rotation_to_z(up)
}

/// The transform that takes a scaffold to the platform, for a copy in this pose.
pub fn platform_from_scaffold(pose: Pose) -> DAffine3 {
    let x_axis = pose.rotation();
    let about_z = DMat3::from_cols(x_axis.extend(0.0), x_axis.perp().extend(0.0), DVec3::Z);
    DAffine3::from_mat3_translation(about_z, pose.position.extend(0.0))
}

impl Model {
    /// Stands `mesh` on the platform after `orientation`. This casts its shadow, which takes a while for a large mesh.
    pub fn new(mesh: Arc<Mesh>, orientation: DMat3) -> Result<Self, ModelError> {
        if mesh.triangles.is_empty() {
            return Err(ModelError::Empty);
        }
        if !mesh.vertices.iter().all(|&vertex| (orientation * vertex).is_finite()) {
            return Err(ModelError::NotFinite);
        }

        let (low, high) = mesh.extent(orientation);
        let size = high - low;
        if size.max_element() > MAX_LENGTH {
            return Err(ModelError::TooLong(size.max_element()));
        }

        let (shadow, solid) = rayon::join(|| shadow(&mesh, orientation), || Solid::of(&mesh, orientation));
        let middle_of_base = low.midpoint(high).with_z(low.z);
        let footprint = shadow.mapped(|point| point - middle_of_base.truncate());
        if footprint.polygons.is_empty() {
            return Err(ModelError::NoShadow);
        }

        let model_from_source = DAffine3::from_mat3_translation(orientation, -middle_of_base);
        Ok(Self::assemble(mesh, model_from_source, size, footprint, solid))
    }

    fn assemble(mesh: Arc<Mesh>, model_from_source: DAffine3, size: DVec3, footprint: Outline, solid: Solid) -> Self {
        let hull = convex_hull(footprint.points());
        let radius = hull.iter().fold(0.0, |radius, corner| corner.length().max(radius));
        let area = footprint.area();

        let filled_footprint = OnceLock::new();
        Self {
            mesh,
            model_from_source,
            size,
            footprint,
            filled_footprint,
            hull,
            area,
            radius,
            solid,
            raft: OnceLock::new(),
            scaffolding: None,
        }
    }

    /// The same model in this scaffold, in place of any that it has. This measures the scaffold, and casts its
    /// shadow.
    pub fn in_scaffold(self: &Arc<Self>, scaffold: Scaffold) -> Self {
        let bare = self.bare().clone();
        let measures = scaffold.measures(&bare.solid.sections);
        let raft_shadow = shadow(&scaffold.raft, DMat3::IDENTITY);
        let footprint = bare.footprint.united_with(&shadow(&scaffold.frame, DMat3::IDENTITY).united_with(&raft_shadow));
        let whole = Self::assemble(bare.mesh.clone(), bare.model_from_source, bare.size, footprint, bare.solid.clone());

        Self { area: bare.area, scaffolding: Some(Scaffolding { scaffold, measures, raft_shadow, bare }), ..whole }
    }

    pub fn scaffold(&self) -> Option<&Scaffold> {
        self.scaffolding.as_ref().map(|scaffolding| &scaffolding.scaffold)
    }

    /// The shadow of the scaffold's raft, which mostly lies within that of the part.
    pub fn raft_shadow(&self) -> Option<&Outline> {
        self.scaffolding.as_ref().map(|scaffolding| &scaffolding.raft_shadow)
    }

    /// The model without its scaffold.
    pub fn bare(self: &Arc<Self>) -> &Arc<Self> {
        self.scaffolding.as_ref().map_or(self, |scaffolding| &scaffolding.bare)
    }

    /// The same mesh at `scale` times its file's size, mirrored in x or not, and with no scaffold. This is quick: it casts
    /// no shadow.
    pub fn rescaled(&self, scale: f64, mirrored: bool) -> Result<Self, ModelError> {
        if let Some(scaffolding) = &self.scaffolding {
            return scaffolding.bare.rescaled(scale, mirrored);
        }

        let factor = scale / self.scale();
        let size = self.size * factor;
        if size.max_element() > MAX_LENGTH {
            return Err(ModelError::TooLong(size.max_element()));
        }
        if size.truncate().max_element() < LEAST_SIZE {
            return Err(ModelError::NoShadow);
        }

        let flips = mirrored != self.is_mirrored();
        let stretch = DVec3::new(if flips { -factor } else { factor }, factor, factor);
        let footprint = self.footprint.with_rings(|ring| {
            // A mirror reverses a ring's winding, which tells an outer ring from a hole, so that is put back.
            let points = ring.iter().map(|&point| point * stretch.truncate());
            if flips { points.rev().collect() } else { points.collect() }
        });

        let model_from_source = DAffine3::from_scale(stretch) * self.model_from_source;
        Ok(Self::assemble(self.mesh.clone(), model_from_source, size, footprint, self.solid.scaled(factor)))
    }

    /// The same part built along `up`, a direction in its file. Unless that is one of the file's axes, it is also
    /// rotated about z until it is square to the platform.
    pub fn built_along(self: &Arc<Self>, up: DVec3) -> Result<Arc<Self>, ModelError> {
        if up.abs_diff_eq(self.up(), SAME_DIRECTION) {
            return Ok(self.clone());
        }

        let plain = plain_orientation(up, self.scale(), self.is_mirrored());
        let is_along_an_axis = up.abs().max_element() == 1.0;
        let degrees = if is_along_an_axis {
            0.0
        } else {
            let seen_from_above = self.mesh.vertices.iter().map(|&vertex| (plain * vertex).truncate());
            squaring_angle(&convex_hull(seen_from_above))
        };

        Self::new(self.mesh.clone(), DMat3::from_rotation_z(degrees.to_radians()) * plain).map(Arc::new)
    }

    /// The mesh in the coordinates of its file.
    pub fn mesh(&self) -> &Arc<Mesh> {
        &self.mesh
    }

    /// The mesh in the model's own coordinates, wound outwards even if the orientation mirrors it.
    pub fn standing_mesh(&self) -> Mesh {
        self.mesh.mapped(self.model_from_source)
    }

    pub fn model_from_source(&self) -> DAffine3 {
        self.model_from_source
    }

    pub fn orientation(&self) -> DMat3 {
        self.model_from_source.matrix3
    }

    /// The build direction, in the coordinates of the file.
    pub fn up(&self) -> DVec3 {
        // Adding 0 makes any −0 a plain 0, so that it is not written with a sign.
        self.orientation().row(2).normalize() + 0.0
    }

    /// How many times larger the model is than the mesh in its file.
    pub fn scale(&self) -> f64 {
        let unrounded = self.orientation().z_axis.length();
        let shift = 10f64.powi(SCALE_DIGITS - unrounded.log10().floor() as i32);
        (unrounded * shift).round() / shift
    }

    pub fn is_mirrored(&self) -> bool {
        self.orientation().determinant() < 0.0
    }

    /// Whether the two models differ by a rotation at most.
    pub fn is_same_solid(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.mesh, &other.mesh)
            && self.scale() == other.scale()
            && self.is_mirrored() == other.is_mirrored()
    }

    /// The pose in which the model lies where its file has it, if the file's x and y are taken for the platform's.
    pub fn pose_in_file(&self) -> Pose {
        Pose::new(-self.model_from_source.translation.truncate(), 0.0)
    }

    /// The transform that takes the file's coordinates to those of the platform, for a copy in this pose.
    pub fn platform_from_source(&self, pose: Pose) -> DAffine3 {
        platform_from_scaffold(pose) * DAffine3::from_translation(self.lift() * DVec3::Z) * self.model_from_source
    }

    /// Takes a line that is drawn on the part in its file to the platform, for a copy in this pose.
    pub fn placed_line(&self, line: &[DVec2], pose: Pose) -> Vec<DVec2> {
        let platform_from_source = self.platform_from_source(pose);
        line.iter().map(|point| platform_from_source.transform_point3(point.extend(0.0)).truncate()).collect()
    }

    /// The size of the bounding box.
    pub fn size(&self) -> DVec3 {
        self.size
    }

    /// How far its scaffold raises the model off the platform.
    pub fn lift(&self) -> f64 {
        self.scaffold().map_or(0.0, |scaffold| scaffold.lift)
    }

    /// The height of the model and its scaffold together.
    pub fn built_height(&self) -> f64 {
        self.sections().height()
    }

    /// The shadow that the mesh and any scaffold cast straight down.
    pub fn footprint(&self) -> &Outline {
        &self.footprint
    }

    /// The footprint with its holes filled in.
    pub fn filled_footprint(&self) -> &Outline {
        if !self.footprint.has_holes() {
            return &self.footprint;
        }
        self.filled_footprint.get_or_init(|| self.footprint.filled())
    }

    /// The width and depth of the footprint's bounding box.
    pub fn footprint_size(&self) -> DVec2 {
        Bounds::of(self.hull.iter().copied()).size()
    }

    /// The footprint's convex hull.
    pub fn hull(&self) -> &[DVec2] {
        &self.hull
    }

    /// The area of the bare model's footprint, which does not count its holes.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// The footprint lies within this distance of the origin.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    /// The volume of the scaffold, in mm³.
    pub fn support_volume(&self) -> f64 {
        self.scaffolding.as_ref().map_or(0.0, |scaffolding| scaffolding.measures.volume)
    }

    /// The wall area of the model and its scaffold together.
    pub fn wall_area(&self) -> f64 {
        self.solid.wall_area + self.scaffolding.as_ref().map_or(0.0, |scaffolding| scaffolding.measures.wall_area)
    }

    /// The sections of the model and its scaffold together, from the platform up.
    pub fn sections(&self) -> &Sections {
        self.scaffolding.as_ref().map_or(&self.solid.sections, |scaffolding| &scaffolding.measures.sections)
    }

    /// The greatest of those sections between two heights above the platform.
    pub fn section_between(&self, low: f64, high: f64) -> f64 {
        self.sections().between(low, high)
    }

    /// The raft of the model's supports, or else what looks like one in its mesh, if it can merge with others.
    pub(in crate::job) fn raft(&self) -> Option<&Raft> {
        self.raft.get_or_init(|| self.find_raft()).as_ref()
    }

    fn find_raft(&self) -> Option<Raft> {
        if let Some(Scaffolding { scaffold, bare, .. }) = &self.scaffolding
            && scaffold.has_supports()
        {
            return Raft::of_scaffold(scaffold, &bare.footprint);
        }

        // The thickness was read off the sections, so it is known only to within one band of them.
        let pillars = self.solid.supports.footing?.pillars?;
        let most_thickness = pillars.raft_thickness + self.solid.sections.band_height();
        Raft::of_own(&self.standing_mesh(), most_thickness, self.scaffold())
    }
}

/// Models are equal if their meshes, orientations and scaffolds are, since all else follows from those.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.orientation() == other.orientation()
                && (Arc::ptr_eq(&self.mesh, &other.mesh) || self.mesh == other.mesh)
                && self.scaffold() == other.scaffold())
    }
}
