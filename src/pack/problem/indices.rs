//! The three things that the search counts, each with an index type of its own, so that one cannot stand for another.

use crate::anneal::Rng;
use rand::RngExt;
use std::ops::Range;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl From<usize> for $name {
            #[inline]
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$name> for usize {
            #[inline]
            fn from(index: $name) -> Self {
                index.0 as usize
            }
        }
    };
}

index_type! {
    /// A part's position in the job's list of parts.
    PartIndex
}

index_type! {
    /// A shape's position in the catalogue of shapes.
    ShapeIndex
}

index_type! {
    /// An item's position on one working plate. It may change when another item is removed.
    ItemIndex
}

/// Consecutive items of a plate. Stable Rust cannot iterate over a `Range<ItemIndex>`, so this stands in for one.
#[derive(Clone, Debug)]
pub struct ItemRange(Range<usize>);

impl ItemRange {
    pub(super) fn new(positions: Range<usize>) -> Self {
        Self(positions)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, item: &ItemIndex) -> bool {
        self.0.contains(&usize::from(*item))
    }

    /// Draws one of the items at random. The range must not be empty.
    pub fn draw(&self, rng: &mut Rng) -> ItemIndex {
        ItemIndex::from(rng.random_range(self.0.clone()))
    }
}

impl Iterator for ItemRange {
    type Item = ItemIndex;

    #[inline]
    fn next(&mut self) -> Option<ItemIndex> {
        self.0.next().map(ItemIndex::from)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl DoubleEndedIterator for ItemRange {
    fn next_back(&mut self) -> Option<ItemIndex> {
        self.0.next_back().map(ItemIndex::from)
    }
}

impl ExactSizeIterator for ItemRange {}
