//! Whether a post would stand up to a recoater.
//!
//! A wall is stiff only in its own plane, and the part may be packed at any angle to the blade. So a post is steady at a
//! height only if two walls that cross grip it there.

use super::post::Shaft;
use super::tuning::{CROSSING, LONGEST_FREE_RUN};
use glam::DVec2;
use std::ops::RangeInclusive;

/// Where a wall holds a shaft.
#[derive(Clone, Debug)]
pub struct Grip {
    /// The unit direction in which the wall leaves the shaft.
    pub direction: DVec2,
    pub heights: RangeInclusive<f64>,
}

/// A shaft, and the walls that hold it.
#[derive(Clone, Debug)]
pub struct Gripped {
    pub shaft: Shaft,
    pub grips: Vec<Grip>,
}

/// A stretch of a shaft that is not steady.
#[derive(Clone, Copy, Debug)]
pub struct FreeRun {
    pub bottom: f64,
    pub top: f64,
}

impl FreeRun {
    pub fn length(self) -> f64 {
        self.top - self.bottom
    }

    pub fn middle(self) -> f64 {
        self.top.midpoint(self.bottom)
    }
}

pub fn do_cross(one: DVec2, other: DVec2) -> bool {
    one.perp_dot(other).abs() >= CROSSING.to_radians().sin()
}

impl Gripped {
    /// The directions of the walls at this height.
    pub fn walls_at(&self, height: f64) -> impl Iterator<Item = DVec2> + '_ {
        self.grips.iter().filter(move |grip| grip.heights.contains(&height)).map(|grip| grip.direction)
    }

    /// The longest stretch that is not steady, if it is too long.
    pub fn free_run(&self) -> Option<FreeRun> {
        let mut steady = Vec::new();
        for (index, one) in self.grips.iter().enumerate() {
            for other in self.grips[..index].iter().filter(|other| do_cross(one.direction, other.direction)) {
                let both =
                    one.heights.start().max(*other.heights.start())..=one.heights.end().min(*other.heights.end());
                steady.extend(Some(both).filter(|both| !both.is_empty()));
            }
        }
        steady.sort_by(|a, b| a.start().total_cmp(b.start()));
        steady.push(self.shaft.top..=self.shaft.top);

        let mut longest = FreeRun { bottom: 0.0, top: 0.0 };
        let mut reached = self.shaft.bottom;
        for stretch in steady {
            let run = FreeRun { bottom: reached, top: stretch.start().min(self.shaft.top) };
            if run.length() > longest.length() {
                longest = run;
            }
            reached = reached.max(*stretch.end());
        }
        (longest.length() > LONGEST_FREE_RUN).then_some(longest)
    }

    /// Whether a wall in this direction would cross all those that hold the shaft where it is least steady.
    pub fn would_be_steadied_by(&self, direction: DVec2) -> bool {
        self.free_run().is_some_and(|run| self.walls_at(run.middle()).all(|wall| do_cross(wall, direction)))
    }
}
