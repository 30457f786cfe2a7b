//! Parts that count only in complete sets.

use super::Job;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Kit {
    /// The index of each part, and its copies in one set.
    pub members: Vec<(usize, u32)>,
    /// As many as were asked for.
    pub sets: u32,
}

impl Kit {
    /// `counts` has the copies of every part of the job.
    pub fn sets_in(&self, counts: &[u32]) -> u32 {
        self.members.iter().map(|&(part, each)| counts[part] / each).min().unwrap_or(0)
    }
}

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Job {
    /// A set is the least that has the parts in the ratio of their quantities.
    pub fn kits(&self) -> Vec<Kit> {
        let mut by_name: BTreeMap<&str, Vec<(usize, u32)>> = BTreeMap::new();
        for (index, part) in self.parts().iter().enumerate().filter(|(_, part)| part.quantity > 0) {
            part.needs.kit.iter().for_each(|name| by_name.entry(name).or_default().push((index, part.quantity)));
        }
        let kit = |members: Vec<(usize, u32)>| {
            let sets = members.iter().map(|member| member.1).fold(0, greatest_common_divisor);
            Kit { members: members.into_iter().map(|(part, quantity)| (part, quantity / sets)).collect(), sets }
        };
        by_name.into_values().filter(|members| members.len() > 1).map(kit).collect()
    }
}
