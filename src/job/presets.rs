//! The machines that vatnest knows. docs/machines.md says where the sizes come from.

use super::machine::Technology::{self, Dlp, LaserBottomUp, LaserRecoater, MaskedLcd};
use super::{Machine, Platform, Process};

/// Name, technology, build volume and layer in mm, and whether the size was found in a source.
const PRESETS: [(&str, Technology, [f64; 3], f64, bool); 25] = [
    ("3D Systems SLA 250", LaserRecoater, [250.0, 250.0, 250.0], 0.15, false),
    ("3D Systems Viper si2", LaserRecoater, [250.0, 250.0, 250.0], 0.1, false),
    ("3D Systems ProJet 6000 HD", LaserRecoater, [250.0, 250.0, 250.0], 0.1, false),
    ("3D Systems ProJet 7000 HD", LaserRecoater, [380.0, 380.0, 250.0], 0.1, false),
    ("3D Systems ProX 800", LaserRecoater, [650.0, 750.0, 550.0], 0.1, false),
    ("3D Systems SLA 750", LaserRecoater, [750.0, 750.0, 550.0], 0.1, false),
    ("Anycubic Photon Mono 4", MaskedLcd, [153.408, 87.04, 165.0], 0.05, true),
    ("Anycubic Photon Mono M5s", MaskedLcd, [218.88, 122.88, 200.0], 0.05, true),
    ("Anycubic Photon Mono M7 Max", MaskedLcd, [298.08, 165.6, 300.0], 0.05, true),
    ("Asiga MAX UV", Dlp, [119.0, 67.0, 75.0], 0.05, false),
    ("Elegoo Mars 4", MaskedLcd, [153.36, 77.76, 175.0], 0.05, true),
    ("Elegoo Mars 5 Ultra", MaskedLcd, [153.36, 77.76, 165.0], 0.05, true),
    ("Elegoo Mars 4 DLP", Dlp, [132.8, 74.7, 150.0], 0.05, true),
    ("Elegoo Saturn 3", MaskedLcd, [218.88, 122.88, 250.0], 0.05, true),
    ("Elegoo Saturn 4 Ultra 16K", MaskedLcd, [211.68, 118.37, 220.0], 0.05, true),
    ("Formlabs Form 3", LaserBottomUp, [145.0, 145.0, 185.0], 0.1, true),
    ("Formlabs Form 3L", LaserBottomUp, [335.0, 200.0, 300.0], 0.1, false),
    ("Formlabs Form 4", MaskedLcd, [200.0, 125.0, 210.0], 0.1, true),
    ("Formlabs Form 4L", MaskedLcd, [353.0, 196.0, 350.0], 0.1, false),
    ("Phrozen Sonic Mini 8K", MaskedLcd, [165.0, 71.28, 180.0], 0.05, true),
    ("Phrozen Sonic Mega 8K", MaskedLcd, [330.24, 185.76, 400.0], 0.05, true),
    ("Prusa Research SL1S SPEED", MaskedLcd, [127.0, 80.0, 150.0], 0.05, true),
    ("Stratasys Neo450", LaserRecoater, [450.0, 450.0, 400.0], 0.1, false),
    ("Stratasys Neo800", LaserRecoater, [800.0, 800.0, 600.0], 0.1, false),
    ("UnionTech RSPro 600", LaserRecoater, [600.0, 600.0, 500.0], 0.1, false),
];

/// The usual one, with whatever is known of this machine.
fn process_of(name: &str, technology: Technology) -> Process {
    let mut process = Process::usual(technology);
    let mut lifts = |normal: f64, bottom: f64, speeds: [f64; 3]| {
        let mask = &mut process.mask;
        (mask.normal.lift, mask.bottom.lift) = (normal, bottom);
        [mask.normal.lift_speed, mask.bottom.lift_speed, mask.retract_speed] = speeds;
    };
    match name {
        "Elegoo Mars 4" => lifts(5.0, 7.0, [100.0, 80.0, 150.0]),
        "Elegoo Saturn 3" => lifts(7.0, 7.0, [70.0, 70.0, 210.0]),
        "Anycubic Photon Mono M5s" => lifts(8.0, 8.0, [120.0; 3]),
        "Phrozen Sonic Mega 8K" => lifts(5.0, 7.0, [80.0, 80.0, 150.0]),
        // Its vat tilts, and takes twice as long over a large layer.
        "Prusa Research SL1S SPEED" => {
            let mask = &mut process.mask;
            (mask.normal.lift, mask.normal.seconds, mask.bottom.lift, mask.bottom.seconds) = (0.0, 2.0, 0.0, 25.0);
            (mask.wait_seconds, mask.slow_seconds) = (2.5, 2.5);
        }
        "3D Systems SLA 250" => (process.laser.border_speed, process.laser.hatch_speed) = (760.0, 760.0),
        _ => {}
    }
    process
}

/// The default machine first.
pub fn presets() -> impl Iterator<Item = Machine> {
    let named = PRESETS.into_iter().map(|(name, technology, [width, depth, height], layer, verified)| Machine {
        name: name.into(),
        technology,
        platform: Platform::rectangle(width, depth),
        height: Some(height),
        layer,
        unverified: !verified,
        process: process_of(name, technology),
        ..Machine::default()
    });
    std::iter::once(Machine::default()).chain(named)
}
