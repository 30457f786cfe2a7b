//! A scaffold as it was grown, so that a project opens with the very supports that it was packed with.
//!
//! It has an entry of its own, since the contacts of many parts would swell the index past its limit.

use super::recipe::Recipe;
use crate::formats::stored::mirror::{convert_all, mirror_enum, mirror_struct};
use crate::geometry::Mesh;
use crate::job;
use glam::DVec3;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct Scaffold {
    recipe: Recipe,
    lift: f64,
    /// These two are the numbers of meshes.
    frame: usize,
    raft: usize,
    contacts: Vec<Contact>,
    flaws: Vec<Flaw>,
    label_flaws: Vec<LabelFlaw>,
}

impl Scaffold {
    pub fn of(scaffold: &job::Scaffold, mut number_of: impl FnMut(&Arc<Mesh>) -> usize) -> Self {
        let job::Scaffold { recipe, lift, frame, raft, contacts, flaws, label_flaws } = scaffold.clone();

        Self {
            recipe: recipe.into(),
            lift,
            frame: number_of(&frame),
            raft: number_of(&raft),
            contacts: convert_all(contacts),
            flaws: convert_all(flaws),
            label_flaws: convert_all(label_flaws),
        }
    }

    pub fn mesh_numbers(&self) -> [usize; 2] {
        [self.frame, self.raft]
    }

    /// The result has not been validated.
    pub fn with_meshes(self, meshes: &BTreeMap<usize, Arc<Mesh>>) -> job::Scaffold {
        job::Scaffold {
            recipe: self.recipe.into(),
            lift: self.lift,
            frame: meshes[&self.frame].clone(),
            raft: meshes[&self.raft].clone(),
            contacts: convert_all(self.contacts),
            flaws: convert_all(self.flaws),
            label_flaws: convert_all(self.label_flaws),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Contact {
    at: DVec3,
    is_the_operators: bool,
}

mirror_struct!(Contact, job::Contact, [at, is_the_operators]);

#[derive(Serialize, Deserialize)]
struct Flaw {
    kind: FlawKind,
    at: DVec3,
}

mirror_struct!(Flaw, job::Flaw, [kind, at]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum FlawKind {
    Island,
    Overhang,
    Piercing,
}

mirror_enum!(FlawKind, job::FlawKind, [Island, Overhang, Piercing]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum LabelFlaw {
    MissingLetters(String),
    TooSmall,
    SpotUnfit,
    Loose,
}

mirror_enum!(LabelFlaw, job::LabelFlaw, [MissingLetters(letters), TooSmall, SpotUnfit, Loose]);
