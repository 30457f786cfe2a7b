//! A small picture of a plate from above, for file managers and slicers.

use super::drawing::{SCAFFOLD_COLOUR, extent_of, footprint_of, keep_outs_of, scaffold_footprints_of};
use crate::geometry::{Bounds, Outline};
use crate::job::{Job, Plate};
use glam::{DVec2, Vec2, dvec2};
use std::io;
use tiny_skia::{FillRule, Paint, Path, PathBuilder, Pixmap, Transform};

const SIDE_PIXELS: u32 = 384;
const PLATFORM_COLOUR: u32 = 0x272c34;
const KEEP_OUT_COLOUR: u32 = 0x77828f;

pub fn png(job: &Job, plate: &Plate) -> io::Result<Vec<u8>> {
    let mut picture = Picture::showing(extent_of(job, plate))?;

    picture.fill(&job.outline_under(plate), PLATFORM_COLOUR);
    for keep_out in keep_outs_of(job, plate) {
        picture.fill(&keep_out, KEEP_OUT_COLOUR);
    }
    for outline in scaffold_footprints_of(job, plate) {
        picture.fill(&outline, SCAFFOLD_COLOUR);
    }
    for placed in &plate.placements {
        picture.fill(&footprint_of(job, placed), placed.copy.part.colour());
    }

    picture.pixels.encode_png().map_err(io::Error::other)
}

/// A square picture with the plate in its middle.
struct Picture {
    pixels: Pixmap,
    plate_centre: DVec2,
    /// Its y is negative, since rows of pixels count downwards.
    pixels_per_mm: DVec2,
}

impl Picture {
    fn showing(extent: Bounds) -> io::Result<Self> {
        Ok(Self {
            pixels: Pixmap::new(SIDE_PIXELS, SIDE_PIXELS).ok_or(io::ErrorKind::OutOfMemory)?,
            plate_centre: extent.centre(),
            pixels_per_mm: dvec2(1.0, -1.0) * f64::from(SIDE_PIXELS) / extent.size().max_element(),
        })
    }

    fn fill(&mut self, outline: &Outline, colour: u32) {
        let Some(path) = self.path_of(outline) else { return };

        let [_, red, green, blue] = colour.to_be_bytes();
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, u8::MAX);

        self.pixels.fill_path(&path, &paint, FillRule::EvenOdd, Transform::identity(), None);
    }

    fn path_of(&self, outline: &Outline) -> Option<Path> {
        let mut path = PathBuilder::new();

        for ring in outline.rings() {
            let mut corners = ring.iter().map(|&corner| self.pixel_at(corner));
            let Some(first) = corners.next() else { continue };

            path.move_to(first.x, first.y);
            for corner in corners {
                path.line_to(corner.x, corner.y);
            }
            path.close();
        }

        path.finish()
    }

    fn pixel_at(&self, on_plate: DVec2) -> Vec2 {
        ((on_plate - self.plate_centre) * self.pixels_per_mm + f64::from(SIDE_PIXELS / 2)).as_vec2()
    }
}
