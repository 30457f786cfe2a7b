//! A coarse picture of how crowded each cell of a plate is.
//!
//! ```text
//! crowding of a cell = that of the plate's edge + Σ that of each item's stamp
//! ```
//!
//! Between two scans only a few items move. So the raster keeps each item's stamp, and brings the picture up to date by
//! subtracting the stamps that have gone stale and adding fresh ones. It needs no word of what has changed: it compares
//! its stamps with whatever plate it is shown.

use super::cells::{BORDER, cell_at, centre_of, crowding_at};
use super::stamp::Stamp;
use super::tuning::{STALE_EDGE, STAMPS_SEARCHED};
use crate::job::Feature;
use crate::pack::problem::{AuditSchedule, Item, Shapes, WorkingPlate};
use glam::{DVec2, IVec2};

/// The crowding of each cell, row by row.
#[derive(Debug, Default, PartialEq)]
pub struct Picture {
    pub size: IVec2,
    pub crowding: Vec<u16>,
}

impl Picture {
    /// Draws the edge of an empty plate of this size, in place of whatever the picture held.
    fn draw_edge(&mut self, shapes: &Shapes, plate_size: DVec2) {
        let cell_size = shapes.raster_cell;
        let platform = shapes.platform(plate_size);
        self.size = cell_at(plate_size, cell_size) + BORDER + 1;
        self.crowding.clear();

        for row in 0..self.size.y {
            self.crowding.extend((0..self.size.x).map(|column| {
                let room = platform.room_at(centre_of(IVec2::new(column, row), cell_size));
                let depth = shapes.edge_halo + shapes.half_gap - room;
                crowding_at((depth / cell_size) as f32)
            }));
        }
    }
}

#[derive(Debug, Default)]
pub struct Raster {
    picture: Picture,
    /// The size of the plate for which the edge was drawn.
    plate_size: DVec2,
    /// One for each item of the plate that was shown last, in their order. Any more are blank.
    stamps: Vec<Stamp>,
    audits: AuditSchedule,
}

impl Raster {
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// Makes the picture show this plate, to within a fraction of a cell. It shows every part, and those obstacles that
    /// are `in_the_way`.
    pub fn show(&mut self, shapes: &Shapes, plate: &WorkingPlate, in_the_way: impl Fn(Feature) -> bool) {
        let has_changed_size = (self.plate_size - plate.size).abs().max_element() > STALE_EDGE * shapes.raster_cell;
        if has_changed_size || self.picture.crowding.is_empty() {
            self.start_afresh(shapes, plate.size);
        }
        if self.stamps.len() < plate.items.len() {
            self.stamps.resize_with(plate.items.len(), Stamp::default);
        }

        let is_shown = |item: &&Item| shapes[item.shape].feature.is_none_or(&in_the_way);
        let item_for = |index: usize| plate.items.raw.get(index).filter(is_shown);
        for index in 0..self.stamps.len() {
            let item = item_for(index);
            if self.stamps[index].shows(shapes, item) {
                continue;
            }

            // A removal gives the last item another index, and its stamp can follow it.
            let first_searched = (index + 1).max(self.stamps.len().saturating_sub(STAMPS_SEARCHED));
            match (first_searched..self.stamps.len()).find(|&later| self.stamps[later].shows(shapes, item)) {
                Some(later) => self.stamps.swap(index, later),
                None => self.redraw(shapes, index, item),
            }
        }

        if self.audits.is_due() {
            debug_assert!(self.stamps.iter().enumerate().all(|(index, stamp)| stamp.shows(shapes, item_for(index))));
            debug_assert!(self.picture == self.sum_of_stamps(shapes), "the raster has drifted from its stamps");
        }
    }

    fn start_afresh(&mut self, shapes: &Shapes, plate_size: DVec2) {
        self.plate_size = plate_size;
        self.picture.draw_edge(shapes, plate_size);
        for stamp in &mut self.stamps {
            stamp.clear();
        }
    }

    fn redraw(&mut self, shapes: &Shapes, index: usize, item: Option<&Item>) {
        let Picture { size, crowding } = &mut self.picture;
        let stamp = &mut self.stamps[index];

        stamp.subtract_from(crowding, size.x as usize);
        match item {
            Some(item) => stamp.draw(shapes, item, *size),
            None => stamp.clear(),
        }
        stamp.add_to(crowding, size.x as usize);
    }

