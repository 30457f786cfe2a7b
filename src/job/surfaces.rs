//! What follows from a job's stock for each plate: its machine, its surface, its size and its keep-outs.
//!
//! Code that has a plate at hand asks the methods that take one. The others speak for every plate of the job.

use super::job::Job;
use super::layout::{Placement, Plate};
use super::limits::{LEAST_SIZE, MAX_LENGTH};
use super::machine::{KeepOut, Machine, Platform};
use super::settings::SpareRoom;
use super::stock::{Sheet, Stock, Strip, Surface, SurfaceIndex};
use crate::geometry::Outline;
use crate::geometry::primitives::polygon;
use glam::DVec2;
use std::borrow::Cow;
use std::sync::Arc;

/// A strip has room for the parts' bounding boxes this many times over.
const STRIP_ROOMINESS: f64 = 3.0;

impl Job {
    /// A strip of this depth that is long enough for any sensible layout of the parts as they now stand.
    pub fn strip_of_depth(&self, depth: f64) -> Strip {
        let mut in_one_row = 0.0;
        let mut area_of_boxes = 0.0;
        let mut longest_part: f64 = 0.0;
        for part in self.parts() {
            let copies = f64::from(part.quantity);
            let diameter = 2.0 * (part.model.radius() + self.allowance_of(part)) + self.rules.gap;
            let clearance = self.rules.gap + 2.0 * self.allowance_of(part);

            in_one_row += copies * diameter;
            area_of_boxes += copies * (part.model.footprint_size() + clearance).element_product();
            longest_part = longest_part.max(diameter);
        }
        // The margins may take up the whole depth, and this must stay above 0 to serve as a divisor.
        let usable_depth = (depth - 2.0 * self.rules.margin).max(LEAST_SIZE);
        let in_rows = STRIP_ROOMINESS * area_of_boxes / usable_depth + 2.0 * longest_part;

        // At worst all the parts have to go beyond the keep-outs and whatever is locked.
        let mut taken = self.keep_outs.iter().map(|keep_out| keep_out.outline().bounds().max.x).fold(0.0, f64::max);
        let mut layout_end: f64 = 0.0;
        for plate in &self.layout.plates {
            for placed in &plate.placements {
                let end = placed.pose.position.x + longest_part;
                layout_end = layout_end.max(end);
                if plate.holds_fast(placed) {
                    taken = taken.max(end);
                }
            }
        }

        let length = layout_end.max(taken + in_one_row.min(in_rows)) + 2.0 * self.rules.margin + 1.0;
        Strip { length: length.ceil().min(MAX_LENGTH), depth }
    }

    /// Makes a strip long enough for the parts and rules as they now are, if the stock is one.
    pub fn lengthen_strip(&mut self) {
        let Stock::Strip(strip) = self.stock else { return };

        let needed = self.strip_of_depth(strip.depth);
        if needed.length > strip.length {
            self.stock = Stock::Strip(needed);
        }
    }

    /// The machine that builds this plate. All plates of a job share one, but code that has a plate at hand asks here.
    pub fn machine_of(&self, _plate: &Plate) -> &Machine {
        &self.machine
    }

