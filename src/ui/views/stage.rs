//! The middle of the window: one view or both, and the state that they share.

use super::carried::paint_carried;
use super::colourist::Colourist;
use super::flat::FlatView;
use super::gesture::Gesture;
use super::height_legend::height_legend;
use super::overview::Overview;
use super::scene::Scene;
use super::solid::SolidView;
use super::sprites::Sprites;
use super::{overlay, welcome};
use crate::config::Views;
use crate::job::Destination;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, thin_line};
use egui::{Rangef, Rect, Ui, UiBuilder};
use glam::DVec2;

/// When both views are shown, the 2D view takes the width that its platform can fill, within these shares of the whole.
const FLAT_SHARES: Rangef = Rangef { min: 0.5, max: 0.64 };

#[derive(Default)]
pub struct Stage {
    pub sprites: Sprites,
    pub flat: FlatView,
    pub solid: SolidView,
    /// While all the plates are shown side by side, that takes the place of both views.
    overview: Option<Overview>,
    /// The drag that is under way. Both views show it, whichever it began in.
    gesture: Option<Gesture>,
}

/// Where each view goes, if it is shown.
struct Panes {
    flat: Option<Rect>,
    solid: Option<Rect>,
}

impl Panes {
    fn new(views: Views, whole: Rect, platform_size: DVec2) -> Self {
        match views {
            Views::Flat => Self { flat: Some(whole), solid: None },
            Views::Solid => Self { flat: None, solid: Some(whole) },
            Views::Both => {
                let filled_width = (whole.height() - overlay::BAR_HEIGHT) * (platform_size.x / platform_size.y) as f32;
                let (left, right) = whole.split_left_right_at_fraction(FLAT_SHARES.clamp(filled_width / whole.width()));
                Self { flat: Some(left), solid: Some(right) }
            }
        }
    }
}

impl Stage {
    /// Makes both views show all that is on the plate.
    pub fn fit(&mut self) {
        self.flat.fit();
        self.solid.fit();
    }

    pub fn reset(&mut self) {
        *self = Self::default();
    }

    /// Whether a drag or a drawing is under way. The keys belong to it until it ends.
    pub fn is_mid_gesture(&self) -> bool {
        self.gesture.is_some() || self.flat.is_mid_gesture()
    }

    pub fn carries_parts(&self) -> bool {
        self.gesture.as_ref().is_some_and(Gesture::carries_parts)
    }

    pub fn show_all_plates(&mut self) {
        self.overview = Some(Overview::default());
    }

    pub fn show_one_plate(&mut self) {
        self.overview = None;
    }

    pub fn shows_all_plates(&self) -> bool {
        self.overview.is_some()
    }

    /// Parts that are let go in this frame go to the plate that the pointer is `over`, if there is one.
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls, over: Option<Destination>) {
        self.sprites.forget_unused();
        let whole = ui.available_rect_before_wrap();

        if controls.bench.job().layout.plates.len() < 2 {
            self.overview = None;
        }

        if controls.bench.job().parts().is_empty() {
            self.gesture = None;
            welcome::show(ui, controls);
        } else if let Some(overview) = &mut self.overview {
            let between_the_bars = whole.shrink2(egui::vec2(8.0, overlay::BAR_HEIGHT));
            overview.show(&mut ui.new_child(UiBuilder::new().max_rect(between_the_bars)), controls, &mut self.sprites);
            overlay::run_banner(ui, whole, controls.bench);
        } else {
            self.show_views(ui, whole, controls, over);
        }

        if !controls.bench.job().parts().is_empty() {
            overlay::view_choice(ui, whole, controls, self.shows_all_plates());
        }
        if let Colourist::Height { tallest } = Colourist::of(controls)
            && !controls.bench.job().layout.plates.is_empty()
        {
            height_legend(ui, whole, tallest);
        }
        overlay::drop_hint(ui, whole);
    }

    fn show_views(&mut self, ui: &mut Ui, whole: Rect, controls: &mut Controls, over: Option<Destination>) {
        let panes = Panes::new(controls.preferences.views, whole, controls.bench.job().platform().size);

        // Both views react before either paints, so that each shows what was done in the other in this very frame.
        let flat = panes.flat.map(|rect| self.flat.interact(ui, rect, controls, &mut self.gesture));
        let solid = panes.solid.map(|rect| self.solid.interact(ui, rect, controls, &mut self.gesture));
        Gesture::end_if_over(&mut self.gesture, ui, controls.bench, over);

        // Parts that are about to land on another plate press on nothing here.
        let gesture = self.gesture.as_ref().filter(|_| over.is_none());
        let scene = Scene::new(controls.bench, gesture, Colourist::of(controls));
        if self.carries_parts() {
            paint_carried(ui, whole, controls.bench.job(), &scene, &mut self.sprites);
        }
        if let Some(flat) = &flat {
            self.flat.paint(ui, flat, controls, &scene, &mut self.sprites);
        }
        if let Some(solid) = &solid {
            self.solid.paint(ui, solid, controls, &scene, &mut self.sprites);
        }
        if let Panes { flat: Some(_), solid: Some(right) } = panes {
            ui.painter().vline(right.left(), whole.y_range(), thin_line(theme::palette(ui).line));
        }

        if flat.is_some() {
            overlay::tools(ui, whole, controls, &mut self.flat.tool);
        }
        overlay::run_banner(ui, flat.map_or(whole, |flat| flat.rect), controls.bench);
    }
}
