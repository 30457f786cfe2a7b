//! Keeps the survey of the part on view up to date, on other threads.
//!
//! The search for the best directions comes first. Once it has ended, the map is drawn and the part is measured as it
//! stands. Standing the part another way repeats only that measurement, whereas another part or other settings start
//! everything afresh.

use super::background::Background;
use super::map;
use super::survey::{Present, Survey};
use crate::job::{Job, KeepFree, Machine, Model, Orienting, Part, Platform, Rules};
use crate::monitor::Monitor;
use crate::ui::task::{TaskError, Waker};
use egui::{Context, TextureHandle, TextureOptions};
use std::sync::Arc;

/// Dropping a surveyor stops its workers.
pub struct Surveyor {
    question: Option<Question>,
    survey: Background<Arc<Survey>>,
    present: Background<Present>,
    map: Background<TextureHandle>,
    monitor: Monitor,
    waker: Waker,
}

/// Everything that a survey depends on.
struct Question {
    /// Only the solid counts, and not the direction in which it stands.
    model: Arc<Model>,
    conditions: Conditions,
}

#[derive(PartialEq)]
struct Conditions {
    machine: Machine,
    /// The room that the part must fit, which is not the machine's on sheets or a strip.
    platform: Platform,
    height_limit: Option<f64>,
    orienting: Orienting,
    rules: Rules,
    allowance: Option<f64>,
    keep_free: KeepFree,
}

impl Question {
    fn about(part: &Part, job: &Job) -> Self {
        let conditions = Conditions {
            machine: job.machine.clone(),
            platform: job.platform(),
            height_limit: job.height_limit(),
            // The tolerance decides what packing is offered, which a survey does not show.
            orienting: Orienting { tolerance: None, ..job.orienting },
            rules: job.rules,
            allowance: part.allowance,
            keep_free: part.keep_free.clone(),
        };
        Self { model: part.model.clone(), conditions }
    }
}

impl PartialEq for Question {
    fn eq(&self, other: &Self) -> bool {
        self.model.is_same_solid(&other.model) && self.conditions == other.conditions
    }
}

impl Surveyor {
    pub fn new(waker: Waker) -> Self {
        Self {
            question: None,
            survey: Background::new(waker.clone()),
            present: Background::new(waker.clone()),
            map: Background::new(waker.clone()),
            monitor: Monitor::new(),
            waker,
        }
    }

    pub fn survey(&self) -> Option<&Survey> {
        self.survey.value().map(Arc::as_ref)
    }

    /// The part as it was last measured. For a moment after it has been stood another way, this is the old direction.
    pub fn present(&self) -> Option<&Present> {
        self.present.value()
    }

    pub fn map(&self) -> Option<&TextureHandle> {
        self.map.value()
    }

    pub fn is_searching(&self) -> bool {
        self.survey.is_working()
    }

    /// Starts whatever work `part` needs, and takes in what has ended. It is to be called once a frame.
    pub fn follow(&mut self, context: &Context, job: &Job, part: Option<&Part>) -> Result<(), TaskError> {
        let question = part.map(|part| Question::about(part, job));
        if self.question != question {
            // Replacing the surveyor stops the work on the old question.
            *self = Self::new(self.waker.clone());
            self.question = question;
        }
        let Some(part) = part else { return Ok(()) };

        match self.survey.value().cloned() {
            None => self.start_search(context, job, part),
            Some(survey) => {
                self.start_measuring(context, &survey, part);
                self.start_map(context, &survey);
            }
        }

        // All three are polled before a failure is returned, so that one does not hold up the others.
        let searched = self.survey.poll();
        let measured = self.present.poll();
        let mapped = self.map.poll();
        searched.and(measured).and(mapped)
    }

    fn start_search(&mut self, context: &Context, job: &Job, part: &Part) {
        if !self.survey.can_start() {
            return;
        }

        let context = context.clone();
        let job = job.clone();
        let part = part.clone();
        let monitor = self.monitor.clone();
        self.survey.start(move || Survey::make(&context, &job, &part, &monitor).map(Arc::new));
    }

    fn start_measuring(&mut self, context: &Context, survey: &Arc<Survey>, part: &Part) {
        let is_up_to_date = self.present().is_some_and(|present| Arc::ptr_eq(&present.model, part.model.bare()));
        if is_up_to_date || !self.present.can_start() {
            return;
        }

        let context = context.clone();
        let survey = survey.clone();
        let part = part.clone();
        self.present.start(move || Some(Present::measure(&context, &survey.study, &part)));
    }

    fn start_map(&mut self, context: &Context, survey: &Arc<Survey>) {
        if self.map().is_some() || !self.map.can_start() {
            return;
        }

        let context = context.clone();
        let survey = survey.clone();
        let monitor = self.monitor.clone();
        self.map.start(move || {
            let image = map::image(&survey.study, &monitor);
            Some(context.load_texture("directions", image, TextureOptions::LINEAR))
        });
    }
}

impl Drop for Surveyor {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}
