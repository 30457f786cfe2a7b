//! The range of every value in a machine, a sheet and a job. Validation reports the first that is out of range.

use super::invalid::{Field, Invalid};
use crate::job::job::Job;
use crate::job::limits::{
    MAX_COPIES, MAX_SHEETS, allow_keep_outs, allow_parts, is_angle, is_distance, is_point, is_size,
};
use crate::job::machine::{KeepOut, Machine};
use crate::job::settings::Rotation;
use crate::job::stock::{Sheet, Stock, Zone};
use glam::DVec2;
use std::collections::BTreeSet;

/// Ids and numbers are below this, so that counting on from the last of them is far from overflowing.
const ID_LIMIT: u32 = 1 << 30;

fn require(is_in_range: bool, field: Field) -> Result<(), Invalid> {
    if is_in_range { Ok(()) } else { Err(Invalid::OutOfRange(field)) }
}

/// The keep-outs `besides` are known to be valid, and count towards the limits.
fn validate_keep_outs(keep_outs: &[KeepOut], besides: &[KeepOut]) -> Result<(), Invalid> {
    let corners_of = |keep_out: &KeepOut| match keep_out {
        KeepOut::Rectangle { .. } | KeepOut::Circle { .. } => 0,
        KeepOut::Polygon { corners } => corners.len(),
        KeepOut::Line { points, .. } => points.len(),
    };

    // Counting comes first, since a polygon's outline has to be made in order to judge it.
    allow_keep_outs(keep_outs.len() + besides.len(), keep_outs.iter().chain(besides).map(corners_of).sum())?;
    require(keep_outs.iter().all(KeepOut::is_valid), Field::KeepOut)
}

impl Machine {
    pub fn validate(&self) -> Result<(), Invalid> {
        if self.name.trim().is_empty() {
            return Err(Invalid::UnnamedMachine);
        }

        let size = self.platform.size;
        require(is_size(size.x) && is_size(size.y), Field::PlatformSize)?;
        require((0.0..=size.min_element() / 2.0).contains(&self.platform.corner_radius), Field::CornerRadius)?;
        require(self.height.is_none_or(is_size), Field::HeightLimit)?;

        require(self.layer > 0.0 && is_distance(self.layer), Field::LayerThickness)?;
        require(is_distance(self.gap) && is_distance(self.margin), Field::MachineClearances)?;
        require(self.process.is_valid(), Field::Process)?;
        require(self.support_styles.is_valid(), Field::SupportStyle)?;
        validate_keep_outs(&self.keep_outs, &[])
    }
}

impl Sheet {
    pub fn validate(&self) -> Result<(), Invalid> {
        let is_in_first_quadrant = |corner: &DVec2| is_point(*corner) && corner.min_element() >= 0.0;

        // The area comes last, since it can be worked out only from a sound edge and sound zones.
        require(self.edge.iter().all(is_in_first_quadrant), Field::SheetEdge)?;
        require(is_size(self.size().x) && is_size(self.size().y), Field::SheetSize)?;
        require(self.zones.iter().all(Zone::is_valid), Field::Zone)?;
        require(self.area() > 0.0 && self.origin.is_finite(), Field::SheetArea)
    }
}

impl Job {
    pub fn validate(&self) -> Result<(), Invalid> {
        self.machine.validate()?;
        self.validate_settings()?;
        self.validate_parts()?;
        self.validate_stock()?;
        // The layout comes last, since it looks parts up by bisection, which needs their ids to be in order.
        self.validate_layout()
    }

    fn validate_settings(&self) -> Result<(), Invalid> {
        let rules = self.rules;
        require([rules.gap, rules.margin, rules.allowance].into_iter().all(is_distance), Field::Clearances)?;
        require(rules.rotation.is_valid(), Field::RotationStep)?;
        require(rules.max_section.is_none_or(|area| area > 0.0), Field::CuringLimit)?;

        require(self.orienting.is_valid(), Field::Orienting)?;
        require(self.supporting.is_valid(), Field::Lift)?;
        require(self.foil.is_valid(), Field::Foil)?;
        require(self.goal.max_plates != Some(0), Field::PlateCount)?;
        validate_keep_outs(&self.keep_outs, &self.machine.keep_outs)
    }

