//! Fitting the estimate to the real times of finished builds.

use super::time::uncorrected;
use crate::job::{Machine, Process, TimedBuild};
use glam::{DMat2, DVec2};

/// Builds tell the layers' time from the laser's only if their mixes of the two differ: by this much, as the
/// squared sine of the angle between them.
const LEAST_CONTRAST: f64 = 0.01;
/// A fit that needs the laser's time corrected by more is chasing noise.
const BELIEVABLE_SCAN: std::ops::RangeInclusive<f64> = 0.05..=50.0;

/// Sets the machine's corrections from its timed builds, by least squares on the relative error. One build, or
/// several that are alike, give a time for each layer; unlike builds on a laser machine give a factor for its drawing too.
pub fn calibrate(machine: &mut Machine) {
    let (mut normal, mut wanted) = (DMat2::ZERO, DVec2::ZERO);
    for &TimedBuild { work, seconds } in &machine.process.timed_builds {
        let times = uncorrected(machine, work);
        let causes = DVec2::new(work.layers, times.scanning) / seconds;
        normal += DMat2::from_cols(causes * causes.x, causes * causes.y);
        wanted += causes * (1.0 - (times.start + times.layers + times.scanning) / seconds);
    }
    let are_unlike = normal.determinant() > LEAST_CONTRAST * normal.x_axis.x * normal.y_axis.y;
    let both = are_unlike.then(|| normal.inverse() * wanted).filter(|fit| BELIEVABLE_SCAN.contains(&(1.0 + fit.y)));
    let fit = both.unwrap_or(DVec2::X * wanted.x / normal.x_axis.x.max(f64::MIN_POSITIVE));
    (machine.process.layer_correction, machine.process.scan_correction) =
        (fit.x.clamp(-Process::MOST, Process::MOST), 1.0 + fit.y);
}
