//! What a job asks for in supports and labels. A part may ask for something else.

use crate::job::limits::is_distance;
use crate::job::machine::Weight;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Supporting {
    /// Without a weight, vatnest builds no supports, and estimates those that a slicer will add.
    pub weight: Option<Weight>,
    /// Raises every part that may be supported by this many mm. Otherwise a part that needs supports gets the machine's
    /// lift, and one that needs none on its flat base stays on the platform.
    pub lift: Option<f64>,
    /// Whether each copy carries its part's label.
    pub has_labels: bool,
}

impl Supporting {
    pub fn is_valid(&self) -> bool {
        self.lift.is_none_or(is_distance)
    }
}
