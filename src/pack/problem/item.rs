//! One thing that lies on a working plate: a copy of a part, or an obstacle.

use super::indices::ShapeIndex;
use crate::geometry::Pose;
use glam::DVec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub shape: ShapeIndex,
    /// The copy's number in the operator's layout, if it came from there.
    pub number: Option<u32>,
    /// Penalty weights know an item by its shape and this tag, since its index may change.
    pub tag: u32,
    pub fixed: bool,
    pose: Pose,
    /// The cosine and sine of the pose's angle, which are needed far more often than the angle changes.
    rotation: DVec2,
}

impl Item {
    /// A movable item that is none of the operator's copies.
    pub fn new(shape: ShapeIndex, pose: Pose) -> Self {
        Self { shape, number: None, tag: 0, fixed: false, pose, rotation: pose.rotation() }
    }

    /// The same item, fixed where it is.
    pub fn fixed(self) -> Self {
        Self { fixed: true, ..self }
    }

    pub fn pose(&self) -> Pose {
        self.pose
    }

    pub fn position(&self) -> DVec2 {
        self.pose.position
    }

    /// The cosine and sine of the item's angle.
    pub fn rotation(&self) -> DVec2 {
        self.rotation
    }

    /// The rotation from the plate's axes back to the shape's own.
    pub fn inverse_rotation(&self) -> DVec2 {
        self.rotation * DVec2::new(1.0, -1.0)
    }

    pub fn move_to(&mut self, pose: Pose) {
        if pose.degrees != self.pose.degrees {
            self.rotation = pose.rotation();
        }
        self.pose = pose;
    }

    /// In a debug build, checks that the cached rotation is that of the pose.
    pub fn audit(&self) {
        debug_assert_eq!(self.rotation, self.pose.rotation(), "the rotation of {self:?} is stale");
    }
}