    /// What the picture must be, worked out from nothing.
    fn sum_of_stamps(&self, shapes: &Shapes) -> Picture {
        let mut picture = Picture::default();
        picture.draw_edge(shapes, self.plate_size);
        for stamp in &self.stamps {
            stamp.add_to(&mut picture.crowding, picture.size.x as usize);
        }
        picture
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Pose;
    use crate::geometry::primitives::{frame, rectangle};
    use crate::job::KeepOut;
    use crate::pack::place::tuning::MOST_CROWDING;
    use crate::pack::problem::Problem;
    use crate::pack::problem::tests::builders::{item_at, nth, plate_with, problem_of};
    use crate::testing::job_of;
    use glam::dvec2;

    const FULL: u16 = MOST_CROWDING as u16;

    fn raster_of(shapes: &Shapes, plate: &WorkingPlate) -> Raster {
        let mut raster = Raster::default();
        raster.show(shapes, plate, |_| true);
        raster
    }

    fn crowding_near(raster: &Raster, shapes: &Shapes, x: f64, y: f64) -> u16 {
        let cell = cell_at(dvec2(x, y), shapes.raster_cell);
        raster.picture.crowding[(cell.y * raster.picture.size.x + cell.x) as usize]
    }

    #[test]
    fn an_empty_plate_is_crowded_only_beyond_its_edge() {
        let problem = problem_of(100.0, 80.0, [rectangle(20.0, 20.0)]);
        let raster = raster_of(&problem.shapes, &problem.empty_plate());
        let at = |x, y| crowding_near(&raster, &problem.shapes, x, y);

        assert_eq!([at(1.5, 1.5), at(50.0, 40.0), at(98.5, 78.5)], [0; 3]);
        assert!([at(-1.5, 40.0), at(101.5, 40.0), at(50.0, 81.5)].iter().all(|&crowding| crowding > 0));
    }

    #[test]
    fn a_part_crowds_its_material_and_its_gap_but_not_its_opening() {
        // Without a part that fits in it, the opening would be filled.
        let problem = problem_of(120.0, 120.0, [frame(70.0, 30.0), rectangle(10.0, 10.0)]);
        let raster = raster_of(&problem.shapes, &plate_with(&problem, [item_at(0, 60.0, 60.0, 0.0)]));
        let along_middle = |x| crowding_near(&raster, &problem.shapes, x, 60.0);

        assert_eq!(along_middle(60.0), 0, "in the opening");
        assert!(along_middle(85.0) > FULL / 2, "in the material");
        assert!((1..=FULL / 2).contains(&along_middle(95.5)), "in the gap");
        assert_eq!(along_middle(104.0), 0, "beyond the gap");
    }

    #[test]
    fn after_any_change_the_picture_is_that_of_a_fresh_raster() {
        let problem = problem_of(120.0, 100.0, [rectangle(30.0, 12.0), frame(30.0, 14.0)]);
        let items = [item_at(0, 20.0, 20.0, 10.0), item_at(1, 40.0, 30.0, 50.0), item_at(0, 115.0, 70.0, 0.0)];
        let mut plate = plate_with(&problem, items);
        let mut raster = raster_of(&problem.shapes, &plate);
        let mut assert_fresh = |plate: &WorkingPlate, change: &str| {
            raster.show(&problem.shapes, plate, |_| true);
            assert!(raster.picture == raster_of(&problem.shapes, plate).picture, "after {change}");
        };

        plate.items[nth(1)].move_to(Pose::new(dvec2(60.0, 50.0), 50.0));
        assert_fresh(&plate, "a shift");
        plate.items[nth(1)].move_to(Pose::new(dvec2(60.0, 50.0), 80.0));
        assert_fresh(&plate, "a rotation");
        plate.remove(nth(0));
        assert_fresh(&plate, "a removal");
        plate.push(item_at(1, -40.0, 50.0, 0.0));
        assert_fresh(&plate, "an addition off the plate");
        plate.size.x = 90.0;
        assert_fresh(&plate, "a change of length");
    }

    #[test]
    fn a_move_by_a_small_fraction_of_a_cell_redraws_nothing() {
        let problem = problem_of(100.0, 100.0, [rectangle(30.0, 12.0)]);
        let plate_at = |x| plate_with(&problem, [item_at(0, x, 50.0, 20.0)]);
        let mut raster = raster_of(&problem.shapes, &plate_at(50.0));
        let before = raster.picture.crowding.clone();

        raster.show(&problem.shapes, &plate_at(50.0 + 0.3 * problem.shapes.raster_cell), |_| true);
        assert!(raster.picture.crowding == before);

        raster.show(&problem.shapes, &plate_at(50.0 + 0.5 * problem.shapes.raster_cell), |_| true);
        assert!(raster.picture.crowding != before);
    }

    #[test]
    fn an_obstacle_shows_only_while_it_is_in_the_way() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 1)]);
        job.keep_outs.push(KeepOut::Circle { centre: dvec2(50.0, 50.0), radius: 15.0 });
        let problem = Problem::new(&job, None);

        let mut raster = raster_of(&problem.shapes, &problem.empty_plate());
        assert_eq!(crowding_near(&raster, &problem.shapes, 50.0, 50.0), FULL);

        raster.show(&problem.shapes, &problem.empty_plate(), |_| false);
        assert_eq!(crowding_near(&raster, &problem.shapes, 50.0, 50.0), 0);
    }
}
