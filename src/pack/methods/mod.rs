//! The packing methods. Each stands on `run` and the layers beneath it, and none knows another.
//!
//! To add one, write a `search` of the type `run::MethodSearch`, give `Method` a variant, and follow the compiler to
//! `dispatch` and `refusal`. The run supplies the clock and a first layout, and keeps the best of what it is offered.

pub mod flock;
mod forecast;
pub mod ordered;
pub mod relax;
