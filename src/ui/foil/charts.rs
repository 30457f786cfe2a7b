//! One layer's waste over angle and offset, and the waste of every layer.

use crate::foil::{Plan, Table};
use crate::ui::plot::{Series, plot};
use crate::ui::theme;
use crate::ui::widgets::short;
use egui::{
    Align2, Color32, ColorImage, Pos2, Rect, RichText, Sense, Stroke, TextStyle, TextureHandle, Ui, pos2, vec2,
};

/// The plot has so many points at most.
const MOST_POINTS: usize = 600;

#[derive(Default)]
pub struct Charts {
    /// And the layer that it is of.
    map: Option<(usize, TextureHandle)>,
}

/// Angles run across, and offsets up.
fn image(Table { grid: [angles, offsets], foil }: Table) -> ColorImage {
    let (least, most) = foil.iter().fold((f64::MAX, 0.0), |(least, most), foil| (foil.min(least), foil.max(most)));
    let cells = (0..offsets).rev().flat_map(|offset| (0..angles).map(move |angle| angle * offsets + offset));
    ColorImage::new(
        [angles, offsets],
        cells.map(|cell| theme::merit((foil[cell] - least) / (most - least).max(1e-3 * most + 1e-9))).collect(),
    )
}

impl Charts {
    pub fn show(&mut self, ui: &mut Ui, plan: &Plan, index: usize) {
        let (palette, height) = (theme::palette(ui), ui.available_height());
        let waste = |side: usize| -> Vec<[f64; 2]> {
            let stride = plan.layers.len() / MOST_POINTS + 1;
            let mean = |(run, layers): (usize, &[_])| {
                [(run * stride + 1) as f64, plan.totals(layers)[side].waste_mm2 / 100.0 / layers.len() as f64]
            };
            plan.layers.chunks(stride).enumerate().map(mean).collect()
        };
        let (own, baseline) = (waste(0), waste(1));
        let top = own.iter().chain(&baseline).map(|point| point[1]).fold(0.0, f64::max);
        let series = |name: &str, colour, points| Series { name: name.into(), colour, points };
        let here = vec![[(index + 1) as f64, 0.0], [(index + 1) as f64, top]];
        let lines = vec![
            series("Waste by layer, cm²:", palette.platform_edge, here),
            series("baseline", palette.caution, baseline),
            series("plan", palette.accent, own),
        ];
        ui.columns(2, |columns| {
            self.heat_map(&mut columns[0], plan, index, height);
            plot(&mut columns[1], lines, [short, short], height);
        });
    }

    fn heat_map(&mut self, ui: &mut Ui, plan: &Plan, index: usize, height: f32) {
        let (palette, layer, width) = (theme::palette(ui), &plan.layers[index], plan.settings().band_width);
        self.map.take_if(|map| map.0 != index);
        let make = || (index, ui.ctx().load_texture("foil", image(plan.table_of(layer)), Default::default()));
        let texture = self.map.get_or_insert_with(make).1.id();
        ui.label(RichText::new("This layer's waste by angle and offset; light is less").small().weak());
        let (whole, _) = ui.allocate_exact_size(vec2(ui.available_width(), height - 26.0), Sense::hover());
        let (rect, painter) =
            (Rect::from_min_max(whole.min + vec2(52.0, 6.0), whole.max - vec2(16.0, 18.0)), ui.painter());
        painter.image(texture, rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
        let mark = |at: Pos2, anchor, text: String| {
            painter.text(at, anchor, text, TextStyle::Small.resolve(ui.style()), palette.text)
        };
        for share in [0.0, 0.5, 1.0] {
            mark(
                rect.lerp_inside(vec2(share, 1.0)) + vec2(0.0, 3.0),
                Align2::CENTER_TOP,
                format!("{}°", 180.0 * share),
            );
            let offset = format!("{:.1} mm", width * f64::from(share));
            mark(rect.lerp_inside(vec2(0.0, 1.0 - share)) - vec2(5.0, 0.0), Align2::RIGHT_CENTER, offset);
        }
        let chosen = rect.lerp_inside(vec2((layer.lay.angle / 180.0) as f32, (1.0 - layer.lay.offset / width) as f32));
        painter.circle_stroke(chosen, 6.0, Stroke::new(4.5, palette.panel));
        painter.circle_stroke(chosen, 6.0, Stroke::new(2.5, palette.accent));
    }
}
