//! One run, from the job to the best layout, through however many revisions of the job arrive.

use super::first_layout::{FirstLayout, make_first_layout};
use super::handle::{Handle, Revision};
use super::state::Run;
use crate::job::Job;
use crate::pack::method::Method;
use crate::pack::outcome::Outcome;
use crate::pack::problem::Problem;
use crate::pack::settings::Settings;
use crate::pack::start::Start;
use std::time::Instant;

/// A method's search. It offers the run what it finds, and ends early with the revision of the job if one arrives.
pub type MethodSearch = fn(&mut Run, &Problem) -> Result<(), Revision>;

/// Makes a first layout and has the method improve it. Each revision of the job starts the two afresh, from the layout
/// that the revision brings.
pub fn run(
    job: &Job,
    settings: &Settings,
    start: &Start,
    began: Instant,
    handle: &Handle,
    search_of: fn(Method, &Start) -> MethodSearch,
) -> Outcome {
    let mut run = Run::new(settings, start, began, handle);
    let mut problem = Problem::new(job, None);
    let mut has_layout_to_keep = !matches!(start, Start::Afresh | Start::Holding(_));

    loop {
        let method = method_for(&problem.job, settings, start);
        run.summary.method = method;

        let first_layout = if has_layout_to_keep && can_go_on_from_a_layout(method, start) {
            FirstLayout::Continued
        } else if method == Method::Relax {
            FirstLayout::Fresh
        } else {
            FirstLayout::LeftToTheMethod
        };
        make_first_layout(&mut run, &problem, start, first_layout);

        let searched = if start.anneals() { search_of(method, start)(&mut run, &problem) } else { Ok(()) };
        let Err(revision) = searched else { return run.outcome(&problem) };

        run.begin_revision(revision.number);
        problem = Problem::new(&revision.job, Some(&problem));
        has_layout_to_keep = true;
    }
}

fn method_for(job: &Job, settings: &Settings, start: &Start) -> Method {
    if *start == Start::Tighten {
        return Method::Flock;
    }

    // An edit may have brought in what the method cannot honour. The front end says so.
    let method = settings.method.choose(job).method;
    if start.anneals() && method.check(job).is_err() { Method::Relax } else { method }
}

/// The methods that search over orders cannot take up a layout. They keep one only as a result to beat, if asked to.
fn can_go_on_from_a_layout(method: Method, start: &Start) -> bool {
    matches!(method, Method::Relax | Method::Flock) || *start == Start::Improve || !start.anneals()
}
