//! The machines that vatnest knows by name. docs/machines.md says where their figures come from.

use super::machine::Machine;
use super::platform::Platform;
use super::process::{Exposure, Process};
use super::technology::Technology::{self, Dlp, LaserBottomUp, LaserRecoater, MaskedLcd};
use glam::{DVec3, dvec3};

const PRESETS: &[Preset] = &[
    Preset::unverified("3D Systems SLA 250", LaserRecoater, dvec3(250.0, 250.0, 250.0), 0.15).with(sla_250),
    Preset::unverified("3D Systems Viper si2", LaserRecoater, dvec3(250.0, 250.0, 250.0), 0.1),
    Preset::unverified("3D Systems ProJet 6000 HD", LaserRecoater, dvec3(250.0, 250.0, 250.0), 0.1),
    Preset::unverified("3D Systems ProJet 7000 HD", LaserRecoater, dvec3(380.0, 380.0, 250.0), 0.1),
    Preset::unverified("3D Systems ProX 800", LaserRecoater, dvec3(650.0, 750.0, 550.0), 0.1),
    Preset::unverified("3D Systems SLA 750", LaserRecoater, dvec3(750.0, 750.0, 550.0), 0.1),
    Preset::verified("Anycubic Photon Mono 4", MaskedLcd, dvec3(153.408, 87.04, 165.0), 0.05),
    Preset::verified("Anycubic Photon Mono M5s", MaskedLcd, dvec3(218.88, 122.88, 200.0), 0.05).with(photon_mono_m5s),
    Preset::verified("Anycubic Photon Mono M7 Max", MaskedLcd, dvec3(298.08, 165.6, 300.0), 0.05),
    Preset::unverified("Asiga MAX UV", Dlp, dvec3(119.0, 67.0, 75.0), 0.05),
    Preset::verified("Elegoo Mars 4", MaskedLcd, dvec3(153.36, 77.76, 175.0), 0.05).with(mars_4),
    Preset::verified("Elegoo Mars 5 Ultra", MaskedLcd, dvec3(153.36, 77.76, 165.0), 0.05),
    Preset::verified("Elegoo Mars 4 DLP", Dlp, dvec3(132.8, 74.7, 150.0), 0.05),
    Preset::verified("Elegoo Saturn 3", MaskedLcd, dvec3(218.88, 122.88, 250.0), 0.05).with(saturn_3),
    Preset::verified("Elegoo Saturn 4 Ultra 16K", MaskedLcd, dvec3(211.68, 118.37, 220.0), 0.05),
    Preset::verified("Formlabs Form 3", LaserBottomUp, dvec3(145.0, 145.0, 185.0), 0.1),
    Preset::unverified("Formlabs Form 3L", LaserBottomUp, dvec3(335.0, 200.0, 300.0), 0.1),
    Preset::verified("Formlabs Form 4", MaskedLcd, dvec3(200.0, 125.0, 210.0), 0.1),
    Preset::unverified("Formlabs Form 4L", MaskedLcd, dvec3(353.0, 196.0, 350.0), 0.1),
    Preset::verified("Phrozen Sonic Mini 8K", MaskedLcd, dvec3(165.0, 71.28, 180.0), 0.05),
    Preset::verified("Phrozen Sonic Mega 8K", MaskedLcd, dvec3(330.24, 185.76, 400.0), 0.05).with(sonic_mega_8k),
    Preset::verified("Prusa Research SL1S SPEED", MaskedLcd, dvec3(127.0, 80.0, 150.0), 0.05).with(sl1s_speed),
    Preset::unverified("Stratasys Neo450", LaserRecoater, dvec3(450.0, 450.0, 400.0), 0.1),
    Preset::unverified("Stratasys Neo800", LaserRecoater, dvec3(800.0, 800.0, 600.0), 0.1),
    Preset::unverified("UnionTech RSPro 600", LaserRecoater, dvec3(600.0, 600.0, 500.0), 0.1),
];

/// The default machine, and then those that are known by name.
pub fn presets() -> impl Iterator<Item = Machine> {
    std::iter::once(Machine::default()).chain(PRESETS.iter().map(Preset::machine))
}

/// What sets one machine apart from the default.
struct Preset {
    name: &'static str,
    technology: Technology,
    /// The width, depth and height of the build volume, in mm.
    volume: DVec3,
    /// The usual layer thickness, in mm.
    layer: f64,
    is_verified: bool,
    /// Puts whatever is known of this machine into the usual process of its technology.
    adjust_process: fn(&mut Process),
}

impl Preset {
    /// A machine whose size was found in a source.
    const fn verified(name: &'static str, technology: Technology, volume: DVec3, layer: f64) -> Self {
        Self { name, technology, volume, layer, is_verified: true, adjust_process: |_| {} }
    }

    /// A machine whose size has not been confirmed against any source.
    const fn unverified(name: &'static str, technology: Technology, volume: DVec3, layer: f64) -> Self {
        Self { is_verified: false, ..Self::verified(name, technology, volume, layer) }
    }

    const fn with(self, adjust_process: fn(&mut Process)) -> Self {
        Self { adjust_process, ..self }
    }

    fn machine(&self) -> Machine {
        let mut process = Process::usual(self.technology);
        (self.adjust_process)(&mut process);

        Machine {
            name: self.name.into(),
            technology: self.technology,
            platform: Platform::rectangle(self.volume.x, self.volume.y),
            height: Some(self.volume.z),
            layer: self.layer,
            unverified: !self.is_verified,
            process,
            ..Machine::default()
        }
    }
}

fn sla_250(process: &mut Process) {
    process.laser.border_speed = 760.0;
    process.laser.hatch_speed = 760.0;
}

fn photon_mono_m5s(process: &mut Process) {
    let mask = &mut process.mask;
    mask.normal = Exposure { lift: 8.0, lift_speed: 120.0, ..mask.normal };
    mask.bottom = Exposure { lift: 8.0, lift_speed: 120.0, ..mask.bottom };
    mask.retract_speed = 120.0;
}

fn mars_4(process: &mut Process) {
    let mask = &mut process.mask;
    mask.normal = Exposure { lift: 5.0, lift_speed: 100.0, ..mask.normal };
    mask.bottom = Exposure { lift: 7.0, lift_speed: 80.0, ..mask.bottom };
    mask.retract_speed = 150.0;
}

fn saturn_3(process: &mut Process) {
    let mask = &mut process.mask;
    mask.normal = Exposure { lift: 7.0, lift_speed: 70.0, ..mask.normal };
    mask.bottom = Exposure { lift: 7.0, lift_speed: 70.0, ..mask.bottom };
    mask.retract_speed = 210.0;
}

fn sonic_mega_8k(process: &mut Process) {
    let mask = &mut process.mask;
    mask.normal = Exposure { lift: 5.0, lift_speed: 80.0, ..mask.normal };
    mask.bottom = Exposure { lift: 7.0, lift_speed: 80.0, ..mask.bottom };
    mask.retract_speed = 150.0;
}

/// This machine lifts nothing. Its vat tilts, and takes twice as long over a large layer.
fn sl1s_speed(process: &mut Process) {
    let mask = &mut process.mask;
    mask.normal = Exposure { lift: 0.0, seconds: 2.0, ..mask.normal };
    mask.bottom = Exposure { lift: 0.0, seconds: 25.0, ..mask.bottom };
    mask.wait_seconds = 2.5;
    mask.slow_seconds = 2.5;
}
