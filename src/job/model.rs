use super::{LEAST_SIZE, MAX_LENGTH, Solid};
use crate::geometry::{Mesh, Outline, Pose, convex_hull, shadow, squaring_angle, turn_to_z};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use std::sync::{Arc, OnceLock};

/// A mesh standing on the platform, and its footprint. In a model's own coordinates the
/// centre of its bounding box is on the z axis and its lowest point at z = 0.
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

/// Takes `up` to z by the shortest turn, then scales, and mirrors in x.
pub fn plain_orientation(up: DVec3, scale: f64, mirrored: bool) -> DMat3 {
    DMat3::from_diagonal(DVec3::new(if mirrored { -scale } else { scale }, scale, scale)) * turn_to_z(up)
}

impl Model {
    /// Stands `mesh` on the platform after `orientation`, which may turn, scale and mirror it.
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
        let foot = low.midpoint(high).with_z(low.z);
        let (shadow, solid) = rayon::join(|| shadow(&mesh, orientation), || Solid::of(&mesh, orientation));
        let footprint = shadow.mapped(|point| point - foot.truncate());
        if footprint.polygons.is_empty() {
            return Err(ModelError::NoShadow);
        }
        Ok(Self::assemble(mesh, DAffine3::from_mat3_translation(orientation, -foot), size, footprint, solid))
    }

    fn assemble(mesh: Arc<Mesh>, model_from_source: DAffine3, size: DVec3, footprint: Outline, solid: Solid) -> Self {
        let hull = convex_hull(footprint.points());
        let radius = hull.iter().fold(0.0, |radius, corner| corner.length().max(radius));
        let (area, filled_footprint) = (footprint.area(), OnceLock::new());
        Self { mesh, model_from_source, size, footprint, filled_footprint, hull, area, radius, solid }
    }

    /// The same mesh at `scale` times its file's size, mirrored in x or not. Quick: no shadow is cast.
    pub fn rescaled(&self, scale: f64, mirrored: bool) -> Result<Self, ModelError> {
        let (factor, flips) = (scale / self.scale(), mirrored != self.is_mirrored());
        let size = self.size * factor;
        if size.max_element() > MAX_LENGTH {
            return Err(ModelError::TooLong(size.max_element()));
        } else if size.truncate().max_element() < LEAST_SIZE {
            return Err(ModelError::NoShadow);
        }
        let change = DVec3::new(if flips { -factor } else { factor }, factor, factor);
        let footprint = self.footprint.with_rings(|ring| {
            let points = ring.iter().map(|&point| point * change.truncate());
            if flips { points.rev().collect() } else { points.collect() }
        });
        Ok(Self::assemble(
            self.mesh.clone(),
            DAffine3::from_scale(change) * self.model_from_source,
            size,
            footprint,
            self.solid.scaled(factor),
        ))
    }

    /// The same part built along `up`, a direction in its file. Unless that is one of the file's axes, it is also
    /// turned square to the platform.
    pub fn stood(self: &Arc<Self>, up: DVec3) -> Result<Arc<Self>, ModelError> {
        if up.abs_diff_eq(self.up(), 1e-9) {
            return Ok(self.clone());
        }
        let plain = plain_orientation(up, self.scale(), self.is_mirrored());
        let hull = || convex_hull(self.mesh.vertices.iter().map(|&vertex| (plain * vertex).truncate()));
        let degrees = if up.abs().max_element() == 1.0 { 0.0 } else { squaring_angle(&hull()) };
        Self::new(self.mesh.clone(), DMat3::from_rotation_z(degrees.to_radians()) * plain).map(Arc::new)
    }

    /// The build direction, in the coordinates of its file.
    pub fn up(&self) -> DVec3 {
        self.orientation().row(2).normalize() + 0.0
    }

    /// Whether the two differ in their direction at most.
    pub fn is_same_solid(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.mesh, &other.mesh)
            && (self.scale(), self.is_mirrored()) == (other.scale(), other.is_mirrored())
    }

    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    pub fn orientation(&self) -> DMat3 {
        self.model_from_source.matrix3
    }

    pub fn scale(&self) -> f64 {
        // A turn leaves its rounding in the last digits.
        let exact = self.orientation().z_axis.length();
        let unit = 10f64.powi(12 - exact.log10().floor() as i32);
        (exact * unit).round() / unit
    }

    pub fn is_mirrored(&self) -> bool {
        self.orientation().determinant() < 0.0
    }

    /// The mesh in the coordinates of its file.
    pub fn mesh(&self) -> &Arc<Mesh> {
        &self.mesh
    }

    /// Where it stands if the file's x and y are taken for the platform's.
    pub fn pose_in_file(&self) -> Pose {
        Pose::new(-self.model_from_source.translation.truncate(), 0.0)
    }

    pub fn platform_from_source(&self, pose: Pose) -> DAffine3 {
        let turn = pose.rotation();
        let about_z = DMat3::from_cols(turn.extend(0.0), turn.perp().extend(0.0), DVec3::Z);
        DAffine3::from_mat3_translation(about_z, pose.position.extend(0.0)) * self.model_from_source
    }

    /// A line that was drawn on it in its file, on the platform.
    pub fn placed_line(&self, line: &[DVec2], pose: Pose) -> Vec<DVec2> {
        let place = self.platform_from_source(pose);
        line.iter().map(|point| place.transform_point3(point.extend(0.0)).truncate()).collect()
    }

    /// The mesh in the model's own coordinates, wound outwards even if the orientation mirrors it.
    pub fn standing_mesh(&self) -> Mesh {
        self.mesh.mapped(self.model_from_source)
    }

    pub fn size(&self) -> DVec3 {
        self.size
    }

    pub fn footprint(&self) -> &Outline {
        &self.footprint
    }

    pub fn filled_footprint(&self) -> &Outline {
        if !self.footprint.has_holes() {
            return &self.footprint;
        }
        self.filled_footprint.get_or_init(|| self.footprint.filled())
    }

    pub fn hull(&self) -> &[DVec2] {
        &self.hull
    }

    /// The footprint's area, without its holes.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// The footprint lies within this distance of the origin.
    pub fn radius(&self) -> f64 {
        self.radius
    }
}

/// All else follows from the mesh and how it stands.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.orientation() == other.orientation() && (Arc::ptr_eq(&self.mesh, &other.mesh) || self.mesh == other.mesh)
    }
}
