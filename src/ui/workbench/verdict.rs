//! The line that says what a run has gained, and the two things that it may offer: more time, and orienting.

use super::advice::Advice;

use super::record::{Prospect, RunRecord};
use super::state::{RunRequest, Workbench};
use crate::job::Edit;

use crate::pack::{Figures, Measure, Start};
use crate::session::{OrientingProspect, Stance};
use crate::ui::command::Command;
use crate::ui::task::Task;
use crate::ui::tone::Tone;
use crate::words::{count, duration};

/// Each time that more time is asked for, the run is this many times as long as the one before.
const MORE_TIME: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    ByItself,
    Stopped,
}

impl Workbench {
    /// Says what the run that has just been recorded gained, and starts to find out what orienting would.
    pub(super) fn sum_up_run(&mut self, ending: Ending) {
        let Some(run) = self.runs.last() else { return };
        if let Some(before) = run.before_orienting.or(run.before)
            && let Some(last) = run.course.last()
            && let Some(text) = describe_loss(&before, last)
        {
            self.advice = Some(Advice { tone: Tone::Warning, text, offers: vec![Command::Undo] });
            return;
        }
        let Some(text) = describe_gain(run) else { return };

        // Both offers move every part, which is not what an operator who has packed only some of them wants.
        let moved_everything = matches!(run.start, Start::Afresh | Start::Improve);
        let wants_more_time = moved_everything && ending == Ending::ByItself && run.course.was_still_gaining();

        let offers = if wants_more_time { vec![Command::MoreTime] } else { Vec::new() };
        let text = if wants_more_time { format!("{text} It was still gaining.") } else { text };
        self.advice = Some(Advice { tone: Tone::News, text, offers });

        if moved_everything {
            self.prospect = Some(Prospect::begin(&self.session, &self.waker));
        }
    }

    /// Adds the offer to orient to the advice, once it is known to be worth making.
    pub(super) fn poll_prospect(&mut self) {
        let changes = self.changes();
        let is_superseded = self.search.is_some() || self.advice.is_none();
        self.prospect.take_if(|prospect| is_superseded || prospect.changes != changes);

        let (Some(prospect), Some(advice)) = (&mut self.prospect, &mut self.advice) else { return };
        let Some(result) = prospect.task.as_ref().and_then(Task::try_result) else { return };
        prospect.task = None;

        match result {
            Ok(Some(found)) => {
                advice.text += &describe_prospect(&found);
                advice.offers.push(Command::OrientAndPack);
                prospect.found = Some(found);
            }
            Ok(None) => {}
            Err(cause) => self.tell(Tone::Error, format!("Trying other orientations ended with {cause}.")),
        }
    }

    /// Goes on from the present layout, for longer than the last run. The settings stay as they are.
    pub fn give_more_time(&mut self) {
        let stretch = MORE_TIME * self.present_run().map_or(1.0, |run| run.stretch);
        self.begin_run(RunRequest { stretch, ..RunRequest::new(Start::Improve) });
    }

    /// Stands the parts as they were tried, and packs afresh. The two are one step to undo.
    pub fn orient_and_pack(&mut self) {
        let Some(found) = self.prospect.take().and_then(|mut prospect| prospect.found.take()) else { return };

        let before_orienting = self.totals().figures;
        let changes_before = self.changes();
        self.edit(Edit::Orient(found.parts));
        if self.changes() == changes_before {
            return;
        }

        self.begin_run(RunRequest { prepare: |_, _| Ok(()), before_orienting, ..RunRequest::new(Start::Afresh) });
    }
}

/// A sentence to follow the gain. It gives the time, since parts that stand taller may take longer on fewer plates.
fn describe_prospect(prospect: &OrientingProspect) -> String {
    let how = match prospect.stance {
        Stance::Best => "Oriented",
        Stance::LeastFootprint => "Stood up, which may take supports",
    };
    format!(" {how}, the parts fit {} and take {}.", count(prospect.plates, "plate"), duration(prospect.build_seconds))
}

/// A run that starts afresh may end worse than the layout that it has replaced.
fn describe_loss(before: &Figures, last: &Figures) -> Option<String> {
    if last.placed < before.placed {
        return Some(format!("This run placed {} than before.", count(before.placed - last.placed, "fewer part")));
    }

    let measure = Measure::of_a_run(before, last);
    let value_before = measure.read(before)?;
    let value_now = measure.read(last)?;
    let is_worse = last.placed == before.placed && measure.gain(value_before, value_now) < 0.0;

    // A loss that does not show in the written figures is not worth a word.
    let from = measure.write(value_before);
    let to = measure.write(value_now);
    if !is_worse || from == to {
        return None;
    }

    let name = measure.name().to_lowercase();
    Some(format!("This run ended worse: {name} went from {from} to {to}."))
}

/// Such as "1 plate fewer. Plates filled went from 8.06 before packing to 7.42."
///
/// There is nothing to say of tightening, which changes no figure, nor where all fitted one plate from the start.
fn describe_gain(run: &RunRecord) -> Option<String> {
    let (first, at_first) = match (&run.before_orienting, &run.before) {
        (Some(before), _) => (before, "before orienting"),
        (None, Some(before)) if run.start == Start::Improve => (before, "before improving"),
        (None, Some(before)) => (before, "before packing"),
        (None, None) => (run.course.first()?, "in the first layout"),
    };
    let last = run.course.last()?;
    if run.start == Start::Tighten || !first.leaves_room_to_gain() {
        return None;
    }

    let headline = if last.placed > first.placed {
        format!("Placed {}. ", count(last.placed - first.placed, "more part"))
    } else if last.plates < first.plates {
        format!("{} fewer. ", count(first.plates - last.plates, "plate"))
    } else {
        String::new()
    };

    let measure = run.course.measure()?;
    let name = measure.name();
    let to = measure.write(measure.read(last)?);

    Some(match measure.read(first).map(|value| measure.write(value)) {
        Some(from) if from == to => format!("{headline}{name} stayed at {to}, as {at_first}."),
        Some(from) => format!("{headline}{name} went from {from} {at_first} to {to}."),
        None => format!("{headline}{name} is {to}."),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::testing::{job_of, place, send_to_new_plate};
    use glam::dvec2;

    #[test]
    fn a_layout_that_is_worse_than_the_one_before_is_called_so() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 2)]);
        place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
        let one_left_off = Figures::of(&job).unwrap();
        let second = place(&mut job, 0, dvec2(60.0, 20.0), 0.0, false);
        let on_one_plate = Figures::of(&job).unwrap();
        send_to_new_plate(&mut job, &[second]);
        let on_two_plates = Figures::of(&job).unwrap();

        assert_eq!(describe_loss(&on_one_plate, &one_left_off).unwrap(), "This run placed 1 fewer part than before.");
        assert!(describe_loss(&on_one_plate, &on_two_plates).unwrap().starts_with("This run ended worse"));
        assert_eq!(describe_loss(&on_two_plates, &on_one_plate), None);
        assert_eq!(describe_loss(&on_two_plates, &on_two_plates), None);
    }
}
