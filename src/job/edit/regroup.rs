//! Splitting a part into its shells, and grouping several parts into one rigid part.
//!
//! Both cast new shadows, which may take a while. So they change no job: each prepares an [`Edit`], on any thread,
//! which is then quick to apply.

use super::edit::Edit;
use super::regrouped_wishes::{gather_points, share_out_points};
use crate::geometry::{Mesh, Pose, Shells};
use crate::job::job::Job;
use crate::job::layout::Placement;
use crate::job::limits::MAX_PARTS;
use crate::job::part::{KeepFree, Model, ModelError, Needs, Origin, Part, Region, plain_orientation};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Why parts cannot be split or grouped.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum RegroupError {
    #[error("there is only one shell, and nothing to split")]
    NothingToSplit,
    #[error("{part} has {shells} shells, and the limit is {MAX_PARTS}")]
    TooManyShells { part: String, shells: usize },
    #[error("{piece}: {cause}")]
    BadPiece { piece: String, cause: ModelError },
    #[error("nothing is selected")]
    NothingToGroup,
    #[error("the parts have different quantities: make them equal first")]
    UnequalQuantities,
    #[error("as one part, {0}")]
    BadGroup(ModelError),
}

impl Edit {
    /// Replaces each of the parts that has several shells by a part for each shell.
    pub fn splitting(parts: &[Part]) -> Result<Self, RegroupError> {
        let mut replaced = BTreeSet::new();
        let mut into = Vec::new();
        for part in parts {
            let pieces = part.split()?;
            if pieces.len() > 1 {
                replaced.insert(part.id);
                into.extend(pieces);
            }
        }

        if into.is_empty() {
            return Err(RegroupError::NothingToSplit);
        }
        Ok(Self::Regroup { parts: replaced, copies: BTreeSet::new(), into })
    }

    /// Replaces the parts by one, in which they keep the places that their files give them, as in an assembly.
    pub fn grouping_as_in_files(parts: &[Part]) -> Result<Self, RegroupError> {
        let quantity = parts.first().ok_or(RegroupError::NothingToGroup)?.quantity;
        if parts.iter().any(|part| part.quantity != quantity) {
            return Err(RegroupError::UnequalQuantities);
        }

        let members: Vec<Member> = parts.iter().map(Member::as_in_its_file).collect();
        Ok(Self::Regroup {
            parts: parts.iter().map(|part| part.id).collect(),
            copies: BTreeSet::new(),
            into: vec![Part { quantity, ..group(&members)? }],
        })
    }

    /// Replaces the copies by one part, in which they keep the places that they have on their plate.
    pub fn grouping_as_placed(job: &Job, placements: &[Placement]) -> Result<Self, RegroupError> {
        let members: Vec<Member> = placements.iter().map(|placed| Member::as_placed(job, placed)).collect();
        Ok(Self::Regroup {
            parts: BTreeSet::new(),
            copies: placements.iter().map(|placed| placed.copy).collect(),
            into: vec![group(&members)?],
        })
    }
}

impl Part {
    /// A part for each solid in the mesh, named `name/1`, `name/2` and so on. A single solid gives the part itself.
    pub fn split(&self) -> Result<Vec<Self>, RegroupError> {
        let mesh = self.model.mesh();
        let solids = Shells::of(mesh).split(mesh);

        if solids.len() == 1 {
            return Ok(vec![self.clone()]);
        }
        if solids.len() > MAX_PARTS {
            return Err(RegroupError::TooManyShells { part: self.name.clone(), shells: solids.len() });
        }

        let pieces = solids.into_par_iter().enumerate().map(|(index, solid)| piece_of(self, index + 1, solid));
        let mut pieces: Vec<Self> = pieces.collect::<Result<_, _>>()?;
        share_out_points(self, &mut pieces);
        Ok(pieces)
    }
}

