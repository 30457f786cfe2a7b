//! Whether values that came from a file make sense. The searches rely on it.

use super::{
    FLAWLESS, Feature, Job, KeepOut, MAX_COPIES, MAX_LENGTH, MAX_SHEETS, MOST_COLOURS, Machine, Needs, Rotation, Sheet,
};
use glam::DVec2;
use std::collections::BTreeSet;

/// The least side, in mm, of a platform or a keep-out.
pub const LEAST_SIZE: f64 = 0.01;

fn require(holds: bool, what: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{what} is out of range")) }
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
    pub fn validate(&self) -> Result<(), String> {
        let is_known = |feature: Feature| match feature {
            Feature::Void => true,
            Feature::Quality(quality) => quality < FLAWLESS,
            Feature::Pull(degrees) => degrees.abs() <= 360.0,
            Feature::Colour(colour) => (1..=MOST_COLOURS).contains(&colour),
        };
        require(self.edge.iter().all(|&corner| is_point(corner) && corner.min_element() >= 0.0), "the sheet's edge")?;
        require(is_size(self.size().x) && is_size(self.size().y), "the sheet's size")?;
        require(self.zones.iter().all(|zone| zone.shape.is_valid() && is_known(zone.feature)), "a zone")?;
        require(self.area() > 0.0 && self.origin.is_finite(), "the sheet's area")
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
    pub fn validate(&self) -> Result<(), String> {
        let size = self.platform.size;
        if self.name.trim().is_empty() {
            return Err("the machine has no name".into());
        }
        require(is_size(size.x) && is_size(size.y), "the platform's size")?;
        require((0.0..=size.min_element() / 2.0).contains(&self.platform.corner_radius), "the corner radius")?;
        require(self.height.is_none_or(is_size), "the height limit")?;
        require(self.layer > 0.0 && is_distance(self.layer), "the layer thickness")?;
        require(is_distance(self.gap) && is_distance(self.margin), "the gap or the margin")?;
        require(self.process.is_valid(), "a time, a speed or a price")?;
        require(self.keep_outs.iter().all(KeepOut::is_valid), "a keep-out")
    }
}

impl Job {
    pub fn validate(&self) -> Result<(), String> {
        self.machine.validate()?;
        let rules = self.rules;
        require(
            [rules.gap, rules.margin, rules.allowance].into_iter().all(is_distance),
            "the gap, margin or allowance",
        )?;
        require(is_rotation(rules.rotation), "the rotation step")?;
        require(rules.max_section.is_none_or(|area| area > 0.0), "the limit on cured area")?;
        require(self.orienting.is_valid(), "a setting of orientation")?;
        require(self.foil.is_valid(), "a setting of the foil")?;
        require(self.goal.max_plates != Some(0), "the number of plates")?;
        require(self.keep_outs.iter().all(KeepOut::is_valid), "a keep-out")?;
        require(self.copies_wanted() <= MAX_COPIES as usize, "the number of copies")?;
        require(
            self.parts.is_sorted_by(|a, b| a.id < b.id) && self.parts.iter().all(|part| part.id.0 < 1 << 30),
            "a part's id",
        )?;
        for part in &self.parts {
            require(part.allowance.is_none_or(is_distance) && part.rotation.is_none_or(is_rotation), "a part's rule")?;
        }
        require(self.parts.iter().all(|part| part.needs.is_valid()), "what a part asks of its material")?;
        require(self.stock.sheets().len() <= MAX_SHEETS, "the number of sheets")?;
        self.stock.sheets().iter().try_for_each(|sheet| sheet.validate())?;
        require(
            self.layout.plates.iter().all(|plate| self.stock.surface_indices().any(|index| index == plate.surface)),
            "a plate's sheet",
        )?;
        let mut seen = BTreeSet::new();
        for placed in self.layout.placements() {
            require(self.find_part(placed.copy.part).is_some() && seen.insert(placed.copy), "a placed copy's id")?;
            require(self.part(placed.copy.part).has_orientation(placed.orientation), "an orientation")?;
            require(is_point(placed.pose.position) && placed.pose.degrees.abs() <= 360.0, "a pose")?;
        }
        Ok(())
    }
}
