use super::*;
use crate::geometry::primitives::{extrude, rectangle};
use crate::job::{Process, Technology, TimedBuild};
use crate::testing::{job_of, part_from, place};
use glam::dvec2;

/// Copies of a 20 × 20 prism, with no lift.
fn job(technology: Technology, layer: f64, height: f64, copies: u32) -> Job {
    let mut job = job_of(100.0, 40.0, []);
    job.add_parts([part_from("prism", extrude(&rectangle(20.0, 20.0), height), copies)]);
    (0..copies).for_each(|k| _ = place(&mut job, 0, dvec2(10.0 + 22.0 * f64::from(k), 20.0), 0.0, false));
    (job.machine.technology, job.machine.layer) = (technology, layer);
    job.machine.process = Process { support_lift: 0.0, ..Process::usual(technology) };
    job
}

fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 1e-6, "{found} is not {wanted}");
}

#[test]
fn a_masked_build_of_50_mm_takes_10_608_s_however_many_parts() {
    let mut job = job(Technology::MaskedLcd, 0.05, 50.0, 4);
    assert_near(Estimate::of_job(&job).seconds, 10_608.0);
    assert_near(seconds_one_by_one(&job), 4.0 * 10_608.0);
    // Four cure 40 % of the platform, and one does not pass 35 %.
    job.machine.process.mask.slow_seconds = 2.5;
    assert_near(Estimate::of_job(&job).seconds, 10_608.0 + 2500.0);
    assert_near(seconds_one_by_one(&job), 4.0 * 10_608.0);
}

#[test]
fn a_laser_build_is_its_start_its_recoats_and_its_drawing() {
    let mut job = job(Technology::LaserRecoater, 0.1, 20.0, 2);
    job.machine.process.support_lift = 5.0;
    // Supports fill a tenth of the 5 mm under 800 mm².
    let (resin, estimate) = (16_000.0 + 400.0, Estimate::of_job(&job));
    let drawing = (200.0 * 160.0 / 3500.0 + 2.0 * resin / 0.1 / 0.15 / 10_000.0) / 0.685;
    assert_near(estimate.seconds, 1800.0 + 250.0 * 31.0 + drawing);
    assert_near(estimate.resin_ml, 16.4);
    assert_near(estimate.cost, estimate.seconds / 120.0 + 16.4 * 0.2);
}

#[test]
fn case_22_time_added_to_each_layer_adds_up() {
    for technology in Technology::ALL {
        let mut job = job(technology, 0.1, 20.0, 1);
        let before = Estimate::of_job(&job).seconds;
        job.machine.process.laser.recoat_seconds += 2.5;
        job.machine.process.mask.wait_seconds += 2.5;
        assert_near(Estimate::of_job(&job).seconds, before + 500.0);
    }
}

#[test]
fn timed_builds_teach_the_machine_its_real_pace() {
    let (mut machine, mut real) = (Machine::default(), Machine::default());
    (real.process.laser.recoat_seconds, real.process.laser.efficiency) = (9.0, 0.685 / 1.5);
    let load = |height, volume| Load { height, volume, wall_area: volume / 2.0, ..Load::default() };
    let mut time = |load: Load| {
        machine.process.timed_builds.push(TimedBuild { work: load.work(&real), seconds: load.seconds(&real) });
        calibrate(&mut machine);
        assert_near(load.seconds(&machine), load.seconds(&real));
        (machine.process.layer_correction, machine.process.scan_correction)
    };
    assert_eq!(time(load(100.0, 5e4)).1, 1.0);
    let (layer, scan) = time(load(20.0, 6e5));
    assert_near(layer, 3.0);
    assert_near(scan, 1.5);
    machine.process.timed_builds.clear();
    calibrate(&mut machine);
    assert_eq!(machine, Machine::default());
}
