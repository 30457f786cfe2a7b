//! Line plots that cannot be zoomed or dragged. `axis` chooses the marks and words them, and `line_plot` draws.

mod axis;
mod line_plot;

pub use axis::Unit;
pub use line_plot::{LinePlot, Series, staircase};
