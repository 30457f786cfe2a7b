//! Takes from working plates the figures that the objective judges them by.

use super::objective::{LoadingScore, PartFigures, PlateFigures, Score};
use super::problem::{Problem, WorkingPlate};
use crate::estimate::seconds_for_height;

/// How good the layout is that these plates make up.
pub fn score(problem: &Problem, plates: &[WorkingPlate]) -> Score {
    problem.objective().score(figures_of_parts(problem, plates), &figures_of_plates(problem, plates))
}

/// How good the layout is to a search that is loading the plate at `index`.
pub fn loading_score(problem: &Problem, plates: &[WorkingPlate], index: usize) -> LoadingScore {
    problem.objective().loading_score(figures_of_parts(problem, plates), &figures_of_plates(problem, plates), index)
}

/// The share of the plate, or of the strip that its parts take, which they cover.
pub fn coverage(problem: &Problem, plate: &WorkingPlate) -> f64 {
    problem.objective().coverage(&figures_of(problem, plate))
}

fn figures_of_parts(problem: &Problem, plates: &[WorkingPlate]) -> impl Iterator<Item = PartFigures> {
    let placed = problem.counts(plates);
    problem.parts().iter_enumerated().map(move |(index, part)| PartFigures {
        priority: part.priority,
        area: problem.preferred(index).area,
        asked: part.quantity,
        placed: placed[index],
    })
}

fn figures_of_plates(problem: &Problem, plates: &[WorkingPlate]) -> Vec<PlateFigures> {
    plates.iter().map(|plate| figures_of(problem, plate)).collect()
}

fn figures_of(problem: &Problem, plate: &WorkingPlate) -> PlateFigures {
    PlateFigures {
        covered: problem.area_on(plate),
        material: problem.material_of(plate),
        is_sheet: problem.job.surface(plate.surface).sheet().is_some(),
        length: problem.shapes.length_of(plate),
        depth: plate.size.y,
        build_seconds: seconds_for_height(&problem.job.machine, problem.shapes.height_of(&plate.items)),
        is_closed: plate.is_closed,
    }
}
