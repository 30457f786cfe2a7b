//! One run of a method, from the job to the best layout.
//!
//! - `driver` takes the run through each revision of the job: a first layout (`first_layout`), then the method.
//! - `state` is the [`Run`] that a method works with. It keeps the best layout.
//! - `reasons` says why copies are missing from that layout.
//! - `cooling_driver` anneals chain after chain, for any method that anneals. `cooling` and `pace` hold its state.
//! - `clock` keeps the time.
//! - `handle`, `progress` and `course` are what a front end sees.

mod clock;
mod cooling;
mod cooling_driver;
mod course;
mod driver;
mod first_layout;
mod handle;
mod pace;
mod progress;
mod reasons;
mod state;
mod tuning;

pub use clock::{Clock, FrameTimer};
pub use cooling::{Cooling, Onset};
pub use cooling_driver::{Annealable, Chain, Ending, Repaired, cool, heat};
pub use course::Course;
pub use driver::{MethodSearch, run};
pub use handle::{Handle, Revision};
pub use progress::{Gathering, Phase, Progress, Sample, Working};
pub use state::Run;
pub use tuning::FRAME;
