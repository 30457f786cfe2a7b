//! The forecast of a run. `anneal` works it out, once it is told how often the method will cool.

use super::relax;
use crate::anneal::{Budget, Experience, Forecast};
use crate::job::Job;
use crate::pack::method::Method;
use crate::pack::outcome::Annealing;
use crate::pack::settings::Settings;

impl Settings {
    /// What packing `job` afresh by `method` will do, if it does not run out of things to gain.
    ///
    /// It goes by the first of the `earlier` runs that annealed by that method, so the latest should come first.
    pub fn forecast<'a>(&self, job: &Job, method: Method, earlier: impl Iterator<Item = &'a Annealing>) -> Forecast {
        let mut experiences = earlier.filter(|run| run.method == method).map(|run| run.experience);
        let experience = experiences.find(Experience::is_measured).unwrap_or_default();

        let coolings = coolings(job, method);
        let budget = Budget { seconds: self.time_limit(), threads: self.thread_count(), coolings };
        Forecast::new(self.schedule, budget, &experience)
    }
}

/// How many coolings a run has, going by the plates of the job's present layout.
fn coolings(job: &Job, method: Method) -> usize {
    let plates = job.layout.plates.len();

    match method {
        // The last plate needs no cooling of its own, but all together get one afterwards.
        Method::Auto | Method::Relax if relax::loads_plates_in_turn(job) => plates,
        Method::Auto | Method::Relax | Method::Flock => 1,
        Method::Rectangles | Method::Genetic | Method::Raycast | Method::Nfp => {
            let last_is_spare = !job.goal().fills() && job.plate_limit().is_none_or(|most| plates < most);
            plates.saturating_sub(usize::from(last_is_spare))
        }
    }
}
