//! The methods that search over the order of the parts, and leave their places to a rule: `rectangles`, `genetic`,
//! `raycast` and `nfp`. docs/methods.md gives each, and its source.

mod best_fit;
mod bottom_left;
mod coarse;
mod floor;
mod genetic;
mod insertion;

mod load;
mod nfp;
mod order;
mod pieces;
mod plates;
mod raycast;
mod rule;
mod sliding;
mod tuning;

pub use coarse::coarse_outline;

use crate::pack::problem::Problem;
use crate::pack::run::{Revision, Run};
use crate::pack::{Method, Settings};
use genetic::Population;
use order::Walker;
use pieces::Pieces;
use plates::Plates;
use sliding::Sliding;

pub fn search(run: &mut Run, problem: &Problem) -> Option<Revision> {
    let (Settings { published, detail, .. }, method) = (run.settings, run.summary.method);
    let published = published && run.settings.method.has_published_form();
    let mut pieces = Pieces::new(problem, &run.best, if method.has_detail() { 4 } else { 2 });
    if method.has_detail() {
        coarse::coarsen_obstacles(problem, &mut pieces);
    }
    let outlines = || coarse::outlines(problem, &pieces, detail);
    let rule: Box<dyn rule::Rule> = match method {
        Method::Genetic => Box::new(bottom_left::BottomLeft),
        Method::Raycast => Box::new(Sliding::new(raycast::Rays::new(&outlines()), published)),
        Method::Nfp => Box::new(Sliding::new(nfp::NoFitPolygons::new(outlines(), pieces.of_parts.len()), published)),
        _ if published => Box::new(insertion::InsertionLines),
        _ => Box::new(best_fit::BestFit),
    };
    let plates = Plates { problem, pieces: &pieces, rule: &*rule, method, published };
    if method == Method::Genetic { plates.search::<Population>(run) } else { plates.search::<Walker>(run) }
}
