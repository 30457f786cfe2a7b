//! What one row of a parts list asks for.

use super::column::Column;
use super::record::Address;
use crate::formats::read::sizing::Sizing;

use crate::job::{FLAWLESS, KeepFree, Lock, Rotation, SupportWishes, plain_orientation};
use glam::{DMat3, DVec2, DVec3};
use std::fmt;

/// In the column `object`, this asks for all of the file as one part.
pub const WHOLE_FILE: &str = "*";

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Where its file or its width is given, for messages.
    pub place: Place,
    pub geometry: Geometry,
    pub sizing: Sizing,
    pub name: Option<String>,
    pub quantity: u32,
    pub priority: i32,
    pub rotation: Option<Rotation>,
    pub scale: f64,
    pub is_mirrored: bool,
    /// The build direction, in the coordinates of the file.
    pub up: DVec3,
    /// The part is then turned by this many degrees about z, before it gets its supports and its pose.
    pub twist: f64,
    pub keep_free: KeepFree,
    pub supports: SupportWishes,
    pub open_holes: bool,
    pub kit: Option<String>,
    pub quality: u8,
    pub matching: Option<String>,
    pub grain: Option<f64>,
    pub pull_tolerance: Option<f64>,
    /// The plate and the pose of each locked copy.
    pub locks: Vec<Lock>,
}

/// The default row asks for one copy of each object of a file, as the file has it.
impl Default for Row {
    fn default() -> Self {
        Self {
            place: Place::Row(0),
            geometry: Geometry::File { path: String::new(), pick: Pick::EachObject },
            sizing: Sizing::default(),
            name: None,
            quantity: 1,
            priority: 0,
            rotation: None,
            scale: 1.0,
            is_mirrored: false,
            up: DVec3::Z,
            twist: 0.0,
            keep_free: KeepFree::default(),
            supports: SupportWishes::default(),
            open_holes: true,
            kit: None,
            quality: FLAWLESS,
            matching: None,
            grain: None,
            pull_tolerance: None,
            locks: Vec::new(),
        }
    }
}

impl Row {
    pub fn orientation(&self) -> DMat3 {
        let plain = plain_orientation(self.up, self.scale, self.is_mirrored);
        if self.twist == 0.0 { plain } else { DMat3::from_rotation_z(self.twist.to_radians()) * plain }
    }

    /// Whether both rows lock copies of one and the same part, as the rows of an exported layout do.
    pub fn locks_same_part_as(&self, other: &Self) -> bool {
        !self.locks.is_empty() && !other.locks.is_empty() && self.without_copies() == other.without_copies()
    }

    /// Takes over the copies of another row of the same part.
    pub fn absorb(&mut self, other: Self) {
        self.quantity = self.quantity.saturating_add(other.quantity);
        self.locks.extend(other.locks);
    }

    /// What the row says of the part itself. Its locks are not cloned, since it may have gathered thousands.
    fn without_copies(&self) -> Self {
        Self {
            place: Place::Row(0),
            quantity: 0,
            locks: Vec::new(),
            geometry: self.geometry.clone(),
            name: self.name.clone(),
            keep_free: self.keep_free.clone(),
            supports: self.supports.clone(),
            kit: self.kit.clone(),
            matching: self.matching.clone(),
            ..*self
        }
    }
}

/// Where a row's part gets its form.
#[derive(Clone, Debug, PartialEq)]
pub enum Geometry {
    /// The path is as the list has it, and is relative to the list.
    File {
        path: String,
        pick: Pick,
    },
    Rectangle(DVec2),
}

impl Geometry {
    pub fn file(&self) -> Option<&str> {
        match self {
            Self::File { path, .. } => Some(path),
            Self::Rectangle(_) => None,
        }
    }
}

/// Which of a file's objects a row asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    EachObject,
    AllAsOne,
    Named(String),
}

/// A place in a list. It displays as `row 3`, or as `row 3, column quantity (B3)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Row(usize),
    Cell { column: Column, address: Address },
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Row(number) => write!(formatter, "row {number}"),
            Self::Cell { column, address } => write!(formatter, "row {}, column {column} ({address})", address.row),
        }
    }
}
