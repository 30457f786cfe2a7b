//! The packing methods. Each stands on `run` and the layers beneath it, and none knows another.

pub mod flock;
pub mod ordered;
pub mod relax;
