//! How a machine spends its time, and what that costs. docs/hours.md says which usual values are assumptions.

use super::Technology;

/// Lengths are mm and times seconds. Of `laser` and `mask`, the machine's technology picks one.
#[derive(Clone, Debug, PartialEq)]
pub struct Process {
    pub laser: Laser,
    pub mask: Mask,
    /// How far supports raise the parts off the platform.
    pub support_lift: f64,
    /// The share of the space under overhangs that supports fill.
    pub support_density: f64,
    /// In the operator's own currency.
    pub price_per_litre: f64,
    pub price_per_hour: f64,
    /// Added to every layer. Calibration sets it.
    pub layer_correction: f64,
    /// Multiplies the laser's drawing time. Calibration sets it.
    pub scan_correction: f64,
    pub timed_builds: Vec<TimedBuild>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Laser {
    pub start_seconds: f64,
    pub pre_scan_seconds: f64,
    /// Lowering and sweeping; on a bottom-up machine, peeling.
    pub recoat_seconds: f64,
    pub post_scan_seconds: f64,
    /// In mm/s.
    pub border_speed: f64,
    pub hatch_speed: f64,
    pub hatch_spacing: f64,
    pub hatch_passes: f64,
    /// The share of those speeds that remains after jumps and turns.
    pub efficiency: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mask {
    pub start_seconds: f64,
    pub bottom_layers: u32,
    pub bottom: Exposure,
    pub normal: Exposure,
    /// In mm/min.
    pub retract_speed: f64,
    /// All the waits of one layer; and the tilt, where a vat tilts.
    pub wait_seconds: f64,
    /// A layer that cures more than this share of the platform takes `slow_seconds` longer.
    pub slow_share: f64,
    pub slow_seconds: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exposure {
    pub seconds: f64,
    pub lift: f64,
    /// In mm/min.
    pub lift_speed: f64,
}

/// What the time of one build depends on, supports included.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Work {
    pub layers: f64,
    /// Those that cure more than [`Mask::slow_share`].
    pub slow_layers: f64,
    /// Summed over the layers, in mm and mm².
    pub border_length: f64,
    pub cured_area: f64,
}

/// A finished build, and how long it really took.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimedBuild {
    pub work: Work,
    pub seconds: f64,
}

impl Process {
    /// No time, speed, length or price may be greater.
    pub const MOST: f64 = 1e6;
    /// Nor may anything that divides be less.
    pub const LEAST: f64 = 1e-3;

    pub fn usual(technology: Technology) -> Self {
        let (price_per_litre, price_per_hour) = if technology.is_bottom_up() { (60.0, 2.0) } else { (200.0, 30.0) };
        Self {
            laser: Laser::usual(technology),
            mask: Mask::default(),
            support_lift: 5.0,
            support_density: 0.1,
            price_per_litre,
            price_per_hour,
            layer_correction: 0.0,
            scan_correction: 1.0,
            timed_builds: Vec::new(),
        }
    }

    pub fn is_valid(&self) -> bool {
        let (Self { laser, mask, .. }, range) =
            (self, |least: f64| move |value: f64| (least..=Self::MOST).contains(&value));
        let times = [laser.start_seconds, laser.pre_scan_seconds, laser.recoat_seconds, laser.post_scan_seconds];
        let more_times =
            [mask.start_seconds, mask.bottom.seconds, mask.normal.seconds, mask.wait_seconds, mask.slow_seconds];
        let amounts = [laser.hatch_passes, mask.bottom.lift, mask.normal.lift, mask.slow_share, self.support_lift];
        let factors = [self.support_density, self.price_per_litre, self.price_per_hour, self.scan_correction];
        let speeds =
            [laser.border_speed, laser.hatch_speed, mask.retract_speed, mask.bottom.lift_speed, mask.normal.lift_speed];
        [&times[..], &more_times, &amounts, &factors].concat().into_iter().all(range(0.0))
            && speeds.into_iter().chain([laser.hatch_spacing, laser.efficiency]).all(range(Self::LEAST))
            && range(-Self::MOST)(self.layer_correction)
            && self.timed_builds.iter().all(|build| build.seconds > 0.0 && build.work.layers >= 1.0)
    }
}

impl Default for Process {
    fn default() -> Self {
        Self::usual(Technology::LaserRecoater)
    }
}

impl Laser {
    fn usual(technology: Technology) -> Self {
        let (start_seconds, pre_scan_seconds, recoat_seconds, post_scan_seconds) =
            if technology.is_bottom_up() { (300.0, 0.0, 10.0, 0.0) } else { (1800.0, 15.0, 6.0, 10.0) };
        Self {
            start_seconds,
            pre_scan_seconds,
            recoat_seconds,
            post_scan_seconds,
            border_speed: 3500.0,
            hatch_speed: 10_000.0,
            hatch_spacing: 0.15,
            hatch_passes: 2.0,
            efficiency: 0.685,
        }
    }
}

impl Default for Laser {
    fn default() -> Self {
        Self::usual(Technology::LaserRecoater)
    }
}

impl Default for Mask {
    fn default() -> Self {
        let normal = Exposure { seconds: 3.0, lift: 6.0, lift_speed: 100.0 };
        Self {
            start_seconds: 300.0,
            bottom_layers: 4,
            bottom: Exposure { seconds: 30.0, ..normal },
            normal,
            retract_speed: 100.0,
            wait_seconds: 0.0,
            slow_share: 0.35,
            slow_seconds: 0.0,
        }
    }
}
