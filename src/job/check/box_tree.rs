//! Which of many boxes meet another, without trying them all.
//!
//! The boxes are halved again and again across the longer side of the box round them. The nodes are numbered as in a
//! binary heap, and a question descends only into those whose boxes it meets.

use crate::geometry::Bounds;
use std::ops::Range;

/// A run of this many boxes, or fewer, is not halved.
const LEAF_BOXES: usize = 16;
const ROOT: usize = 1;

pub struct BoxTree {
    /// Each node has a run of these under it.
    entries: Vec<Entry>,
    /// The box round each node's entries, by the node's number.
    nodes: Vec<Bounds>,
}

struct Entry {
    /// The place of the box among those that the tree was made of.
    index: usize,
    bounds: Bounds,
}

impl BoxTree {
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let entries: Vec<Entry> =
            boxes.into_iter().enumerate().map(|(index, bounds)| Entry { index, bounds }).collect();
        let count = entries.len();
        let most_leaves = count.div_ceil(LEAF_BOXES).next_power_of_two();

        let mut tree = Self { entries, nodes: vec![Bounds::EMPTY; 2 * most_leaves] };
        tree.sort(ROOT, 0..count);
        tree
    }

    /// The indices of the boxes that overlap or touch `bounds`, in ascending order.
    pub fn meeting(&self, bounds: Bounds) -> Vec<usize> {
        let mut found = Vec::new();
        self.find(ROOT, 0..self.entries.len(), bounds, &mut found);
        found.sort_unstable();
        found
    }

    fn sort(&mut self, node: usize, run: Range<usize>) {
        let entries = &mut self.entries[run.clone()];
        let whole = entries.iter().fold(Bounds::EMPTY, |whole, entry| whole.union(entry.bounds));
        self.nodes[node] = whole;
        let Some([near, far]) = halves_of(run) else { return };

        let axis = whole.size().max_position();
        entries.select_nth_unstable_by(near.len(), |a, b| a.bounds.min[axis].total_cmp(&b.bounds.min[axis]));
        self.sort(2 * node, near);
        self.sort(2 * node + 1, far);
    }

    fn find(&self, node: usize, run: Range<usize>, bounds: Bounds, found: &mut Vec<usize>) {
        if !self.nodes[node].meets(bounds) {
            return;
        }

        if let Some([near, far]) = halves_of(run.clone()) {
            self.find(2 * node, near, bounds, found);
            self.find(2 * node + 1, far, bounds, found);
        } else {
            found.extend(self.entries[run].iter().filter(|entry| entry.bounds.meets(bounds)).map(|entry| entry.index));
        }
    }
}

/// A leaf has no halves.
fn halves_of(run: Range<usize>) -> Option<[Range<usize>; 2]> {
    let middle = run.start.midpoint(run.end);
    (run.len() > LEAF_BOXES).then_some([run.start..middle, middle..run.end])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use glam::dvec2;
    use proptest::prelude::*;

    /// The sides are at whole numbers, so that many boxes only touch.
    fn any_box() -> impl Strategy<Value = Bounds> {
        (0..60u8, 0..60u8, 0..20u8, 0..20u8).prop_map(|(x, y, width, depth)| {
            let min = dvec2(x.into(), y.into());
            Bounds { min, max: min + dvec2(width.into(), depth.into()) }
        })
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn agrees_with_trying_every_box(boxes in prop::collection::vec(any_box(), 0..300), asked in any_box()) {
            let expected: Vec<usize> = (0..boxes.len()).filter(|&index| boxes[index].meets(asked)).collect();
            prop_assert_eq!(BoxTree::new(boxes).meeting(asked), expected);
        }
    }
}
