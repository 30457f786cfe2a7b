//! When a debug build holds a cache against a fresh computation.
//!
//! Doing so at every use would make the tests crawl, and doing so at random would change the search's draws. So each
//! cache counts its uses, and is audited at fixed intervals.

/// One use in this many is audited. It is a prime, so that the audits do not keep falling on the same step of a loop.
const INTERVAL: u32 = 251;

#[derive(Debug, Default)]
pub struct AuditSchedule {
    uses: u32,
}

impl AuditSchedule {
    /// Counts one use, and says whether to audit it. A release build never does.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        if !cfg!(debug_assertions) {
            return false;
        }
        self.uses = (self.uses + 1) % INTERVAL;
        self.uses == 0
    }
}
