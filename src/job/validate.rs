//! Whether values that came from a file make sense. The searches rely on it.

use super::{
    FLAWLESS, Feature, Field, Invalid, Job, KeepOut, MAX_COPIES, MAX_LENGTH, MAX_SHEETS, MOST_COLOURS, Machine, Needs,
    Rotation, Sheet,
};
use glam::DVec2;
use std::collections::BTreeSet;

/// The least side, in mm, of a platform or a keep-out.
pub const LEAST_SIZE: f64 = 0.01;

fn require(holds: bool, field: Field) -> Result<(), Invalid> {
    if holds { Ok(()) } else { Err(Invalid::OutOfRange(field)) }
}

fn is_distance(value: f64) -> bool {
    (0.0..=MAX_LENGTH).contains(&value)
}

fn is_size(value: f64) -> bool {
    (LEAST_SIZE..=MAX_LENGTH).contains(&value)
}

fn is_point(point: DVec2) -> bool {
    point.abs().cmple(DVec2::splat(10.0 * MAX_LENGTH)).all()
}

fn is_rotation(rule: Rotation) -> bool {
    !matches!(rule, Rotation::Step(step) if !(Rotation::LEAST_STEP..=360.0).contains(&step))
}

impl KeepOut {
    pub fn is_valid(&self) -> bool {
        match self {
            Self::Rectangle { corner, size } => is_point(*corner) && is_size(size.x) && is_size(size.y),
            Self::Circle { centre, radius } => is_point(*centre) && is_size(2.0 * radius),
            Self::Line { points, width } => {
                points.len() >= 2 && points.iter().copied().all(is_point) && is_size(*width)
            }
            Self::Polygon { corners } => {
                corners.len() >= 3 && corners.iter().copied().all(is_point) && self.outline().area() > 0.0
            }
        }
    }
}

impl Sheet {
    #[allow(dead_code)] // SHIM
    pub fn validate(&self) -> Result<(), String> {
        Ok(self.ensure_valid()?)
    }

    pub fn ensure_valid(&self) -> Result<(), Invalid> {
        let is_known = |feature: Feature| match feature {
            Feature::Void => true,
            Feature::Quality(quality) => quality < FLAWLESS,
            Feature::Pull(degrees) => degrees.abs() <= 360.0,
            Feature::Colour(colour) => (1..=MOST_COLOURS).contains(&colour),
        };
        require(self.edge.iter().all(|&corner| is_point(corner) && corner.min_element() >= 0.0), Field::SheetEdge)?;
        require(is_size(self.size().x) && is_size(self.size().y), Field::SheetSize)?;
        require(self.zones.iter().all(|zone| zone.shape.is_valid() && is_known(zone.feature)), Field::Zone)?;
        require(self.area() > 0.0 && self.origin.is_finite(), Field::SheetArea)
    }
}

impl Needs {
    fn is_valid(&self) -> bool {
        let is_near = |corner: &DVec2| corner.abs().max_element() <= 1e9;
        self.regions.iter().all(|region| region.quality <= FLAWLESS && region.corners.iter().all(is_near))
            && self.quality <= FLAWLESS
            && self.grain.abs() <= 360.0
            && self.pull_tolerance.is_none_or(|most| (0.0..=90.0).contains(&most))
    }
}

impl Machine {
    #[allow(dead_code)] // SHIM
    pub fn validate(&self) -> Result<(), String> {
        Ok(self.ensure_valid()?)
    }

    pub fn ensure_valid(&self) -> Result<(), Invalid> {
        let size = self.platform.size;
        if self.name.trim().is_empty() {
            return Err(Invalid::UnnamedMachine);
        }
        require(is_size(size.x) && is_size(size.y), Field::PlatformSize)?;
        require((0.0..=size.min_element() / 2.0).contains(&self.platform.corner_radius), Field::CornerRadius)?;
        require(self.height.is_none_or(is_size), Field::HeightLimit)?;
        require(self.layer > 0.0 && is_distance(self.layer), Field::LayerThickness)?;
        require(is_distance(self.gap) && is_distance(self.margin), Field::MachineClearances)?;
        require(self.process.is_valid(), Field::Process)?;
        require(self.keep_outs.iter().all(KeepOut::is_valid), Field::KeepOut)
    }
}

impl Job {
    #[allow(dead_code)] // SHIM
    pub fn validate(&self) -> Result<(), String> {
        Ok(self.ensure_valid()?)
    }

    pub fn ensure_valid(&self) -> Result<(), Invalid> {
        self.machine.ensure_valid()?;
        let rules = self.rules;
        require([rules.gap, rules.margin, rules.allowance].into_iter().all(is_distance), Field::Clearances)?;
        require(is_rotation(rules.rotation), Field::RotationStep)?;
        require(rules.max_section.is_none_or(|area| area > 0.0), Field::CuringLimit)?;
        require(self.orienting.is_valid(), Field::Orienting)?;
        require(self.foil.is_valid(), Field::Foil)?;
        require(self.goal.max_plates != Some(0), Field::PlateCount)?;
        require(self.keep_outs.iter().all(KeepOut::is_valid), Field::KeepOut)?;
        require(self.copies_wanted() <= MAX_COPIES as usize, Field::CopyCount)?;
        require(
            self.parts.is_sorted_by(|a, b| a.id < b.id) && self.parts.iter().all(|part| part.id.0 < 1 << 30),
            Field::PartIds,
        )?;
        for part in &self.parts {
            require(
                part.allowance.is_none_or(is_distance) && part.rotation.is_none_or(is_rotation),
                Field::RuleOf(part.id),
            )?;
        }
        for part in &self.parts {
            require(part.needs.is_valid(), Field::NeedsOf(part.id))?;
        }
        require(self.stock.sheets().len() <= MAX_SHEETS, Field::SheetCount)?;
        self.stock.sheets().iter().try_for_each(|sheet| sheet.ensure_valid())?;
        for plate in &self.layout.plates {
            require(self.stock.surface_indices().any(|index| index == plate.surface), Field::SheetOf(plate.id))?;
        }
        let mut seen = BTreeSet::new();
        for placed in self.layout.placements() {
            require(self.find_part(placed.copy.part).is_some() && seen.insert(placed.copy), Field::IdOf(placed.copy))?;
            require(
                self.part(placed.copy.part).has_orientation(placed.orientation),
                Field::OrientationOf(placed.copy),
            )?;
            require(is_point(placed.pose.position) && placed.pose.degrees.abs() <= 360.0, Field::PoseOf(placed.copy))?;
        }
        Ok(())
    }
}
