//! A label's text as an outline.
//!
//! The font is DejaVu Sans Condensed Bold, cut down to its Latin, Greek and Cyrillic letters. Its strokes are more than
//! a fifth as wide as its capitals are tall, and its digits are narrow.

use crate::geometry::primitives::rectangle;
use crate::geometry::{Bounds, Outline};
use glam::{DVec2, dvec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use unicode_normalization::UnicodeNormalization;

const FONT: &[u8] = include_bytes!("../../../assets/font/DejaVuSansCondensed-Bold.ttf");
/// The height of the font's capitals, in its own units. The lengths below are shares of that height.
const CAPITAL_HEIGHT: f64 = 1493.0;

/// The room added between letters, so that resin does not run them together.
const TRACKING: f64 = 0.05;
const LINE_PITCH: f64 = 1.5;
/// The thickness of an underline, and the gap above it.
const UNDERLINE: f64 = 0.16;
/// Each curve of a letter becomes this many chords. None spans much more than 45°.
const CHORDS: usize = 3;

pub struct Lettering {
    /// It reads along x, and its box is centred on the origin. It is empty if the text is blank.
    pub outline: Outline,
    /// The letters that the font lacks, each once. An empty box stands for each.
    pub missing: String,
}

/// One letter, with its origin at the left end of its baseline.
struct Letter {
    rings: Vec<Vec<DVec2>>,
    advance: f64,
}

impl Lettering {
    /// Sets `text` in capitals of `height`. A line that would be wider than `width` is broken, at a space if it has one.
    pub fn new(text: &str, height: f64, width: f64) -> Self {
        let font = FontRef::new(FONT).expect("the font that is built in is sound");
        let text: String = text.nfc().collect();

        let mut missing = String::new();
        let mut rings = Vec::new();
        let mut pen = DVec2::ZERO;
        let make_room = |pen: &mut DVec2, length: f64| {
            if pen.x > 0.0 && pen.x + length > width / height {
                *pen = dvec2(0.0, pen.y - LINE_PITCH);
            }
        };

        for word in text.split_whitespace() {
            let letters: Vec<Letter> = word.chars().map(|letter| Letter::new(&font, letter, &mut missing)).collect();
            make_room(&mut pen, letters.iter().map(|letter| letter.advance).sum());

            for letter in letters {
                make_room(&mut pen, letter.advance);
                let placed = |ring: &Vec<DVec2>| ring.iter().map(|&corner| corner + pen).collect::<Vec<DVec2>>();
                rings.extend(letter.rings.iter().map(placed));
                pen.x += letter.advance;
            }
            pen.x += Letter::new(&font, ' ', &mut missing).advance;
        }

        let mut outline = Outline::from_rings(rings.iter().map(Vec::as_slice));
        if reads_as_another_number_upside_down(text.trim()) {
            outline.polygons.extend(line_under(outline.bounds()).polygons);
        }

        let centre = outline.bounds().centre();
        Self { outline: outline.mapped(|corner| (corner - centre) * height), missing }
    }
}

/// A loose part has no right way up, so 6 has to be told from 9, and 68 from 89.
fn reads_as_another_number_upside_down(text: &str) -> bool {
    let turned = |digit: char| match digit {
        '0' | '8' => Some(digit),
        '6' => Some('9'),
        '9' => Some('6'),
        _ => None,
    };
    let upside_down: Option<String> = text.chars().rev().map(turned).collect();
    upside_down.is_some_and(|other| other != text && !other.starts_with('0'))
}

fn line_under(text: Bounds) -> Outline {
    let centre = dvec2(text.centre().x, text.min.y - 1.5 * UNDERLINE);
    rectangle(text.size().x, UNDERLINE).mapped(|corner| corner + centre)
}

impl Letter {
    /// A letter that the font lacks is added to `missing`.
    fn new(font: &FontRef<'_>, letter: char, missing: &mut String) -> Self {
        let glyph = font.charmap().map(letter);
        if glyph.is_none() && !missing.contains(letter) {
            missing.push(letter);
        }
        let glyph = glyph.unwrap_or(GlyphId::NOTDEF);

        let advance = font.glyph_metrics(Size::unscaled(), LocationRef::default()).advance_width(glyph);
        let mut drawn =
            Self { rings: Vec::new(), advance: f64::from(advance.unwrap_or(0.0)) / CAPITAL_HEIGHT + TRACKING };
        if let Some(outline) = font.outline_glyphs().get(glyph) {
            let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
            outline.draw(settings, &mut drawn).expect("the font that is built in is sound");
        }
        drawn
    }

    /// Adds the Bézier curve that starts where the pen is, and has these further control points.
    fn add_curve(&mut self, controls: &[DVec2]) {
        let Some(ring) = self.rings.last_mut() else { return };
        let start = ring[ring.len() - 1];
        let chords = if controls.len() == 1 { 1 } else { CHORDS };

        // This is de Casteljau's construction.
        for chord in 1..=chords {
            let share = chord as f64 / chords as f64;
            let mut points = [&[start], controls].concat();
            while points.len() > 1 {
                points = points.array_windows().map(|&[from, to]| from.lerp(to, share)).collect();
            }
            ring.push(points[0]);
        }
    }
}

fn point(x: f32, y: f32) -> DVec2 {
    dvec2(x.into(), y.into()) / CAPITAL_HEIGHT
}

impl OutlinePen for Letter {
    fn move_to(&mut self, x: f32, y: f32) {
        self.rings.push(vec![point(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add_curve(&[point(x, y)]);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.add_curve(&[point(cx, cy), point(x, y)]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.add_curve(&[point(cx0, cy0), point(cx1, cy1), point(x, y)]);
    }

    fn close(&mut self) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(text: &str) -> Lettering {
        Lettering::new(text, 4.0, 100.0)
    }

    #[test]
    fn capitals_are_as_tall_as_asked_and_face_the_right_way() {
        let outline = set("L").outline;
        let corner = outline.bounds().max - 0.2;

        assert!((outline.bounds().size().y - 4.0).abs() < 1e-6);
        assert!(outline.contains(corner * dvec2(-1.0, 1.0)), "the top of the stem");
        assert!(outline.contains(corner * dvec2(1.0, -1.0)), "the end of the foot");
        assert!(!outline.contains(corner));
    }

    #[test]
    fn letters_stay_apart_and_keep_their_counters() {
        let outline = set("AB80").outline;
        let holes: usize = outline.polygons.iter().map(|polygon| polygon.holes.len()).sum();

        assert_eq!(holes, 6);
        assert_eq!(outline.grown(0.1).polygons.len(), 4);
    }

    #[test]
    fn a_letter_that_the_font_lacks_is_named_and_gets_a_box() {
        let lettering = set("1歯歯");
        assert_eq!(lettering.missing, "歯");
        assert_eq!(lettering.outline.polygons.len(), 3);

        assert_eq!(set("Łódź Ωж Mu\u{308}ller\t№5").missing, "");
    }

    #[test]
    fn a_number_that_could_be_read_upside_down_is_underlined() {
        for (text, pieces) in [("6", 2), ("9", 2), ("68", 3), ("8", 1), ("69", 2), ("60", 2), ("26", 2)] {
            assert_eq!(set(text).outline.polygons.len(), pieces, "{text}");
        }
    }

    #[test]
    fn a_long_text_is_broken_at_its_spaces() {
        let size = Lettering::new("HHHH HHHH HHHH", 4.0, 20.0).outline.bounds().size();
        assert!(size.x < 20.0 && (size.y - 16.0).abs() < 1e-6, "{size}");
    }

    #[test]
    fn a_word_that_no_line_can_hold_is_broken_too() {
        let outline = Lettering::new(&"W".repeat(40), 4.0, 32.0).outline;
        assert!(outline.bounds().size().x < 32.0);
        assert_eq!(outline.polygons.len(), 40);
    }
}
