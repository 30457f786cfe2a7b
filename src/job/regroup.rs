//! Making one rigid part of several, and several of one. Each casts new shadows, which may take a while.

use super::{CopyId, Edit, Job, MAX_COPIES, Model, Needs, Origin, Part, Placement, Region, plain_orientation};
use crate::geometry::{Mesh, Pose, Shells};
use glam::{DAffine3, DMat3, DVec2};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

impl Part {
    /// A part for each solid in its mesh, named `name/1`, `name/2`, …; or itself, if there is only one.
    pub fn split(&self) -> Result<Vec<Self>, String> {
        let solids = Shells::of(self.model.mesh()).split(self.model.mesh());
        if solids.len() == 1 {
            return Ok(vec![self.clone()]);
        } else if solids.len() > MAX_COPIES as usize {
            return Err(format!("{} has {} shells, and the limit is {MAX_COPIES}", self.name, solids.len()));
        }
        let piece = |(index, solid): (usize, Mesh)| {
            let name = format!("{}/{}", self.name, index + 1);
            let model =
                Model::new(Arc::new(solid), self.model.orientation()).map_err(|error| format!("{name}: {error}"))?;
            let is_on_it = |mark: &&Vec<DVec2>| {
                model.placed_line(mark, Pose::default()).into_iter().any(|point| model.footprint().contains(point))
            };
            let marks = Arc::new(self.marks.iter().filter(is_on_it).cloned().collect());
            Ok(Self { name, marks, origin: Origin::made_from([&self.origin]), ..self.with_model(Arc::new(model)) })
        };
        solids.into_par_iter().enumerate().map(piece).collect()
    }
}

impl Job {
    pub fn splitting(parts: &[Part]) -> Result<Edit, String> {
        let (mut whole, mut into) = (BTreeSet::new(), Vec::new());
        for part in parts {
            let pieces = part.split()?;
            if pieces.len() > 1 {
                whole.insert(part.id);
                into.extend(pieces);
            }
        }
        if into.is_empty() {
            return Err("there is only one shell, and nothing to split".into());
        }
        Ok(Edit::Regroup { parts: whole, copies: BTreeSet::new(), into })
    }

    /// The parts keep the places that their files give them, as the pieces of an assembly do.
    pub fn grouping_as_in_files(parts: &[Part]) -> Result<Edit, String> {
        let quantity = parts.first().ok_or("nothing is selected")?.quantity;
        if parts.iter().any(|part| part.quantity != quantity) {
            return Err("the parts have different quantities: make them equal first".into());
        }
        let as_in_file = |model: &Model| plain_orientation(glam::DVec3::Z, model.scale(), model.is_mirrored());
        let members = parts.iter().map(|part| (part, DAffine3::from_mat3(as_in_file(&part.model))));
        let into = vec![Part { quantity, ..grouped(members.collect())? }];
        Ok(Edit::Regroup { parts: parts.iter().map(|part| part.id).collect(), copies: BTreeSet::new(), into })
    }

    /// The copies keep the places that they have on their plate.
    pub fn grouping_as_placed(&self, placements: &[Placement]) -> Result<Edit, String> {
        let member =
            |placed: &Placement| (self.part(placed.copy.part), self.model_of(placed).platform_from_source(placed.pose));
        let copies: BTreeSet<CopyId> = placements.iter().map(|placed| placed.copy).collect();
        Ok(Edit::Regroup {
            parts: BTreeSet::new(),
            copies,
            into: vec![grouped(placements.iter().map(member).collect())?],
        })
    }
}

/// One copy, under the first member's rules.
fn grouped(members: Vec<(&Part, DAffine3)>) -> Result<Part, String> {
    let (first, mut mesh) = (members.first().ok_or("nothing is selected")?.0, Mesh::default());
    members.iter().for_each(|(part, place)| mesh.append(part.model.mesh(), *place));
    let parts = || members.iter().map(|member| member.0);
    let stem = first.name.rsplit_once('/').map(|halves| halves.0);
    let stem =
        stem.filter(|stem| parts().all(|part| part.name.strip_prefix(stem).is_some_and(|rest| rest.starts_with('/'))));
    Ok(Part {
        name: stem.map_or_else(|| format!("{} group", first.name), str::to_owned),
        model: Arc::new(Model::new(Arc::new(mesh), DMat3::IDENTITY).map_err(|error| format!("as one part, {error}"))?),
        origin: Origin::made_from(parts().map(|part| &part.origin)),
        warnings: parts().flat_map(|part| part.warnings.clone()).collect::<BTreeSet<_>>().into_iter().collect(),
        quantity: 1,
        alternatives: Vec::new(),
        marks: Arc::new(
            members.iter().flat_map(|(part, place)| part.marks.iter().map(|mark| moved(mark, place))).collect(),
        ),
        needs: needs_of(&members),
        ..first.clone()
    })
}

