//! Edits to the zones of the sheet on view, and to the quality regions of the parts that lie on it.

use crate::geometry::Outline;
use crate::job::{Edit, Feature, KeepOut, Placement, Region, Sheet, Stock, SurfaceIndex, Zone};
use crate::ui::tone::Tone;
use crate::ui::workbench::Workbench;
use egui::Ui;
use glam::DVec2;
use std::sync::Arc;

/// A region lies on a part if more than this share of its area does.
const MIN_SHARE_ON_PART: f64 = 1e-3;

pub fn add_zone(bench: &mut Workbench, zone: Zone) {
    change_zones(bench, |zones| zones.push(zone));
}

fn remove_zone(bench: &mut Workbench, index: usize) {
    change_zones(bench, |zones| {
        zones.remove(index);
    });
}

fn change_zones(bench: &mut Workbench, change: impl FnOnce(&mut Vec<Zone>)) {
    let SurfaceIndex(on_view) = bench.shown_surface();
    let mut sheets = bench.job().stock().sheets().to_vec();
    let Some(sheet) = sheets.get_mut(on_view) else { return };

    change(&mut Arc::make_mut(sheet).zones);
    bench.edit(Edit::SetStock(Stock::of_sheets(sheets)));
}

/// Makes a shape that was drawn on the plate a region of the part that has the most of it.
pub fn add_region(bench: &mut Workbench, shape: &KeepOut, quality: u8) {
    let drawn = shape.outline();
    let Some(placed) = copy_most_under(bench, &drawn) else {
        bench.tell(Tone::Refusal, "Nothing was changed: the region lies on no part.");
        return;
    };

    // A part keeps its regions in the coordinates of its file, so that they hold for every copy.
    let source_from_platform = bench.job().model_of(placed).platform_from_source(placed.pose).inverse();
    let in_source = |corner: &DVec2| source_from_platform.transform_point3(corner.extend(0.0)).truncate();

    let mut part = bench.job().part(placed.copy.part).clone();
    for piece in &drawn.polygons {
        part.needs.regions.push(Region { corners: piece.outer.iter().map(in_source).collect(), quality });
    }
    bench.edit(Edit::ChangeParts(vec![part]));
}

/// The copy on view whose footprint shares the most area with `drawn`.
fn copy_most_under<'a>(bench: &'a Workbench, drawn: &Outline) -> Option<&'a Placement> {
    let shared_area = |placed: &Placement| {
        let footprint = bench.job().model_of(placed).footprint().mapped(placed.pose.mapping());
        drawn.area() - drawn.without(&footprint).area()
    };

    bench
        .shown_placements()
        .iter()
        .map(|placed| (placed, shared_area(placed)))
        .filter(|&(_, area)| area > MIN_SHARE_ON_PART * drawn.area())
        .max_by(|(_, a), (_, b)| a.total_cmp(b))
        .map(|(placed, _)| placed)
}

/// Adds the right-click menu of the zones at `point`. Returns whether there are any.
pub fn zone_menu(ui: &mut Ui, bench: &mut Workbench, point: DVec2) -> bool {
    let Some(sheet) = bench.shown_sheet() else { return false };
    let zones = zones_at(sheet, point);

    for &(index, feature) in &zones {
        if ui.button(format!("Delete: {feature}")).clicked() {
            remove_zone(bench, index);
        }
    }
    !zones.is_empty()
}

/// The index and the feature of each zone that covers a point.
fn zones_at(sheet: &Sheet, point: DVec2) -> Vec<(usize, Feature)> {
    // The barriers hold the zones' outlines ready made, after one for what lies beyond the sheet's edge.
    let zones = &sheet.barriers()[1..=sheet.zones.len()];

    let covering = zones.iter().enumerate().filter(|(_, zone)| zone.outline.contains(point));
    covering.map(|(index, zone)| (index, zone.feature)).collect()
}
