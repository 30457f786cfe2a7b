//! A direction with its figures, and how such candidates are ranked.
//!
//! The best directions of a search crowd round the same few optima. Ranking therefore keeps only the best of each
//! neighbourhood, so that local searches start in different valleys and the operator is offered real choices.

use super::tuning::{
    ALIGNMENT_BONUS, LEAST_ANGLE_APART, LEAST_TELLING_EXPOSURE, MOST_FINALISTS, TIE_BREAK, WORTH_CHANGING_MARGIN,
    WORTH_CHANGING_SHARE,
};
use crate::job::Metrics;
use glam::DVec3;

/// When many candidates are wanted, each may claim only its share of this many steradians, about half of the sphere.
const AREA_TO_SHARE: f64 = 6.0;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// The build direction. A `Study` gives it out in the file's coordinates; within the search it is in the part's
    /// frame.
    pub up: DVec3,
    /// The thickness of the first layer, in mm, for which the staircase error holds.
    pub first_layer: f64,
    pub metrics: Metrics,
    /// The weighted mean of the metrics, each over its mean in all directions. An average direction scores about 1.
    pub score: f64,
    /// Whether the part fits the platform and the height limit.
    pub fits: bool,
    /// The penalty for sides that are to be kept free, and face the supports.
    pub(super) exposure: f64,
    /// The penalty for a section that is still too large to peel, in a part that has to be tilted for that.
    pub(super) peeling: f64,
    /// Whether the direction makes a flat face exactly level or upright.
    pub(super) aligns_a_flat: bool,
}

impl Candidate {
    /// What counts against the direction whatever its score, in a few words for a row of a table.
    pub fn flaw(&self) -> Option<&'static str> {
        if !self.fits {
            return Some("does not fit the machine");
        }
        self.is_exposed().then_some("free side not up")
    }

    /// Whether supports may touch a side that is to be kept free.
    pub(super) fn is_exposed(&self) -> bool {
        self.exposure > LEAST_TELLING_EXPOSURE
    }

    /// What the search makes least.
    pub(super) fn cost(&self) -> f64 {
        self.score + self.exposure + self.peeling
    }

    /// The cost by which candidates are ranked, in which an exact alignment has a small advantage.
    fn ranking_cost(&self) -> f64 {
        let advantage = if self.aligns_a_flat { self.score * ALIGNMENT_BONUS + TIE_BREAK } else { 0.0 };
        self.cost() - advantage
    }
}

/// Picks up to `most` candidates, best first, passing over any that is near a better one.
pub fn best_apart(mut candidates: Vec<Candidate>, most: usize) -> Vec<Candidate> {
    candidates.sort_by(|a, b| a.ranking_cost().total_cmp(&b.ranking_cost()));

    let least_angle = LEAST_ANGLE_APART.min((AREA_TO_SHARE / most as f64).sqrt());
    let greatest_cosine = least_angle.cos();

    let mut kept: Vec<Candidate> = Vec::new();
    for candidate in candidates {
        if kept.len() == most {
            break;
        }
        if kept.iter().all(|better| better.up.dot(candidate.up) < greatest_cosine) {
            kept.push(candidate);
        }
    }
    kept
}

/// Ranks the finalists, best first. The direction in which the part already stands leads if it is about as good as any,
/// so that orienting twice changes nothing.
pub fn final_ranking(mut finalists: Vec<Candidate>, present: Candidate) -> Vec<Candidate> {
    finalists.push(present);
    let mut ranking = best_apart(finalists, MOST_FINALISTS);

    let best = ranking[0];
    let is_about_as_good = present.cost() <= best.cost() + best.score * WORTH_CHANGING_SHARE + WORTH_CHANGING_MARGIN;
    let misses_an_alignment = best.aligns_a_flat && !present.aligns_a_flat;

    if is_about_as_good && !misses_an_alignment {
        put_first(present, &mut ranking);
    }
    ranking
}

/// The leader takes the place of any that are near it, so that the finalists still lie apart.
pub fn put_first(leader: Candidate, ranking: &mut Vec<Candidate>) {
    ranking.retain(|other| other.up.dot(leader.up) < LEAST_ANGLE_APART.cos());
    ranking.insert(0, leader);
}
