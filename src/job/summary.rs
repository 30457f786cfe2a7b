//! How a job stands: what is placed and what is left off, and how tall and how full each plate is.

use super::job::Job;
use super::layout::{LeftOff, Placement, Plate, Reason};
use super::part::Part;
use super::stock::Stock;
use crate::words::count;
use std::path::Path;

impl Job {
    /// The copies that were asked for and are on no plate.
    pub fn left_off(&self) -> Vec<LeftOff> {
        let placed = self.layout.counts();
        let shortfall = |part: &Part| LeftOff {
            part: part.id,
            count: part.quantity.saturating_sub(placed.get(&part.id).copied().unwrap_or(0)),
            reason: self.layout.reasons.get(&part.id).copied().unwrap_or(Reason::NotPacked),
        };
        self.parts.iter().map(shortfall).filter(|left| left.count > 0).collect()
    }

    /// How many copies are placed, in words: "31 of 33 parts", or "40 parts (7 more than asked for)".
    pub fn describe_placed(&self) -> String {
        let placed = self.layout.placements().count();
        let wanted = self.copies_wanted();
        let missing: usize = self.left_off().iter().map(|left| left.count as usize).sum();
        let extra = placed + missing - wanted;

        match (missing, extra) {
            (0, 0) => count(placed, "part"),
            (0, _) => format!("{} ({extra} more than asked for)", count(placed, "part")),
            (_, 0) => format!("{placed} of {}", count(wanted, "part")),
            _ => format!("{} of {}, and {extra} more", wanted - missing, count(wanted, "part")),
        }
    }

    /// The machine and its size in words, or what takes the place of its platform.
    pub fn describe_machine(&self) -> String {
        let name = &self.machine.name;

        match &self.stock {
            Stock::Platform => self.machine.describe(),
            Stock::Sheets(_) => {
                let size = self.platform().size;
                format!("{name}, with sheets of up to {:.0} × {:.0} mm for its platform", size.x, size.y)
            }
            Stock::Strip(strip) => format!("{name}, with a strip {} mm deep for its platform", strip.depth),
        }
    }

    /// The height of the tallest copy on a plate, in its scaffold. A lift that a slicer has yet to add does not count.
    pub fn height_of(&self, plate: &Plate) -> f64 {
        plate.placements.iter().map(|placed| self.model_of(placed).built_height()).fold(0.0, f64::max)
    }

    /// The volume of the supports, rafts and labels that vatnest has built on a plate, in mm³. Rafts that run into each
    /// other count in full.
    pub fn support_volume_of(&self, plate: &Plate) -> f64 {
        plate.placements.iter().fold(0.0, |sum, placed| sum + self.model_of(placed).support_volume())
    }

    /// The share of a plate's sheet, its platform, or the piece of a strip that it takes, that true footprints cover.
    pub fn coverage(&self, plate: &Plate) -> f64 {
        self.covered_area(plate) / self.area_spent_on(plate)
    }

    /// The area of the true footprints on a plate, without their scaffolds, in mm².
    pub(crate) fn covered_area(&self, plate: &Plate) -> f64 {
        let area_of = |placed: &Placement| self.area_of(self.part(placed.copy.part), self.model_of(placed));
        plate.placements.iter().fold(0.0, |sum, placed| sum + area_of(placed))
    }

    /// The area of a plate's sheet, its platform, or the piece of a strip that it takes, in mm².
    pub(crate) fn area_spent_on(&self, plate: &Plate) -> f64 {
        match self.sheet_of(plate) {
            Some(sheet) => sheet.area(),
            None => self.platform_of(plate).area(),
        }
    }

    /// Whether every part is a flat outline, so that hours and resin mean nothing.
    pub fn is_flat(&self) -> bool {
        self.parts.iter().all(|part| part.origin.is_outline)
    }

    /// All the files that the parts and the sheets came from.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let of_parts = self.parts.iter().flat_map(|part| part.origin.files());
        let of_sheets = self.stock.sheets().iter().filter_map(|sheet| sheet.file.as_deref());
        of_parts.chain(of_sheets)
    }
}

impl LeftOff {
    /// The entry in words, such as "3 × lid: not packed yet".
    pub fn describe(&self, job: &Job) -> String {
        format!("{} × {}: {}", self.count, job.part(self.part).title(), self.reason)
    }
}