fn moved(line: &[DVec2], place: &DAffine3) -> Vec<DVec2> {
    line.iter().map(|point| place.transform_point3(point.extend(0.0)).truncate()).collect()
}

/// The first member's, but no member gets a lower quality than it asked for.
fn needs_of(members: &[(&Part, DAffine3)]) -> Needs {
    let (first, place) = (&members[0].0.needs, members[0].1);
    let quality = members.iter().map(|member| member.0.needs.quality).fold(0, u8::max);
    let regions = members.iter().flat_map(|(part, place)| {
        let stricter = part.needs.regions.iter().filter(|region| region.quality > quality);
        stricter.map(|region| Region { corners: moved(&region.corners, place), quality: region.quality })
    });
    let grain = place.transform_vector3(DVec2::from_angle(first.grain.to_radians()).extend(0.0)).truncate();
    Needs {
        quality,
        regions: regions.collect(),
        grain: grain.to_angle().to_degrees().rem_euclid(180.0),
        ..first.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, rectangle};
    use crate::testing::{job_of, part_from, place};
    use glam::{DVec3, dvec2, dvec3};

    #[test]
    fn splitting_and_grouping_again_gives_the_part_back() {
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part_from(
            "pair",
            Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(20.0, 0.0, 7.0), 5.0)]),
            3,
        )]);
        let summary = |job: &Job| -> Vec<_> {
            job.parts().iter().map(|part| (part.name.clone(), part.quantity, part.model.size())).collect()
        };
        let whole = summary(&job);
        job.apply(Job::splitting(job.parts()).unwrap()).unwrap();
        assert_eq!(summary(&job), [("pair/1".into(), 3, DVec3::splat(10.0)), ("pair/2".into(), 3, DVec3::splat(5.0))]);
        assert!(Job::splitting(job.parts()).unwrap_err().contains("only one shell"));
        job.apply(Job::grouping_as_in_files(job.parts()).unwrap()).unwrap();
        assert_eq!(summary(&job), whole);
    }

    #[test]
    fn stencils_keep_their_grain_and_their_own_marks_through_grouping_and_splitting() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 10.0), 2)]);
        let part = &mut job.parts[0];
        (part.origin.is_outline, part.marks) = (true, Arc::new(vec![vec![dvec2(0.0, 0.0), dvec2(5.0, 0.0)]]));
        place(&mut job, 0, dvec2(20.0, 20.0), 90.0, false);
        place(&mut job, 0, dvec2(60.0, 20.0), 90.0, false);
        job.apply(job.grouping_as_placed(&job.layout.plates[0].placements).unwrap()).unwrap();
        let group = &job.parts()[0];
        assert!(group.origin.is_outline && (group.needs.grain - 90.0).abs() < 1e-9);
        assert!(group.marks[1][1].distance(dvec2(60.0, 25.0)) < 1e-9);
        assert_eq!(group.split().unwrap().iter().map(|piece| piece.marks.len()).collect::<Vec<_>>(), [1, 1]);
    }

    #[test]
    fn copies_are_grouped_where_they_lie_and_the_others_stay() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 10.0), 3)]);
        place(&mut job, 0, dvec2(20.0, 20.0), 0.0, false);
        place(&mut job, 0, dvec2(40.0, 20.0), 90.0, false);
        job.apply(job.grouping_as_placed(&job.layout.plates[0].placements).unwrap()).unwrap();
        assert_eq!(job.parts().iter().map(|part| part.quantity).collect::<Vec<_>>(), [1, 1]);
        assert!(job.parts()[1].model.size().abs_diff_eq(dvec3(35.0, 20.0, 10.0), 1e-9));
    }
}