/// Makes a part of one solid. It stands as the whole did, and keeps its rules and those of its marks that touch it.
fn piece_of(whole: &Part, number: usize, solid: Mesh) -> Result<Part, RegroupError> {
    let name = format!("{}/{number}", whole.name);
    let model = Model::new(Arc::new(solid), whole.model.orientation())
        .map_err(|cause| RegroupError::BadPiece { piece: name.clone(), cause })?;

    let touches_piece = |mark: &[DVec2]| {
        model.placed_line(mark, Pose::default()).into_iter().any(|point| model.footprint().contains(point))
    };
    let marks = whole.marks.iter().filter(|mark| touches_piece(mark)).cloned().collect();

    Ok(Part {
        name,
        marks: Arc::new(marks),
        origin: Origin::made_from([&whole.origin]),
        slicing: whole.slicing.as_ref().map(|slicing| Arc::new(slicing.of_piece(model.mesh()))),
        ..whole.with_model(Arc::new(model))
    })
}

/// A part, and the place that it takes in a group.
struct Member<'a> {
    part: &'a Part,
    group_from_source: DAffine3,
}

impl<'a> Member<'a> {
    fn as_in_its_file(part: &'a Part) -> Self {
        let upright = plain_orientation(DVec3::Z, part.model.scale(), part.model.is_mirrored());
        Self { part, group_from_source: DAffine3::from_mat3(upright) }
    }

    fn as_placed(job: &'a Job, placed: &Placement) -> Self {
        // The group gets supports of its own, so no member keeps its lift.
        let group_from_source = job.model_of(placed).bare().platform_from_source(placed.pose);
        Self { part: job.part(placed.copy.part), group_from_source }
    }

    /// Takes a line from the coordinates of the member's file to the group's.
    fn line_in_group(&self, line: &[DVec2]) -> Vec<DVec2> {
        line.iter().map(|point| self.group_from_source.transform_point3(point.extend(0.0)).truncate()).collect()
    }

    /// The angle of the member's grain line in the group, from 0 up to 180°.
    fn grain_in_group(&self) -> f64 {
        let in_file = DVec2::from_angle(self.part.needs.grain.to_radians());
        let in_group = self.group_from_source.transform_vector3(in_file.extend(0.0)).truncate();
        in_group.to_angle().to_degrees().rem_euclid(180.0)
    }
}

/// Joins the members into one copy of a part, which has the first member's rules.
fn group(members: &[Member]) -> Result<Part, RegroupError> {
    let first = members.first().ok_or(RegroupError::NothingToGroup)?;

    let mut mesh = Mesh::default();
    let mut marks = Vec::new();
    let mut slicings = Vec::new();
    let mut warnings = BTreeSet::new();
    for member in members {
        mesh.append(member.part.model.mesh(), member.group_from_source);
        marks.extend(member.part.marks.iter().map(|mark| member.line_in_group(mark)));
        slicings.extend(member.part.slicing.iter().map(|slicing| slicing.stood(member.group_from_source)));
        warnings.extend(member.part.warnings.iter().cloned());
    }
    let model = Model::new(Arc::new(mesh), DMat3::IDENTITY).map_err(RegroupError::BadGroup)?;

    let mut group = Part {
        name: name_of_group(first, members),
        origin: Origin::made_from(members.iter().map(|member| &member.part.origin)),
        quantity: 1,
        needs: needs_of_group(first, members),
        keep_free: keep_free_of_group(first, members),
        marks: Arc::new(marks),
        warnings: warnings.into_iter().collect(),
        ..first.part.with_model(Arc::new(model))
    };
    group.take_slicing_of_members(slicings);
    gather_points(&mut group, members.iter().map(|member| (&member.part.supports, member.group_from_source)));
    Ok(group)
}

/// A group keeps free the sides that are marked on any of its members.
fn keep_free_of_group(first: &Member, members: &[Member]) -> KeepFree {
    let mut sides = Vec::new();
    for member in members {
        let in_group = |&side: &DVec3| member.group_from_source.transform_vector3(side).normalize();
        sides.extend(member.part.keep_free.marked_sides().iter().map(in_group));
    }

    if sides.is_empty() { first.part.keep_free.clone() } else { KeepFree::of_distinct(sides) }
}

