//! How finely curves are cut into straight pieces.
//!
//! Take a curve whose parameter runs from 0 to 1, and whose second derivative is at most `bend`. Cut into n equal steps
//! of the parameter, it strays from its chords by at most bend / (8 n²).

/// A flattened curve strays from the true one by no more than this many mm, unless that takes too many pieces.
const FLATNESS: f64 = 0.002;
const MAX_PIECES: f64 = 720.0;

/// The number of pieces for a curve whose second derivative is at most `bend` mm.
pub fn pieces_for(bend: f64) -> usize {
    (bend / (8.0 * FLATNESS)).sqrt().ceil().clamp(1.0, MAX_PIECES) as usize
}
