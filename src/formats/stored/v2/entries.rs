//! What a project keeps beside its index, in entries that the index refers to by number. Parts may share them.

use crate::geometry::Mesh;
use crate::job::{Model, Scaffold};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

/// The entries of a project that is being written.
#[derive(Default)]
pub struct Entries {
    pub meshes: Numbering<Mesh>,
    pub print_settings: Numbering<str>,
    /// A scaffold goes by the number of the model that stands in it.
    pub scaffolded_models: Numbering<Model>,
}

/// Gives numbers from 0. What is shared in memory gets one number, and so is shared in the archive too.
pub struct Numbering<T: ?Sized> {
    in_order: Vec<Arc<T>>,
    numbers: HashMap<*const T, usize>,
}

impl<T: ?Sized> Default for Numbering<T> {
    fn default() -> Self {
        Self { in_order: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: ?Sized> Numbering<T> {
    pub fn number_of(&mut self, content: &Arc<T>) -> usize {
        let number = *self.numbers.entry(Arc::as_ptr(content)).or_insert(self.in_order.len());
        if number == self.in_order.len() {
            self.in_order.push(content.clone());
        }
        number
    }

    pub fn in_order(&self) -> &[Arc<T>] {
        &self.in_order
    }
}

/// The numbers of the entries that an index refers to.
#[derive(Default)]
pub struct Wanted {
    pub meshes: BTreeSet<usize>,
    pub print_settings: BTreeSet<usize>,
    pub scaffolds: BTreeSet<usize>,
}

/// All the entries that are [`Wanted`], by their numbers.
#[derive(Default)]
pub struct Unpacked {
    pub meshes: BTreeMap<usize, Arc<Mesh>>,
    pub print_settings: BTreeMap<usize, Arc<str>>,
    pub scaffolds: BTreeMap<usize, Scaffold>,
}
