//! `relax`, the default method. It anneals over which parts are on the plates and where they lie, and lets them overlap
//! at a price.
//!
//! In a dense layout almost no part can move without touching another. A search that forbids overlap has to mend every
//! move at the cost of hundreds of placements; one that puts a price on it spends two or three. The annealer minimises
//!
//! ```text
//!           stiffness × strain − worth
//!   cost = ────────────────────────────
//!                area of a plate
//! ```
//!
//! *Worth* is that of the parts on the plates (see `demand`) or, for a strip, its area with a minus sign. *Strain*
//! measures the overlap (see `settle`), and *stiffness* is its price, which rises as the temperature falls. This cost
//! is a smooth surrogate for the objective, and never chooses the result. Now and then a copy of the overlapping layout
//! is *repaired* until it passes the exact check, and is offered to the run, where the objective decides.
//!
//! From the largest step to the smallest:
//!
//! | Step | File | What happens |
//! |---|---|---|
//! | Search | `search`, `hours` | Chooses the stages: save plates or hours, then fill or shorten. |
//! | Stage | `stage`, `container` | Anneals some of the plates for one purpose, as `plates` or as a `strip`. |
//! | Round | `annealing`, `patch` | Deals patches of the layout to the threads, and merges what they make of them. |
//! | Transition | `walker` | Makes one move, settles the neighbours, and accepts or rejects the outcome. |
//! | Move | `moves`, `mover` | Adds, removes, exchanges, swaps, relocates, rotates or shakes parts. |
//!
//! The cooling schedule is that of van Laarhoven (1988), as Canellidis, Dedoussis and Sofianopoulou (2005) apply it to
//! stereolithography platforms. It is in `anneal`.

mod annealing;
mod arrangement;
mod container;
mod hours;
mod mover;
mod moves;
mod patch;
mod plates;
mod release;
mod search;
mod stage;
mod strip;
mod tuning;
mod walker;

pub use hours::loads_plates_in_turn;
pub use search::{fill, search};
