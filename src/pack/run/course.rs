//! How a run's best layout has improved with time, and what follows from that once the run has ended.

use super::tuning::{LATE_SHARE, LEAST_LATE_GAIN, MOST_SAMPLES};
use crate::pack::objective::{Figures, Measure};

/// The figures of each layout that has been a run's best, since the job was last edited.
#[derive(Clone, Debug, Default)]
pub struct Course {
    /// How long the run has gone on, without its pauses.
    pub seconds: f64,
    bests: Vec<Best>,
}

#[derive(Clone, Copy, Debug)]
struct Best {
    seconds: f64,
    figures: Figures,
}

impl Course {
    /// Notes that a layout has become the best.
    pub(super) fn add(&mut self, seconds: f64, figures: Figures) {
        self.seconds = seconds;
        if self.last() == Some(&figures) {
            return;
        }

        if self.bests.len() >= MOST_SAMPLES {
            self.bests = self.bests.iter().copied().step_by(2).collect();
        }
        self.bests.push(Best { seconds, figures });
    }

    /// The layout that the run started from.
    pub fn first(&self) -> Option<&Figures> {
        self.bests.first().map(|best| &best.figures)
    }

    pub fn last(&self) -> Option<&Figures> {
        self.bests.last().map(|best| &best.figures)
    }

    /// What the run is after. That is not known until it has a layout.
    pub fn measure(&self) -> Option<Measure> {
        Some(Measure::of_a_run(self.first()?, self.last()?))
    }

    /// Each best as `[seconds, value]`. No value is worse than the one before it, and the last is the best layout's.
    ///
    /// A layout can lose to one that measures worse, such as when an urgent part displaces a larger one. Its value was
    /// then never within the rules' reach, and is left out.
    pub fn bests(&self, measure: Measure) -> Vec<[f64; 2]> {
        let mut points: Vec<[f64; 2]> = Vec::new();
        for best in &self.bests {
            let Some(value) = measure.read(&best.figures) else { continue };

            while points.last().is_some_and(|&[_, earlier]| measure.gain(earlier, value) < 0.0) {
                points.pop();
            }
            points.push([best.seconds, value]);
        }
        points
    }

    /// Whether the run made a real gain late in its time and had more to gain, so that a longer one may do better.
    pub fn was_still_gaining(&self) -> bool {
        let (Some(measure), Some(last)) = (self.measure(), self.last()) else { return false };
        let bests = self.bests(measure);
        let Some((&[_, first_value], &[_, last_value])) = bests.first().zip(bests.last()) else { return false };

        let late = (1.0 - LATE_SHARE) * self.seconds;
        let before_then = bests.iter().rfind(|&&[seconds, _]| seconds < late);
        let value_then = before_then.map_or(first_value, |&[_, value]| value);

        last.leaves_room_to_gain() && measure.gain(value_then, last_value) > LEAST_LATE_GAIN * last_value
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::testing::{job_of, place};
    use glam::DVec2;

    /// A run of 10 s on a job of five squares, which has placed so many of them at each of these seconds.
    fn course_of(bests: &[(f64, usize)]) -> Course {
        let mut course = Course::default();
        for &(seconds, placed) in bests {
            let mut job = job_of(100.0, 100.0, [(rectangle(10.0, 10.0), 5)]);
            for _ in 0..placed {
                place(&mut job, 0, DVec2::splat(50.0), 0.0, false);
            }
            course.add(seconds, Figures::of(&job).unwrap());
        }
        Course { seconds: 10.0, ..course }
    }

    #[test]
    fn only_a_late_gain_with_more_to_come_calls_for_more_time() {
        assert!(course_of(&[(0.1, 2), (9.0, 3)]).was_still_gaining());

        assert!(!course_of(&[(0.1, 2), (3.0, 4)]).was_still_gaining());
        assert!(!course_of(&[(0.1, 2), (9.0, 5)]).was_still_gaining());
        assert!(!course_of(&[(9.0, 2)]).was_still_gaining());
    }

    #[test]
    fn a_value_that_a_better_layout_could_not_keep_is_left_out() {
        let bests = course_of(&[(1.0, 1), (2.0, 4), (3.0, 2), (4.0, 3)]).bests(Measure::Coverage);

        let seconds: Vec<f64> = bests.iter().map(|&[seconds, _]| seconds).collect();
        assert_eq!(seconds, [1.0, 3.0, 4.0]);
    }
}
