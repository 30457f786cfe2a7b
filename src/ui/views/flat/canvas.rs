//! Painting the plate from above, in layers from the platform up to the grips.

use super::grips::{LockBadge, RotationHandle};
use super::labels::{ROOM_FOR_A_NUMBER, paint_label};
use crate::geometry::Bounds;
use crate::job::{Job, Placement, Plate, Platform};
use crate::ui::theme::{Palette, SCAFFOLD, UNHELD, darker, medium_line, thick_line, thin_line};
use crate::ui::views::keep_outs::paint_keep_out;
use crate::ui::views::lens::Lens;
use crate::ui::views::scene::{Figure, Scene};
use crate::ui::views::sprites::Sprites;
use crate::ui::workbench::Workbench;
use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind};
use glam::DVec2;

/// The lines of the grid are at least this many points apart.
const MIN_GRID_SPACING: f64 = 12.0;
/// The margin is drawn if it is more than this many points wide.
const MIN_MARGIN_WIDTH: f64 = 2.0;
const MARK_WIDTH: f32 = 0.8;
/// The radius, in points, of the dot on a place that supports leave unheld.
const FLAW_DOT_RADIUS: f32 = 2.5;

const MARGIN_OPACITY: f32 = 0.35;
const ALLOWANCE_FILL_OPACITY: f32 = 0.22;
const ALLOWANCE_EDGE_OPACITY: f32 = 0.45;
/// A copy that the search may still move is only sketched, so that nobody takes the plate for a result.
const ADRIFT_OPACITY: f32 = 0.45;
/// A raft lies mostly under its part, and is seen through it.
const RAFT_OPACITY: f32 = 0.45;
const SELECTION_BOX_OPACITY: f32 = 0.15;

/// The view from above, as it is painted in one frame.
pub struct Canvas<'a> {
    pub painter: Painter,
    pub lens: Lens,
    pub palette: &'static Palette,
    pub job: &'a Job,
}

