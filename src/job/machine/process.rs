//! How a machine spends its time, and what that costs.
//!
//! These are only the figures: `estimate` has the formulas, and docs/hours.md says which usual values are assumptions.
//! Lengths are in mm and times in seconds, unless a field says otherwise.

use super::currency::Currency;
use super::technology::Technology;

/// A machine's times and prices. It keeps both `laser` and `mask`, and its technology picks the one that applies.
#[derive(Clone, Debug, PartialEq)]
pub struct Process {
    pub laser: Laser,
    pub mask: Mask,
    /// How far supports raise the parts off the platform.
    pub support_lift: f64,
    /// The share of the space under overhangs that supports fill.
    pub support_density: f64,
    pub currency: Currency,
    pub price_per_litre: f64,
    pub price_per_hour: f64,
    /// The time that calibration adds to every layer.
    pub layer_correction: f64,
    /// The factor by which calibration multiplies the laser's drawing time.
    pub scan_correction: f64,
    /// The builds from which those two corrections are worked out.
    pub timed_builds: Vec<TimedBuild>,
}

/// The times of a machine that draws each layer with a laser.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Laser {
    pub start_seconds: f64,
    pub pre_scan_seconds: f64,
    /// The time for lowering and sweeping or, on a bottom-up machine, for peeling.
    pub recoat_seconds: f64,
    pub post_scan_seconds: f64,
    /// The speed along a layer's outline, in mm/s.
    pub border_speed: f64,
    /// The speed at which the outline is filled in, in mm/s.
    pub hatch_speed: f64,
    pub hatch_spacing: f64,
    pub hatch_passes: f64,
    /// The share of those speeds that remains after jumps and changes of direction.
    pub efficiency: f64,
}

/// The times of a machine that exposes a whole layer at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mask {
    pub start_seconds: f64,
    /// So many of the first layers go through the `bottom` cycle, and the rest through the `normal` one.
    pub bottom_layers: u32,
    pub bottom: Cycle,
    pub normal: Cycle,
    /// The time in which the vat tilts away and back, if that is how it peels. The cycles' lifts are then not made.
    pub tilt_seconds: Option<f64>,
    /// A layer that cures more than this share of the platform takes `slow_seconds` longer.
    pub slow_share: f64,
    pub slow_seconds: f64,
}

/// The steps of one layer on a masked machine: it is cured, and then lifted off the vat's floor and lowered again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    pub wait_before_cure: f64,
    pub exposure: f64,
    pub wait_after_cure: f64,
    pub lift: Stage,
    /// The rest of the way up, where that has a speed of its own.
    pub second_lift: Stage,
    pub wait_after_lift: f64,
    /// The speed on the way down, in mm/min, as far as the `second_retract`.
    pub retract_speed: f64,
    /// The end of the way down, where that has a speed of its own.
    pub second_retract: Stage,
    /// The least time for which the light stays off. It runs while the platform moves.
    pub light_off_delay: f64,
}

/// A stretch that the platform travels at one speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    pub distance: f64,
    /// The speed is in mm/min.
    pub speed: f64,
}

/// What the time of one build depends on, supports included.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Work {
    pub layers: f64,
    /// The number of layers that cure more than [`Mask::slow_share`].
    pub slow_layers: f64,
    /// The length of the outlines of all layers together.
    pub border_length: f64,
    /// The area of all layers together, in mm².
    pub cured_area: f64,
}

/// A finished build, and how long it really took.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimedBuild {
    pub work: Work,
    pub seconds: f64,
}

impl Process {
    /// No time, speed, length or price may be greater than this.
    pub const MOST: f64 = 1e6;
    /// No value by which the estimate divides may be less than this.
    pub const LEAST: f64 = 1e-3;

