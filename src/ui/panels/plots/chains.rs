//! A run's chains as they are drawn: each is a step of the lines, and every other one is a shaded band.

use crate::pack::Sample;
use crate::ui::plot::staircase;

use std::ops::RangeInclusive;

/// The steps of whatever `read` finds in the samples. Where there are more than `most_steps`, each is a mean of several.
pub fn steps(all: &[Sample], read: fn(&Sample) -> Option<f64>, most_steps: usize) -> Vec<[f64; 2]> {
    let mut means = Vec::new();

    for samples in all.chunks(all.len() / most_steps + 1) {
        let values = || samples.iter().filter_map(read);
        let count = values().count();
        if count > 0 {
            means.push([samples[0].began, values().sum::<f64>() / count as f64]);
        }
    }
    staircase(&means, all.last().map_or(0.0, |sample| sample.seconds))
}

/// How many chains make a band, so that there are at most `most_bands`. It is a power of ten, so that the bands of a
/// run with longer chains look wider.
pub fn chains_per_band(all: &[Sample], most_bands: usize) -> Option<usize> {
    let chains = all.last().map(|sample| sample.chains).filter(|&chains| chains > 0)?;

    let mut per_band = 1;
    while chains > per_band * most_bands {
        per_band *= 10;
    }
    Some(per_band)
}

/// The stretches of time that are shaded.
pub fn bands(all: &[Sample], chains_per_band: usize) -> Vec<RangeInclusive<f64>> {
    let band_of = |sample: &Sample| sample.chains.saturating_sub(1) / chains_per_band;

    let mut bands = Vec::new();
    for samples in all.chunk_by(|a, b| band_of(a) == band_of(b)) {
        if band_of(&samples[0]).is_multiple_of(2) {
            bands.push(samples[0].began..=samples[samples.len() - 1].seconds);
        }
    }
    bands
}

#[cfg(test)]
mod tests {
    use super::*;

    /// So many chains of a second each, after a trial run of five.
    fn samples(chains: usize) -> Vec<Sample> {
        let sample = |chain: usize| {
            let seconds = 5.0 + chain as f64;
            let began = seconds - 1.0;
            Sample { began, seconds, coverage: seconds, first_plate: 0.0, chains: chain, chain: None, gathering: None }
        };
        (1..=chains).map(sample).collect()
    }

    #[test]
    fn each_chain_is_a_step_and_every_other_one_a_band() {
        let corners = steps(&samples(2), |sample| Some(sample.coverage), 100);

        assert_eq!(corners, [[5.0, 6.0], [6.0, 6.0], [6.0, 7.0], [7.0, 7.0]]);
        assert_eq!(bands(&samples(4), 1), [5.0..=6.0, 7.0..=8.0]);
    }

    #[test]
    fn chains_too_thin_to_see_are_banded_in_tens() {
        assert_eq!(chains_per_band(&samples(25), 25), Some(1));
        assert_eq!(chains_per_band(&samples(25), 24), Some(10));
        assert_eq!(bands(&samples(25), 10), [5.0..=15.0, 25.0..=30.0]);
    }
}
