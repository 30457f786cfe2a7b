//! Takes from working plates the figures that the objective judges them by.
#![allow(dead_code)] // SHIM

use super::objective::{PartFigures, PlateFigures, Score};
use super::problem::{Problem, WorkingPlate};
use crate::estimate::seconds_for_height;

/// How good the layout is that these plates make up.
pub fn score(problem: &Problem, plates: &[WorkingPlate]) -> Score {
    let counts = problem.counts(plates);
    let parts = problem.parts().iter_enumerated().map(|(index, part)| PartFigures {
        priority: part.priority,
        area: problem.preferred(index).area,
        asked: part.quantity,
        placed: counts[index],
    });
    let plates: Vec<PlateFigures> = plates.iter().map(|plate| figures_of(problem, plate)).collect();

    problem.objective().score(parts, &plates)
}

/// The share of the plate, or of the strip that its parts take, which they cover.
pub fn coverage(problem: &Problem, plate: &WorkingPlate) -> f64 {
    problem.objective().coverage(&figures_of(problem, plate))
}

fn figures_of(problem: &Problem, plate: &WorkingPlate) -> PlateFigures {
    PlateFigures {
        covered: problem.area_on(plate),
        material: problem.material_of(plate),
        is_sheet: problem.job.surface(plate.surface).sheet().is_some(),
        length: problem.shapes.length_of(plate),
        depth: plate.size.y,
        build_seconds: seconds_for_height(&problem.job.machine, problem.shapes.height_of(&plate.items)),
        is_closed: plate.closed,
    }
}
