//! A plate as the search holds it: items that may overlap, and the contacts between them.
//!
//! The items stand in this order, on which the rest of `pack` relies:
//!
//! ```text
//!   | obstacles | fixed parts | movable parts |
//! ```

use super::contact::{Contact, Pair, Side};
use super::indices::{ItemIndex, ItemRange};
use super::item::Item;
use crate::job::{PlateNumber, SurfaceIndex};
use glam::DVec2;
use std::collections::BTreeSet;
use typed_index_collections::TiVec;

#[derive(Clone, Debug, Default)]
pub struct WorkingPlate {
    /// The fixed items come first.
    pub items: TiVec<ItemIndex, Item>,
    /// The overlaps, as settling last measured them.
    pub contacts: Vec<Contact>,
    /// The far corner, in mm. A strip's is moved while the search runs.
    pub size: DVec2,
    /// The number that the plate is to keep. Without one, it gets the lowest that is free when the layout is made.
    pub number: Option<PlateNumber>,
    pub surface: SurfaceIndex,
    /// The plate takes no part that is taller than this, in mm.
    pub ceiling: Option<f64>,
    /// The plate takes no more parts.
    pub is_closed: bool,
    /// The plate has passed the exact check, and no item has been added or moved since.
    pub is_certified: bool,
}

impl WorkingPlate {
    /// Does the same as `clone_from`, which in a derived `Clone` would allocate each time.
    pub fn copy_from(&mut self, other: &Self) {
        self.items.raw.clone_from(&other.items.raw);
        self.contacts.clone_from(&other.contacts);
        self.size = other.size;
        self.number = other.number;
        self.surface = other.surface;
        self.ceiling = other.ceiling;
        self.is_closed = other.is_closed;
        self.is_certified = other.is_certified;
    }

    /// A copy of the plate with its fixed items alone.
    pub fn emptied(&self) -> Self {
        Self { items: self.fixed_items().to_vec().into(), contacts: Vec::new(), ..*self }
    }

    /// The indices of the movable items.
    pub fn movable(&self) -> ItemRange {
        ItemRange::new(self.fixed_count()..self.items.len())
    }

    pub fn movable_items(&self) -> &[Item] {
        &self.items.raw[self.fixed_count()..]
    }

    pub fn fixed_items(&self) -> &[Item] {
        &self.items.raw[..self.fixed_count()]
    }

    fn fixed_count(&self) -> usize {
        self.items.raw.partition_point(|item| item.fixed)
    }

    /// Gives each item a tag of its own, counting up from `first`.
    pub fn tag_items(&mut self, first: u32) {
        for (item, tag) in self.items.iter_mut().zip(first..) {
            item.tag = tag;
        }
    }

    /// Fixes the items for which `is_held` is true. That reorders the items, so the plate must have no contacts.
    pub fn hold(&mut self, is_held: impl Fn(ItemIndex, &Item) -> bool) {
        for (index, item) in self.items.iter_mut_enumerated() {
            item.fixed |= is_held(index, item);
        }
        self.put_fixed_items_first();
    }

    pub(super) fn put_fixed_items_first(&mut self) {
        self.items.sort_by_key(|item| !item.fixed);
    }

    /// Adds a movable item, whose contacts are unknown until it has been settled or measured.
    pub fn push(&mut self, item: Item) -> ItemIndex {
        self.is_certified = false;
        self.items.push_and_get_key(item)
    }

    /// Takes a movable item off, with its contacts. The last item takes over its index.
    pub fn remove(&mut self, index: ItemIndex) -> Item {
        self.contacts.retain(|contact| !contact.pair.has(index));

        let last = ItemIndex::from(self.items.len() - 1);
        for Contact { pair, .. } in &mut self.contacts {
            if pair.item == last {
                pair.item = index;
            } else if pair.other == Side::Item(last) {
                pair.other = Side::Item(index);
            }
        }

        self.items.swap_remove(index)
    }

    /// Takes off several movable items, and returns them with the highest index first.
    pub fn remove_all(&mut self, indices: BTreeSet<ItemIndex>) -> Vec<Item> {
        // In this order no removal changes an index that is still to come.
        let mut removed = Vec::with_capacity(indices.len());
        for index in indices.into_iter().rev() {
            removed.push(self.remove(index));
        }
        removed
    }

    /// Breaks up each of the pairs by taking off its movable item of least `size`, unless it has lost one already.
    pub fn break_up_pairs(&mut self, pairs: Vec<Pair>, size: impl Fn(&Item) -> f64) -> Vec<Item> {
        let mut going = BTreeSet::new();
        for pair in pairs {
            if pair.items().any(|index| going.contains(&index)) {
                continue;
            }
            let movable = pair.items().filter(|index| self.movable().contains(index));
            if let Some(smaller) = movable.min_by(|&a, &b| size(&self.items[a]).total_cmp(&size(&self.items[b]))) {
                going.insert(smaller);
            }
        }
        self.remove_all(going)
    }

    /// The strain of all the contacts together, in units².
    pub fn strain(&self) -> f64 {
        self.contacts.iter().map(|contact| contact.strain).sum()
    }

    /// The strain of one item's contacts, in units².
    pub fn strain_on(&self, item: ItemIndex) -> f64 {
        self.contacts.iter().filter(|contact| contact.pair.has(item)).map(|contact| contact.strain).sum()
    }

    /// The depth of the deepest contact, in mm, or 0 if there is none.
    pub fn deepest(&self) -> f64 {
        self.contacts.iter().map(|contact| contact.depth).fold(0.0, f64::max)
    }
}
