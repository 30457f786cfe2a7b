//! A request from outside the window that it end, as when the system is shutting down.

use crate::monitor::Monitor;
use egui::Context;
use std::sync::{Arc, OnceLock};

/// Clones share their state, so that any thread can make the request, even before the window has opened.
#[derive(Clone, Default)]
pub struct Shutdown {
    monitor: Monitor,
    window: Arc<OnceLock<Context>>,
}

impl Shutdown {
    /// Has the window close without a question. Unsaved work is autosaved first.
    pub fn request(&self) {
        self.monitor.stop();
        if let Some(window) = self.window.get() {
            window.request_repaint();
        }
    }

    pub(super) fn is_requested(&self) -> bool {
        self.monitor.is_stopped()
    }

    /// Names the window that a request is to wake.
    pub(super) fn attach(&self, window: &Context) {
        self.window.get_or_init(|| window.clone());
    }
}
