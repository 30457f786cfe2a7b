//! The counts by which the time for an export is estimated, before there is a layout.

use crate::job::Job;

#[derive(Default)]
pub struct Workload {
    pub copies: f64,
    /// Each part's triangles count once.
    pub triangles_of_one_copy: f64,
    /// Each part's triangles count for up to two copies. This suits a format that holds a mesh once for each plate.
    pub triangles_of_two_copies: f64,
    pub triangles_of_all_copies: f64,
}

impl Workload {
    pub fn of(job: &Job) -> Self {
        let mut work = Self { copies: job.copies_wanted() as f64, ..Self::default() };

        for part in job.parts() {
            let triangles = part.model.mesh().triangles.len() as f64;
            work.triangles_of_one_copy += triangles;
            work.triangles_of_two_copies += triangles * f64::from(part.quantity.min(2));
            work.triangles_of_all_copies += triangles * f64::from(part.quantity);
        }

        work
    }
}
