//! An entity of a DXF file, whose values are looked up by their group codes.
//!
//! The word is used loosely: the records that open a section, or define a layer or a block, have the same form.

use super::tags::{ENTITY_TYPE, Tag};
use glam::{DMat3, DVec3, dvec3};

/// The group code of the name of a section, a layer or a block, or of the block that is inserted.
pub const NAME: i32 = 2;
/// The group code of the x of an entity's main point, such as its start or its centre.
pub const POINT: i32 = 10;
pub const SECOND_POINT: i32 = 11;

/// The group code of a point's y is greater by this than that of its x.
pub const Y_OFFSET: i32 = 10;
const Z_OFFSET: i32 = 20;

const FLAGS: i32 = 70;
const NORMAL: i32 = 210;

/// The flag of a polyline or a spline that is closed.
pub const CLOSED: i64 = 1;

/// The tags from one that gives a type up to the next.
#[derive(Clone, Copy)]
pub struct Entity<'a> {
    pub tags: &'a [Tag<'a>],
}

impl<'a> Entity<'a> {
    pub fn all_in(tags: &'a [Tag<'a>]) -> Vec<Self> {
        let runs = tags.chunk_by(|_, next| next.code != ENTITY_TYPE);
        runs.filter(|run| run[0].code == ENTITY_TYPE).map(|tags| Self { tags }).collect()
    }

    /// Its type, such as `LINE`.
    pub fn type_name(self) -> &'a str {
        self.tags[0].text()
    }

    pub fn is(self, type_name: &str) -> bool {
        self.type_name() == type_name
    }

    pub fn text(self, code: i32) -> Option<&'a str> {
        self.tags.iter().find(|tag| tag.code == code).map(Tag::text)
    }

    pub fn numbers(self, code: i32) -> impl Iterator<Item = f64> {
        self.tags.iter().filter(move |tag| tag.code == code).map(Tag::number)
    }

    pub fn number_or(self, code: i32, default: f64) -> f64 {
        self.numbers(code).next().unwrap_or(default)
    }

    /// An absent number is 0.
    pub fn number(self, code: i32) -> f64 {
        self.number_or(code, 0.0)
    }

    /// Whether any of these flags is set.
    pub fn has_flag(self, flags: i64) -> bool {
        self.number(FLAGS) as i64 & flags != 0
    }

    /// The first point whose x has this group code.
    pub fn point(self, code: i32) -> DVec3 {
        dvec3(self.number(code), self.number(code + Y_OFFSET), self.number(code + Z_OFFSET))
    }

    /// All points whose x has this group code.
    pub fn points(self, code: i32) -> Vec<DVec3> {
        let in_plane = self.numbers(code).zip(self.numbers(code + Y_OFFSET));
        let heights = self.numbers(code + Z_OFFSET).chain(std::iter::repeat(0.0));
        in_plane.zip(heights).map(|((x, y), z)| dvec3(x, y, z)).collect()
    }

    /// A flat entity has coordinates of its own, in a plane of which only the normal is stored. AutoCAD's *arbitrary
    /// axis algorithm* gives the other two axes.
    pub fn block_from_own(self) -> DMat3 {
        const NEAR_Z_AXIS: f64 = 1.0 / 64.0;

        let normal = self.point(NORMAL).normalize_or(DVec3::Z);
        let reference = if normal.truncate().abs().max_element() < NEAR_Z_AXIS { DVec3::Y } else { DVec3::Z };
        let x_axis = reference.cross(normal).normalize();
        DMat3::from_cols(x_axis, normal.cross(x_axis), normal)
    }
}
