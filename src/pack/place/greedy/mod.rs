//! Quick layouts, made with no search: plate after plate, high priorities and bulky parts first, each as far to the
//! front as it fits. Where the goal is hours, the tall parts go first.
//!
//! [`Greedy`] works at three scales, each in a file of its own: it inserts one part (`one_part`), loads one plate
//! (`one_plate`), and completes a layout (`many_plates`). After an edit, it moves the parts that must make way
//! (`making_way`).

mod heights;
mod making_way;
mod many_plates;
mod one_part;
mod one_plate;
mod tuning;

pub use heights::{height_at_bulk, sure_height};
pub use one_part::Greedy;
