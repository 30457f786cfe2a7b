//! Choosing the colour of material on which each group of matching parts lies.
//!
//! The choice follows from the job alone, and no search revises it, so the packer and the check always agree. A group
//! with a locked copy gets the colour under that copy. Any other gets the colour of which most is left, with the
//! largest group choosing first.

use super::job::Job;
use super::layout::{Placement, Plate};
use super::stock::{Feature, MOST_COLOURS};
use std::collections::BTreeMap;

/// A sheet of which there is any number counts as this many.
const UNLIMITED_SHEETS: f64 = 1000.0;

/// Parts that must lie on one colour.
struct Group<'a> {
    name: &'a str,
    /// The footprints of all the copies that are asked for, in mm².
    area: f64,
}

impl Job {
    /// The colour of each group of matching parts, by the group's name.
    pub fn colours(&self) -> BTreeMap<&str, u8> {
        let mut colours = BTreeMap::new();
        let groups = self.groups_largest_first();
        if groups.is_empty() {
            return colours;
        }

        let mut area_left = self.area_of_each_colour();
        // These are noted before any area is taken, so that an overdrawn colour still beats one that no sheet has.
        let in_stock: Vec<u8> = (0..=MOST_COLOURS).filter(|&colour| area_left[usize::from(colour)] > 0.0).collect();

        for group in groups {
            let left_of = |colour: u8| area_left[usize::from(colour)];
            let roomiest = in_stock.iter().copied().max_by(|&a, &b| left_of(a).total_cmp(&left_of(b)));
            let colour = self.colour_under_lock(group.name).or(roomiest).unwrap_or(0);

            area_left[usize::from(colour)] -= group.area;
            colours.insert(group.name, colour);
        }
        colours
    }

    fn groups_largest_first(&self) -> Vec<Group<'_>> {
        let mut areas: BTreeMap<&str, f64> = BTreeMap::new();
        for part in &self.parts {
            if let Some(name) = &part.needs.matching {
                *areas.entry(name).or_default() += f64::from(part.quantity) * part.model.area();
            }
        }

        let mut groups: Vec<Group> = areas.into_iter().map(|(name, area)| Group { name, area }).collect();
        groups.sort_by(|a, b| b.area.total_cmp(&a.area));
        groups
    }

    /// The area, in mm², that all the sheets in stock have of each colour from 0 on.
    fn area_of_each_colour(&self) -> [f64; MOST_COLOURS as usize + 1] {
        let mut areas = [0.0; _];
        for sheet in self.stock.sheets() {
            let in_stock = sheet.in_stock.map_or(UNLIMITED_SHEETS, f64::from);
            for barrier in sheet.barriers() {
                if let Feature::Colour(colour) = barrier.feature {
                    areas[usize::from(colour)] += barrier.outline.area() * in_stock;
                }
            }
        }
        areas
    }

    /// The colour that the operator has chosen for a group by locking one of its copies.
    fn colour_under_lock(&self, group: &str) -> Option<u8> {
        let is_in_group = |placed: &Placement| self.part(placed.copy.part).needs.matching.as_deref() == Some(group);

        self.layout.plates.iter().find_map(|plate| {
            let locked = plate.placements.iter().find(|placed| plate.holds_fast(placed) && is_in_group(placed))?;
            self.colour_under(plate, locked)
        })
    }

    /// The colour under one corner of a copy, if that corner is on a sheet.
    fn colour_under(&self, plate: &Plate, placed: &Placement) -> Option<u8> {
        let plate_from_model = placed.pose.mapping();
        let corner = plate_from_model(*self.model_of(placed).hull().first()?);

        self.surface_of(plate).barriers().iter().find_map(|barrier| match barrier.feature {
            Feature::Colour(colour) if barrier.outline.contains(corner) => Some(colour),
            _ => None,
        })
    }
}
