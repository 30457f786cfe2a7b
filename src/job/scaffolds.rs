//! Which scaffold each part of a job should have, and which parts do not have theirs yet.
//!
//! Growing supports takes a while, so no edit does it. An edit only changes what a part should have, and the session
//! renews whatever is out of date before it packs or exports.

use super::job::Job;
use super::part::{
    LabelRecipe, Lift, Model, Part, PartId, Recipe, Scaffold, SupportChoice, SupportRecipe, is_on_a_raft, lift,
};
use crate::job::machine::{Machine, Weight};
use std::collections::BTreeSet;
use std::sync::Arc;

impl Part {
    /// Whether the part's file brings its supports, as the operator has said or as its shape shows.
    pub fn has_own_supports(&self) -> bool {
        match self.supports.choice {
            SupportChoice::Own => true,
            SupportChoice::Auto => self.model.solid().supports.footing.is_some_and(is_on_a_raft),
            SupportChoice::Weight(_) | SupportChoice::No => false,
        }
    }

    /// Whether the two parts have the same models, but for their scaffolds.
    pub fn has_bare_models_of(&self, other: &Self) -> bool {
        self.models().map(Model::bare).eq(other.models().map(Model::bare))
    }

    /// Whether any supports that this model of the part needs are yet to come, so that they have to be estimated.
    pub fn awaits_supports(&self, model: &Model) -> bool {
        let wants_none = matches!(self.supports.choice, SupportChoice::No | SupportChoice::Own);
        !wants_none && !model.scaffold().is_some_and(Scaffold::has_supports)
    }

    /// How far supports raise this model of the part off the platform of `machine`, or are expected to.
    pub fn lift_on(&self, model: &Model, machine: &Machine) -> f64 {
        if self.awaits_supports(model) { lift(model.solid().supports.footing, machine) } else { model.lift() }
    }

    /// The height that `machine` has to build for this model of the part, which includes its lift.
    pub fn height_on(&self, model: &Model, machine: &Machine) -> f64 {
        let lift_to_come = self.lift_on(model, machine) - model.lift();
        model.built_height() + lift_to_come
    }
}

impl Job {
    /// The weight of the supports that vatnest is to build for a part, if it is to build any.
    pub fn support_weight_of(&self, part: &Part) -> Option<Weight> {
        match part.supports.choice {
            _ if part.origin.is_outline || part.has_own_supports() => None,
            SupportChoice::Auto => self.supporting.weight,
            SupportChoice::Weight(weight) => Some(weight),
            SupportChoice::No | SupportChoice::Own => None,
        }
    }

    /// How the part's models are to be scaffolded, if at all.
    pub fn recipe_for(&self, part: &Part) -> Option<Recipe> {
        let weight = self.support_weight_of(part);
        let supports = weight.is_some().then(|| self.support_recipe_for(part));

        let is_labelled = !part.origin.is_outline && (self.supporting.has_labels || part.supports.label_spot.is_some());
        let label = is_labelled.then(|| LabelRecipe {
            text: part.label(),
            spot: part.supports.label_spot,
            keep_free: part.keep_free.clone(),
        });

        if supports.is_none() && label.is_none() {
            return None;
        }
        Some(Recipe { style: self.machine.support_styles[weight.unwrap_or_default()], supports, label })
    }

    /// The lift, in mm, that the operator has set for a part that vatnest supports, however it stands.
    pub fn fixed_lift_of(&self, part: &Part) -> Option<f64> {
        self.support_weight_of(part).and(part.supports.lift.or(self.supporting.lift))
    }

    fn support_recipe_for(&self, part: &Part) -> SupportRecipe {
        let lift = match self.fixed_lift_of(part) {
            Some(lift) => Lift::Always(lift),
            None => Lift::IfSupported(self.machine.process.support_lift),
        };

        SupportRecipe {
            structure: self.machine.support_structure(),
            lift,
            keep_free: part.keep_free.clone(),
            points: part.supports.points.clone(),
        }
    }

    /// The parts that have a model whose scaffold is missing, out of date, or no longer wanted. A part with a copy on a
    /// locked plate keeps what it has.
    pub fn parts_to_scaffold(&self) -> Vec<&Part> {
        let locked_plates = self.layout.plates.iter().filter(|plate| plate.locked);
        let frozen: BTreeSet<PartId> =
            locked_plates.flat_map(|plate| &plate.placements).map(|placed| placed.copy.part).collect();

        self.parts.iter().filter(|part| !frozen.contains(&part.id) && !self.is_scaffolded_as_asked(part)).collect()
    }

    pub fn is_scaffolded_as_asked(&self, part: &Part) -> bool {
        let recipe = self.recipe_for(part);
        part.models().all(|model: &Arc<Model>| model.scaffold().map(|scaffold| &scaffold.recipe) == recipe.as_ref())
    }
}
