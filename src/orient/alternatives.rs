//! Picks other directions that score nearly as well as the best, and among which packing may choose.
//!
//! An alternative is of use to packing only if it differs from what is on offer already. So up to three are picked,
//! each for an [`Advantage`] of its own: the next best, the one with the least footprint, and the lowest. Each is
//! confirmed on the whole mesh before it is offered.

use super::search::Findings;
use super::subject::{Detail, Subject};
use super::tuning::{LEAST_ANGLE_APART, SMALLER_SHARE, TRIES_PER_ALTERNATIVE};
use crate::job::{Metric, Metrics};
use glam::DVec3;

/// What an alternative has over the directions that are on offer already.
#[derive(Clone, Copy)]
enum Advantage {
    /// It lies along another line. The same line upside down would have the same footprint and height.
    AnotherLine,
    Less(Metric),
}

/// A direction with its rough footprint and height.
#[derive(Clone, Copy)]
struct Contender {
    up: DVec3,
    size: Metrics,
}

/// Returns directions, in the part's frame, whose score is within a share `tolerance` of the best.
pub fn alternatives(findings: &Findings, tolerance: f64) -> Vec<DVec3> {
    // Packing is not to tip a part off the base that it is made to stand on.
    if findings.stance.standing_up().is_some() {
        return Vec::new();
    }

    let scorer = &findings.scorer;
    let best = findings.finalists[0];
    let cost_limit = best.cost() + best.score * tolerance;

    let mut contenders = contenders(findings, cost_limit, tolerance);
    let mut on_offer = vec![Contender::new(&scorer.subject, best.up)];

    for advantage in [Advantage::AnotherLine, Advantage::Less(Metric::Footprint), Advantage::Less(Metric::Height)] {
        if let Advantage::Less(metric) = advantage {
            contenders.sort_by(|a, b| a.size[metric].total_cmp(&b.size[metric]));
        }

        let confirmed = contenders
            .iter()
            .filter(|contender| on_offer.iter().all(|offered| contender.has(advantage, offered)))
            .take(TRIES_PER_ALTERNATIVE)
            .find(|contender| scorer.measure(contender.up, Detail::Fine).cost() <= cost_limit);
        if let Some(&contender) = confirmed {
            on_offer.push(contender);
        }
    }

    // The first on offer is the best direction itself, which is no alternative.
    on_offer[1..].iter().map(|offered| offered.up).collect()
}

/// The finalists that are within the limit, best first, and then the roughly measured directions that may be.
fn contenders(findings: &Findings, cost_limit: f64, tolerance: f64) -> Vec<Contender> {
    // Rough scores may all be higher than fine ones, so they are also held against the best of themselves.
    let own_limits = findings.screened.iter().map(|rough| rough.cost() + rough.score * tolerance);
    let rough_limit = cost_limit.max(own_limits.fold(f64::MAX, f64::min));

    let finalists = findings.finalists.iter().filter(|finalist| finalist.cost() <= cost_limit);
    let screened = findings.screened.iter().filter(|rough| rough.cost() <= rough_limit);
    finalists.chain(screened).map(|candidate| Contender::new(&findings.scorer.subject, candidate.up)).collect()
}

impl Contender {
    fn new(subject: &Subject, up: DVec3) -> Self {
        // The height is measured whatever the weights are.
        let mut weights = Metrics::default();
        weights[Metric::Footprint] = 1.0;

        Self { up, size: subject.measure(up, &weights, Detail::Rough).metrics }
    }

    fn has(&self, advantage: Advantage, over: &Self) -> bool {
        match advantage {
            Advantage::AnotherLine => over.up.dot(self.up).abs() < LEAST_ANGLE_APART.cos(),
            Advantage::Less(metric) => self.size[metric] < SMALLER_SHARE * over.size[metric],
        }
    }
}
