//! The counts by which the time for an export is estimated, before there is a layout.

use crate::job::{Job, MAX_COPIES, Part, Scaffold};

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
        let further_of_each = further_copies_of_each(job);
        let mut work = Self::default();

        for part in job.parts() {
            let scaffold_meshes = part.model.scaffold().into_iter().flat_map(Scaffold::meshes);
            let triangles: f64 =
                scaffold_meshes.chain([part.model.mesh()]).map(|mesh| mesh.triangles.len() as f64).sum();
            let copies = f64::from(part.quantity) + further_of_each;

            work.copies += copies;
            work.triangles_of_one_copy += triangles;
            work.triangles_of_two_copies += triangles * copies.min(2.0);
            work.triangles_of_all_copies += triangles * copies;
        }

        work
    }
}

/// About how many copies of each part filling will add, if all get as many. The room that it has is mostly that of the
/// last plate.
fn further_copies_of_each(job: &Job) -> f64 {
    if !job.goal().fills() {
        return 0.0;
    }

    let room_for = |part: &Part| (part.model.area().sqrt() + job.rules.gap).powi(2);
    let room_for_one_of_each: f64 = job.parts().iter().map(room_for).sum();
    (job.platform().area() / room_for_one_of_each).min(f64::from(MAX_COPIES) / job.parts().len() as f64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::job::{Goal, SpareRoom};
    use crate::testing::job_of;

    #[test]
    fn the_copies_that_filling_will_add_are_allowed_for() {
        let mut job = job_of(100.0, 100.0, [(rectangle(8.0, 8.0), 1)]);
        job.rules.gap = 2.0;
        assert_eq!(Workload::of(&job).copies, 1.0);

        job.set_goal(Goal { spare_room: SpareRoom::Fill, ..job.goal() });
        assert_eq!(Workload::of(&job).copies.round(), 101.0);
    }
}
