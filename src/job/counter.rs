//! Numbers that are never given out twice, from which parts get their lasting identities.

#[derive(Clone, Copy, Debug, Default)]
pub struct Counter {
    next: u32,
}

impl Counter {
    /// A counter that goes on after the numbers that are `taken`.
    pub fn after(taken: impl IntoIterator<Item = u32>) -> Self {
        Self { next: taken.into_iter().max().map_or(0, |last| last.saturating_add(1)) }
    }

    pub fn take(&mut self) -> u32 {
        self.next += 1;
        self.next - 1
    }

    /// Passes over the numbers that `other` has given out.
    pub fn catch_up_with(&mut self, other: Self) {
        self.next = self.next.max(other.next);
    }
}

/// Two jobs that hold the same are equal, whatever they have held before.
impl PartialEq for Counter {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
