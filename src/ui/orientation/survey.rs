//! What the view shows about its part: the best directions, and the one in which it stands.
//!
//! Making any of these is slow, and is for a worker thread.

use super::marking::{self, Lining};
use super::thumbnail;
use crate::geometry::{Mesh, Upright};
use crate::job::{Job, LEAST_POOL, Model, Part};
use crate::monitor::Monitor;
use crate::orient::{Candidate, Fit, Study};
use egui::{Context, TextureHandle, TextureOptions};
use std::sync::Arc;

/// The number of best directions that the table and the map offer.
pub const CANDIDATES: usize = 4;

/// The best directions of a part.
pub struct Survey {
    pub study: Study,
    /// A row for each of the best directions, best first.
    pub rows: Vec<Row>,
    pub lining: Option<Lining>,
}

/// The part as it stands.
pub struct Present {
    pub model: Arc<Model>,
    pub row: Row,
    /// The surfaces that trapped resin wets, in the coordinates of the file.
    pub pools: Option<Arc<Mesh>>,
    /// A coat over the surface that is kept free of supports, in the same coordinates.
    pub kept_free: Option<Arc<Mesh>>,
}

/// One direction's figures and picture.
pub struct Row {
    pub figures: Candidate,
    pub thumbnail: TextureHandle,
}

impl Survey {
    /// Returns `None` if the monitor is stopped.
    pub fn make(context: &Context, job: &Job, part: &Part, monitor: &Monitor) -> Option<Self> {
        let study = Study::search(job, part, Fit::Required, monitor)?;
        let rows = study.candidates(CANDIDATES).into_iter().map(|figures| Row::new(context, &study, figures)).collect();
        Some(Self { study, rows, lining: Lining::of(part.model.mesh()) })
    }
}

impl Present {
    pub fn measure(context: &Context, study: &Study, part: &Part) -> Self {
        let model = part.model.bare().clone();
        let row = Row::new(context, study, study.figures(model.up()));
        Self { row, pools: wetted_surfaces(&model), kept_free: marking::coat_of(part), model }
    }
}

impl Row {
    fn new(context: &Context, study: &Study, figures: Candidate) -> Self {
        let image = thumbnail::image(study, figures.up);
        Self { figures, thumbnail: context.load_texture("direction", image, TextureOptions::LINEAR) }
    }
}

fn wetted_surfaces(model: &Model) -> Option<Arc<Mesh>> {
    let has_pools = model.solid().large_pools().next().is_some();
    if !has_pools {
        return None;
    }

    let mesh = model.mesh();
    let pools = Upright::new(mesh, model.orientation()).pools_with_wetted_triangles(&mesh.open_edges(), LEAST_POOL);
    let wet_triangles = pools.into_iter().flat_map(|(_, triangles)| triangles);
    Some(Arc::new(Mesh::from_indices(&mesh.vertices, wet_triangles)))
}
