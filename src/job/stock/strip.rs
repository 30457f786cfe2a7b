//! A strip of fixed depth, of which a layout uses as little length as it can.

use crate::job::machine::{Machine, Platform};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strip {
    /// The room in x that the search may use. It is more than any sensible layout needs.
    pub length: f64,
    pub depth: f64,
}

impl Strip {
    pub fn platform(self) -> Platform {
        Platform::rectangle(self.length, self.depth)
    }

    /// The machine with a plain platform of this strip's size, for where a strip has to become a platform.
    pub fn as_platform_of(self, machine: &Machine) -> Machine {
        machine.with_plain_platform(self.platform(), None)
    }
}
