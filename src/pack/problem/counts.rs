//! A number of copies for each part of the job: those that are placed, those that are missing, or a limit on either.

use super::indices::PartIndex;
use crate::job::Kit;
use std::ops::{Deref, DerefMut};
use typed_index_collections::{TiSlice, TiVec};

/// A number of copies for each part. It dereferences to a slice that only a [`PartIndex`] can index.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Counts(TiVec<PartIndex, u32>);

impl Counts {
    /// How many complete sets of the kit these copies make up.
    pub fn sets_of(&self, kit: &Kit) -> u32 {
        kit.sets_in(&self.0.raw)
    }
}

/// The parts of a kit, each with the number of its copies in one set.
pub fn members_of(kit: &Kit) -> impl Iterator<Item = (PartIndex, u32)> {
    kit.members.iter().map(|member| (PartIndex::from(member.part), member.per_set))
}

// Every transition copies counts, and a derived `clone_from` would allocate each time.
impl Clone for Counts {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.raw.clone_from(&source.0.raw);
    }
}

impl Deref for Counts {
    type Target = TiSlice<PartIndex, u32>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Counts {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl FromIterator<u32> for Counts {
    fn from_iter<I: IntoIterator<Item = u32>>(counts: I) -> Self {
        Self(counts.into_iter().collect())
    }
}

impl<'a> IntoIterator for &'a Counts {
    type Item = &'a u32;
    type IntoIter = std::slice::Iter<'a, u32>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
