//! Drawing the view from above.

use super::{BADGE_RADIUS, FlatView, HANDLE_RADIUS, badge_position, handle_position};
use crate::geometry::Bounds;
use crate::job::{Job, Placement, Platform};
use crate::ui::theme::{self, Palette};
use crate::ui::views::keep_out_tool::paint_keep_out;
use crate::ui::views::lens::Lens;
use crate::ui::views::scene::{Figure, Scene};
use crate::ui::views::sprites::{Sprites, edge_of, placed};
use crate::ui::widgets::short;
use crate::ui::workbench::Workbench;
use egui::{Align2, Painter, Pos2, Rect, Response, Shape, Stroke, StrokeKind, TextStyle, Ui, vec2};
use glam::DVec2;

impl FlatView {
    pub fn paint(
        &self,
        ui: &Ui,
        response: &Response,
        bench: &Workbench,
        scene: &Scene,
        sprites: &mut Sprites,
        is_dragging: bool,
    ) {
        let (Some(lens), job, palette) = (self.lens, bench.job(), theme::palette(ui)) else { return };
        let painter = &ui.painter_at(response.rect);
        match bench.sheet() {
            Some((_, sheet)) => {
                sprites.sheet(sheet).paint(painter, |point| lens.to_screen(point), palette, scene.edge_colour(palette))
            }
            None => paint_platform(painter, lens, job, palette, scene.edge_colour(palette)),
        }
        job.all_keep_outs()
            .for_each(|keep_out| paint_keep_out(painter, keep_out, |point| lens.to_screen(point), palette));

        if let Some(used) = job.layout.plates.get(bench.plate).and_then(|plate| job.used_size(plate)) {
            let ends = [used.with_y(0.0), used].map(|end| lens.to_screen(end));
            painter.extend(Shape::dashed_line(&ends, Stroke::new(1.5, palette.accent), 6.0, 4.0));
        }
        let is_in_sight = |figure: &&Figure| {
            let (part, at) = (job.part(figure.placement.copy.part), figure.placement.pose.position);
            lens.rect_of(Bounds::of([at]).grown(job.model_of(&figure.placement).radius() + job.allowance_of(part)))
                .intersects(response.rect)
        };
        for figure in scene.figures.iter().filter(is_in_sight) {
            paint_figure(painter, lens, job, figure, sprites, palette);
        }
        if let Some((_, sheet)) = bench.sheet() {
            sprites.sheet(sheet).paint_names(painter, |point| lens.to_screen(point), palette);
        }
        let selected: Vec<Placement> =
            scene.figures.iter().filter(|figure| figure.is_selected).map(|figure| figure.placement).collect();
        if let Some((pivot, handle)) = handle_position(job, lens, &selected) {
            paint_handle(painter, pivot, handle, palette);
        }
        for figure in scene.figures.iter().filter(|figure| figure.placement.locked) {
            paint_lock(painter, badge_position(job, lens, &figure.placement), palette);
        }
        if let (Some(from), Some(to)) = (self.box_from, response.interact_pointer_pos()) {
            let region = Rect::from_two_pos(lens.to_screen(from), to);
            painter.rect(
                region,
                0,
                palette.accent.gamma_multiply(0.15),
                Stroke::new(1.0, palette.accent),
                StrokeKind::Inside,
            );
        }
        self.keep_outs.paint(painter, response, lens, palette);

        let readout = match selected[..] {
            [Placement { pose, .. }] if is_dragging => {
                format!("x {:.1} mm   y {:.1} mm   {:.1}°", pose.position.x, pose.position.y, pose.degrees)
            }
            _ => match bench.sheet() {
                Some((_, sheet)) => format!("{} · {:.0} × {:.0} mm", sheet.name, sheet.size().x, sheet.size().y),
                None => format!("{} · grid {} mm", job.machine_on_show().describe_volume(), short(grid_step(lens))),
            },
        };
        if bench.run().is_none() {
            let corner = response.rect.left_bottom() + vec2(10.0, -10.0);
            painter.text(corner, Align2::LEFT_BOTTOM, readout, TextStyle::Small.resolve(ui.style()), palette.weak_text);
        }
    }
}

fn grid_step(lens: Lens) -> f64 {
    lens.round_length(12.0)
}

