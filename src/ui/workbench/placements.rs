//! The geometry of moving placed copies by hand, which the keys and the pointer share.

use crate::geometry::{Bounds, Pose};
use crate::job::{CopyId, Job, Placement};
use glam::DVec2;

/// The point that placements rotate about as a group: the centre of the box round their positions.
pub fn pivot_of(placements: &[Placement]) -> DVec2 {
    Bounds::of(placements.iter().map(|placed| placed.pose.position)).centre()
}

/// The poses that the copies have after rotating anticlockwise about their pivot, as one rigid group.
pub fn rotated(placements: &[Placement], degrees: f64) -> Vec<(CopyId, Pose)> {
    let pivot = pivot_of(placements);
    let plate_from_group = Pose::new(pivot, degrees).mapping();

    let rotate = |pose: Pose| Pose::new(plate_from_group(pose.position - pivot), pose.degrees + degrees);
    placements.iter().map(|placed| (placed.copy, rotate(placed.pose))).collect()
}

/// The box round a copy as it lies on its plate.
pub fn bounds_of(job: &Job, placed: &Placement) -> Bounds {
    let plate_from_part = placed.pose.mapping();
    Bounds::of(job.model_of(placed).hull().iter().copied().map(plate_from_part))
}
