//! Contacts: the places where an item overlaps another item or crosses the plate's edge.

use super::indices::ItemIndex;

/// What an item may run into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Item(ItemIndex),
    Edge,
}

impl Side {
    #[inline]
    pub fn item(self) -> Option<ItemIndex> {
        match self {
            Self::Item(item) => Some(item),
            Self::Edge => None,
        }
    }
}

/// An item, and something that it must keep clear of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub item: ItemIndex,
    pub other: Side,
}

impl Pair {
    /// The pair's two items, or its one item if the other side is the edge.
    #[inline]
    pub fn items(self) -> impl Iterator<Item = ItemIndex> {
        std::iter::once(self.item).chain(self.other.item())
    }

    #[inline]
    pub fn has(self, item: ItemIndex) -> bool {
        self.item == item || self.other == Side::Item(item)
    }

    /// The item on the other side from `item`. There is none if that side is the edge, or `item` is not in the pair.
    pub fn partner_of(self, item: ItemIndex) -> Option<ItemIndex> {
        if self.item == item {
            self.other.item()
        } else if self.other == Side::Item(item) {
            Some(self.item)
        } else {
            None
        }
    }
}

/// A pair that overlaps. Its first item is never fixed.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub pair: Pair,
    /// What the overlap costs, in units², with its penalty weight. `settle` defines it.
    pub strain: f64,
    /// How far the two press into each other at most, in mm.
    pub depth: f64,
}
