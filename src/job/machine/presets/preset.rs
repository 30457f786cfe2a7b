//! Making machines of the tables' rows.

use super::table::{Row, rows};
use crate::job::machine::machine::Machine;
use crate::job::machine::platform::Platform;
use crate::job::machine::process::{Cycle, Process};
use crate::job::machine::technology::Technology;
use std::sync::LazyLock;

static PRESETS: LazyLock<Vec<Preset>> = LazyLock::new(|| {
    let timings = rows(include_str!("timings.txt"));
    rows(include_str!("machines.txt")).iter().map(|row| Preset::of(row, &timings)).collect()
});

/// A machine that vatnest knows by name. That name is its maker's and then its model's.
#[derive(Debug)]
pub struct Preset {
    /// This is empty for the default machine.
    pub maker: &'static str,
    pub model: &'static str,
    /// Other names for this very model, such as "Viper" for the Viper si2.
    pub also_called: Vec<&'static str>,
    pub machine: Machine,
}

impl Preset {
    /// The default machine, and then the others by maker and model.
    pub fn all() -> &'static [Self] {
        &PRESETS
    }

    fn of(row: &Row, timings: &[Row]) -> Self {
        let maker = row.text("maker");
        let model = row.text("model");
        let technology = technology_of(row);

        let mut process = Process::usual(technology);
        if !row.text("timing").is_empty() {
            let is_meant = |timing: &&Row| timing.text("maker") == maker && timing.text("timing") == row.text("timing");
            apply_timing(timings.iter().find(is_meant).expect("every timing that is named has a row"), &mut process);
        }

        let machine = Machine {
            name: format!("{maker} {model}").trim_start().to_owned(),
            technology,
            platform: Platform::rectangle(row.number("width"), row.number("depth")),
            height: Some(row.number("height")),
            layer: row.number("layer"),
            unverified: row.text("size from").is_empty(),
            process,
            ..Machine::default()
        };
        let also_called = row.text("also called").split_terminator(';').map(str::trim).collect();
        Self { maker, model, also_called, machine }
    }
}

fn technology_of(row: &Row) -> Technology {
    match row.text("kind") {
        "recoater" => Technology::LaserRecoater,
        "laser" => Technology::LaserBottomUp,
        "LCD" => Technology::MaskedLcd,
        "DLP" => Technology::Dlp,
        other => panic!("\"{other}\" is no kind of machine, in {row:?}"),
    }
}

/// Puts whatever the row gives in place of the usual values.
fn apply_timing(timing: &Row, process: &mut Process) {
    if let Some(speed) = timing.number_if_any("laser speed") {
        process.laser.border_speed = speed;
        process.laser.hatch_speed = speed;
    }

    let mask = &mut process.mask;
    mask.tilt_seconds = timing.number_if_any("tilt");
    if let Some(seconds) = timing.number_if_any("large adds") {
        mask.slow_seconds = seconds;
    }

    let mut apply = |column: &str, field: fn(&mut Cycle) -> &mut f64| {
        if let Some([normal, bottom]) = timing.pair_if_any(column) {
            *field(&mut mask.normal) = normal;
            *field(&mut mask.bottom) = bottom;
        }
    };
    apply("exposure", |cycle| &mut cycle.exposure);
    apply("wait before", |cycle| &mut cycle.wait_before_cure);
    apply("wait after", |cycle| &mut cycle.wait_after_cure);
    apply("lift", |cycle| &mut cycle.lift.distance);
    apply("lift speed", |cycle| &mut cycle.lift.speed);
    apply("retract speed", |cycle| &mut cycle.retract_speed);
    apply("lift 2", |cycle| &mut cycle.second_lift.distance);
    apply("lift speed 2", |cycle| &mut cycle.second_lift.speed);
    apply("retract 2", |cycle| &mut cycle.second_retract.distance);
    apply("retract speed 2", |cycle| &mut cycle.second_retract.speed);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_preset_is_the_default_machine() {
        assert_eq!(Preset::all()[0].machine, Machine::default());
    }

    #[test]
    fn every_timing_belongs_to_the_model_that_it_is_named_after() {
        for timing in rows(include_str!("timings.txt")) {
            let name = format!("{} {}", timing.text("maker"), timing.text("timing"));
            assert!(Preset::all().iter().any(|preset| preset.machine.name.starts_with(&name)), "{name}");
        }
    }
}
