//! The window's colours and sizes, named by their roles. The dark and the light theme fill in the same [`Palette`].

use super::tone::Tone;
use crate::job::{Feature, PartId, series_colour as series_rgb};
use egui::style::{ScrollStyle, Widgets};
use egui::{
    Color32, Context, CornerRadius, FontId, Stroke, Style, SurrenderFocusOn, TextStyle, Theme, Ui, Visuals, vec2,
};

// All sizes are in points.
pub const PANEL_MARGIN: i8 = 10;
pub const FIELD_WIDTH: f32 = 96.0;
pub const ROUNDING: u8 = 5;
/// The height of a row of the parts list.
pub const ROW_HEIGHT: f32 = 40.0;
/// The height of the toolbar's buttons, and of those at the foot of a dialog.
pub const LARGE_BUTTON_HEIGHT: f32 = 28.0;
pub const PROGRESS_BAR_HEIGHT: f32 = 8.0;
/// The space that sets a paragraph or a group of controls apart from the one above it.
pub const PARAGRAPH_SPACE: f32 = 6.0;

const BODY_TEXT_SIZE: f32 = 13.5;
pub const SMALL_TEXT_SIZE: f32 = 11.5;
const HEADING_TEXT_SIZE: f32 = 19.0;

pub struct Palette {
    pub accent: Color32,
    /// Text and icons that lie on the accent colour.
    pub on_accent: Color32,
    /// The background of selected rows and tabs.
    pub accent_wash: Color32,
    pub text: Color32,
    pub weak_text: Color32,
    pub panel: Color32,
    pub field: Color32,
    pub button: Color32,
    pub button_hovered: Color32,
    /// Separators and frames.
    pub line: Color32,
    /// The background of the views.
    pub backdrop: Color32,
    pub platform: Color32,
    pub sheet: Color32,
    pub grid: Color32,
    pub platform_edge: Color32,
    pub keep_out: Color32,
    /// The outline of a selected part.
    pub selected: Color32,
    /// Errors, and locked parts that break a rule.
    pub conflict: Color32,
    /// Warnings, and whatever is not yet a result.
    pub caution: Color32,
}

impl Palette {
    pub fn of_tone(&self, tone: Tone) -> Color32 {
        match tone {
            Tone::News => self.accent,
            Tone::Refusal | Tone::Warning => self.caution,
            Tone::Error => self.conflict,
        }
    }
}

/// The colour that is written 0xRRGGBB.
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

/// The palette of the theme in which `ui` is drawn.
pub fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

/// Text that is written on a part. Parts have light colours in both themes.
pub const ON_PART: Color32 = hex(0x12161c);

// A part whose orientation is being chosen, and what is painted on it. These are the same in both themes.
pub const STUDIED: Color32 = hex(0xc3cbd6);
pub const OVERHANG: Color32 = hex(0xf0524a);
pub const STEPS: Color32 = hex(0xf2c14e);
pub const POOL: Color32 = hex(0x2f9bff);
pub const KEPT_FREE: Color32 = hex(0xb58cf0);
pub const CUT: Color32 = hex(0x44bb99);

// Supports, and what is marked on a part that is being supported. These too are the same in both themes.
pub const SCAFFOLD: Color32 = hex(0x8f86b8);
pub const UNHELD: Color32 = hex(0xff2020);
pub const NEEDS_HOLDING: Color32 = hex(0xe8d9a0);
pub const FOUND_POINT: Color32 = hex(0x4a4470);
pub const OPERATORS_POINT: Color32 = hex(0x1f8bff);
pub const LABEL_SPOT: Color32 = hex(0x22b07d);

/// The colour of a score on a heat map, for a `badness` from 0, the best, to 1, the worst.
pub fn merit_colour(badness: f64) -> Color32 {
    // The scale grows darker all the way, so it needs no colour vision.
    const SCALE: [Color32; 4] = [hex(0xf4f1bb), hex(0x6fc2a6), hex(0x2f6f9f), hex(0x1b2447)];

    along(&SCALE, badness)
}

/// The colour of a part that has this share of the greatest height. All are light enough to be written on.
pub fn height_colour(share: f64) -> Color32 {
    const SCALE: [Color32; 5] = [hex(0x6fa8e6), hex(0x8fdcd4), hex(0xf4efa0), hex(0xf7b158), hex(0xee7a5c)];
    along(&SCALE, share)
}

/// The colour at this share of the way along a scale, from 0 to 1.
fn along(scale: &[Color32], share: f64) -> Color32 {
    let place = share.clamp(0.0, 1.0) as f32 * (scale.len() - 1) as f32;
    let below = (place as usize).min(scale.len() - 2);
    scale[below].lerp_to_gamma(scale[below + 1], place - below as f32)
}

