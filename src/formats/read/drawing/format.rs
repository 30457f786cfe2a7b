//! Telling the formats of drawings by content.

use super::dxf::is_dxf;
use crate::formats::read::start::FileStart;

/// The extensions by which drawings are picked from a folder or a file dialog.
pub const EXTENSIONS: [&str; 2] = ["svg", "dxf"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DrawingFormat {
    Svg,
    Dxf,
}

impl DrawingFormat {
    /// Returns `None` for a file that is no drawing.
    pub fn of(start: &FileStart) -> Option<Self> {
        let text = start.text();
        if is_dxf(&start.bytes, &text) {
            Some(Self::Dxf)
        } else if is_svg(text.trim_start()) {
            Some(Self::Svg)
        } else {
            None
        }
    }
}

fn is_svg(text: &str) -> bool {
    const WEB_PAGE: &str = "<!doctype html";

    // A web page may have SVG icons in it.
    let is_web_page = text.get(..WEB_PAGE.len()).is_some_and(|opening| opening.eq_ignore_ascii_case(WEB_PAGE));
    text.starts_with('<') && !is_web_page && (text.contains("<svg") || text.contains(":svg "))
}
