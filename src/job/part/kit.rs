//! Parts that count only in complete sets, such as the pieces of a shoe.
//!
//! Parts belong to a kit by its name. One set is the least that has them in the ratio of their quantities: 6 soles and
//! 12 straps are 6 sets, each of 1 sole and 2 straps.

use super::part::Part;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Kit {
    pub members: Vec<Member>,
    /// The number of sets that were asked for.
    pub sets: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// The part's index among the job's parts.
    pub part: usize,
    /// Its number of copies in one set.
    pub per_set: u32,
}

impl Kit {
    /// The kits among a job's parts, in the order of their names. One part alone makes no kit.
    pub(in crate::job) fn all_among(parts: &[Part]) -> Vec<Self> {
        let mut indices_by_name: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (index, part) in parts.iter().enumerate() {
            if let Some(name) = &part.needs.kit
                && part.quantity > 0
            {
                indices_by_name.entry(name).or_default().push(index);
            }
        }

        indices_by_name.values().filter(|indices| indices.len() > 1).map(|indices| Self::of(parts, indices)).collect()
    }

    fn of(parts: &[Part], indices: &[usize]) -> Self {
        let sets = indices.iter().map(|&index| parts[index].quantity).fold(0, greatest_common_divisor);
        let members = indices.iter().map(|&part| Member { part, per_set: parts[part].quantity / sets }).collect();
        Self { members, sets }
    }

    /// How many complete sets there are, given the number of copies of every part of the job.
    pub fn sets_in(&self, counts: &[u32]) -> u32 {
        self.members.iter().map(|member| counts[member.part] / member.per_set).min().unwrap_or(0)
    }
}

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