impl Canvas<'_> {
    /// Paints the plate on view, with all its copies that are within `view`.
    pub fn paint_plate(&self, view: Rect, bench: &Workbench, scene: &Scene, sprites: &mut Sprites) {
        let to_screen = self.lens.screen_from_platform();
        let edge_colour = scene.edge_colour(self.palette);

        match bench.shown_sheet() {
            Some(sheet) => sprites.sheet(sheet).paint(&self.painter, to_screen, self.palette, edge_colour),
            None => self.paint_platform(edge_colour),
        }
        for keep_out in self.job.all_keep_outs() {
            paint_keep_out(&self.painter, keep_out, to_screen, self.palette);
        }
        if let Some(plate) = self.job.layout.plates.get(bench.plate) {
            self.paint_used_length(plate);
        }

        let in_view = || scene.figures.iter().filter(|figure| self.may_show(&figure.placement, view));

        // A raft that merges may reach under its neighbours, so all scaffolds come first.
        for Figure { placement, is_adrift, .. } in in_view() {
            let fill = if *is_adrift { SCAFFOLD.gamma_multiply(ADRIFT_OPACITY) } else { SCAFFOLD };
            sprites.paint_scaffold(&self.painter, self.lens, self.job.model_of(placement), placement.pose, fill);
        }
        for figure in in_view() {
            self.paint_figure(figure, sprites);
        }

        // The labels come last, so that no part covers its neighbour's.
        for figure in in_view() {
            self.paint_label_of(&figure.placement, sprites);
        }
        if let Some(sheet) = bench.shown_sheet() {
            sprites.sheet(sheet).paint_names(&self.painter, to_screen, self.palette);
        }
    }

    /// Paints the handle of the `selected` copies, and the badge of each locked one.
    pub fn paint_grips(&self, scene: &Scene, selected: &[Placement]) {
        if let Some(handle) = RotationHandle::of(self.job, self.lens, selected) {
            handle.paint(&self.painter, self.palette);
        }
        for figure in scene.figures.iter().filter(|figure| figure.placement.locked) {
            LockBadge::of(self.job, self.lens, &figure.placement).paint(&self.painter, self.palette);
        }
    }

    pub fn paint_selection_box(&self, from: DVec2, pointer: Pos2) {
        let region = Rect::from_two_pos(self.lens.to_screen(from), pointer);
        let fill = self.palette.accent.gamma_multiply(SELECTION_BOX_OPACITY);
        self.painter.rect(region, 0, fill, thin_line(self.palette.accent), StrokeKind::Inside);
    }

    /// The distance between the lines of the grid, in mm.
    pub fn grid_step(&self) -> f64 {
        self.lens.round_length(MIN_GRID_SPACING)
    }

    fn paint_platform(&self, edge_colour: Color32) {
        let platform = self.job.platform();
        let edge = self.edge_on_screen(platform, DVec2::ZERO);

        self.painter.add(Shape::convex_polygon(edge.clone(), self.palette.platform, Stroke::NONE));
        self.paint_grid(platform);
        self.paint_margin(platform);
        self.painter.add(Shape::closed_line(edge, medium_line(edge_colour)));
    }

    fn paint_grid(&self, platform: Platform) {
        let clip = self.painter.clip_rect();
        let in_sight = Bounds::of([self.lens.to_platform(clip.min), self.lens.to_platform(clip.max)]);

        for line in platform.grid_lines(self.grid_step(), in_sight) {
            let ends = [self.lens.to_screen(line.from), self.lens.to_screen(line.to)];
            self.painter.line_segment(ends, thin_line(self.palette.grid));
        }
    }

    fn paint_margin(&self, platform: Platform) {
        let margin = self.job.rules.margin;
        let usable =
            Platform { size: platform.size - 2.0 * margin, corner_radius: (platform.corner_radius - margin).max(0.0) };

        let is_wide_enough = margin * self.lens.points_per_mm > MIN_MARGIN_WIDTH;
        if is_wide_enough && usable.size.min_element() > 0.0 {
            let stroke = thin_line(self.palette.platform_edge.gamma_multiply(MARGIN_OPACITY));
            self.painter.add(Shape::closed_line(self.edge_on_screen(usable, DVec2::splat(margin)), stroke));
        }
    }

    /// The edge of a platform whose corner is moved to `origin`. It runs clockwise, as egui wants its polygons.
    fn edge_on_screen(&self, platform: Platform, origin: DVec2) -> Vec<Pos2> {
        platform.edge().into_iter().rev().map(|point| self.lens.to_screen(point + origin)).collect()
    }

    /// Where the goal is the shortest length, paints a dashed line across the platform at the end of the layout.
    fn paint_used_length(&self, plate: &Plate) {
        const DASH: f32 = 6.0;
        const GAP: f32 = 4.0;

        let Some(used) = self.job.used_size(plate) else { return };
        let ends = [self.lens.to_screen(used.with_y(0.0)), self.lens.to_screen(used)];
        self.painter.extend(Shape::dashed_line(&ends, medium_line(self.palette.accent), DASH, GAP));
    }

    /// Whether the square round a copy and its allowance reaches into `view`.
    fn may_show(&self, placed: &Placement, view: Rect) -> bool {
        let reach = self.job.model_of(placed).radius() + self.job.allowance_of(self.job.part(placed.copy.part));
        self.lens.rect_of(Bounds::of([placed.pose.position]).grown(reach)).intersects(view)
    }

    fn paint_figure(&self, figure: &Figure, sprites: &mut Sprites) {
        let placed = &figure.placement;
        let model = self.job.model_of(placed);
        let colour = figure.colour(self.palette);
        let to_screen = self.lens.screen_from_part(placed.pose);

        let allowance = self.job.allowance_of(self.job.part(placed.copy.part));
        if allowance > 0.0 {
            let fill = colour.gamma_multiply(ALLOWANCE_FILL_OPACITY);
            let edge = thin_line(colour.gamma_multiply(ALLOWANCE_EDGE_OPACITY));
            sprites.grown_footprint(model, self.lens, allowance).paint(&self.painter, to_screen, fill, edge);
        }

        let fill = if figure.is_adrift { colour.gamma_multiply(ADRIFT_OPACITY) } else { colour };
        let edge = if figure.is_selected {
            thick_line(self.palette.selected)
        } else if figure.is_overlapping {
            thin_line(self.palette.caution)
        } else {
            thin_line(darker(colour))
        };
        sprites.footprint(model.bare(), self.lens).paint(&self.painter, to_screen, fill, edge);

        if !figure.is_adrift
            && let Some(raft) = sprites.raft(model, self.lens)
        {
            raft.paint(&self.painter, to_screen, SCAFFOLD.gamma_multiply(RAFT_OPACITY), Stroke::NONE);
        }

        for flaw in model.scaffold().iter().flat_map(|scaffold| &scaffold.flaws) {
            self.painter.circle(to_screen(flaw.at.truncate()), FLAW_DOT_RADIUS, UNHELD, thin_line(darker(UNHELD)));
        }
        self.paint_marks_and_regions(placed, colour);
    }

    fn paint_label_of(&self, placed: &Placement, sprites: &mut Sprites) {
        let model = self.job.model_of(placed);
        let in_points = |mm: f64| (mm * self.lens.points_per_mm) as f32;
        let lacks_room = |room: f32| room < ROOM_FOR_A_NUMBER && !model.is_mirrored();

        // Finding the spot takes a while, and it has no more room than half the part's width.
        if lacks_room(in_points(model.size().truncate().min_element() / 2.0)) {
            return;
        }
        let spot = sprites.footprint(model.bare(), self.lens).label_spot();
        if lacks_room(in_points(spot.room)) {
            return;
        }

        let centre = self.lens.screen_from_part(placed.pose)(spot.centre);
        paint_label(&self.painter, self.job.part(placed.copy.part), centre, in_points(spot.room), self.palette);
    }

    fn paint_marks_and_regions(&self, placed: &Placement, colour: Color32) {
        let part = self.job.part(placed.copy.part);
        let on_screen = |line: &[DVec2]| -> Vec<Pos2> {
            let on_platform = self.job.model_of(placed).placed_line(line, placed.pose);
            on_platform.into_iter().map(self.lens.screen_from_platform()).collect()
        };

        for mark in part.marks.iter() {
            self.painter.line(on_screen(mark), Stroke::new(MARK_WIDTH, darker(colour)));
        }
        for region in &part.needs.regions {
            self.painter.add(Shape::closed_line(on_screen(&region.corners), thin_line(darker(darker(colour)))));
        }
    }
}
