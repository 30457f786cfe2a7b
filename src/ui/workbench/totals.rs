//! What the job will take. Panels show these figures in every frame, so they are worked out once for each change.

use crate::estimate::Estimate;
use crate::job::{CuringStep, Job, PartId, SupportNotice};
use crate::pack::{Figures, Method, MethodChoice};
use std::cell::OnceCell;
use std::collections::BTreeMap;

pub struct Totals {
    pub job: Estimate,
    pub plates: Vec<Estimate>,
    pub figures: Option<Figures>,

    /// The method that `auto` chooses for the job, and its reason.
    pub auto_choice: MethodChoice,
    support_notices: BTreeMap<PartId, Vec<SupportNotice>>,
    /// The cured area by height, for each plate that has been asked about.
    cured_areas: Vec<OnceCell<Vec<CuringStep>>>,
}

impl Totals {
    pub(super) fn of(job: &Job) -> Self {
        let plates = &job.layout.plates;
        let auto_choice = Method::Auto.choose(job);

        let mut support_notices: BTreeMap<PartId, Vec<SupportNotice>> = BTreeMap::new();
        for notice in job.support_notices() {
            support_notices.entry(notice.part).or_default().push(notice);
        }

        Self {
            job: Estimate::of_job(job),
            figures: Figures::of(job),
            plates: plates.iter().map(|plate| Estimate::of_plate(job, plate)).collect(),

            auto_choice,
            support_notices,
            cured_areas: vec![OnceCell::new(); plates.len()],
        }
    }

    pub fn support_notices_of(&self, part: PartId) -> &[SupportNotice] {
        self.support_notices.get(&part).map_or(&[], Vec::as_slice)
    }

    /// `job` must be the one that these totals are of.
    pub(super) fn cured_areas(&self, job: &Job, plate: usize) -> &[CuringStep] {
        self.cured_areas[plate].get_or_init(|| job.cured_areas(&job.layout.plates[plate].placements))
    }
}