    fn validate_parts(&self) -> Result<(), Invalid> {
        allow_parts(self.parts.len())?;
        require(self.copies_wanted() <= MAX_COPIES as usize, Field::CopyCount)?;
        require(self.parts.is_sorted_by(|a, b| a.id < b.id), Field::PartIds)?;
        require(self.parts.iter().all(|part| part.id.0 < ID_LIMIT), Field::PartIds)?;

        let are_numbers_given = self.parts.iter().all(|part| (1..=self.last_part_number).contains(&part.number));
        require(are_numbers_given && self.last_part_number < ID_LIMIT, Field::PartNumbers)?;
        require(self.parts.is_sorted_by(|a, b| a.number < b.number), Field::PartNumbers)?;

        for part in &self.parts {
            require(part.allowance.is_none_or(is_distance), Field::RuleOf(part.id))?;
            require(part.rotation.is_none_or(Rotation::is_valid), Field::RuleOf(part.id))?;
            require(part.keep_free.is_valid() && part.supports.is_valid(), Field::RuleOf(part.id))?;
        }
        for part in &self.parts {
            require(part.needs.is_valid(), Field::NeedsOf(part.id))?;
        }
        Ok(())
    }

    fn validate_stock(&self) -> Result<(), Invalid> {
        if let Stock::Strip(strip) = self.stock {
            require(is_size(strip.length) && is_size(strip.depth), Field::StripSize)?;
        }

        require(self.stock.sheets().len() <= MAX_SHEETS, Field::SheetCount)?;
        for sheet in self.stock.sheets() {
            sheet.validate()?;
        }
        Ok(())
    }

    fn validate_layout(&self) -> Result<(), Invalid> {
        require(self.layout.plates.is_sorted_by(|a, b| a.number < b.number), Field::PlateNumbers)?;
        for plate in &self.layout.plates {
            require((1..ID_LIMIT).contains(&plate.number.0), Field::PlateNumbers)?;
            require(self.stock.surface_indices().any(|index| index == plate.surface), Field::SheetOf(plate.number))?;
        }

        let mut seen = BTreeSet::new();
        for placed in self.layout.placements() {
            let copy = placed.copy;
            let is_placed_once = seen.insert(copy);

            require(is_placed_once && self.find_part(copy.part).is_some(), Field::IdOf(copy))?;
            require(self.part(copy.part).has_orientation(placed.orientation), Field::OrientationOf(copy))?;
            require(is_point(placed.pose.position) && is_angle(placed.pose.degrees), Field::PoseOf(copy))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::job::limits::{MAX_PARTS, TooMany};
    use crate::job::part::Part;
    use crate::testing::{job_of, place};
    use glam::dvec2;

    #[test]
    fn a_job_may_reach_the_limit_on_different_parts_and_may_not_pass_it() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 1)]);
        let first = job.parts()[0].clone();
        job.add_parts((1..MAX_PARTS).map(|index| Part { name: index.to_string(), ..first.clone() }));
        assert_eq!(job.validate(), Ok(()));

        job.add_parts([first]);
        let error = job.validate().unwrap_err();
        assert_eq!(error.to_string(), "there would be 20001 different parts, and the limit is 20000");
    }

    #[test]
    fn the_keep_outs_of_a_job_and_of_its_machine_count_towards_the_same_limits() {
        let mut job = job_of(100.0, 100.0, []);
        let spot = KeepOut::Circle { centre: DVec2::ZERO, radius: 1.0 };
        job.machine.keep_outs = vec![spot.clone(); 5_000];
        assert_eq!(job.validate(), Ok(()));

        job.keep_outs = vec![spot];
        assert_eq!(job.validate(), Err(TooMany::KeepOuts(5_001).into()));

        job.machine.keep_outs = vec![KeepOut::Polygon { corners: vec![DVec2::ZERO; 50_001] }];
        assert_eq!(job.machine.validate(), Err(TooMany::KeepOutCorners(50_001).into()));
    }

    #[test]
    fn an_error_points_at_the_copy_and_reads_as_a_sentence() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 2)]);
        place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
        assert_eq!(job.validate(), Ok(()));

        let lost = place(&mut job, 0, dvec2(f64::NAN, 20.0), 0.0, false);
        let error = job.validate().unwrap_err();
        assert_eq!(error, Invalid::OutOfRange(Field::PoseOf(lost)));
        assert_eq!(error.to_string(), "a pose is out of range");
    }
}
