//! Two charts side by side: a heat map of one layer's waste over angle and offset, and a plot of every layer's waste.

use super::totals::MM2_PER_CM2;
use crate::foil::{ANGLE_PERIOD, Layer, Plan, Table, Totals};
use crate::job::Lay;
use crate::ui::plot::{LinePlot, Series, Unit};
use crate::ui::theme;

use egui::{
    Align2, Color32, ColorImage, Pos2, Rect, RichText, Sense, Stroke, TextStyle, TextureHandle, TextureId,
    TextureOptions, Ui, Vec2, pos2, vec2,
};

/// A line of the plot has this many points at most. Beyond that, each is the mean of several layers.
const MOST_POINTS: usize = 600;

/// The heat map's colours span at least this share of the greatest area, so that the rounding of a disc stays unseen.
const LEAST_RANGE_SHARE: f64 = 1e-3;
/// They also span at least this many mm², since an empty slice takes no foil at all.
const LEAST_RANGE_MM2: f64 = 1e-9;

// Lengths on the screen are in points.

const HEAT_MAP_TITLE_HEIGHT: f32 = 26.0;
/// The heat map leaves this much room for the labels of its axes, at the top left and at the bottom right.
const TOP_LEFT_MARGIN: Vec2 = vec2(52.0, 6.0);
const BOTTOM_RIGHT_MARGIN: Vec2 = vec2(16.0, 18.0);
const GAP_ABOVE_ANGLE_LABELS: f32 = 3.0;
const GAP_AFTER_OFFSET_LABELS: f32 = 5.0;

/// A ring marks the lay that the plan has chosen.
const RING_RADIUS: f32 = 6.0;
const RING_WIDTH: f32 = 2.5;
/// A wider ring beneath makes it stand out on any colour.
const RING_HALO_WIDTH: f32 = 4.5;

#[derive(Default)]
pub struct Charts {
    /// The heat map is kept until another layer is shown.
    heat_map: Option<HeatMap>,
}

struct HeatMap {
    layer_index: usize,
    texture: TextureHandle,
}

impl Charts {
    pub fn show(&mut self, ui: &mut Ui, plan: &Plan, layer_index: usize) {
        let height = ui.available_height();
        let texture = self.heat_map_texture(ui, plan, layer_index);

        ui.columns(2, |columns| {
            show_heat_map(&mut columns[0], texture, plan.layers[layer_index].lay, plan.settings().band_width, height);
            show_waste_plot(&mut columns[1], plan, layer_index, height);
        });
    }

    fn heat_map_texture(&mut self, ui: &Ui, plan: &Plan, layer_index: usize) -> TextureId {
        self.heat_map.take_if(|kept| kept.layer_index != layer_index);

        let heat_map = self.heat_map.get_or_insert_with(|| {
            let image = heat_map_image(&plan.table_of(&plan.layers[layer_index]));
            HeatMap { layer_index, texture: ui.ctx().load_texture("foil", image, TextureOptions::default()) }
        });
        heat_map.texture.id()
    }
}

/// The image has a pixel for each cell of the table. Angles run to the right, and offsets upwards.
fn heat_map_image(table: &Table) -> ColorImage {
    let grid = table.grid;
    let least = table.least_area();
    let greatest = table.greatest_area();
    let range = (greatest - least).max(LEAST_RANGE_SHARE * greatest + LEAST_RANGE_MM2);

    let mut pixels = Vec::with_capacity(grid.cell_count());
    for offset_step in (0..grid.offsets).rev() {
        for angle_step in 0..grid.angles {
            let area = table.foil_areas[grid.cell(angle_step, offset_step)];
            pixels.push(theme::merit_colour((area - least) / range));
        }
    }
    ColorImage::new([grid.angles, grid.offsets], pixels)
}

fn show_heat_map(ui: &mut Ui, texture: TextureId, chosen: Lay, band_width: f64, height: f32) {
    ui.label(RichText::new("This layer's waste by angle and offset; light is less").small().weak());
    let size = vec2(ui.available_width(), height - HEAT_MAP_TITLE_HEIGHT);
    let (with_margins, _) = ui.allocate_exact_size(size, Sense::hover());
    let map = Rect::from_min_max(with_margins.min + TOP_LEFT_MARGIN, with_margins.max - BOTTOM_RIGHT_MARGIN);

    let whole_texture = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
    ui.painter().image(texture, map, whole_texture, Color32::WHITE);
    paint_axis_labels(ui, map, band_width);

    let palette = theme::palette(ui);
    let across = chosen.angle / ANGLE_PERIOD;
    let down = 1.0 - chosen.offset / band_width;
    let centre = map.lerp_inside(vec2(across as f32, down as f32));
    ui.painter().circle_stroke(centre, RING_RADIUS, Stroke::new(RING_HALO_WIDTH, palette.panel));
    ui.painter().circle_stroke(centre, RING_RADIUS, Stroke::new(RING_WIDTH, palette.accent));
}

/// Labels both ends and the middle of each axis.
fn paint_axis_labels(ui: &Ui, map: Rect, band_width: f64) {
    let paint_label = |position: Pos2, anchor: Align2, text: String| {
        ui.painter().text(position, anchor, text, TextStyle::Small.resolve(ui.style()), theme::palette(ui).text);
    };

    for share in [0.0, 0.5, 1.0] {
        let below_the_map = map.lerp_inside(vec2(share, 1.0)) + vec2(0.0, GAP_ABOVE_ANGLE_LABELS);
        paint_label(below_the_map, Align2::CENTER_TOP, format!("{}°", ANGLE_PERIOD * f64::from(share)));

        let left_of_the_map = map.lerp_inside(vec2(0.0, 1.0 - share)) - vec2(GAP_AFTER_OFFSET_LABELS, 0.0);
        paint_label(left_of_the_map, Align2::RIGHT_CENTER, format!("{:.1} mm", band_width * f64::from(share)));
    }
}

fn show_waste_plot(ui: &mut Ui, plan: &Plan, layer_index: usize, height: f32) {
    let planned = waste_by_layer(plan, Plan::planned_totals);
    let baseline = waste_by_layer(plan, Plan::baseline_totals);

    // An upright line marks the layer on show. Its name serves as the plot's title.
    let greatest_waste = planned.iter().chain(&baseline).map(|&[_, waste]| waste).fold(0.0, f64::max);
    let layer_number = (layer_index + 1) as f64;
    let marker = vec![[layer_number, 0.0], [layer_number, greatest_waste]];

    let palette = theme::palette(ui);
    let lines = vec![
        Series { name: "Waste by layer:".into(), colour: palette.platform_edge, points: marker },
        Series { name: "baseline".into(), colour: palette.caution, points: baseline },
        Series { name: "plan".into(), colour: palette.accent, points: planned },
    ];
    LinePlot::new(lines, Unit::Suffix(""), Unit::Suffix(" cm²")).show(ui, height);
}

/// The points of one line: a layer's number, counted from 1, and its waste in cm².
fn waste_by_layer(plan: &Plan, totals_of: fn(&Plan, &[Layer]) -> Totals) -> Vec<[f64; 2]> {
    let layers_per_point = plan.layers.len() / MOST_POINTS + 1;

    let mut points = Vec::new();
    for (index, layers) in plan.layers.chunks(layers_per_point).enumerate() {
        let first_number = index * layers_per_point + 1;
        let mean_waste = totals_of(plan, layers).waste_mm2 / MM2_PER_CM2 / layers.len() as f64;
        points.push([first_number as f64, mean_waste]);
    }
    points
}
