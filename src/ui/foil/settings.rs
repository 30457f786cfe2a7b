//! The rows in which the foil, the rules between layers and the search are set.

use crate::job::{FoilOrigin, FoilSearch, FoilSettings};
use crate::ui::widgets::{choice, heading, number, optional, row};
use egui::{Response, Ui};

// A drag changes a value by this much for each point that the pointer moves.
const LENGTH_PER_POINT: f64 = 0.1;
const THICKNESS_PER_POINT: f64 = 0.002;
const DEGREES_PER_POINT: f64 = 0.3;
const PERCENT_PER_POINT: f64 = 0.3;

pub fn show(ui: &mut Ui, settings: &mut FoilSettings) {
    foil_rows(ui, settings);
    ui.separator();
    neighbour_rows(ui, settings);
    ui.separator();
    search_rows(ui, settings);
}

fn foil_rows(ui: &mut Ui, settings: &mut FoilSettings) {
    heading(ui, "Foil");

    let width = number(&mut settings.band_width, 0.1..=1000.0, LENGTH_PER_POINT, " mm");
    row(ui, "Band width", "The width of the foil on its roll", |ui| ui.add(width));

    let thickness = number(&mut settings.layer, 0.001..=50.0, THICKNESS_PER_POINT, " mm");
    row(ui, "Thickness", "That of one layer", |ui| ui.add(thickness));

    let allowance = number(&mut settings.clamp, 0.0..=1000.0, LENGTH_PER_POINT, " mm");
    let tooltip = "Added to each band at both ends; the default is an assumption";
    row(ui, "Clamping allowance", tooltip, |ui| ui.add(allowance));
}

/// Neither value can go beyond half of its period: 90°, and 50 % of the width.
fn neighbour_rows(ui: &mut Ui, settings: &mut FoilSettings) {
    heading(ui, "Neighbouring layers");

    let crossing = number(&mut settings.least_crossing, 0.0..=90.0, DEGREES_PER_POINT, "°");
    row(ui, "Cross by at least", "As the plies of plywood do", |ui| ui.add(crossing));

    let tooltip = "A share of the width, as in brickwork";
    row(ui, "Stagger by at least", tooltip, |ui| percent_field(ui, &mut settings.least_stagger, 50.0));
}

fn search_rows(ui: &mut Ui, settings: &mut FoilSettings) {
    heading(ui, "Search");

    let origins = [FoilOrigin::Centroid, FoilOrigin::Midpoint];
    let tooltip = "The point that angles and offsets are taken about";
    row(ui, "Origin", tooltip, |ui| choice(ui, &mut settings.origin, &origins, name_of_origin));

    let searches = [FoilSearch::Chain, FoilSearch::Simplex, FoilSearch::Nsga];
    let tooltip = "The best chain never takes more foil than the other two, which are the thesis's";
    row(ui, "Method", tooltip, |ui| choice(ui, &mut settings.search, &searches, name_of_search));

    let weight_field = |ui: &mut Ui, weight: &mut f64| percent_field(ui, weight, 100.0);
    let tooltip =
        "Keep the build direction, or choose one: 0 % minds the foil alone, and 100 % the orientation objectives alone";
    row(ui, "Direction", tooltip, |ui| optional(ui, &mut settings.direction, 0.0, "keep", weight_field));
}

fn name_of_origin(origin: FoilOrigin) -> String {
    match origin {
        FoilOrigin::Centroid => "Centroid".into(),
        FoilOrigin::Midpoint => "Midpoint".into(),
    }
}

fn name_of_search(search: FoilSearch) -> String {
    match search {
        FoilSearch::Chain => "Best chain".into(),
        FoilSearch::Simplex => "Nelder–Mead".into(),
        FoilSearch::Nsga => "NSGA-II".into(),
    }
}

/// A field that shows a share as a percentage.
fn percent_field(ui: &mut Ui, share: &mut f64, most_percent: f64) -> Response {
    let mut percent = 100.0 * *share;
    let response = ui.add(number(&mut percent, 0.0..=most_percent, PERCENT_PER_POINT, " %"));

    // The way there and back rounds, which would count as an edit if the share were written back untouched.
    if response.changed() {
        *share = percent / 100.0;
    }
    response
}
