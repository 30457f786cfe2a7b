//! Supports, rafts and labels, grown for one model at a time.

mod grow;
mod pillars;
mod site;
mod walls;

pub use grow::grow;
