//! The seed and the cooling schedule do what the operator expects of them.

use super::support::*;
use crate::anneal::{Schedule, Thoroughness};
use crate::pack::{Annealing, Handle, Method, Settings, Start};
use crate::testing::quick_settings;

fn cooling_by(schedule: Schedule, handle: &Handle) -> Annealing {
    outcome_of(&crowded_job(), Settings { schedule, ..quick_settings() }, Start::Afresh, handle).annealing
}

#[test]
fn a_seed_repeats_its_layout_and_annealing_beats_the_first_one() {
    let job = crowded_job();
    let result = packed(&job);

    assert_eq!(result.layout, packed(&job).layout);
    assert_ne!(result.layout, run(&job, Settings { seed: 2, ..quick_settings() }, Start::Afresh).layout);
    assert!(coverage(&result) > coverage(&arranged(&job)));
    assert!(coverage(&run(&result, quick_settings(), Start::Improve)) >= coverage(&result));
}

#[test]
fn the_schedule_steers_the_engine() {
    let cooling = |schedule| cooling_by(schedule, &Handle::default());
    let usual = quick_settings().schedule;
    let base = cooling(usual);

    let slow = cooling(Schedule { delta: Some(0.05), chain_length: 10, ..usual });
    assert!(slow.chains > 2 * base.chains);

    let long = cooling(Schedule { chain_length: 90, delta: Some(5.0), ..usual });
    assert_eq!(long.transitions, 2 * 90 * long.chains as u64);

    let short_trial = cooling(Schedule { trial_length: 7, ..usual });
    assert_ne!(short_trial.first_temperature, base.first_temperature);

    let given = cooling(Schedule { first_temperature: Some(0.002), ..usual });
    assert_eq!(given.first_temperature, Some(0.002));
}

#[test]
fn the_engines_first_chain_accepts_about_the_share_asked_for() {
    for acceptance in [0.4, 0.65, 0.9] {
        let schedule =
            Schedule { acceptance, chain_length: 300, trial_length: 900, delta: Some(1e6), first_temperature: None };
        let handle = Handle::default();
        cooling_by(schedule, &handle);

        let found = handle.progress().samples[0].chain.unwrap().acceptance;
        assert!((found - acceptance).abs() < 0.1, "asked for {acceptance}, and got {found}");
    }
}

#[test]
fn the_engines_acceptance_falls_as_it_cools() {
    let schedule = Schedule { chain_length: 150, delta: Some(1.0), ..Schedule::default() };
    let handle = Handle::default();
    cooling_by(schedule, &handle);

    let last = handle.progress().samples.iter().rev().find_map(|sample| sample.chain).unwrap();
    assert!(last.acceptance < schedule.acceptance / 4.0, "{last:?}");
}

#[test]
fn one_run_forecasts_the_chains_of_another_schedule() {
    let usual = quick_settings().schedule;
    let earlier = cooling_by(usual, &Handle::default());

    let schedule = Schedule { delta: Some(0.15), ..usual };
    let settings = Settings { schedule, ..quick_settings() };
    let forecast = settings.forecast(&crowded_job(), Method::Relax, [&earlier].into_iter());
    let chains = cooling_by(schedule, &Handle::default()).chains;

    assert!(forecast.is_measured);
    assert!(forecast.chains.abs_diff(chains) <= chains / 2, "{forecast:?} for {chains} chains");
    assert!(!settings.forecast(&crowded_job(), Method::Nfp, [&earlier].into_iter()).is_measured);
}

#[test]
fn normal_is_the_default_and_a_thoroughness_leaves_the_other_settings() {
    assert_eq!(Settings::default().with(Thoroughness::Normal), Settings::default());

    let thorough = quick_settings().with(Thoroughness::Thorough);
    assert!(thorough.is(Thoroughness::Thorough) && !thorough.is(Thoroughness::Normal));
    assert_eq!(thorough.schedule.trial_length, quick_settings().schedule.trial_length);
    assert_eq!(thorough.threads, quick_settings().threads);
}
