//! Which of two layouts is better.
//!
//! Layouts are compared by these in order, and the first that differs decides:
//!
//! 1. the area placed of what was asked for, highest priority first;
//! 2. the build time, if that is the aim;
//! 3. the material spent;
//! 4. the area of further copies;
//! 5. how little is on the last plate, which leaves the more room for the next job. On a strip this is the length.
//!
//! Times and the areas of plates are rounded to a second and a mm², so that the order of a sum cannot decide.

use super::definition::{Charge, Objective};
use crate::job::Aim;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// What the objective needs to know about one part in a layout.
#[derive(Clone, Copy, Debug)]
pub struct PartFigures {
    pub priority: i32,
    /// The footprint of one copy, in mm².
    pub area: f64,
    pub asked: u32,
    pub placed: u32,
}

/// What the objective needs to know about one plate of a layout. Lengths are in mm, and areas in mm².
#[derive(Clone, Copy, Debug)]
pub struct PlateFigures {
    /// The area of the parts' footprints.
    pub covered: f64,
    /// The area of the sheet or of the platform.
    pub material: f64,
    pub is_sheet: bool,
    /// How far the parts reach from the left end.
    pub length: f64,
    pub depth: f64,
    pub build_seconds: f64,
    /// The operator has locked the plate, so that it takes no more parts.
    pub is_closed: bool,
}

/// How good a layout is. The greater score is the better, and earlier fields decide.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Score {
    /// The area placed of what was asked for, for each priority from the highest down.
    asked_area: Vec<f64>,
    seconds: Reverse<f64>,
    /// The area of the sheets, or the number of platforms.
    material: Reverse<f64>,
    filling_area: f64,
    last_plate_load: Reverse<f64>,
}

/// How good a step is for a search that gathers the parts onto one plate at a time. The greater score is the better,
/// and earlier fields decide.
///
/// Such a step seldom changes the [`Score`] of the whole layout, so this also counts what is on that one plate.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct LoadingScore {
    asked_area: Vec<f64>,
    filling_area: f64,
    plates: Reverse<usize>,
    load: Option<f64>,
}

impl Score {
    /// Whether this layout places more than the other, however many plates or hours that takes.
    pub fn places_more_than(&self, other: &Self) -> bool {
        (&self.asked_area, self.filling_area) > (&other.asked_area, other.filling_area)
    }
}

impl Objective {
    pub fn score(self, parts: impl IntoIterator<Item = PartFigures>, plates: &[PlateFigures]) -> Score {
        let mut area_by_priority = BTreeMap::new();
        let mut filling_area = 0.0;
        for part in parts {
            let as_asked = part.placed.min(part.asked);
            *area_by_priority.entry(part.priority).or_insert(0.0) += f64::from(as_asked) * part.area;
            filling_area += f64::from(part.placed - as_asked) * part.area;
        }

        let seconds = match self.aim {
            Aim::FewestPlates => 0.0,
            Aim::FewestHours => plates.iter().map(|plate| plate.build_seconds.round()).sum(),
        };
        let material_of = |plate: &PlateFigures| if plate.is_sheet { plate.material.round() } else { 1.0 };

        Score {
            asked_area: area_by_priority.into_values().rev().collect(),
            seconds: Reverse(seconds),
            material: Reverse(plates.iter().map(material_of).sum()),
            filling_area,
            last_plate_load: Reverse(self.load_of_last_plate(plates)),
        }
    }

    /// Scores the layout for a search that is loading the plate at `index`.
    pub fn loading_score(
        self,
        parts: impl IntoIterator<Item = PartFigures>,
        plates: &[PlateFigures],
        index: usize,
    ) -> LoadingScore {
        let Score { asked_area, filling_area, .. } = self.score(parts, plates);
        let load = plates.get(index).map(|plate| plate.covered.round());
        LoadingScore { asked_area, filling_area, plates: Reverse(plates.len()), load }
    }

    fn load_of_last_plate(self, plates: &[PlateFigures]) -> f64 {
        let Some(last) = plates.iter().rfind(|plate| !plate.is_closed) else { return 0.0 };
        match self.charge() {
            Charge::LengthUsed if plates.len() == 1 => last.length,
            Charge::LengthUsed | Charge::WholePlate => last.covered.round(),
        }
    }

    /// The share of the material that a plate is charged for which its parts cover.
    pub fn coverage(self, plate: &PlateFigures) -> f64 {
        match self.charge() {
            Charge::WholePlate => plate.covered / plate.material,
            Charge::LengthUsed => plate.covered / (plate.length * plate.depth),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Goal, Job, SpareRoom};

    const PART: PartFigures = PartFigures { priority: 0, area: 100.0, asked: 4, placed: 4 };
    const PLATE: PlateFigures = PlateFigures {
        covered: 200.0,
        material: 1000.0,
        is_sheet: false,
        length: 25.0,
        depth: 10.0,
        build_seconds: 600.0,
        is_closed: false,
    };

    fn objective(aim: Aim, spare_room: SpareRoom) -> Objective {
        let mut job = Job::default();
        job.set_goal(Goal { aim, spare_room, max_plates: None });
        Objective::of(&job)
    }

    #[test]
    fn a_copy_of_higher_priority_outweighs_any_area_and_any_number_of_plates() {
        let objective = objective(Aim::FewestPlates, SpareRoom::Leave);
        let rush = PartFigures { priority: 1, area: 1.0, asked: 1, placed: 1 };

        let with_rush = objective.score([rush, PartFigures { placed: 0, ..PART }], &[PLATE; 3]);
        let without = objective.score([PartFigures { placed: 0, ..rush }, PART], &[PLATE]);

        assert!(with_rush > without && with_rush.places_more_than(&without));
    }

    #[test]
    fn the_aim_decides_between_one_slow_plate_and_two_quick_ones() {
        let slow = [PlateFigures { build_seconds: 2000.0, ..PLATE }];
        let prefers_one = |aim| {
            let objective = objective(aim, SpareRoom::Leave);
            objective.score([PART], &slow) > objective.score([PART], &[PLATE; 2])
        };

        assert!(prefers_one(Aim::FewestPlates));
        assert!(!prefers_one(Aim::FewestHours));
    }

    #[test]
    fn further_copies_count_but_are_not_worth_another_plate() {
        let objective = objective(Aim::FewestPlates, SpareRoom::Fill);
        let filled = PartFigures { placed: 9, ..PART };

        assert!(objective.score([filled], &[PLATE]) > objective.score([PART], &[PLATE]));
        assert!(objective.score([filled], &[PLATE; 2]) < objective.score([PART], &[PLATE]));
    }

    #[test]
    fn only_a_strip_is_judged_by_its_length() {
        let shorter = PlateFigures { length: 20.0, ..PLATE };
        let strip = objective(Aim::FewestPlates, SpareRoom::Shorten);
        let plates = objective(Aim::FewestPlates, SpareRoom::Leave);

        assert!(strip.score([PART], &[shorter]) > strip.score([PART], &[PLATE]));
        assert_eq!(plates.score([PART], &[shorter]), plates.score([PART], &[PLATE]));
        assert_eq!(strip.coverage(&shorter), 1.0);
        assert_eq!(plates.coverage(&shorter), 0.2);
    }
}
