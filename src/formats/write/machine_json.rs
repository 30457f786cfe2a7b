//! The machine as every JSON report names it. Fields may be added, but none may change.

use crate::job::Machine;
use serde::Serialize;

#[derive(Serialize)]
pub struct MachineEntry<'a> {
    name: &'a str,
    /// This is the machine's own platform, even where sheets or a strip take its place.
    platform: [f64; 2],
    height: Option<f64>,
}

impl<'a> MachineEntry<'a> {
    pub fn of(machine: &'a Machine) -> Self {
        Self { name: &machine.name, platform: machine.platform.size.to_array(), height: machine.height }
    }
}
