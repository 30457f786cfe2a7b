//! The area that something cures, from its foot to its top, as a staircase that is nowhere too low.

/// The height is cut into so many equal bands, each of which keeps only its greatest section.
const BANDS: usize = 256;

/// Heights are in mm, and areas in mm².
#[derive(Clone, Debug)]
pub struct Sections {
    height: f64,
    /// The greatest cross-section in each band, from the bottom up.
    areas: Vec<f64>,
}

impl Sections {
    /// Gathers the areas at evenly spaced levels, of which each band must get the same number.
    pub(super) fn of_levels(levels: &[f64], height: f64) -> Self {
        Self { height, areas: levels.chunks(levels.len() / BANDS).map(greatest).collect() }
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        let square = factor.powi(2);
        Self { height: self.height * factor, areas: self.areas.iter().map(|area| area * square).collect() }
    }

    /// The sections of this together with `other`, whose foot is `lift` above this one's.
    pub(super) fn with_lifted(&self, other: &Self, lift: f64) -> Self {
        let height = self.height.max(lift + other.height);

        let mut areas = Vec::with_capacity(BANDS);
        for band in 0..BANDS {
            let low = height * band as f64 / BANDS as f64;
            let high = height * (band + 1) as f64 / BANDS as f64;
            let of_other = if high > lift { other.between(low - lift, high - lift) } else { 0.0 };
            areas.push(self.between(low, high) + of_other);
        }
        Self { height, areas }
    }

    pub fn height(&self) -> f64 {
        self.height
    }

    pub fn areas(&self) -> &[f64] {
        &self.areas
    }

    pub(super) fn band_height(&self) -> f64 {
        self.height / BANDS as f64
    }

    /// The greatest cross-section at any height.
    pub fn peak(&self) -> f64 {
        greatest(&self.areas)
    }

    /// The greatest cross-section in the bands that reach between two heights. It is 0 above the top.
    pub fn between(&self, low: f64, high: f64) -> f64 {
        let in_bands = |height: f64| height / self.height.max(f64::MIN_POSITIVE) * BANDS as f64;

        let first = in_bands(low) as usize;
        // A single height reads the band that it is in, even at that band's very foot.
        let end = (in_bands(high).ceil() as usize).max(first.saturating_add(1));
        self.areas.iter().take(end).skip(first).copied().fold(0.0, f64::max)
    }
}

fn greatest(areas: &[f64]) -> f64 {
    areas.iter().copied().fold(0.0, f64::max)
}
