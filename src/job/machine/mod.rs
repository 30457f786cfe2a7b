//! The printer, as far as packing and its estimates are concerned.
//!
//! A [`Machine`] has a [`Platform`] on which parts stand, [`KeepOut`]s on it that they must avoid, and a [`Process`]
//! that says how long a build takes and what it costs. Its [`Technology`] decides which half of that process applies.
//! A [`Preset`] is a machine that is known by name.

mod currency;
mod keep_out;
mod machine;
mod platform;
mod presets;
mod process;
mod support_style;
mod technology;

pub use currency::Currency;
pub use keep_out::KeepOut;
pub use machine::Machine;
pub use platform::{Platform, Tangent};
pub use presets::Preset;
pub use process::{Cycle, Laser, Mask, Process, Stage, TimedBuild, Work};
pub use support_style::{Structure, SupportStyle, SupportStyles, Weight};
pub use technology::Technology;
