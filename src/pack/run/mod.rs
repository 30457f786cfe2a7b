//! One run of a method: its clock, its pace, and the handle through which it is watched and steered.

mod clock;
mod driver;
mod handle;
mod pace;
mod progress;

pub use clock::Clock;
pub use driver::{Cooling, Coverage, FRAME, Revision, Run, Search, run};
pub use handle::Handle;
pub use pace::Pace;
pub use progress::{Gathering, Phase, Progress, Sample, Working};
