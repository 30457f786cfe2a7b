//! What the view shows of its part, worked out on other threads: the best directions, the map, and the present pose.

use super::{map, thumbnail};
use crate::geometry::{Mesh, Upright};
use crate::job::{Job, LEAST_POOL, Machine, Model, Orienting, Part, Rules};
use crate::monitor::Monitor;
use crate::orient::{Candidate, Study};
use crate::ui::task::{Task, Waker};
use egui::{TextureHandle, TextureOptions};
use std::sync::Arc;

pub const CANDIDATES: usize = 4;

/// A direction, its figures and its picture.
pub struct Row {
    pub figures: Candidate,
    pub thumbnail: TextureHandle,
}

pub struct Survey {
    pub study: Study,
    /// Best first.
    pub rows: Vec<Row>,
}

/// The part as it stands.
pub struct Present {
    pub model: Arc<Model>,
    pub row: Row,
    /// The surfaces that trapped resin wets, in the coordinates of the file.
    pub pools: Option<Arc<Mesh>>,
}

/// All that a survey depends on. The model's direction does not count.
struct Question {
    model: Arc<Model>,
    setting: (Machine, Orienting, Rules, Option<f64>),
}

/// A result, and the work that will replace it.
struct Slot<T> {
    value: Option<T>,
    task: Option<Task<Option<T>>>,
    has_failed: bool,
}

impl<T: Send + 'static> Slot<T> {
    const EMPTY: Self = Self { value: None, task: None, has_failed: false };

    /// Starts `work` if one is given and no other is under way.
    fn poll(&mut self, waker: &Waker, work: Option<impl FnOnce() -> Option<T> + Send + 'static>) -> Option<String> {
        let Some(task) = &self.task else {
            self.task = work.filter(|_| !self.has_failed).map(|work| Task::spawn(waker, work));
            return None;
        };
        let result = task.poll()?;
        (self.task, self.has_failed) = (None, result.is_err());
        // Whatever waits for this starts in the next frame.
        waker();
        result.map(|value| self.value = value).err()
    }
}

pub struct Surveyor {
    question: Option<Question>,
    monitor: Monitor,
    survey: Slot<Arc<Survey>>,
    present: Slot<Present>,
    map: Slot<TextureHandle>,
    waker: Waker,
}

impl Surveyor {
    pub fn new(waker: Waker) -> Self {
        Self {
            question: None,
            monitor: Monitor::new(),
            survey: Slot::EMPTY,
            present: Slot::EMPTY,
            map: Slot::EMPTY,
            waker,
        }
    }

    pub fn survey(&self) -> Option<&Survey> {
        self.survey.value.as_deref()
    }

    /// It may be a turn behind.
    pub fn present(&self) -> Option<&Present> {
        self.present.value.as_ref()
    }

    pub fn map(&self) -> Option<&TextureHandle> {
        self.map.value.as_ref()
    }

    pub fn is_searching(&self) -> bool {
        self.survey.task.is_some()
    }

    /// Returns what went wrong, if anything did.
    pub fn follow(&mut self, context: &egui::Context, job: &Job, part: Option<&Part>) -> Option<String> {
        let setting = |part: &Part| {
            (job.machine.clone(), Orienting { tolerance: None, ..job.orienting }, job.rules, part.allowance)
        };
        let still_holds = |(part, asked): (&Part, &Question)| {
            asked.model.is_same_solid(&part.model) && asked.setting == setting(part)
        };
        if !part.zip(self.question.as_ref()).is_some_and(still_holds) {
            *self = Self::new(self.waker.clone());
            self.question = part.map(|part| Question { model: part.model.clone(), setting: setting(part) });
        }
        let (part, found) = (part?, self.survey.value.clone());
        let tools = || (context.clone(), self.monitor.clone());

        let search = (found.is_none() && self.survey.task.is_none()).then(|| (job.clone(), part.clone(), tools()));
        let search = search.map(|(job, part, (context, monitor))| {
            move || {
                let study = Study::of(&job, &part, true, 1.0, &monitor)?;
                let rows =
                    study.candidates(CANDIDATES).into_iter().map(|figures| row(&context, &study, figures)).collect();
                Some(Arc::new(Survey { study, rows }))
            }
        });
        let is_behind = self.present().is_none_or(|present| !Arc::ptr_eq(&present.model, &part.model));
        let measure = found.clone().filter(|_| is_behind).map(|survey| {
            let (model, context) = (part.model.clone(), context.clone());
            move || {
                Some(Present {
                    row: row(&context, &survey.study, survey.study.figures(model.up())),
                    pools: pools_of(&model),
                    model,
                })
            }
        });
        let draw = found.filter(|_| self.map.value.is_none()).map(|survey| {
            let (context, monitor) = tools();
            move || {
                Some(context.load_texture("directions", map::image(&survey.study, &monitor), TextureOptions::LINEAR))
            }
        });
        let waker = &self.waker;
        [self.survey.poll(waker, search), self.present.poll(waker, measure), self.map.poll(waker, draw)]
            .into_iter()
            .flatten()
            .next()
    }
}

impl Drop for Surveyor {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}

fn row(context: &egui::Context, study: &Study, figures: Candidate) -> Row {
    Row {
        figures,
        thumbnail: context.load_texture("direction", thumbnail::image(study, figures.up), TextureOptions::LINEAR),
    }
}

fn pools_of(model: &Model) -> Option<Arc<Mesh>> {
    model.solid().large_pools().next()?;
    let mesh = model.mesh();
    let pools = Upright::new(mesh, model.orientation()).pools_and_beds(&mesh.open_edges(), LEAST_POOL);
    Some(Arc::new(Mesh::from_indices(&mesh.vertices, pools.into_iter().flat_map(|(_, bed)| bed))))
}
