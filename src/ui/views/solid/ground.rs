//! The platform or sheet as an unseen mesh, on which the parts' shadows fall.

use crate::geometry::primitives::{polygon, triangulate};
use crate::geometry::{Mesh, Outline};
use crate::job::{Platform, Sheet};
use crate::ui::views::renderer::{Ball, Finish, Instance};
use crate::ui::workbench::Workbench;
use egui::Color32;
use glam::Mat4;
use std::sync::Arc;

pub struct Ground {
    platform: Platform,
    sheet: Option<Arc<Sheet>>,
    mesh: Arc<Mesh>,
}

impl Ground {
    /// The ground under the plate on view.
    pub fn new(bench: &Workbench) -> Self {
        let platform = bench.platform();
        let sheet = bench.shown_sheet().cloned();
        let mesh = match &sheet {
            Some(sheet) => flat_mesh(sheet.outline()),
            None => flat_mesh(&polygon(platform.edge())),
        };
        Self { platform, sheet, mesh: Arc::new(mesh) }
    }

    pub fn is_on_view(&self, bench: &Workbench) -> bool {
        self.platform == bench.platform()
            && self.sheet.as_ref().map(Arc::as_ptr) == bench.shown_sheet().map(Arc::as_ptr)
    }

    pub fn instance(&self) -> Instance {
        let half_size = self.platform.size.as_vec2() / 2.0;
        Instance {
            mesh: self.mesh.clone(),
            world_from_mesh: Mat4::IDENTITY,
            ball: Ball { centre: half_size.extend(0.0), radius: half_size.length() },
            colour: Color32::TRANSPARENT,
            finish: Finish::Ground,
        }
    }
}

fn flat_mesh(outline: &Outline) -> Mesh {
    let (corners, indices) = triangulate(outline);
    let (triangles, _) = indices.as_chunks();

    Mesh { vertices: corners.iter().map(|corner| corner.extend(0.0)).collect(), triangles: triangles.to_vec() }
}
