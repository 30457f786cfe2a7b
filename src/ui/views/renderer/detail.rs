//! Sharing a budget of triangles among the instances of a picture.
//!
//! Every instance starts with its lightest mesh. Then, for as long as the budget lasts, whichever has the largest
//! triangles on the screen gets its next mesh. So zooming in brings the true meshes back, however heavy the plate is.

use super::instance::Instance;
use super::shot::Shot;
use super::stand_ins::StandIns;
use crate::geometry::Mesh;
use crate::ui::views::orbit::Perspective;
use std::sync::Arc;

/// The change of one instance's mesh for its next heavier one.
struct Refinement<'a> {
    instance: usize,
    from: &'a Arc<Mesh>,
    to: &'a Arc<Mesh>,
    /// The area in the picture for each triangle of `from`.
    coarseness: f32,
}

/// The shot of `instances` that has at most `budget` triangles, unless their lightest meshes alone have more.
///
/// An instance whose stand-ins have yet to be made is drawn whole if there is room, and is otherwise left out.
pub fn shot_within(budget: usize, perspective: Perspective, instances: &[Instance], stand_ins: &StandIns) -> Shot {
    let mut chosen: Vec<Option<&Arc<Mesh>>> = vec![None; instances.len()];
    let mut refinements = Vec::new();
    let mut triangles = 0;

    for (index, instance) in instances.iter().enumerate() {
        let lighter = if instance.finish.is_body() { stand_ins.of(&instance.mesh) } else { Some(&[][..]) };
        let Some(lighter) = lighter else { continue };

        let meshes: Vec<&Arc<Mesh>> = lighter.iter().chain([&instance.mesh]).collect();
        chosen[index] = Some(meshes[0]);
        triangles += meshes[0].triangles.len();

        let area = perspective.apparent_radius(instance.ball.centre, instance.ball.radius).powi(2);
        for &[from, to] in meshes.array_windows() {
            refinements.push(Refinement { instance: index, from, to, coarseness: area / from.triangles.len() as f32 });
        }
    }

    for (choice, instance) in chosen.iter_mut().zip(instances) {
        if choice.is_none() && triangles + instance.mesh.triangles.len() <= budget {
            *choice = Some(&instance.mesh);
            triangles += instance.mesh.triangles.len();
        }
    }

    // What is outside the picture has no coarseness. It stays light, and is drawn only for its shadow.
    refinements.retain(|refinement| refinement.coarseness > 0.0);
    refinements.sort_by(|a, b| b.coarseness.total_cmp(&a.coarseness));
    for Refinement { instance, from, to, .. } in refinements {
        let is_next = chosen[instance].is_some_and(|mesh| Arc::ptr_eq(mesh, from));
        let added = to.triangles.len() - from.triangles.len();
        if is_next && triangles + added <= budget {
            chosen[instance] = Some(to);
            triangles += added;
        }
    }

    let with_its_mesh =
        |(instance, mesh): (&Instance, Option<&Arc<Mesh>>)| Some(Instance { mesh: mesh?.clone(), ..*instance });
    Shot { perspective, instances: instances.iter().zip(chosen).filter_map(with_its_mesh).collect() }
}
