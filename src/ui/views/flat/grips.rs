//! The two controls that sit on the parts: the handle that rotates the selection, and the badge that unlocks a copy.

use crate::job::{Edit, Job, Placement};
use crate::ui::theme::{Palette, medium_line, thin_line};
use crate::ui::views::lens::Lens;
use crate::ui::workbench::{Workbench, pivot_of};
use egui::{CursorIcon, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2};
use glam::DVec2;

// All sizes are in points.
const KNOB_RADIUS: f32 = 8.0;
/// The knob can be grabbed from this far outside it.
const KNOB_TOLERANCE: f32 = 3.0;
/// The knob's centre is this far beyond the selection.
const KNOB_CLEARANCE: f64 = 22.0;
const BADGE_RADIUS: f32 = 9.0;

/// A round knob on a line from the point that the selection rotates about.
#[derive(Clone, Copy)]
pub struct RotationHandle {
    pivot: Pos2,
    knob: Pos2,
}

impl RotationHandle {
    /// The handle points along the y axis of the first selected copy. With nothing selected there is none.
    pub fn of(job: &Job, lens: Lens, selected: &[Placement]) -> Option<Self> {
        let heading = selected.first()?.pose.rotation().perp();
        let pivot = pivot_of(selected);

        let corners = selected.iter().flat_map(|placed| hull_on_platform(job, placed));
        let extent = corners.map(|corner| (corner - pivot).dot(heading)).fold(0.0, f64::max);
        let length = extent + KNOB_CLEARANCE / lens.points_per_mm;

        Some(Self { pivot: lens.to_screen(pivot), knob: lens.to_screen(pivot + heading * length) })
    }

    pub fn is_under(self, pointer: Pos2) -> bool {
        self.knob.distance(pointer) <= KNOB_RADIUS + KNOB_TOLERANCE
    }

    pub fn paint(self, painter: &Painter, palette: &Palette) {
        painter.line_segment([self.pivot, self.knob], thin_line(palette.selected.gamma_multiply(0.6)));
        painter.circle(self.knob, KNOB_RADIUS, palette.panel, medium_line(palette.selected));
        paint_curved_arrow(painter, self.knob, palette);
    }
}

/// Paints three quarters of a circle, with an arrowhead at the top that points to the right.
fn paint_curved_arrow(painter: &Painter, centre: Pos2, palette: &Palette) {
    const RADIUS: f32 = 4.0;
    const STEPS: u8 = 10;
    const RADIANS_PER_STEP: f32 = 0.47;

    let on_arc = |step: u8| centre + Vec2::angled(RADIANS_PER_STEP * f32::from(step)) * RADIUS;
    painter.add(Shape::line((0..=STEPS).map(on_arc).collect(), Stroke::new(1.2, palette.selected)));

    let tip = on_arc(STEPS) + vec2(2.5, 0.0);
    let head = vec![tip, tip + vec2(-3.5, 2.2), tip + vec2(-3.5, -2.2)];
    painter.add(Shape::convex_polygon(head, palette.selected, Stroke::NONE));
}

/// A padlock on a locked copy.
#[derive(Clone, Copy)]
pub struct LockBadge {
    centre: Pos2,
}

impl LockBadge {
    /// The badge sits on the copy's own material, towards the top right, so that it is not taken for a neighbour's.
    pub fn of(job: &Job, lens: Lens, placed: &Placement) -> Self {
        let top_right = hull_on_platform(job, placed).max_by(|a, b| a.element_sum().total_cmp(&b.element_sum()));
        let corner = lens.to_screen(top_right.unwrap_or(placed.pose.position));

        // A small copy must not be covered, or it could not be grabbed.
        let inwards = lens.to_screen(placed.pose.position) - corner;
        let inset = (inwards.length() - 2.0 * BADGE_RADIUS).clamp(0.0, BADGE_RADIUS);
        Self { centre: corner + inwards.normalized() * inset }
    }

    fn rect(self) -> Rect {
        Rect::from_center_size(self.centre, Vec2::splat(2.0 * BADGE_RADIUS))
    }

    pub fn paint(self, painter: &Painter, palette: &Palette) {
        painter.circle(self.centre, BADGE_RADIUS, palette.accent, medium_line(palette.panel));

        let shackle = self.centre - vec2(0.0, 2.0);
        painter.circle_stroke(shackle, 2.0, Stroke::new(1.4, palette.on_accent));

        let body = Rect::from_center_size(self.centre + vec2(0.0, 1.8), vec2(8.5, 6.0));
        painter.rect_filled(body, 1, palette.on_accent);
    }
}

/// Makes each badge that is wholly within `view` a button that unlocks its copy.
pub fn interact_with_badges(ui: &Ui, view: Rect, lens: Lens, bench: &mut Workbench) {
    let job = bench.job();

    let mut to_unlock = None;
    for placed in bench.shown_placements().iter().filter(|placed| placed.locked) {
        let rect = LockBadge::of(job, lens, placed).rect();
        if !view.contains_rect(rect) {
            continue;
        }

        let badge = ui.interact(rect, ui.scope_id().with(placed.copy), Sense::click());
        badge.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Unlock {}", job.part(placed.copy.part).name))
        });
        if badge.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Locked here. Click to unlock").clicked() {
            to_unlock = Some(placed.copy);
        }
    }

    if let Some(copy) = to_unlock {
        bench.edit(Edit::SetLocked([copy].into(), false));
    }
}

/// The corners of a copy's convex hull, where it lies.
fn hull_on_platform(job: &Job, placed: &Placement) -> impl Iterator<Item = DVec2> {
    job.model_of(placed).hull().iter().copied().map(placed.pose.mapping())
}
