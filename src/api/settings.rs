//! The values that a job's rules, goal and search are set with.

use crate::job;

/// How parts may be turned about the z axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Rotation {
    /// By any angle.
    #[default]
    Free,
    /// Not at all.
    None,
    /// By multiples of this many degrees, from 0.01 to 360.
    Step(f64),
}

impl Rotation {
    pub(super) fn rule(self) -> job::Rotation {
        match self {
            Self::Free => job::Rotation::Free,
            Self::None => job::Rotation::None,
            Self::Step(degrees) => job::Rotation::Step(degrees),
        }
    }
}

/// What packing saves where the parts need several plates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// As few plates as can be.
    #[default]
    FewestPlates,
    /// The least build time, which puts tall parts together.
    FewestHours,
}

impl Goal {
    pub(super) fn aim(self) -> job::Aim {
        match self {
            Self::FewestPlates => job::Aim::FewestPlates,
            Self::FewestHours => job::Aim::FewestHours,
        }
    }
}

/// The supports that are built with the parts. No printer has tried them yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Supports {
    /// None: they are left to a slicer.
    #[default]
    Off,
    /// Thinner than the medium ones, for small parts and fine surfaces.
    Light,
    /// About as thick as PrusaSlicer's.
    Medium,
    /// Thicker and closer together.
    Heavy,
}

impl Supports {
    pub(super) fn weight(self) -> Option<job::Weight> {
        match self {
            Self::Off => None,
            Self::Light => Some(job::Weight::Light),
            Self::Medium => Some(job::Weight::Medium),
            Self::Heavy => Some(job::Weight::Heavy),
        }
    }
}

/// How the annealing cools. Get one from [`Job::annealing`](super::Job::annealing), change it, and set it again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Annealing {
    /// The length of a Markov chain: the transitions that each thread makes at one temperature.
    pub chain_length: usize,
    /// The distance parameter δ. A smaller one cools more slowly. With `None`, δ is chosen to fill the time.
    pub delta: Option<f64>,
    /// The share that is accepted at the first temperature, of the transitions that change the cost. It lies between 0
    /// and 1.
    pub initial_acceptance: f64,
}
