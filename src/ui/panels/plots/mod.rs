//! The plots of a run, with earlier runs behind it, and of the area that the plate on view cures at each height.
//!
//! | File | Job |
//! |---|---|
//! | `panel` | Lays the plots out, small or enlarged, and shares the cursor among them |
//! | `timeline` | Makes the plots over time |
//! | `chains` | Makes steps and bands of a run's chains |
//! | `key` | Names the runs by the settings in which they differ |
//! | `curing` | Makes the plot of the cured area |

mod chains;
mod curing;
mod key;
mod panel;
mod timeline;

pub use panel::{PlotSize, plots};
