//! The line that says what a run has gained, and the two things that it may offer: more time, and orienting.

use super::advice::Advice;

use super::record::{Prospect, RunRecord};
use super::state::{RunRequest, Workbench};
use crate::job::Edit;

use crate::pack::Start;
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
        Stance::LeastFootprint => "Stood up",
    };
    format!(" {how}, the parts fit {} and take {}.", count(prospect.plates, "plate"), duration(prospect.build_seconds))
}

/// Such as "Saved 1 plate. Plates filled went from 8.06 in the first layout to 7.42."
///
/// There is nothing to say of tightening, which changes no figure, nor where all fitted one plate from the start.
fn describe_gain(run: &RunRecord) -> Option<String> {
    let (first, at_first) = match &run.before_orienting {
        Some(before) => (before, "before orienting"),
        None if run.start == Start::Improve => (run.course.first()?, "before improving"),
        None => (run.course.first()?, "in the first layout"),
    };
    let last = run.course.last()?;
    if run.start == Start::Tighten || !first.leaves_room_to_gain() {
        return None;
    }

    let headline = if last.placed > first.placed {
        format!("Placed {}. ", count(last.placed - first.placed, "more part"))
    } else if last.plates < first.plates {
        format!("Saved {}. ", count(first.plates - last.plates, "plate"))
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
