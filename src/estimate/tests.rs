//! Estimates are held against builds whose figures can be worked out on paper.

use super::{Estimate, Load, build_seconds, calibrate, seconds_one_by_one};
use crate::geometry::Mesh;
use crate::geometry::primitives::{ball, cone, extrude, on_a_raft, rectangle};
use crate::job::{Job, Machine, Mask, Part, Preset, Process, Stage, SupportChoice, Technology, TimedBuild, Work};
use crate::testing::{job_of, on_stilts, part_from, place};
use glam::{DAffine3, DVec2, dvec2};
use std::f64::consts::PI;

/// A row of 20 × 20 prisms on a platform of 100 × 40. They stand right on it, with no supports.
fn prisms(technology: Technology, layer: f64, height: f64, copies: u32) -> Job {
    let mut job = job_of(100.0, 40.0, []);
    job.machine.technology = technology;
    job.machine.layer = layer;
    job.machine.process = Process::usual(technology);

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

fn seconds_for_1000_layers(machine: &Machine) -> f64 {
    build_seconds(machine, Work { layers: 1000.0, ..Work::default() })
}

#[test]
fn masked_presets_take_the_times_of_their_uvtools_profiles() {
    let worked_out = [
        ("Anycubic Photon Mono 4", 13_898.0),
        ("Anycubic Photon Mono M5s", 13_898.0),
        ("Anycubic Photon Mono M7 Max", 13_898.0),
        ("Elegoo Mars 4", 11_930.2),
        ("Elegoo Mars 4 DLP", 11_930.2),
        ("Elegoo Mars 5 Ultra", 7_408.0),
        ("Elegoo Saturn 3", 11_408.0),
        ("Elegoo Saturn 4 Ultra 16K", 7_408.0),
        ("Phrozen Sonic Mega 8K", 12_677.2),
        ("Phrozen Sonic Mini 8K", 12_677.2),
        // This one has moves of two stages, and the last has a tilt from PrusaSlicer.
        ("Uniz IBEE (Klipper)", 7_820.0),
        ("Prusa Research SL1S SPEED", 4_892.0),
    ];

    for (name, seconds) in worked_out {
        let preset = Preset::all().iter().find(|preset| preset.machine.name == name).unwrap();
        assert_near(seconds_for_1000_layers(&preset.machine), seconds);
    }
}

/// The time of a normal layer of 3 s on the usual masked machine, whose move takes 7.2 s, after a change.
fn layer_seconds_after(change: impl FnOnce(&mut Mask)) -> f64 {
    let mut machine = Machine { technology: Technology::MaskedLcd, ..Machine::default() };
    machine.process.mask = Mask { start_seconds: 0.0, bottom_layers: 0, ..Mask::default() };
    change(&mut machine.process.mask);

    seconds_for_1000_layers(&machine) / 1000.0
}

#[test]
fn a_light_off_delay_counts_only_where_it_outlasts_the_move() {
    assert_near(layer_seconds_after(|mask| mask.normal.light_off_delay = 7.0), 3.0 + 7.2);
    assert_near(layer_seconds_after(|mask| mask.normal.light_off_delay = 9.0), 3.0 + 9.0);
    assert_near(layer_seconds_after(|mask| mask.normal.wait_after_lift = 7.0), 3.0 + 7.2 + 7.0);
}

#[test]
fn each_stage_of_a_move_goes_at_its_own_speed() {
    let in_two_stages = |mask: &mut Mask| {
        mask.normal.second_lift = Stage { distance: 4.0, speed: 240.0 };
        mask.normal.second_retract = Stage { distance: 2.0, speed: 30.0 };
    };
    assert_near(layer_seconds_after(in_two_stages), 3.0 + 3.6 + 1.0 + 4.8 + 4.0);

    let further_down_than_up = |mask: &mut Mask| mask.normal.second_retract = Stage { distance: 50.0, speed: 60.0 };
    assert_near(layer_seconds_after(further_down_than_up), 3.0 + 3.6 + 6.0);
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
    let job = prisms(Technology::LaserRecoater, 0.1, 20.0, 2);

    let resin = 16_000.0;
    let borders = 200.0 * 160.0 / 3500.0;
    let hatching = 2.0 * resin / 0.1 / 0.15 / 10_000.0;
    let drawing = (borders + hatching) / 0.685;

    let estimate = Estimate::of_job(&job);
    assert_near(estimate.seconds, 1800.0 + 200.0 * 31.0 + drawing);
    assert_near(estimate.resin_ml, 16.0);
    assert_near(estimate.cost, estimate.seconds / 120.0 + 16.0 * 0.2);
}

#[test]
fn only_a_part_that_needs_supports_is_lifted_and_pays_for_them() {
    let load_of = |mesh: Mesh| {
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part_from("part", mesh, 1)]);
        place(&mut job, 0, dvec2(50.0, 50.0), 0.0, false);
        Load::of_plate(&job, &job.layout.plates[0])
    };

    for mesh in [cone(20.0, 36.0, 4), on_a_raft(24.0)] {
        let standing = load_of(mesh);
        assert_near(standing.height, 36.0);
        assert_eq!(standing.supported_space, 0.0);
    }

    // On its tip the pyramid has no overhang. Braces hold a quarter of its 200 mm², from 5 mm below to half way up.
    let on_its_tip = load_of(cone(20.0, 36.0, 4).mapped(DAffine3::from_rotation_x(PI)));
    assert_near(on_its_tip.height, 41.0);
    assert_near(on_its_tip.supported_space, 50.0 * (5.0 + 18.0));
}

#[test]
fn case_22_time_added_to_each_layer_adds_up() {
    for technology in Technology::ALL {
        let mut job = prisms(technology, 0.1, 20.0, 1);
        let before = Estimate::of_job(&job).seconds;

        job.machine.process.laser.recoat_seconds += 2.5;
        job.machine.process.mask.bottom.wait_before_cure += 2.5;
        job.machine.process.mask.normal.wait_before_cure += 2.5;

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

#[test]
fn real_supports_take_the_place_of_the_guess_and_a_part_marked_to_get_none_has_neither() {
    let bare = part_from("ball", ball(10.0, 16), 1);
    let load_of = |part: Part| {
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part]);
        place(&mut job, 0, DVec2::splat(50.0), 0.0, false);
        Load::of_plate(&job, &job.layout.plates[0])
    };

    let guessed = load_of(bare.clone());
    assert!(guessed.height == 25.0 && guessed.supported_space > 0.0);

    // The raft is 20 × 20 × 1 mm, and the post rises 7 mm above it.
    let real = load_of(on_stilts(&bare, 8.0, 0.0));
    assert!(real.height == 28.0 && real.supported_space == 0.0);
    assert!((real.volume - guessed.volume - 428.0).abs() < 0.1);
    assert!((real.wall_area - guessed.wall_area - (80.0 + 64.0)).abs() < 1e-6);

    for choice in [SupportChoice::No, SupportChoice::Own] {
        let mut marked = bare.clone();
        marked.supports.choice = choice;
        let load = load_of(marked);
        assert!(load.height == 20.0 && load.supported_space == 0.0);
    }
}
