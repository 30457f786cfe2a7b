//! The middle of the window: one view or both, and the state that they share.

use super::flat::FlatView;
use super::gesture::Gesture;
use super::scene::Scene;
use super::solid::SolidView;
use super::{Sprites, overlay, welcome};
use crate::config::Views;
use crate::ui::controls::Controls;
use crate::ui::theme;
use egui::{Stroke, Ui};

/// The 2D view's share of the width when both are shown.
const FLAT_SHARE: f32 = 0.56;

#[derive(Default)]
pub struct Stage {
    pub sprites: Sprites,
    pub flat: FlatView,
    solid: SolidView,
    gesture: Option<Gesture>,
}

impl Stage {
    pub fn fit(&mut self) {
        self.flat.fit();
        self.solid.fit();
    }

    pub fn reset(&mut self) {
        *self = Self::default();
    }

    /// Keys belong to the drag or the drawing until it ends.
    pub fn is_mid_gesture(&self) -> bool {
        self.gesture.is_some() || self.flat.keep_outs.is_drawing()
    }

    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls) {
        self.sprites.forget_unused();
        let whole = ui.available_rect_before_wrap();
        if controls.bench.job().parts().is_empty() {
            self.gesture = None;
            welcome::show(ui, controls);
            return overlay::drop_hint(ui, whole);
        }
        let (left, right) = whole.split_left_right_at_fraction(FLAT_SHARE);
        let (flat, solid) = match controls.preferences.views {
            Views::Flat => (Some(whole), None),
            Views::Solid => (None, Some(whole)),
            Views::Both => (Some(left), Some(right)),
        };
        let flat = flat.map(|rect| self.flat.interact(ui, rect, controls, &mut self.gesture));
        let solid = solid.map(|rect| self.solid.interact(ui, rect, controls, &mut self.gesture));
        Gesture::end_if_over(&mut self.gesture, ui, controls.bench);

        let scene = Scene::new(controls.bench, self.gesture.as_ref());
        if let Some(response) = &flat {
            self.flat.paint(ui, response, controls.bench, &scene, &mut self.sprites, self.gesture.is_some());
            if controls.preferences.guides && controls.bench.method().has_guides() {
                self.flat.paint_guides(ui, response.rect, controls.bench, &scene, &mut self.sprites);
            }
        }
        if let Some(response) = &solid {
            self.solid.paint(ui, response.rect, controls.bench, &scene, &mut self.sprites);
        }
        if flat.is_some() && solid.is_some() {
            ui.painter().vline(right.left(), whole.y_range(), Stroke::new(1.0, theme::palette(ui).line));
        }
        if let Some(response) = &flat {
            overlay::tools(ui, response.rect, controls, &mut self.flat.keep_outs);
        }
        overlay::run_banner(ui, flat.map_or(whole, |response| response.rect), controls.bench);
        overlay::drop_hint(ui, whole);
    }
}
