//! How much drawing a device is given, so that no frame keeps the window waiting.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    /// The triangles of a draft, which is drawn in one frame.
    pub draft_triangles: usize,
    /// The triangles of a fine picture. It is also the most that the GPU keeps, at about 18 bytes each.
    pub fine_triangles: usize,
    /// A frame's share of the work on a fine picture is either so many triangles or so many shaded pixels.
    pub triangles_per_frame: usize,
    pub pixels_per_frame: usize,
}

/// Words in the names of the OpenGL drivers that draw on the processor.
const SOFTWARE_DRIVERS: [&str; 5] = ["llvmpipe", "softpipe", "swiftshader", "software", "basic render"];

impl Budget {
    /// A processor draws a few million triangles a second, and the search wants it too.
    pub const SOFTWARE: Self = Self {
        draft_triangles: 200_000,
        fine_triangles: 6_000_000,
        triangles_per_frame: 250_000,
        pixels_per_frame: 80_000,
    };

    /// This is meant for the graphics that are built into a laptop's processor.
    const HARDWARE: Self = Self {
        draft_triangles: 3_000_000,
        fine_triangles: 20_000_000,
        triangles_per_frame: 6_000_000,
        pixels_per_frame: 4_000_000,
    };

    /// The budget for the driver that gives this as its `GL_RENDERER`.
    pub fn of_driver(name: &str) -> Self {
        let name = name.to_lowercase();
        if SOFTWARE_DRIVERS.iter().any(|word| name.contains(word)) { Self::SOFTWARE } else { Self::HARDWARE }
    }
}
