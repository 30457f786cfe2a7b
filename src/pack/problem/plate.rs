//! A plate as the search holds it: items that may overlap, and their contacts.

use super::contact::{Contact, Pair, Side};
use super::indices::{ItemIndex, ItemRange, ShapeIndex};
use crate::geometry::Pose;
use crate::job::{PlateId, SurfaceIndex};
use glam::DVec2;
use typed_index_collections::TiVec;

/// A copy of a part, or a keep-out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub shape: ShapeIndex,
    /// The copy's number in the operator's layout, if it came from there.
    pub number: Option<u32>,
    /// Tells it from other copies, for the penalty weights.
    pub tag: u32,
    pub fixed: bool,
    pose: Pose,
    turn: DVec2,
}

impl Item {
    pub fn new(shape: ShapeIndex, pose: Pose) -> Self {
        Self { shape, number: None, tag: 0, fixed: false, pose, turn: pose.rotation() }
    }

    pub fn fixed(self) -> Self {
        Self { fixed: true, ..self }
    }

    pub fn pose(&self) -> Pose {
        self.pose
    }

    pub fn position(&self) -> DVec2 {
        self.pose.position
    }

    pub fn rotation(&self) -> DVec2 {
        self.turn
    }

    pub fn move_to(&mut self, pose: Pose) {
        if pose.degrees != self.pose.degrees {
            self.turn = pose.rotation();
        }
        self.pose = pose;
    }
}

#[derive(Clone, Debug, Default)]
pub struct WorkingPlate {
    /// The fixed ones come first.
    pub items: TiVec<ItemIndex, Item>,
    /// Kept up to date by settling.
    pub contacts: Vec<Contact>,
    pub size: DVec2,
    /// That of the job's plate that it came from. A new plate gets its id when the layout is made.
    pub id: Option<PlateId>,
    pub surface: SurfaceIndex,
    /// Takes no part that is taller.
    pub ceiling: Option<f64>,
    /// Takes no more parts.
    pub closed: bool,
    /// Has passed the exact check, and not changed since.
    pub certified: bool,
}

impl WorkingPlate {
    /// Like `clone_from`, which a derived `Clone` does not keep free of allocation.
    pub fn copy_from(&mut self, other: &Self) {
        self.items.raw.clone_from(&other.items.raw);
        self.contacts.clone_from(&other.contacts);
        self.id = other.id;
        self.surface = other.surface;
        (self.size, self.ceiling, self.closed, self.certified) =
            (other.size, other.ceiling, other.closed, other.certified);
    }

    /// Gives each item its own tag, from `first` on.
    pub fn tag_items(&mut self, first: u32) {
        self.items.iter_mut().zip(first..).for_each(|(item, tag)| item.tag = tag);
    }

    pub fn movable(&self) -> ItemRange {
        ItemRange::new(self.fixed_items().len()..self.items.len())
    }

    pub fn fixed_items(&self) -> &[Item] {
        &self.items.raw[..self.items.raw.partition_point(|item| item.fixed)]
    }

    pub fn movable_items(&self) -> &[Item] {
        &self.items.raw[self.fixed_items().len()..]
    }

    /// With its fixed items alone.
    pub fn emptied(&self) -> Self {
        Self { items: self.fixed_items().to_vec().into(), contacts: Vec::new(), ..*self }
    }

    /// Fixes the items for which `is_held` is true, on a plate with no contacts.
    pub fn hold(&mut self, is_held: impl Fn(ItemIndex, &Item) -> bool) {
        for (index, item) in self.items.iter_mut_enumerated() {
            item.fixed |= is_held(index, item);
        }
        self.items.sort_by_key(|item| !item.fixed);
    }

    /// Adds an item, whose contacts are unknown until it has been settled, and returns its index.
    pub fn push(&mut self, item: Item) -> ItemIndex {
        self.certified = false;
        self.items.push_and_get_key(item)
    }

    /// Takes a movable item off. The last item takes its index.
    pub fn remove(&mut self, index: ItemIndex) -> Item {
        let last = ItemIndex::from(self.items.len() - 1);
        self.contacts.retain_mut(|contact| {
            let stays = !contact.pair.has(index);
            if contact.pair.item == last {
                contact.pair.item = index;
            }
            if contact.pair.other == Side::Item(last) {
                contact.pair.other = Side::Item(index);
            }
            stays
        });
        self.items.swap_remove(index)
    }

    /// Takes off the movable item of least `size` from each pair that still has both.
    pub fn part_pairs(&mut self, pairs: Vec<Pair>, size: impl Fn(&Item) -> f64) -> Vec<Item> {
        let mut going = std::collections::BTreeSet::new();
        for pair in pairs {
            if !pair.items().any(|index| going.contains(&index)) {
                let movable = pair.items().filter(|index| self.movable().contains(index));
                going.extend(movable.min_by(|&a, &b| size(&self.items[a]).total_cmp(&size(&self.items[b]))));
            }
        }
        going.into_iter().rev().map(|index| self.remove(index)).collect()
    }

    pub fn strain(&self) -> f64 {
        self.contacts.iter().map(|contact| contact.strain).sum()
    }

    pub fn strain_on(&self, item: ItemIndex) -> f64 {
        self.contacts.iter().filter(|contact| contact.pair.has(item)).map(|contact| contact.strain).sum()
    }

    pub fn deepest(&self) -> f64 {
        self.contacts.iter().map(|contact| contact.depth).fold(0.0, f64::max)
    }
}
