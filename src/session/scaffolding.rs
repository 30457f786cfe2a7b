//! Renewing the scaffolds that are out of date.
//!
//! An edit only changes which scaffold a part should have. [`scaffolded_parts`] grows those that are then missing, and
//! its result is amended to the edit, so that both are undone together. Until then the job is neither packed nor
//! exported.

use super::error::{PackError, ScaffoldsOutOfDate};
use super::state::Session;
use crate::job::{Edit, Job, Model, Part, Recipe};
use crate::monitor::Monitor;
use crate::supports;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Returns those of the job's parts whose scaffolds were out of date, in new ones. They are for [`Edit::Scaffold`].
///
/// This works on all cores, and the monitor counts the scaffolds. Parts that a stop leaves unfinished are not returned.
pub fn scaffolded_parts(job: &Job, monitor: &Monitor) -> Vec<Part> {
    let mut orders = Orders::default();
    let mut needs_of_parts = Vec::new();
    for part in job.parts_to_scaffold() {
        let recipe = job.recipe_for(part);
        let needs: Vec<Need> = part.models().map(|model| orders.need_of(model, recipe.as_ref())).collect();
        needs_of_parts.push((part, needs));
    }

    let grown = orders.grow_all(monitor);
    needs_of_parts.into_iter().filter_map(|(part, needs)| with_needs_met(part, needs, &grown)).collect()
}

fn with_needs_met(part: &Part, needs: Vec<Need>, grown: &[Option<Arc<Model>>]) -> Option<Part> {
    let mut models = Vec::new();
    for need in needs {
        models.push(match need {
            Need::Met(model) => model,
            Need::Ordered(index) => grown[index].clone()?,
        });
    }

    let model = models.remove(0);
    Some(Part { model, alternatives: models, ..part.clone() })
}

/// Where one of a part's renewed models comes from.
enum Need {
    /// Nothing has to be grown for it.
    Met(Arc<Model>),
    /// It is the result of the order with this index.
    Ordered(usize),
}

/// The scaffolds that are to be grown, each of them once.
#[derive(Default)]
struct Orders {
    all: Vec<Order>,
    indices_by_likeness: FxHashMap<Likeness, Vec<usize>>,
}

#[derive(PartialEq)]
struct Order {
    bare: Arc<Model>,
    recipe: Recipe,
}

/// What equal orders have in common and can be hashed, so that an order is compared with few others.
#[derive(PartialEq, Eq, Hash)]
struct Likeness {
    mesh_address: usize,
    orientation_bits: [u64; 9],
    label: Option<String>,
}

impl Orders {
    fn need_of(&mut self, model: &Arc<Model>, recipe: Option<&Recipe>) -> Need {
        match recipe {
            None => Need::Met(model.bare().clone()),
            Some(recipe) if model.scaffold().is_some_and(|has| has.recipe == *recipe) => Need::Met(model.clone()),
            Some(recipe) => Need::Ordered(self.index_of(Order { bare: model.bare().clone(), recipe: recipe.clone() })),
        }
    }

    /// Adds the order, unless an equal one is there.
    fn index_of(&mut self, order: Order) -> usize {
        let alike = self.indices_by_likeness.entry(order.likeness()).or_default();
        if let Some(&index) = alike.iter().find(|&&index| self.all[index] == order) {
            return index;
        }

        alike.push(self.all.len());
        self.all.push(order);
        self.all.len() - 1
    }

    /// A model for each order, or none where a stop came first.
    fn grow_all(&self, monitor: &Monitor) -> Vec<Option<Arc<Model>>> {
        monitor.begin(self.all.len());

        // Models differ widely in their cost, so each is a task of its own.
        self.all.par_iter().with_max_len(1).map(|order| order.grow(monitor)).collect()
    }
}

impl Order {
    fn likeness(&self) -> Likeness {
        Likeness {
            mesh_address: Arc::as_ptr(self.bare.mesh()).addr(),
            orientation_bits: self.bare.orientation().to_cols_array().map(f64::to_bits),
            label: self.recipe.label.as_ref().map(|label| label.text.clone()),
        }
    }

    fn grow(&self, monitor: &Monitor) -> Option<Arc<Model>> {
        if monitor.is_stopped() {
            return None;
        }

        let scaffold = supports::grow(&self.bare, &self.recipe, monitor)?;
        let model = self.bare.in_scaffold(scaffold);
        monitor.advance();
        Some(Arc::new(model))
    }
}