/// The pieces of a part that was split get its name back. Any other group is named after its first member.
fn name_of_group(first: &Member, members: &[Member]) -> String {
    if let Some((stem, _)) = first.part.name.rsplit_once('/') {
        let prefix = format!("{stem}/");
        if members.iter().all(|member| member.part.name.starts_with(&prefix)) {
            return stem.to_owned();
        }
    }
    format!("{} group", first.part.name)
}

/// A group has its first member's needs, except that no member gets a lower quality than it asked for.
fn needs_of_group(first: &Member, members: &[Member]) -> Needs {
    let quality = members.iter().map(|member| member.part.needs.quality).fold(0, u8::max);

    let mut regions = Vec::new();
    for member in members {
        for stricter in member.part.needs.regions.iter().filter(|region| region.quality > quality) {
            regions.push(Region { corners: member.line_in_group(&stricter.corners), quality: stricter.quality });
        }
    }

    Needs { quality, regions, grain: first.grain_in_group(), ..first.part.needs.clone() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, rectangle};
    use crate::testing::{job_of, part_from, place};
    use glam::{dvec2, dvec3};

    /// The name, quantity and size of each part.
    fn parts_list(job: &Job) -> Vec<(&str, u32, DVec3)> {
        job.parts().iter().map(|part| (part.name.as_str(), part.quantity, part.model.size())).collect()
    }

    fn group_first_plate(job: &mut Job) {
        let grouping = Edit::grouping_as_placed(job, &job.layout.plates[0].placements).unwrap();
        job.apply(grouping).unwrap();
    }

    #[test]
    fn splitting_and_grouping_again_gives_the_part_back() {
        let two_cubes = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(20.0, 0.0, 7.0), 5.0)]);
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part_from("pair", two_cubes, 3)]);
        let original = job.clone();

        job.apply(Edit::splitting(job.parts()).unwrap()).unwrap();
        assert_eq!(parts_list(&job), [("pair/1", 3, DVec3::splat(10.0)), ("pair/2", 3, DVec3::splat(5.0))]);

        let refusal = Edit::splitting(job.parts()).unwrap_err();
        assert_eq!(refusal.to_string(), "there is only one shell, and nothing to split");

        job.apply(Edit::grouping_as_in_files(job.parts()).unwrap()).unwrap();
        assert_eq!(parts_list(&job), parts_list(&original));
    }

    #[test]
    fn stencils_keep_their_grain_and_their_own_marks_through_grouping_and_splitting() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 10.0), 2)]);
        job.parts[0].origin.is_outline = true;
        job.parts[0].marks = Arc::new(vec![vec![dvec2(0.0, 0.0), dvec2(5.0, 0.0)]]);
        place(&mut job, 0, dvec2(20.0, 20.0), 90.0, false);
        place(&mut job, 0, dvec2(60.0, 20.0), 90.0, false);

        group_first_plate(&mut job);
        let group = &job.parts()[0];
        assert!(group.origin.is_outline);
        assert!((group.needs.grain - 90.0).abs() < 1e-9);
        assert!(group.marks[1][1].distance(dvec2(60.0, 25.0)) < 1e-9);

        let marks_on_each: Vec<usize> = group.split().unwrap().iter().map(|piece| piece.marks.len()).collect();
        assert_eq!(marks_on_each, [1, 1]);
    }

    #[test]
    fn copies_are_grouped_where_they_lie_and_the_others_stay() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 10.0), 3)]);
        place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
        place(&mut job, 0, dvec2(40.0, 20.0), 90.0, false);

        group_first_plate(&mut job);

        let quantities: Vec<u32> = job.parts().iter().map(|part| part.quantity).collect();
        assert_eq!(quantities, [1, 1]);
        assert!(job.parts()[1].model.size().abs_diff_eq(dvec3(35.0, 20.0, 10.0), 1e-9));
    }
}
