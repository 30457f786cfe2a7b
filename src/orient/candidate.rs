//! A direction with its figures, and how such candidates are ranked.
//!
//! The best directions of a search crowd round the same few optima. Ranking therefore keeps only the best of each
//! neighbourhood, so that local searches start in different valleys and the operator is offered real choices.

use super::tuning::{
    ALIGNMENT_BONUS, LEAST_ANGLE_APART, MOST_FINALISTS, TIE_BREAK, WORTH_CHANGING_MARGIN, WORTH_CHANGING_SHARE,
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
    /// Whether the direction makes a flat face exactly level or upright.
    pub(super) aligns_a_flat: bool,
}

impl Candidate {
    /// The score by which candidates are ranked, in which an exact alignment has a small advantage.
    fn ranking_score(&self) -> f64 {
        if self.aligns_a_flat { self.score * (1.0 - ALIGNMENT_BONUS) - TIE_BREAK } else { self.score }
    }
}

/// Picks up to `most` candidates, best first, passing over any that is near a better one.
pub fn best_apart(mut candidates: Vec<Candidate>, most: usize) -> Vec<Candidate> {
    candidates.sort_by(|a, b| a.ranking_score().total_cmp(&b.ranking_score()));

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
    let is_about_as_good = present.score <= best.score * (1.0 + WORTH_CHANGING_SHARE) + WORTH_CHANGING_MARGIN;
    let misses_an_alignment = best.aligns_a_flat && !present.aligns_a_flat;

    if is_about_as_good && !misses_an_alignment {
        // The present direction takes the place of any that are near it, so that the finalists still lie apart.
        ranking.retain(|other| other.up.dot(present.up) < LEAST_ANGLE_APART.cos());
        ranking.insert(0, present);
    }
    ranking
}
