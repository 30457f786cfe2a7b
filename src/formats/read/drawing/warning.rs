//! What may be odd about a drawing that can be read all the same.

use crate::formats::read::diagnostics::naming;
use crate::formats::text::Excerpt;
use crate::words::count;
use glam::DVec2;

#[derive(Clone, Debug, thiserror::Error)]
pub enum DrawingWarning {
    #[error("its text is left out: turn it into paths to cut it")]
    SvgText,
    #[error("its pictures are left out")]
    SvgPictures,
    #[error("the dpi that was given changes nothing: its page has a size of its own")]
    SvgIdleDpi,
    #[error("a pale rectangle that covers the page was taken for a backdrop: give it a stroke if it is a part")]
    SvgBackdrop,
    #[error("what lies on the layer {name} is left out, since that is off or frozen")]
    HiddenDxfLayer { name: Excerpt },
    #[error("an arc that ends at the angle at which it starts is left out: draw it as a circle if it is one")]
    DxfArcWithoutSweep,
    #[error("a {entity_type} is not read, and is left out")]
    UnreadDxfEntity { entity_type: String },
    #[error("the block {name} is not in the file, and is left out")]
    MissingDxfBlock { name: Excerpt },
    #[error("{}{cause}", naming("piece", piece.as_deref()))]
    Outline { piece: Option<String>, cause: OutlineWarning },
}

/// Lines that did not become a part of any outline.
#[derive(Clone, Debug, thiserror::Error)]
pub enum OutlineWarning {
    #[error("{0}, and was kept as a mark")]
    UnclosedKeptAsMark(Unclosed),
    #[error("{0}, and was left out")]
    UnclosedLeftOut(Unclosed),
    #[error("an outline is divided by {}, the first at {}: it was taken as one part", count(*lines, "line"), at(first))]
    Divided { lines: usize, first: DVec2 },
    #[error("{} in no outline left out, the first at {}", count(*lines, "open line"), at(first))]
    Strays { lines: usize, first: DVec2 },
}

/// An outline with a gap that is too wide to bridge.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{} cannot be closed: it has a gap of {gap_width:.2} mm at {}", outline_named(name.as_deref()), at(gap_middle))]
pub struct Unclosed {
    pub name: Option<String>,
    pub gap_width: f64,
    pub gap_middle: DVec2,
}

fn outline_named(name: Option<&str>) -> String {
    match name {
        Some(name) => format!("the outline {name}"),
        None => "an outline".to_owned(),
    }
}

fn at(point: &DVec2) -> String {
    format!("x {:.2}, y {:.2} mm", point.x, point.y)
}
