//! Edits to the zones of the sheet on view, and to the regions of its parts.

use crate::job::{Edit, Feature, KeepOut, Region, Zone};
use crate::ui::workbench::Workbench;
use egui::Ui;
use glam::DVec2;
use std::sync::Arc;

pub fn change_zones(bench: &mut Workbench, change: impl FnOnce(&mut Vec<Zone>)) {
    let (mut sheets, Some((index, _))) = (bench.job().stock().sheets().to_vec(), bench.sheet()) else { return };
    change(&mut Arc::make_mut(&mut sheets[index]).zones);
    bench.edit(Edit::SetStock(crate::job::Stock::of_sheets(sheets)));
}

/// To the part that has the most of it.
pub fn add_region(bench: &mut Workbench, shape: &KeepOut, quality: u8) {
    let (job, drawn) = (bench.job(), shape.outline());
    let covered = bench.shown_placements().iter().map(|placed| {
        (drawn.area() - drawn.without(&job.model_of(placed).footprint().mapped(placed.pose.mapping())).area(), placed)
    });
    let Some((_, placed)) = covered.filter(|it| it.0 > 1e-3 * drawn.area()).max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return bench.errors.push("Nothing was changed: the region lies on no part.".into());
    };
    let (mut part, to_file) =
        (job.part(placed.copy.part).clone(), job.model_of(placed).platform_from_source(placed.pose).inverse());
    let in_file = |ring: &[DVec2]| ring.iter().map(|at| to_file.transform_point3(at.extend(0.0)).truncate()).collect();
    part.needs.regions.extend(drawn.polygons.iter().map(|piece| Region { corners: in_file(&piece.outer), quality }));
    bench.edit(Edit::ChangeParts(vec![part]));
}

/// The right-click menu of the zones at `point`. False if there are none.
pub fn zone_menu(ui: &mut Ui, bench: &mut Workbench, point: DVec2) -> bool {
    let zones =
        bench.sheet().into_iter().flat_map(|(_, sheet)| sheet.barriers()[1..=sheet.zones.len()].iter().enumerate());
    let here: Vec<(usize, Feature)> =
        zones.filter(|(_, it)| it.outline.contains(point)).map(|(index, it)| (index, it.feature)).collect();
    for &(index, feature) in &here {
        if ui.button(format!("Delete: {feature}")).clicked() {
            change_zones(bench, |zones| drop(zones.remove(index)));
        }
    }
    !here.is_empty()
}
