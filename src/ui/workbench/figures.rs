//! What the job will take, worked out when it is first asked for after a change.

use super::Workbench;
use crate::estimate::{Estimate, describe_saving};
use crate::job::Step;
use crate::pack::Method;
use std::cell::OnceCell;

#[derive(Default)]
pub struct Figures(OnceCell<Totals>);

pub struct Totals {
    pub job: Estimate,
    pub plates: Vec<Estimate>,
    pub saving: Option<String>,
    /// By auto, and why.
    pub chosen_method: (Method, Option<&'static str>),
    cured: Vec<OnceCell<Vec<Step>>>,
}

impl Workbench {
    pub fn totals(&self) -> &Totals {
        self.figures.0.get_or_init(|| {
            let plates: Vec<Estimate> =
                self.job.layout.plates.iter().map(|plate| Estimate::of_plate(&self.job, plate)).collect();
            let cured = vec![OnceCell::new(); plates.len()];
            Totals {
                job: Estimate::of_job(&self.job),
                plates,
                saving: describe_saving(&self.job),
                chosen_method: Method::Auto.for_job(&self.job),
                cured,
            }
        })
    }

    /// Of the plate on view.
    pub fn cured_areas(&self) -> &[Step] {
        let Some(plate) = self.job.layout.plates.get(self.plate) else { return &[] };
        self.totals().cured[self.plate].get_or_init(|| self.job.cured_areas(&plate.placements))
    }
}

impl Workbench {
    /// The one that Pack would use.
    pub fn method(&self) -> Method {
        if self.settings.method == Method::Auto { self.totals().chosen_method.0 } else { self.settings.method }
    }
}
