//! Closing the holes of a part on request, whether it is being read or has long been in the job.
//!
//! The part's origin remembers the request, so that its holes are closed again whenever it is reloaded.

use super::object::{MendingWarning, OPEN};
use crate::geometry::{ClosedHoles, Mesh, close_holes};
use crate::job::{Model, ModelError, Part};
use std::sync::Arc;

/// A part that has had its simple holes closed, and what that did.
pub struct Closed {
    pub part: Part,
    pub holes: ClosedHoles,
}

/// The part stands as it did, and its warning about being open gives way to an account of what was done.
pub fn with_holes_closed(open: &Part) -> Result<Closed, ModelError> {
    let mut part = open.clone();
    let mut holes = ClosedHoles::default();

    if !open.model.solid().is_closed {
        let mut mesh = Mesh::clone(open.model.mesh());
        holes = close_holes(&mut mesh);
        if holes.closed > 0 {
            part = open.with_model(Arc::new(Model::new(Arc::new(mesh), open.model.orientation())?));
        }
    }

    replace_warning(&mut part.warnings, holes);
    part.origin.closes_holes = true;
    Ok(Closed { part, holes })
}

/// A part holds its warnings as words, which may open with the name of its object. That opening is kept.
fn replace_warning(warnings: &mut Vec<String>, holes: ClosedHoles) {
    let opening = warnings.iter().find_map(|words| Some(words.rsplit_once(OPEN)?.0.to_owned())).unwrap_or_default();
    warnings.retain(|words| !words.contains(OPEN));

    if holes.closed > 0 {
        warnings.push(format!("{opening}{}", MendingWarning::HolesClosed(holes)));
    }
    if holes.left_open > 0 {
        warnings.push(format!("{opening}{}", MendingWarning::LeftOpen { rims: holes.left_open }));
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::write::write_stl;
    use crate::formats::{Project, ReadOptions, load, reload};
    use crate::geometry::Mesh;
    use crate::geometry::primitives::cube;
    use crate::job::Part;
    use crate::monitor::Monitor;
    use crate::testing::job_of;
    use glam::DVec3;
    use std::path::Path;

    /// A cube without its floor, and a loose triangle beside it.
    fn write_scan(path: &Path, side: f64) {
        let whole = cube(DVec3::ZERO, side);
        let walls_and_roof = whole.corners().filter(|corners| corners.iter().any(|corner| corner.z > 0.0));
        let flake = [DVec3::ZERO, DVec3::X, DVec3::Y].map(|corner| 5.0 * corner + 30.0);

        let mut bytes = Vec::new();
        write_stl([Mesh::from_corners(walls_and_roof.chain([flake]))], &mut bytes).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    fn part_in(path: &Path, closes_holes: bool) -> Part {
        let options = ReadOptions { closes_holes, ..ReadOptions::default() };
        load(&[path.to_owned()], options, &Monitor::new()).parts.remove(0).part
    }

    #[test]
    fn holes_are_closed_only_on_request_and_what_stays_open_is_said() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scan.stl");
        write_scan(&path, 10.0);

        let as_it_is = part_in(&path, false);
        assert_eq!(as_it_is.model.mesh().triangles.len(), 11);
        assert!(as_it_is.warnings[0].contains("--close-holes"));

        let closed = part_in(&path, true);
        assert_eq!(closed.model.mesh().triangles.len(), 13);
        assert_eq!(closed.warnings[0], "closed 1 hole, up to 10 mm across");
        assert!(closed.warnings[1].starts_with("it is open along 1 rim that no plain cap would close"));
        assert_eq!(closed.warnings.len(), 2);
    }

    #[test]
    fn a_part_from_a_project_has_its_holes_closed_again_when_it_is_reloaded() {
        let folder = tempfile::tempdir().unwrap();
        let [path, project] = ["scan.stl", "job.vatnest"].map(|name| folder.path().join(name));
        write_scan(&path, 10.0);
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part_in(&path, true)]);
        Project { job, ..Project::default() }.save(&project).unwrap();

        write_scan(&path, 20.0);
        let reloaded = reload(Project::open(&project).unwrap().job.parts(), &Monitor::new()).parts.remove(0);

        assert_eq!(reloaded.model.mesh().triangles.len(), 13);
        assert_eq!(reloaded.warnings[0], "closed 1 hole, up to 20 mm across");
        assert!(reloaded.origin.closes_holes);
    }
}
