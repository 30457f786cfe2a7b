//! A small picture of a plate from above, for file managers and slicers.

use super::plan::{extent_of, footprint_of};
use crate::geometry::Outline;
use crate::job::{Job, Plate};
use glam::DVec2;
use std::io;
use tiny_skia::{FillRule, Paint, PathBuilder, Pixmap, Transform};

const SIDE: u32 = 384;
const PLATFORM: u32 = 0x272c34;
const KEEP_OUT: u32 = 0x77828f;

pub fn png(job: &Job, plate: &Plate) -> io::Result<Vec<u8>> {
    let (mut picture, extent) = (Pixmap::new(SIDE, SIDE).ok_or(io::ErrorKind::OutOfMemory)?, extent_of(job, plate));
    let scale = DVec2::new(1.0, -1.0) * f64::from(SIDE) / extent.size().max_element();
    let mut fill = |outline: Outline, colour: u32| {
        let (mut path, mut paint, [_, red, green, blue]) = (PathBuilder::new(), Paint::default(), colour.to_be_bytes());
        for ring in outline.rings() {
            let mut corners = ring.iter().map(|&at| ((at - extent.centre()) * scale + f64::from(SIDE / 2)).as_vec2());
            corners.by_ref().take(1).for_each(|at| path.move_to(at.x, at.y));
            corners.for_each(|at| path.line_to(at.x, at.y));
            path.close();
        }
        paint.set_color_rgba8(red, green, blue, u8::MAX);
        if let Some(path) = path.finish() {
            picture.fill_path(&path, &paint, FillRule::EvenOdd, Transform::identity(), None);
        }
    };
    fill(job.outline_under(plate), PLATFORM);
    job.all_keep_outs().for_each(|zone| fill(zone.outline(), KEEP_OUT));
    plate.placements.iter().for_each(|placed| fill(footprint_of(job, placed), placed.copy.part.colour()));
    picture.encode_png().map_err(io::Error::other)
}
