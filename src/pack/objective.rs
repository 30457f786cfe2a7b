//! Which of two layouts is better.

use crate::estimate::seconds_for_height;
use crate::pack::problem::{Problem, WorkingPlate};

/// Greater is better; earlier fields decide.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Score {
    /// The area placed of what was asked for, highest priority first.
    by_priority: Vec<f64>,
    /// Negative, and 0 unless the goal is hours.
    seconds_saved: f64,
    /// Negative: the area of the sheets, or of the platform so many times.
    material_saved: f64,
    filling_area: f64,
    /// Negative: the less is on the last plate, the more room for the next job. On a strip, the length.
    last_plate_load: f64,
}

impl Score {
    /// Whether it places more, however many plates that takes.
    pub fn outranks(&self, other: &Self) -> bool {
        (&self.by_priority, self.filling_area) > (&other.by_priority, other.filling_area)
    }

    pub fn of(problem: &Problem, plates: &[WorkingPlate]) -> Self {
        let mut by_priority = std::collections::BTreeMap::new();
        let mut filling_area = 0.0;
        for ((part, shape), &count) in
            problem.parts().iter().zip(problem.preferred_shapes()).zip(&problem.counts(plates))
        {
            let asked = count.min(part.quantity);
            *by_priority.entry(part.priority).or_insert(0.0) += f64::from(asked) * shape.area;
            filling_area += f64::from(count - asked) * shape.area;
        }
        let last = plates.iter().rfind(|plate| !plate.closed);
        let seconds = |plate: &WorkingPlate| {
            seconds_for_height(&problem.job.machine, problem.shapes.height_of(&plate.items)).round()
        };
        Self {
            by_priority: by_priority.into_values().rev().collect(),
            seconds_saved: if problem.job.goal().counts_hours() {
                -plates.iter().map(seconds).sum::<f64>()
            } else {
                0.0
            },
            material_saved: -plates
                .iter()
                .map(|plate| problem.job.surface(plate.surface).sheet().map_or(1.0, |it| it.area().round()))
                .sum::<f64>(),
            filling_area,
            last_plate_load: -last.map_or(0.0, |plate| {
                if problem.job.goal().shortens() && plates.len() == 1 {
                    problem.shapes.length_of(plate)
                } else {
                    problem.area_on(plate).round()
                }
            }),
        }
    }
}
