//! An outline seen as its extent in each of many narrow bands.
//!
//! ```text
//!   band 2      [====]    →   [=====]
//!   band 1    [========]  →     [=======]
//!   band 0   [===]        →   [====]
//! ```
//!
//! How far apart two outlines must lie along the bands is then the greatest, over the bands that they share, of where
//! one ends less where the other begins. That takes one pass.

use crate::geometry::Bounds;
use glam::DVec2;

/// Where an outline begins and ends along one band.
#[derive(Clone, Copy)]
struct Extent {
    from: f64,
    to: f64,
}

impl Extent {
    const NOTHING: Self = Self { from: f64::INFINITY, to: f64::NEG_INFINITY };

    fn take_in(&mut self, from: f64, to: f64) {
        self.from = self.from.min(from);
        self.to = self.to.max(to);
    }
}

pub struct Profile {
    /// The number of the band to which the first extent belongs.
    first_band: i32,
    extents: Vec<Extent>,
}

impl Profile {
    /// The profile of points that are at most a band apart, with the bands running along x. Each point counts for the
    /// two nearest bands, so that nothing between two points is missed.
    pub fn of(points: impl Iterator<Item = DVec2> + Clone, band: f64) -> Self {
        let band_at = |y: f64| (y / band).floor() as i32;
        let bounds = Bounds::of(points.clone());
        let first_band = band_at(bounds.min.y);
        let mut extents = vec![Extent::NOTHING; (band_at(bounds.max.y) - first_band + 2) as usize];

        for point in points {
            let index = (band_at(point.y) - first_band) as usize;
            for extent in &mut extents[index..index + 2] {
                extent.take_in(point.x, point.x);
            }
        }
        Self { first_band, extents }
    }

    /// One period of a profile that repeats after this many bands, with nothing in it yet.
    pub fn periodic(bands: i32) -> Self {
        Self { first_band: 0, extents: vec![Extent::NOTHING; bands as usize] }
    }

    /// Adds `other`, moved `aside` by some bands and `along` them by some mm, to a periodic profile.
    pub fn wrap_in(&mut self, other: &Self, aside: i32, along: f64) {
        let period = self.band_count();
        for (extent, band) in other.extents.iter().zip(other.first_band + aside..) {
            self.extents[band.rem_euclid(period) as usize].take_in(extent.from + along, extent.to + along);
        }
    }

    pub fn band_count(&self) -> i32 {
        self.extents.len() as i32
    }

    /// How far along the bands `other` must lie to be clear of this, when it is `aside` by some bands. If they then
    /// share no band, that is −∞.
    pub fn distance_to_clear(&self, other: &Self, aside: i32) -> f64 {
        let offset = other.first_band + aside - self.first_band;
        let own = self.extents.iter().skip(offset.max(0) as usize);
        let others = other.extents.iter().skip((-offset).max(0) as usize);
        own.zip(others).map(|(own, other)| own.to - other.from).fold(f64::NEG_INFINITY, f64::max)
    }
}