/// The colour of a zone of a sheet.
pub fn feature_colour(feature: Feature) -> Color32 {
    const FLAW: Color32 = hex(0xd9534f);
    const PULL: Color32 = hex(0x5aa0d8);
    const COLOUR_ZONES: [Color32; 3] = [hex(0xb07ad0), hex(0x4fb39a), hex(0xd97aa5)];

    match feature {
        Feature::Void | Feature::Quality(0) => FLAW,
        Feature::Quality(1) => hex(0xd9822b),
        Feature::Quality(2) => hex(0xc4a13a),
        Feature::Quality(_) => hex(0x9aa66a),
        Feature::Pull(_) => PULL,
        Feature::Colour(colour) => COLOUR_ZONES[usize::from(colour) % COLOUR_ZONES.len()],
    }
}

/// A part has the same colour in the window as in the exports.
pub fn part_colour(part: PartId) -> Color32 {
    hex(part.colour())
}

/// A part's own colour, and the shades of it that tell its copies from their neighbours.
pub fn part_shades(part: PartId) -> [Color32; 4] {
    let own = part_colour(part);
    let darkened = |share| own.lerp_to_gamma(Color32::BLACK, share);
    [own, darkened(0.17), own.lerp_to_gamma(Color32::WHITE, 0.45), darkened(0.33)]
}

/// The colour of the line at this index in a plot. Lines have the same colours as parts.
pub fn series_colour(index: usize) -> Color32 {
    hex(series_rgb(index))
}

/// A darker shade of a colour, such as for the edge of an area that is filled with it.
pub fn darker(colour: Color32) -> Color32 {
    colour.lerp_to_gamma(Color32::BLACK, 0.3)
}

pub fn thin_line(colour: Color32) -> Stroke {
    Stroke::new(1.0, colour)
}

pub fn medium_line(colour: Color32) -> Stroke {
    Stroke::new(1.5, colour)
}

pub fn thick_line(colour: Color32) -> Stroke {
    Stroke::new(2.0, colour)
}

/// Makes egui's own widgets follow both themes.
pub fn install(context: &Context) {
    context.set_visuals_of(Theme::Dark, with_palette(Visuals::dark(), &DARK));
    context.set_visuals_of(Theme::Light, with_palette(Visuals::light(), &LIGHT));
    context.all_styles_mut(set_sizes);

    context.options_mut(|options| {
        // The window has commands of its own for this, so that the size is remembered.
        options.zoom_with_keyboard = false;
        // A drag that begins elsewhere is no click, and would leave a field with what was typed into it unread.
        options.input_options.surrender_focus_on = SurrenderFocusOn::Presses;
    });
}

fn set_sizes(style: &mut Style) {
    style.text_styles.insert(TextStyle::Body, FontId::proportional(BODY_TEXT_SIZE));
    style.text_styles.insert(TextStyle::Button, FontId::proportional(BODY_TEXT_SIZE));
    style.text_styles.insert(TextStyle::Small, FontId::proportional(SMALL_TEXT_SIZE));
    style.text_styles.insert(TextStyle::Heading, FontId::proportional(HEADING_TEXT_SIZE));

    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size.y = 22.0;
    style.spacing.combo_width = FIELD_WIDTH;
    style.spacing.tooltip_width = 340.0;

    // A bar that shows only under the pointer would not say that there is more.
    style.spacing.scroll = ScrollStyle::solid();

    style.interaction.selectable_labels = false;
}

fn with_palette(mut visuals: Visuals, palette: &Palette) -> Visuals {
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = thin_line(palette.line);
    visuals.extreme_bg_color = palette.field;

    visuals.weak_text_color = Some(palette.weak_text);
    visuals.warn_fg_color = palette.caution;
    visuals.error_fg_color = palette.conflict;
    visuals.hyperlink_color = palette.accent;

    visuals.selection.bg_fill = palette.accent_wash;
    visuals.selection.stroke = thin_line(palette.text);

    visuals.slider_trailing_fill = true;
    visuals.indent_has_left_vline = false;

    colour_widgets(&mut visuals.widgets, palette);
    visuals
}

fn colour_widgets(widgets: &mut Widgets, palette: &Palette) {
    for (state, fill) in [
        (&mut widgets.noninteractive, palette.panel),
        (&mut widgets.inactive, palette.button),
        (&mut widgets.hovered, palette.button_hovered),
        (&mut widgets.active, palette.button_hovered),
        (&mut widgets.open, palette.button_hovered),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.fg_stroke.color = palette.text;
        state.corner_radius = CornerRadius::same(ROUNDING);
        state.expansion = 0.0;
    }

    widgets.noninteractive.bg_stroke = thin_line(palette.line);
    widgets.hovered.bg_stroke = Stroke::NONE;
    widgets.active.bg_stroke = thin_line(palette.accent);
}
