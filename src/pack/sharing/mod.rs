//! How the parts are shared among plates, whichever method loads them.
//!
//! Every method takes the first step and then one of the others, and supplies only its own way of loading one plate:
//!
//! 1. A first layout opens plate after plate while copies are missing and the objective allows another (`opening`).
//! 2. Either the plates are then improved one at a time, each in its share of the time (`queue`),
//! 3. or the last plate is taken as the spare, and the others try to take its parts in (`spare`).
//!
//! ```text
//!   one at a time   [ finished ][ annealed ][ waiting ][ waiting ]
//!   with a spare    [ annealed ][ annealed ][ annealed ][ waiting ]
//! ```
//!
//! A waiting plate keeps only its locked parts, and takes whatever the others leave (`set_aside`). Plates that
//! have been loaded by height are put in order of priority at the end (`urgency`).

mod opening;
mod queue;
mod set_aside;
mod spare;
mod urgency;

pub use opening::{
    drop_bare_plates, has_copies, is_bare, is_short_of_plates, lower_ceilings, missing, open_plates, standing_of,
    take_off_surplus,
};
pub use queue::{Queue, end_of_next_share};
pub use set_aside::SetAside;
pub use spare::{set_spare_aside, spare_behind};
pub use urgency::put_urgent_plates_first;