impl Session {
    /// Renews the scaffolds on this thread, as part of the last step. After a stop the job is as it was.
    pub fn renew_scaffolds(&mut self, monitor: &Monitor) -> Result<(), PackError> {
        let wanted = self.job().parts_to_scaffold().len();
        if wanted == 0 {
            return Ok(());
        }

        let parts = scaffolded_parts(self.job(), monitor);
        if parts.len() < wanted {
            return Err(PackError::StoppedGrowing);
        }
        Ok(self.amend(Edit::Scaffold(parts))?)
    }

    /// Fails if any part has yet to get the scaffold that the job asks for.
    pub fn check_scaffolds(&self) -> Result<(), ScaffoldsOutOfDate> {
        let parts: Vec<String> = self.job().parts_to_scaffold().iter().map(|part| part.name.clone()).collect();
        if parts.is_empty() { Ok(()) } else { Err(ScaffoldsOutOfDate { parts }) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Format, Output, Project};
    use crate::geometry::primitives::rectangle;
    use crate::job::{Supporting, Weight};
    use crate::pack::{Handle, Start};
    use crate::testing::{job_of, quick_settings};
    use std::time::Instant;

    const LIFTED: Supporting = Supporting { weight: Some(Weight::Medium), lift: Some(4.0), has_labels: false };

    /// Two parts that share a model and a third that does not, all of which have yet to be supported.
    fn session_asking_for_supports() -> Session {
        let mut job = job_of(100.0, 100.0, [(rectangle(8.0, 8.0), 2), (rectangle(9.0, 6.0), 1)]);
        job.add_parts([job.parts()[0].clone()]);

        let mut session = Session::new(Project { job, settings: quick_settings() }).with_undo();
        session.edit(Edit::SetSupporting(LIFTED)).unwrap();
        session
    }

    fn lifts(session: &Session) -> Vec<Option<f64>> {
        session.job().parts().iter().map(|part| part.model.scaffold().map(|scaffold| scaffold.lift)).collect()
    }

    #[test]
    fn parts_with_the_same_model_and_recipe_share_one_scaffold() {
        let mut session = session_asking_for_supports();
        let monitor = Monitor::new();
        session.renew_scaffolds(&monitor).unwrap();

        let parts = session.job().parts();
        assert!(Arc::ptr_eq(&parts[0].model, &parts[2].model));
        assert_eq!((monitor.done(), monitor.total()), (2, 2));
    }

    #[test]
    fn only_a_part_whose_recipe_has_changed_is_renewed() {
        let mut session = session_asking_for_supports();
        session.renew_scaffolds(&Monitor::new()).unwrap();

        let mut higher = session.job().parts()[2].clone();
        higher.supports.lift = Some(6.0);
        session.edit(Edit::ChangeParts(vec![higher])).unwrap();

        let monitor = Monitor::new();
        session.renew_scaffolds(&monitor).unwrap();
        assert_eq!(lifts(&session), [Some(4.0), Some(4.0), Some(6.0)]);
        assert_eq!(monitor.total(), 1);
    }

    #[test]
    fn scaffolds_come_and_go_with_the_edit_that_called_for_them() {
        let mut session = session_asking_for_supports();
        session.renew_scaffolds(&Monitor::new()).unwrap();

        session.edit(Edit::SetSupporting(Supporting::default())).unwrap();
        session.renew_scaffolds(&Monitor::new()).unwrap();
        assert_eq!(lifts(&session), [None; 3]);

        session.undo();
        assert_eq!(lifts(&session), [Some(4.0); 3]);
        session.undo();
        assert_eq!(lifts(&session), [None; 3]);
    }

    #[test]
    fn packing_grows_the_scaffolds_first_and_does_nothing_if_that_is_stopped() {
        let mut session = session_asking_for_supports();
        let before = session.job().clone();

        let stopped = Monitor::new();
        stopped.stop();
        let result = session.pack(Start::Arrange, None, Instant::now(), &Handle::new(stopped));
        assert!(matches!(result, Err(PackError::StoppedGrowing)));
        assert!(*session.job() == before);

        session.pack(Start::Arrange, None, Instant::now(), &Handle::default()).unwrap();
        assert_eq!(lifts(&session), [Some(4.0); 3]);
    }

    #[test]
    fn a_job_with_scaffolds_out_of_date_can_be_saved_but_not_run_or_exported() {
        let mut session = session_asking_for_supports();
        let folder = tempfile::tempdir().unwrap();
        let output = |name: &str, format| [Output { path: folder.path().join(name), format }];

        assert!(matches!(session.begin_run(&Start::Afresh), Err(PackError::Scaffolds(_))));
        let refusal = session.export(&output("plate.stl", Format::Stl)).unwrap_err().to_string();
        assert!(refusal.contains("plate.stl") && refusal.contains("part 1"), "{refusal}");

        session.export(&output("job.vatnest", Format::Project)).unwrap();
    }
}
