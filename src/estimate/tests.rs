//! Estimates are held against builds whose figures can be worked out on paper.

use super::{Estimate, Load, calibrate, seconds_one_by_one};
use crate::geometry::primitives::{extrude, rectangle};
use crate::job::{Job, Machine, Process, Technology, TimedBuild};
use crate::testing::{job_of, part_from, place};
use glam::dvec2;

/// A row of 20 × 20 prisms on a platform of 100 × 40. They stand right on it, with no supports.
fn prisms(technology: Technology, layer: f64, height: f64, copies: u32) -> Job {
    let mut job = job_of(100.0, 40.0, []);
    job.machine.technology = technology;
    job.machine.layer = layer;
    job.machine.process = Process { support_lift: 0.0, ..Process::usual(technology) };

    job.add_parts([part_from("prism", extrude(&rectangle(20.0, 20.0), height), copies)]);
    for copy in 0..copies {
        place(&mut job, 0, dvec2(10.0 + 22.0 * f64::from(copy), 20.0), 0.0, false);
    }
    job
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 1e-6, "{found} is not {wanted}");
}

#[test]
fn a_masked_build_of_50_mm_takes_10_608_s_however_many_parts() {
    let job = prisms(Technology::MaskedLcd, 0.05, 50.0, 4);

    assert_near(Estimate::of_job(&job).seconds, 10_608.0);
    assert_near(seconds_one_by_one(&job), 4.0 * 10_608.0);
}

#[test]
fn only_layers_that_cure_much_of_the_platform_are_slow() {
    let mut job = prisms(Technology::MaskedLcd, 0.05, 50.0, 4);
    job.machine.process.mask.slow_seconds = 2.5;

    // Four prisms cure 40 % of the platform in each of 1000 layers. One alone does not pass 35 %.
    assert_near(Estimate::of_job(&job).seconds, 10_608.0 + 2500.0);
    assert_near(seconds_one_by_one(&job), 4.0 * 10_608.0);
}

#[test]
fn a_laser_build_is_its_start_its_recoats_and_its_drawing() {
    let mut job = prisms(Technology::LaserRecoater, 0.1, 20.0, 2);
    job.machine.process.support_lift = 5.0;

    // Supports fill a tenth of the 5 mm under 800 mm², and add 50 layers to the prisms' 200.
    let resin = 16_000.0 + 400.0;
    let borders = 200.0 * 160.0 / 3500.0;
    let hatching = 2.0 * resin / 0.1 / 0.15 / 10_000.0;
    let drawing = (borders + hatching) / 0.685;

    let estimate = Estimate::of_job(&job);
    assert_near(estimate.seconds, 1800.0 + 250.0 * 31.0 + drawing);
    assert_near(estimate.resin_ml, 16.4);
    assert_near(estimate.cost, estimate.seconds / 120.0 + 16.4 * 0.2);
}

#[test]
fn case_22_time_added_to_each_layer_adds_up() {
    for technology in Technology::ALL {
        let mut job = prisms(technology, 0.1, 20.0, 1);
        let before = Estimate::of_job(&job).seconds;

        job.machine.process.laser.recoat_seconds += 2.5;
        job.machine.process.mask.wait_seconds += 2.5;

        assert_near(Estimate::of_job(&job).seconds, before + 200.0 * 2.5);
    }
}

/// Builds a load on the `real` machine, and calibrates `machine` until it gives the same time.
fn learn_from_build(machine: &mut Machine, real: &Machine, height: f64, volume: f64) {
    let load = Load { height, volume, wall_area: volume / 2.0, ..Load::default() };
    machine.process.timed_builds.push(TimedBuild { work: load.work(real), seconds: load.seconds(real) });

    calibrate(machine);
    assert_near(load.seconds(machine), load.seconds(real));
}

#[test]
fn timed_builds_teach_the_machine_its_real_pace() {
    let mut machine = Machine::default();
    let mut real = Machine::default();
    real.process.laser.recoat_seconds += 3.0;
    real.process.laser.efficiency /= 1.5;

    // One build cannot tell the two causes apart.
    learn_from_build(&mut machine, &real, 100.0, 5e4);
    assert_eq!(machine.process.scan_correction, 1.0);

    // A low, massive one after that tall, light one can.
    learn_from_build(&mut machine, &real, 20.0, 6e5);
    assert_near(machine.process.layer_correction, 3.0);
    assert_near(machine.process.scan_correction, 1.5);

    machine.process.timed_builds.clear();
    calibrate(&mut machine);
    assert_eq!(machine, Machine::default());
}
