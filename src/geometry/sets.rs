//! Disjoint sets, by union and find.
//!
//! Each set is a tree in which every member points to a smaller one, so a set's root is always its least member.

/// A partition of the numbers from 0 up to some count.
pub struct DisjointSets {
    parents: Vec<u32>,
}

impl DisjointSets {
    /// Puts each of `count` numbers in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    /// The least member of the set that holds `member`.
    #[inline]
    pub fn root(&mut self, mut member: u32) -> u32 {
        loop {
            let parent = self.parents[member as usize];
            debug_assert!(parent <= member);
            if parent == member {
                return member;
            }

            // Skipping a generation halves the path for the next search.
            let grandparent = self.parents[parent as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
    }

    /// Merges the sets that hold `one` and `other`.
    #[inline]
    pub fn join(&mut self, one: u32, other: u32) {
        let one = self.root(one);
        let other = self.root(other);
        self.parents[one.max(other) as usize] = one.min(other);
    }
}
