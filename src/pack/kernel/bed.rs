//! A plate as the search holds it: items that may overlap, and their contacts.

use crate::geometry::Pose;
use crate::job::{PlateId, SurfaceIndex};
use glam::DVec2;

/// A copy of a part, or a keep-out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub kind: usize,
    /// The copy's number in the operator's layout, if it came from there.
    pub number: Option<u32>,
    /// Tells it from other copies, for [`super::terms`].
    pub tag: u32,
    pub fixed: bool,
    pose: Pose,
    turn: DVec2,
}

impl Item {
    pub fn new(kind: usize, pose: Pose) -> Self {
        Self { kind, number: None, tag: 0, fixed: false, pose, turn: pose.rotation() }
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

/// Stands in for an item's index where the other side of a contact is the platform's edge.
pub const EDGE: usize = usize::MAX;

/// Two items that overlap. The first is never fixed.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub items: [usize; 2],
    /// See [`super::settle::strain_of`].
    pub strain: f64,
    pub depth: f64,
}

impl Contact {
    /// The other side, if `item` is one of the two.
    pub fn partner_of(&self, item: usize) -> Option<usize> {
        self.items.iter().position(|&side| side == item).map(|side| self.items[1 - side])
    }
}

#[derive(Clone, Debug, Default)]
pub struct Bed {
    /// The fixed ones come first.
    pub items: Vec<Item>,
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

impl Bed {
    /// Like `clone_from`, which a derived `Clone` does not keep free of allocation.
    pub fn copy_from(&mut self, other: &Self) {
        self.items.clone_from(&other.items);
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

    pub fn movable(&self) -> std::ops::Range<usize> {
        self.items.partition_point(|item| item.fixed)..self.items.len()
    }

    /// With its fixed items alone.
    pub fn emptied(&self) -> Self {
        Self { items: self.items[..self.movable().start].to_vec(), contacts: Vec::new(), ..*self }
    }

    /// Fixes the items for which `is_held` is true, on a bed with no contacts.
    pub fn hold(&mut self, is_held: impl Fn(usize, &Item) -> bool) {
        for (index, item) in self.items.iter_mut().enumerate() {
            item.fixed |= is_held(index, item);
        }
        self.items.sort_by_key(|item| !item.fixed);
    }

    /// Adds an item, whose contacts are unknown until it has been settled, and returns its index.
    pub fn push(&mut self, item: Item) -> usize {
        self.certified = false;
        self.items.push(item);
        self.items.len() - 1
    }

    /// Takes a movable item off. The last item takes its index.
    pub fn remove(&mut self, index: usize) -> Item {
        let last = self.items.len() - 1;
        self.contacts.retain_mut(|contact| {
            let stays = !contact.items.contains(&index);
            contact.items = contact.items.map(|item| if item == last { index } else { item });
            stays
        });
        self.items.swap_remove(index)
    }

    /// Takes off the movable item of least `size` from each pair that still has both.
    pub fn part_pairs(&mut self, pairs: Vec<[usize; 2]>, size: impl Fn(&Item) -> f64) -> Vec<Item> {
        let mut going = std::collections::BTreeSet::new();
        for pair in pairs {
            if !pair.iter().any(|index| going.contains(index)) {
                let movable = pair.into_iter().filter(|index| self.movable().contains(index));
                going.extend(movable.min_by(|&a, &b| size(&self.items[a]).total_cmp(&size(&self.items[b]))));
            }
        }
        going.into_iter().rev().map(|index| self.remove(index)).collect()
    }

    pub fn strain(&self) -> f64 {
        self.contacts.iter().map(|contact| contact.strain).sum()
    }

    pub fn strain_on(&self, item: usize) -> f64 {
        self.contacts.iter().filter(|contact| contact.items.contains(&item)).map(|contact| contact.strain).sum()
    }

    pub fn deepest(&self) -> f64 {
        self.contacts.iter().map(|contact| contact.depth).fold(0.0, f64::max)
    }
}