fn paint_platform(painter: &Painter, lens: Lens, job: &Job, palette: &Palette, edge: egui::Color32) {
    let platform = job.platform();
    let on_screen = |platform: Platform, inset: f64| -> Vec<Pos2> {
        platform.edge().into_iter().rev().map(|point| lens.to_screen(point + inset)).collect()
    };
    painter.add(Shape::convex_polygon(on_screen(platform, 0.0), palette.platform, Stroke::NONE));
    let sight = Bounds::of([painter.clip_rect().min, painter.clip_rect().max].map(|corner| lens.to_platform(corner)));
    for line in platform.grid_lines(grid_step(lens), sight) {
        painter.line_segment([line.from, line.to].map(|end| lens.to_screen(end)), Stroke::new(1.0, palette.grid));
    }
    let margin = job.rules.margin;
    let inner =
        Platform { size: platform.size - 2.0 * margin, corner_radius: (platform.corner_radius - margin).max(0.0) };
    if margin * lens.points_per_mm > 2.0 && inner.size.cmpgt(DVec2::ZERO).all() {
        painter.add(Shape::closed_line(
            on_screen(inner, margin),
            Stroke::new(1.0, palette.platform_edge.gamma_multiply(0.35)),
        ));
    }
    painter.add(Shape::closed_line(on_screen(platform, 0.0), Stroke::new(1.5, edge)));
}

/// A part that the annealer may still move is only sketched, so that nobody takes the plate for a result.
fn paint_figure(painter: &Painter, lens: Lens, job: &Job, figure: &Figure, sprites: &mut Sprites, palette: &Palette) {
    let (part, colour, to_screen) =
        (job.part(figure.placement.copy.part), figure.colour(palette), placed(lens, figure.placement.pose));
    let (model, allowance) = (job.model_of(&figure.placement), job.allowance_of(part));
    if allowance > 0.0 {
        let rim = Stroke::new(1.0, colour.gamma_multiply(0.45));
        sprites.get(model, lens, allowance).paint(painter, to_screen, colour.gamma_multiply(0.22), rim);
    }
    let stroke = match figure {
        Figure { is_selected: true, .. } => Stroke::new(2.0, palette.selected),
        Figure { is_pressed: true, .. } => Stroke::new(1.0, palette.caution),
        _ => Stroke::new(1.0, edge_of(colour)),
    };
    let fill = if figure.is_adrift { colour.gamma_multiply(0.45) } else { colour };
    sprites.get(model, lens, 0.0).paint(painter, to_screen, fill, stroke);
    let on_screen = |line: &[DVec2]| {
        model.placed_line(line, figure.placement.pose).into_iter().map(|at| lens.to_screen(at)).collect()
    };
    part.marks.iter().for_each(|mark| _ = painter.line(on_screen(mark), Stroke::new(0.8, edge_of(colour))));
    for region in &part.needs.regions {
        painter.add(Shape::closed_line(on_screen(&region.corners), Stroke::new(1.0, edge_of(edge_of(colour)))));
    }
}

fn paint_handle(painter: &Painter, pivot: Pos2, handle: Pos2, palette: &Palette) {
    painter.line_segment([pivot, handle], Stroke::new(1.0, palette.selected.gamma_multiply(0.6)));
    painter.circle(handle, HANDLE_RADIUS, palette.panel, Stroke::new(1.5, palette.selected));
    let arc: Vec<Pos2> = (0..=10u8).map(|step| handle + egui::Vec2::angled(0.47 * f32::from(step)) * 4.0).collect();
    let (tip, ink) = (arc[10] + vec2(2.5, 0.0), palette.selected);
    painter.add(Shape::line(arc, Stroke::new(1.2, ink)));
    painter.add(Shape::convex_polygon(vec![tip, tip + vec2(-3.5, 2.2), tip + vec2(-3.5, -2.2)], ink, Stroke::NONE));
}

fn paint_lock(painter: &Painter, at: Pos2, palette: &Palette) {
    painter.circle(at, BADGE_RADIUS, palette.accent, Stroke::new(1.5, palette.panel));
    painter.circle_stroke(at - vec2(0.0, 2.0), 2.0, Stroke::new(1.4, palette.on_accent));
    painter.rect_filled(Rect::from_center_size(at + vec2(0.0, 1.8), vec2(8.5, 6.0)), 1, palette.on_accent);
}
