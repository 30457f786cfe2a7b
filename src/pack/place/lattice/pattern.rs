//! A lattice, and those of its copies that lie on a plate.

use crate::geometry::{Bounds, Pose};
use glam::DVec2;

/// A copy that touches the near end of the room must not be lost to rounding. This is a share of the period.
const ROUNDING: f64 = 1e-9;

/// The way that a lattice's rows run on the plate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    AlongX,
    /// The plate's coordinates are the lattice's, rotated by a quarter.
    AlongY,
}

impl Rows {
    /// The angle in the lattice of a copy that has this angle on the plate.
    pub fn degrees_in_lattice(self, on_plate: f64) -> f64 {
        match self {
            Self::AlongX => on_plate,
            Self::AlongY => on_plate - 90.0,
        }
    }
}

/// One copy of a motif.
#[derive(Clone, Copy)]
pub struct Member {
    /// The position is in the lattice's coordinates, and the angle is already that on the plate.
    pub pose: Pose,
    /// The box round the copy and its halo.
    pub bounds: Bounds,
}

/// A motif that repeats along rows. Its coordinates are in mm, with x running along the rows.
pub struct Lattice {
    /// One copy or two.
    pub motif: Vec<Member>,
    /// The distance from one motif to the next in its row.
    pub period: f64,
    /// The shift from one row to the next.
    pub step: DVec2,
    pub rows: Rows,
}

impl Lattice {
    pub fn area_per_copy(&self) -> f64 {
        self.period * self.step.y / self.motif.len() as f64
    }

    /// Gives each copy another box, which `bounds_at` gives about the copy's origin for the cosine and sine of an angle.
    pub fn bound_by(&mut self, bounds_at: impl Fn(DVec2) -> Bounds) {
        for member in &mut self.motif {
            let degrees = self.rows.degrees_in_lattice(member.pose.degrees);
            let Bounds { min, max } = bounds_at(Pose::new(DVec2::ZERO, degrees).rotation());
            member.bounds = Bounds { min: member.pose.position + min, max: member.pose.position + max };
        }
    }

    /// The poses, on the plate, of the copies that lie wholly within `room`. The first row touches the room's side, and
    /// begins `phase` periods along it.
    pub fn poses_within(&self, room: Bounds, phase: f64) -> impl Iterator<Item = Pose> {
        let room = match self.rows {
            Rows::AlongX => room,
            Rows::AlongY => Bounds::of([-room.min.perp(), -room.max.perp()]),
        };
        let lowest = self.motif.iter().map(|member| member.bounds.min.y).fold(f64::MAX, f64::min);
        let origin = room.min - DVec2::new(self.motif[0].bounds.min.x - phase * self.period, lowest);

        let last_row = (room.size().y / self.step.y) as u32;
        (0..=last_row).flat_map(move |row| self.poses_in_row(origin + self.step * f64::from(row), room))
    }

    fn poses_in_row(&self, row_origin: DVec2, room: Bounds) -> impl Iterator<Item = Pose> {
        let fitting = self.motif.iter().filter(move |member| row_origin.y + member.bounds.max.y <= room.max.y);
        fitting.flat_map(move |member| {
            let first = (room.min.x - member.bounds.min.x - row_origin.x) / self.period;
            let last = (room.max.x - member.bounds.max.x - row_origin.x) / self.period;
            let columns = (first - ROUNDING).ceil() as i32..=last.floor() as i32;
            columns.map(move |column| self.pose_of(member, row_origin, column))
        })
    }

    fn pose_of(&self, member: &Member, row_origin: DVec2, column: i32) -> Pose {
        let in_lattice = row_origin + member.pose.position + DVec2::X * self.period * f64::from(column);
        let position = match self.rows {
            Rows::AlongX => in_lattice,
            Rows::AlongY => in_lattice.perp(),
        };
        Pose { position, degrees: member.pose.degrees }
    }
}