    pub fn surface(&self, index: SurfaceIndex) -> Surface<'_> {
        self.stock.surface(index, &self.machine)
    }

    pub fn surfaces(&self) -> impl Iterator<Item = Surface<'_>> {
        self.stock.surface_indices().map(|index| self.surface(index))
    }

    pub fn surface_of(&self, plate: &Plate) -> Surface<'_> {
        self.stock.surface(plate.surface, self.machine_of(plate))
    }

    pub fn sheet_of(&self, plate: &Plate) -> Option<&Sheet> {
        self.surface_of(plate).sheet().map(Arc::as_ref)
    }

    /// The least platform that holds any of the stock's surfaces.
    pub fn platform(&self) -> Platform {
        let holding_both = |a: Platform, b: Platform| Platform { size: a.size.max(b.size), ..a };
        self.surfaces().map(Surface::platform).reduce(holding_both).expect("every stock has a surface")
    }

    /// The height of the tallest part that may be placed. A strip has no limit.
    pub fn height_limit(&self) -> Option<f64> {
        match self.stock {
            Stock::Platform | Stock::Sheets(_) => self.machine.height,
            Stock::Strip(_) => None,
        }
    }

    /// The height of the tallest part that may be placed on this plate.
    pub fn height_limit_of(&self, plate: &Plate) -> Option<f64> {
        match self.surface_of(plate) {
            Surface::Platform(_) | Surface::Sheet(_) => self.machine_of(plate).height,
            Surface::Strip(_) => None,
        }
    }

    /// The machine as the operator sees it named and sized: a strip shows as a custom platform.
    pub fn machine_on_show(&self) -> Cow<'_, Machine> {
        match self.stock {
            Stock::Platform | Stock::Sheets(_) => Cow::Borrowed(&self.machine),
            Stock::Strip(strip) => Cow::Owned(strip.as_platform_of(&self.machine)),
        }
    }

    /// The keep-outs that hold on every plate: the machine's, if it is on its own platform, and then the job's.
    pub fn all_keep_outs(&self) -> impl Iterator<Item = &KeepOut> {
        self.surface(SurfaceIndex::default()).keep_outs().iter().chain(&self.keep_outs)
    }

    /// The keep-outs that hold on this plate: its surface's, and then the job's.
    pub fn keep_outs_on(&self, plate: &Plate) -> impl Iterator<Item = &KeepOut> + use<'_> {
        self.surface_of(plate).keep_outs().iter().chain(&self.keep_outs)
    }

    /// Where the goal is the shortest length: the piece of the surface that the plate takes, margin included.
    /// Several plates of a machine are not shortened.
    pub fn used_size(&self, plate: &Plate) -> Option<DVec2> {
        let may_be_shortened = self.layout.plates.len() <= 1 || matches!(self.stock, Stock::Strip(_));
        if self.goal.spare_room != SpareRoom::Shorten || !may_be_shortened {
            return None;
        }

        let end_of = |placed: &Placement| {
            let corners = self.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
            let rightmost = corners.fold(0.0, |end, corner| corner.x.max(end));
            rightmost + self.allowance_of(self.part(placed.copy.part)) + self.rules.margin
        };
        let length = plate.placements.iter().map(end_of).fold(LEAST_SIZE, f64::max);

        Some(self.surface_of(plate).platform().size.with_x(length))
    }

    /// The surface's platform, or the piece of it that the plate takes where the goal is the shortest length.
    pub fn platform_of(&self, plate: &Plate) -> Platform {
        match self.used_size(plate) {
            Some(size) => Platform::rectangle(size.x, size.y),
            None => self.surface_of(plate).platform(),
        }
    }

    pub fn outline_under(&self, plate: &Plate) -> Outline {
        match self.sheet_of(plate) {
            Some(sheet) => sheet.outline().clone(),
            None => polygon(self.platform_of(plate).edge()),
        }
    }

    /// The most plates that there may be: the goal's limit, or the number of sheets in stock if that is less.
    pub fn plate_limit(&self) -> Option<usize> {
        let in_stock: Option<usize> = self.surfaces().map(|surface| Some(surface.in_stock()? as usize)).sum();
        self.goal.max_plates.into_iter().chain(in_stock).min()
    }

    /// The surfaces of which some remain once those `in_use` are taken, largest first.
    pub fn surfaces_left(&self, in_use: impl Iterator<Item = SurfaceIndex> + Clone) -> Vec<SurfaceIndex> {
        let remains = |index: &SurfaceIndex| {
            let times_used = || in_use.clone().filter(|used| used == index).count();
            self.surface(*index).in_stock().is_none_or(|in_stock| times_used() < in_stock as usize)
        };

        let mut left: Vec<SurfaceIndex> = self.stock.surface_indices().filter(remains).collect();
        left.sort_by(|&a, &b| self.surface(b).area().total_cmp(&self.surface(a).area()));
        left
    }
}
