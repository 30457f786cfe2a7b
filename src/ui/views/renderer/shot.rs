//! One picture, settled in all but its number of pixels.

use super::instance::Instance;
use crate::ui::views::orbit::Perspective;
use std::sync::Arc;

pub struct Shot {
    pub perspective: Perspective,
    /// Each instance has the very mesh that is to be drawn, which may be a stand-in.
    pub instances: Vec<Instance>,
}

/// The pictures of one scene. The GPU knows a shot again by its address.
#[derive(Clone)]
pub struct Shots {
    pub draft: Arc<Shot>,
    /// There is no fine shot until the scene rests.
    pub fine: Option<Arc<Shot>>,
}

#[cfg(any(test, feature = "benchmarks"))]
impl Shot {
    pub fn triangles(&self) -> usize {
        self.instances.iter().map(|instance| instance.mesh.triangles.len()).sum()
    }
}
