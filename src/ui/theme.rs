//! Colours and sizes, by role. The two themes fill in the same names.

use crate::job::{Feature, PartId};
use egui::{Color32, CornerRadius, FontId, Stroke, TextStyle, Theme, Visuals, vec2};

pub const PANEL_MARGIN: i8 = 10;
pub const ROW_HEIGHT: f32 = 40.0;
pub const FIELD_WIDTH: f32 = 96.0;
pub const ROUNDING: u8 = 5;

pub struct Palette {
    pub accent: Color32,
    pub on_accent: Color32,
    /// Behind selected rows and tabs.
    pub accent_wash: Color32,
    pub text: Color32,
    pub weak_text: Color32,
    pub panel: Color32,
    pub field: Color32,
    pub button: Color32,
    pub button_hovered: Color32,
    pub line: Color32,
    pub backdrop: Color32,
    pub platform: Color32,
    pub sheet: Color32,
    pub grid: Color32,
    pub platform_edge: Color32,
    pub keep_out: Color32,
    pub selected: Color32,
    pub conflict: Color32,
    /// Warnings, and whatever is not yet a result.
    pub caution: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

const DARK: Palette = Palette {
    accent: hex(0x4c9df5),
    on_accent: hex(0x08121f),
    accent_wash: hex(0x25405f),
    text: hex(0xe3e7ec),
    weak_text: hex(0x9aa4b1),
    panel: hex(0x20242b),
    field: hex(0x15181d),
    button: hex(0x30363f),
    button_hovered: hex(0x3d4551),
    line: hex(0x373d47),
    backdrop: hex(0x14171b),
    platform: hex(0x272c34),
    sheet: hex(0x3a332c),
    grid: hex(0x323943),
    platform_edge: hex(0x77828f),
    keep_out: hex(0x8993a1),
    selected: hex(0xffffff),
    conflict: hex(0xff4d4d),
    caution: hex(0xf0b13f),
};

const LIGHT: Palette = Palette {
    accent: hex(0x1667c9),
    on_accent: hex(0xffffff),
    accent_wash: hex(0xd3e4f9),
    text: hex(0x12161c),
    weak_text: hex(0x515b68),
    panel: hex(0xf6f7f9),
    field: hex(0xffffff),
    button: hex(0xdde1e7),
    button_hovered: hex(0xcdd3db),
    line: hex(0xd2d7de),
    backdrop: hex(0xedf0f4),
    platform: hex(0xfdfdfe),
    sheet: hex(0xf6ecdc),
    grid: hex(0xe6e9ee),
    platform_edge: hex(0x6d7886),
    keep_out: hex(0x6d7886),
    selected: hex(0x0b1524),
    conflict: hex(0xd81e1e),
    caution: hex(0x9a5c00),
};

/// A part whose direction is being chosen, and what is painted on it. The same in both themes.
pub const STUDIED: Color32 = hex(0xc3cbd6);
pub const OVERHANG: Color32 = hex(0xf0524a);
pub const STEPS: Color32 = hex(0xf2c14e);
pub const POOL: Color32 = hex(0x2f9bff);
pub const CUT: Color32 = hex(0x44bb99);
/// From the best directions to the worst; it grows darker all the way, so it needs no colour vision.
const MERIT: [Color32; 4] = [hex(0xf4f1bb), hex(0x6fc2a6), hex(0x2f6f9f), hex(0x1b2447)];

/// From 0, the best, to 1.
pub fn merit(badness: f64) -> Color32 {
    let place = badness as f32 * (MERIT.len() - 1) as f32;
    let below = (place as usize).min(MERIT.len() - 2);
    MERIT[below].lerp_to_gamma(MERIT[below + 1], place - below as f32)
}

pub fn feature_colour(feature: Feature) -> Color32 {
    match feature {
        Feature::Void | Feature::Quality(0) => hex(0xd9534f),
        Feature::Quality(quality) => hex([0xd9822b, 0xc4a13a, 0x9aa66a][usize::from(quality - 1).min(2)]),
        Feature::Pull(_) => hex(0x5aa0d8),
        Feature::Colour(colour) => hex([0xb07ad0, 0x4fb39a, 0xd97aa5][usize::from(colour) % 3]),
    }
}

pub fn part_colour(part: PartId) -> Color32 {
    hex(part.colour())
}

pub fn palette(ui: &egui::Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

pub fn install(context: &egui::Context) {
    context.set_visuals_of(Theme::Dark, visuals(Visuals::dark(), &DARK));
    context.set_visuals_of(Theme::Light, visuals(Visuals::light(), &LIGHT));
    context.all_styles_mut(|style| {
        let sizes =
            [(TextStyle::Body, 13.5), (TextStyle::Button, 13.5), (TextStyle::Small, 11.5), (TextStyle::Heading, 19.0)];
        style.text_styles.extend(sizes.map(|(role, size)| (role, FontId::proportional(size))));
        style.spacing.item_spacing = vec2(6.0, 4.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.interact_size.y = 22.0;
        style.spacing.combo_width = FIELD_WIDTH;
        style.spacing.tooltip_width = 340.0;
        style.interaction.selectable_labels = false;
    });
}

fn visuals(mut visuals: Visuals, palette: &Palette) -> Visuals {
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (palette.panel, palette.panel, palette.field);
    (visuals.warn_fg_color, visuals.error_fg_color, visuals.hyperlink_color) =
        (palette.caution, palette.conflict, palette.accent);
    (visuals.weak_text_color, visuals.window_stroke) = (Some(palette.weak_text), Stroke::new(1.0, palette.line));
    (visuals.selection.bg_fill, visuals.selection.stroke) = (palette.accent_wash, Stroke::new(1.0, palette.text));
    (visuals.slider_trailing_fill, visuals.indent_has_left_vline) = (true, false);
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.line);
    for (state, fill) in [
        (&mut widgets.noninteractive, palette.panel),
        (&mut widgets.inactive, palette.button),
        (&mut widgets.hovered, palette.button_hovered),
        (&mut widgets.active, palette.button_hovered),
        (&mut widgets.open, palette.button_hovered),
    ] {
        (state.bg_fill, state.weak_bg_fill, state.fg_stroke.color) = (fill, fill, palette.text);
        (state.corner_radius, state.expansion) = (CornerRadius::same(ROUNDING), 0.0);
    }
    (widgets.hovered.bg_stroke, widgets.active.bg_stroke) = (Stroke::NONE, Stroke::new(1.0, palette.accent));
    visuals
}
