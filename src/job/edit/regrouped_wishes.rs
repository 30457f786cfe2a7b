//! What becomes of the operator's support points and labels when parts are split or grouped.
//!
//! Points go with the surface that they are on. What cannot be carried over earns the new part a warning.

use crate::geometry::TriangleTree;
use crate::job::part::{Part, PointEdits, SupportWishes, SurfacePoint};
use crate::words::count;
use glam::{DAffine3, DVec3};

/// A point is on a piece if it is this near to its surface, in mm.
const ON_THE_SURFACE: f64 = 0.1;

#[derive(Debug, thiserror::Error)]
enum LostWishes {
    #[error("{} that you placed for supports or a label lay on none of the pieces", count(*.0, "point"))]
    OnNoPiece(usize),
    #[error("its members differed in their supports, lift or label, and it has only those of the first")]
    MembersDiffer,
}

/// Leaves each piece, which has all the wishes of the `whole`, only the points that lie on it.
pub(super) fn share_out_points(whole: &Part, pieces: &mut [Part]) {
    let SupportWishes { points, label_spot, .. } = &whole.supports;
    if *points == PointEdits::default() && label_spot.is_none() {
        return;
    }

    let mut strays: Vec<&SurfacePoint> = points.added.iter().chain(label_spot).collect();
    for piece in pieces.iter_mut() {
        let surface = TriangleTree::new(piece.model.mesh());
        let reach_in_file = ON_THE_SURFACE / piece.model.scale();
        let is_on_piece = |at: DVec3| !surface.is_clear(at, at, reach_in_file);

        let wishes = &mut piece.supports;
        wishes.points.added.retain(|point| is_on_piece(point.at));
        wishes.points.removed.retain(|&at| is_on_piece(at));
        wishes.label_spot = wishes.label_spot.filter(|spot| is_on_piece(spot.at));
        strays.retain(|point| !is_on_piece(point.at));
    }

    if !strays.is_empty() {
        pieces[0].warnings.push(LostWishes::OnNoPiece(strays.len()).to_string());
    }
}

/// Gives a group, which has the wishes of its first member, the points of them all. Each member comes with the transform
/// from its file to the group's.
pub(super) fn gather_points<'a>(group: &mut Part, members: impl Iterator<Item = (&'a SupportWishes, DAffine3)>) {
    let mut gathered = SupportWishes { points: PointEdits::default(), label_spot: None, ..group.supports.clone() };
    let mut members_differ = false;

    for (wishes, group_from_source) in members {
        let in_group = |point: &SurfacePoint| SurfacePoint {
            at: group_from_source.transform_point3(point.at),
            normal: group_from_source.transform_vector3(point.normal).normalize(),
        };
        gathered.points.added.extend(wishes.points.added.iter().map(in_group));
        gathered.points.removed.extend(wishes.points.removed.iter().map(|&at| group_from_source.transform_point3(at)));

        let has_second_spot = gathered.label_spot.is_some() && wishes.label_spot.is_some();
        gathered.label_spot = gathered.label_spot.or(wishes.label_spot.as_ref().map(in_group));

        let agrees = wishes.choice == gathered.choice && wishes.lift == gathered.lift && wishes.label == gathered.label;
        members_differ |= has_second_spot || !agrees;
    }

    group.supports = gathered;
    if members_differ {
        group.warnings.push(LostWishes::MembersDiffer.to_string());
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::Mesh;
    use crate::geometry::primitives::cube;
    use crate::job::{Edit, Part, SupportChoice, SurfacePoint};
    use crate::testing::{job_of, on_stilts, part_from, place};
    use glam::{DVec3, dvec2, dvec3};

    fn underneath(x: f64, y: f64, z: f64) -> SurfacePoint {
        SurfacePoint { at: dvec3(x, y, z), normal: DVec3::NEG_Z }
    }

    #[test]
    fn each_piece_keeps_the_points_that_lie_on_it_and_a_stray_one_earns_a_warning() {
        let mut pair = part_from("pair", Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(20.0, 0.0, 7.0), 5.0)]), 1);
        pair.supports.points.added = vec![underneath(5.0, 5.0, 0.0), underneath(22.0, 2.0, 7.0)];
        pair.supports.label_spot = Some(underneath(23.0, 3.0, 7.0));

        let pieces = pair.split().unwrap();
        assert_eq!(pieces[0].supports.points.added, [underneath(5.0, 5.0, 0.0)]);
        assert_eq!(pieces[1].supports.points.added, [underneath(22.0, 2.0, 7.0)]);
        assert_eq!([0, 1].map(|piece| pieces[piece].supports.label_spot), [None, pair.supports.label_spot]);
        assert!(pieces[0].warnings.is_empty());

        pair.supports.points.added.push(underneath(15.0, 5.0, 0.0));
        assert!(pair.split().unwrap()[0].warnings[0].starts_with("1 point that you placed"));
    }

    #[test]
    fn a_group_is_made_of_bare_models_and_takes_the_points_of_all_its_members() {
        let mut raised = part_from("raised", cube(DVec3::ZERO, 10.0), 1);
        raised.supports.points.added = vec![underneath(5.0, 5.0, 0.0)];
        let mut grounded = Part { name: "grounded".into(), ..raised.clone() };
        grounded.supports.choice = SupportChoice::No;

        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([on_stilts(&raised, 5.0, 1.0), grounded]);
        place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
        place(&mut job, 1, dvec2(50.0, 20.0), 90.0, false);
        job.apply(Edit::grouping_as_placed(&job, &job.layout.plates[0].placements).unwrap()).unwrap();

        let group = &job.parts()[0];
        assert_eq!(group.model.size().z, 10.0);
        assert_eq!(group.supports.points.added.len(), 2);
        for (point, x) in group.supports.points.added.iter().zip([20.0, 50.0]) {
            assert!(point.at.abs_diff_eq(dvec3(x, 20.0, 0.0), 1e-9), "{point:?}");
        }
        assert!(group.warnings[0].contains("differed in their supports"));
    }
}
