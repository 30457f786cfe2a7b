//! Drawing the part with its scaffold and its points, and the legend that lies over them.

use super::sight::Sight;
use crate::geometry::{Mesh, Pose};
use crate::job::{Contact, Part};
use crate::ui::theme::{self, FOUND_POINT, LABEL_SPOT, NEEDS_HOLDING, OPERATORS_POINT, SCAFFOLD, STUDIED, UNHELD};
use crate::ui::views::beads::{Bead, FlawBeads};
use crate::ui::views::renderer::{Finish, Instance, Markings, Motion, Viewer};
use egui::{Align, Color32, Layout, Rect, Sense, Shape, Ui, UiBuilder, Vec2};
use glam::{DAffine3, DMat4, DVec3};
use std::sync::Arc;

/// A diamond looks smaller than a ball of its radius, and the operator's points are to stand out.
const DIAMOND_PER_BALL: f64 = 1.7;
/// The side of a sign in the legend, in points.
const SIGN_SIDE: f32 = 11.0;

#[derive(Default)]
pub struct Picture {
    viewer: Viewer,
    found: Beads,
    operators: Beads,
    label_spot: Beads,
    flaws: FlawBeads,
}

/// Beads of one kind. Their mesh is kept until they change, since the renderer knows a mesh by its address.
#[derive(Default)]
struct Beads {
    places: Vec<DVec3>,
    radius: f64,
    mesh: Option<Arc<Mesh>>,
}

impl Beads {
    fn mesh(&mut self, bead: Bead, places: Vec<DVec3>, radius: f64) -> Option<Arc<Mesh>> {
        if self.places != places || self.radius != radius {
            let mesh = (!places.is_empty()).then(|| bead.mesh_at(places.iter().copied(), radius));
            *self = Self { places, radius, mesh };
        }
        self.mesh.clone()
    }
}

impl Picture {
    pub fn show(
        &mut self,
        ui: &Ui,
        sight: &Sight,
        part: &Part,
        points: &[Contact],
        shows_supports: bool,
        motion: Motion,
    ) {
        let Sight { model, pedestal, camera } = sight;
        let unmarked = Markings { floor: pedestal.floor, ..Markings::NONE };
        let instance = |mesh: Arc<Mesh>, world_from_mesh: DAffine3, colour: Color32| Instance {
            mesh,
            world_from_mesh: DMat4::from(world_from_mesh).as_mat4(),
            ball: pedestal.ball,
            colour,
            finish: Finish::Studied(unmarked),
        };

        let finish = Finish::Studied(Markings { overhangs: Some(NEEDS_HOLDING), ..unmarked });
        let mut instances =
            vec![Instance { finish, ..instance(model.mesh().clone(), pedestal.world_from_file, STUDIED) }];

        for (mesh, colour) in self.beads(part, points, sight.bead_radius()) {
            instances.extend(mesh.map(|mesh| instance(mesh, pedestal.world_from_file, colour)));
        }

        let world_from_scaffold = pedestal.world_from_file * model.platform_from_source(Pose::default()).inverse();
        if shows_supports && let Some(scaffold) = model.scaffold() {
            // From below, the raft would hide all else.
            let is_from_below = camera.eye().z < pedestal.floor;
            let meshes = scaffold.meshes().filter(|mesh| !(is_from_below && Arc::ptr_eq(mesh, &scaffold.raft)));
            instances.extend(meshes.map(|mesh| instance(mesh.clone(), world_from_scaffold, SCAFFOLD)));
        }

        self.flaws.forget_unused();
        if let Some(mesh) = self.flaws.of(model) {
            let flaws = instance(mesh, world_from_scaffold, UNHELD);
            instances.extend([flaws.clone(), Instance { finish: Finish::Ghost, ..flaws }]);
        }

        pedestal.paint_floor(ui, camera.rect, *camera);
        self.viewer.show(ui, *camera, instances, motion);
    }

    fn beads(&mut self, part: &Part, points: &[Contact], radius: f64) -> [(Option<Arc<Mesh>>, Color32); 3] {
        let found = points.iter().filter(|point| !point.is_the_operators).map(|point| point.at).collect();
        let operators = points.iter().filter(|point| point.is_the_operators).map(|point| point.at).collect();
        let label_spot = part.supports.label_spot.iter().map(|spot| spot.at).collect();

        [
            (self.found.mesh(Bead::Ball, found, radius), FOUND_POINT),
            (self.operators.mesh(Bead::Diamond, operators, DIAMOND_PER_BALL * radius), OPERATORS_POINT),
            (self.label_spot.mesh(Bead::Ball, label_spot, radius), LABEL_SPOT),
        ]
    }
}

/// Names, at the bottom left, those of the marks that the picture has.
pub fn legend(ui: &mut Ui, rect: Rect, part: &Part, points: &[Contact]) {
    let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::bottom_up(Align::Min)));
    ui.spacing_mut().interact_size.y = SIGN_SIDE;

    let has_flaws = part.model.scaffold().is_some_and(|scaffold| !scaffold.flaws.is_empty());
    let entries = [
        (has_flaws, Bead::Ball, UNHELD, "Left unheld"),
        (part.supports.label_spot.is_some(), Bead::Ball, LABEL_SPOT, "The label's spot"),
        (points.iter().any(|point| point.is_the_operators), Bead::Diamond, OPERATORS_POINT, "Your point"),
        (points.iter().any(|point| !point.is_the_operators), Bead::Ball, FOUND_POINT, "Found point"),
        (true, Bead::Ball, NEEDS_HOLDING, "Overhang"),
    ];
    for (is_on_show, bead, colour, name) in entries {
        if is_on_show {
            ui.horizontal(|ui| legend_entry(ui, bead, colour, name));
        }
    }
}

fn legend_entry(ui: &mut Ui, bead: Bead, colour: Color32, name: &str) {
    let (sign, _) = ui.allocate_exact_size(Vec2::splat(SIGN_SIDE), Sense::hover());
    let corners = vec![sign.center_top(), sign.right_center(), sign.center_bottom(), sign.left_center()];
    let edge = theme::thin_line(theme::palette(ui).platform_edge);

    match bead {
        Bead::Ball => ui.painter().circle(sign.center(), SIGN_SIDE / 2.0, colour, edge),
        Bead::Diamond => ui.painter().add(Shape::convex_polygon(corners, colour, edge)),
    };
    ui.small(name);
}
