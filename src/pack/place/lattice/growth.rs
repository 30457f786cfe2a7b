//! Growing the tightest lattices for a part at one angle: first the motif, then the row, and then the stack of rows.

use super::pattern::{Lattice, Member, Rows};
use super::profile::Profile;
use crate::geometry::{Bounds, Pose};
use crate::pack::place::tuning::{LATTICE_SHIFTS, PAIR_RANGE_IN_FIFTHS, ROWS_IN_REACH};
use glam::{DVec2, Vec2Swizzles};

/// Two angles are opposite if they are 180° apart to within this many degrees.
const ROUNDING: f64 = 1e-6;

/// The choices that a lattice starts from.
#[derive(Clone, Copy)]
pub struct Seed {
    degrees: f64,
    /// The opposite angle, if the motif is a pair.
    partner_degrees: Option<f64>,
    rows: Rows,
}

impl Seed {
    /// Every seed for a part that may take these angles.
    pub fn all_for(angles: &[f64]) -> Vec<Self> {
        let mut seeds = Vec::new();
        for &degrees in angles {
            let is_opposite = |other: &f64| ((degrees - other).rem_euclid(360.0) - 180.0).abs() < ROUNDING;
            let opposite = angles.iter().copied().find(is_opposite);

            // Opposite angles give the same lattices, so the lesser stands for both.
            if opposite.is_some_and(|opposite| opposite < degrees) {
                continue;
            }
            for rows in [Rows::AlongX, Rows::AlongY] {
                seeds.push(Self { degrees, partner_degrees: None, rows });
                if opposite.is_some() {
                    seeds.push(Self { degrees, partner_degrees: opposite, rows });
                }
            }
        }
        seeds
    }

    /// The tightest lattice of single copies, or the tightest for each way of pairing two. `points` go round the part
    /// and its halo, at most a `band` apart.
    pub fn grow(self, points: &[DVec2], band: f64) -> Vec<Lattice> {
        let rotation = Pose::new(DVec2::ZERO, self.rows.degrees_in_lattice(self.degrees)).rotation();
        let rotated = points.iter().map(|&point| rotation.rotate(point));

        let bounds = Bounds::of(rotated.clone());
        let own = Profiles::of(rotated.clone(), band);
        let first = Member { pose: Pose::new(DVec2::ZERO, self.degrees), bounds };
        let period_alone = own.along_rows.distance_to_clear(&own.along_rows, 0);

        let Some(partner_degrees) = self.partner_degrees else {
            return Vec::from_iter(self.stack(vec![first], &[&own], period_alone, band));
        };

        // The partner is tried at several heights about the one at which the two boxes are level.
        let partner = Profiles::of(rotated.map(|point| -point), band);
        let level = ((bounds.min.y + bounds.max.y) / band).round() as i32;
        let height = own.along_rows.band_count();
        let mut lattices = Vec::new();
        for step in -LATTICE_SHIFTS / 2..=LATTICE_SHIFTS / 2 {
            let aside = level + step * height * PAIR_RANGE_IN_FIFTHS / (5 * LATTICE_SHIFTS);
            let to_partner = own.along_rows.distance_to_clear(&partner.along_rows, aside);
            let offset = DVec2::new((to_partner / band).ceil(), aside.into()) * band;
            // At this height the two share no band, and slide past each other.
            if !offset.is_finite() {
                continue;
            }

            let second = Member {
                pose: Pose::new(offset, partner_degrees),
                bounds: Bounds { min: offset - bounds.max, max: offset - bounds.min },
            };
            let to_next_motif = partner.along_rows.distance_to_clear(&own.along_rows, -aside);
            // Each copy must also be clear of its counterpart in the next motif.
            let period = (offset.x + to_next_motif).max(period_alone);
            lattices.extend(self.stack(vec![first, second], &[&own, &partner], period, band));
        }
        lattices
    }

    /// Repeats the motif along a row, and lowers the next row onto it at the shift where it sinks furthest.
    fn stack(self, motif: Vec<Member>, profiles: &[&Profiles], period: f64, band: f64) -> Option<Lattice> {
        let bands = (period / band).ceil() as i32;
        if bands <= 0 {
            return None;
        }

        let mut profile = Profile::periodic(bands);
        for (member, profiles) in motif.iter().zip(profiles) {
            let position = member.pose.position;
            profile.wrap_in(&profiles.across_rows, (position.x / band).round() as i32, position.y);
        }
        let row = Row { profile };

        let shift = row.best_shift()?;
        // A row may reach past the next, so the nth row on must be clear too, at n shifts and n rises.
        let rise_for = |rows: i32| row.rise_to_clear(rows * shift) / f64::from(rows);
        let rise = (1..=ROWS_IN_REACH).map(rise_for).fold(band, f64::max);

        let step = DVec2::new(f64::from(shift) * band, rise);
        Some(Lattice { motif, period: f64::from(bands) * band, step, rows: self.rows })
    }
}

/// One copy, seen for sliding in either direction.
struct Profiles {
    along_rows: Profile,
    across_rows: Profile,
}

impl Profiles {
    fn of(points: impl Iterator<Item = DVec2> + Clone, band: f64) -> Self {
        Self { along_rows: Profile::of(points.clone(), band), across_rows: Profile::of(points.map(DVec2::yx), band) }
    }
}

/// An endless row of motifs. Shifts are along the row, in bands.
struct Row {
    /// One period of the row, with its bands running across it.
    profile: Profile,
}

impl Row {
    /// How far above this row a like one must lie at this shift. The shifted period meets two periods of this row.
    fn rise_to_clear(&self, shift: i32) -> f64 {
        let period = self.profile.band_count();
        let rise_at = |shift: i32| self.profile.distance_to_clear(&self.profile, shift);
        rise_at(shift % period).max(rise_at(shift % period - period))
    }

    /// Tries shifts at a coarse stride, and then every one near the best of those.
    fn best_shift(&self) -> Option<i32> {
        let period = self.profile.band_count();
        let rough = self.lowest_of((0..LATTICE_SHIFTS).map(|step| step * period / LATTICE_SHIFTS))?;
        let stride = period / LATTICE_SHIFTS;
        self.lowest_of((rough - stride..=rough + stride).map(|shift| shift.rem_euclid(period)))
    }

    fn lowest_of(&self, shifts: impl Iterator<Item = i32>) -> Option<i32> {
        let rises = shifts.map(|shift| (shift, self.rise_to_clear(shift)));
        rises.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(shift, _)| shift)
    }
}
