//! Deciding the scale of an SVG.
//!
//! A page whose size is in mm or inches settles it. A page in pixels does not, since programs differ on how many pixels
//! make an inch. The program is then guessed from its traces in the file.

use crate::formats::read::sizing::Sizing;
use glam::{DVec2, dvec2};
use usvg::roxmltree::Node;

/// CSS has this many pixels to the inch, and so has Inkscape from version 0.92.
const STANDARD_DPI: f64 = 96.0;
const OLD_INKSCAPE_DPI: f64 = 90.0;
const ILLUSTRATOR_DPI: f64 = 72.0;

/// Illustrator leaves its name in a comment, or at least its names for style classes.
const TRACES_OF_ILLUSTRATOR: [&str; 2] = ["Adobe Illustrator", ".cls-1"];

const PHYSICAL_UNITS: [&str; 5] = ["mm", "cm", "in", "pt", "pc"];

/// The pixels to the inch with which a file is read.
pub struct Resolution {
    pub dpi: f64,
    /// Whether the size of the parts rests on a guess.
    pub is_guessed: bool,
}

impl Resolution {
    pub fn of(content: &str, root: Node, sizing: Sizing) -> Self {
        let of_program = Self::of_program(content, root);
        let is_settled = has_physical_size(root) || sizing.is_given();

        Self { dpi: sizing.dpi.unwrap_or(of_program.dpi), is_guessed: of_program.is_guessed && !is_settled }
    }

    fn of_program(content: &str, root: Node) -> Self {
        let guess = |dpi| Self { dpi, is_guessed: true };

        match inkscape_version(root) {
            Some(version) if version.starts_with("0.") && version < "0.92" => guess(OLD_INKSCAPE_DPI),
            Some(_) => Self { dpi: STANDARD_DPI, is_guessed: false },
            None if TRACES_OF_ILLUSTRATOR.iter().any(|trace| content.contains(trace)) => guess(ILLUSTRATOR_DPI),
            None => guess(STANDARD_DPI),
        }
    }
}

fn inkscape_version<'a>(root: Node<'a, '_>) -> Option<&'a str> {
    let mut versions = root.attributes().filter(|attribute| attribute.name() == "version");
    let inkscapes = versions.find(|version| version.namespace().is_some_and(|name| name.contains("inkscape")))?;
    Some(inkscapes.value())
}

/// Whether the page's size settles every length. Without a view box, the coordinates are still pixels.
pub fn is_free_of_pixels(root: Node) -> bool {
    has_physical_size(root) && view_box_size(root).is_some()
}

fn has_physical_size(root: Node) -> bool {
    let mut sides = ["width", "height"].into_iter().filter_map(|name| root.attribute(name));
    sides.any(|side| PHYSICAL_UNITS.iter().any(|unit| side.trim().ends_with(unit)))
}

/// The length in pixels of the unit in which the file's coordinates are written. The view box is fitted into the page.
pub fn pixels_per_user_unit(root: Node, page_in_pixels: DVec2) -> f64 {
    match view_box_size(root) {
        Some(size) => (page_in_pixels / size).min_element(),
        None => 1.0,
    }
}

fn view_box_size(root: Node) -> Option<DVec2> {
    let words = root.attribute("viewBox")?.split([' ', ',', '\t', '\n']);
    let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();

    let [_x, _y, width, height, ..] = numbers[..] else { return None };
    Some(dvec2(width, height)).filter(|size| size.min_element() > 0.0)
}