    /// The process that a machine has until the operator enters its own figures.
    pub fn usual(technology: Technology) -> Self {
        let is_bottom_up = technology.is_bottom_up();
        Self {
            laser: if is_bottom_up { Laser::BOTTOM_UP } else { Laser::WITH_RECOATER },
            mask: Mask::default(),
            support_lift: 5.0,
            support_density: 0.1,
            currency: Currency::of_the_usual_prices(),
            price_per_litre: if is_bottom_up { 60.0 } else { 200.0 },
            price_per_hour: if is_bottom_up { 2.0 } else { 30.0 },
            layer_correction: 0.0,
            scan_correction: 1.0,
            timed_builds: Vec::new(),
        }
    }

    pub fn is_valid(&self) -> bool {
        self.laser.is_valid()
            && self.mask.is_valid()
            && are_amounts(&[self.support_lift, self.support_density, self.price_per_litre, self.price_per_hour])
            && are_amounts(&[self.layer_correction.abs(), self.scan_correction])
            && self.timed_builds.iter().all(|build| build.seconds > 0.0 && build.work.layers >= 1.0)
    }
}

impl Default for Process {
    fn default() -> Self {
        Self::usual(Technology::LaserRecoater)
    }
}

impl Laser {
    const WITH_RECOATER: Self = Self {
        start_seconds: 1800.0,
        pre_scan_seconds: 15.0,
        recoat_seconds: 6.0,
        post_scan_seconds: 10.0,
        border_speed: 3500.0,
        hatch_speed: 10_000.0,
        hatch_spacing: 0.15,
        hatch_passes: 2.0,
        efficiency: 0.685,
    };

    const BOTTOM_UP: Self = Self {
        start_seconds: 300.0,
        pre_scan_seconds: 0.0,
        recoat_seconds: 10.0,
        post_scan_seconds: 0.0,
        ..Self::WITH_RECOATER
    };

    fn is_valid(&self) -> bool {
        are_amounts(&[self.start_seconds, self.pre_scan_seconds, self.recoat_seconds, self.post_scan_seconds])
            && are_amounts(&[self.hatch_passes])
            && are_divisors(&[self.border_speed, self.hatch_speed, self.hatch_spacing, self.efficiency])
    }
}

impl Default for Laser {
    fn default() -> Self {
        Self::WITH_RECOATER
    }
}

impl Mask {
    fn is_valid(&self) -> bool {
        self.bottom.is_valid()
            && self.normal.is_valid()
            && are_amounts(&[self.start_seconds, self.slow_share, self.slow_seconds])
            && are_amounts(self.tilt_seconds.as_slice())
    }
}

impl Default for Mask {
    fn default() -> Self {
        Self {
            start_seconds: 300.0,
            bottom_layers: 4,
            bottom: Cycle { exposure: 30.0, ..Cycle::USUAL },
            normal: Cycle::USUAL,
            tilt_seconds: None,
            slow_share: 0.35,
            slow_seconds: 0.0,
        }
    }
}

impl Cycle {
    const USUAL: Self = Self {
        wait_before_cure: 0.0,
        exposure: 3.0,
        wait_after_cure: 0.0,
        lift: Stage { distance: 6.0, speed: 100.0 },
        second_lift: Stage::NONE,
        wait_after_lift: 0.0,
        retract_speed: 100.0,
        second_retract: Stage::NONE,
        light_off_delay: 0.0,
    };

    fn is_valid(&self) -> bool {
        [self.lift, self.second_lift, self.second_retract].iter().all(Stage::is_valid)
            && are_amounts(&[self.wait_before_cure, self.wait_after_cure, self.wait_after_lift])
            && are_amounts(&[self.exposure, self.light_off_delay])
            && are_divisors(&[self.retract_speed])
    }
}

impl Stage {
    /// A stage that is not made. Its speed is only what the operator starts from.
    pub const NONE: Self = Self { distance: 0.0, speed: 100.0 };

    fn is_valid(&self) -> bool {
        are_amounts(&[self.distance]) && are_divisors(&[self.speed])
    }
}

fn are_amounts(values: &[f64]) -> bool {
    values.iter().all(|value| (0.0..=Process::MOST).contains(value))
}

fn are_divisors(values: &[f64]) -> bool {
    values.iter().all(|value| (Process::LEAST..=Process::MOST).contains(value))
}
