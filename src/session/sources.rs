//! Parts and their files after they have been added: reading them again in other units, or after a change on disk.
//!
//! `formats::reload` does the reading, which takes a while, so the job may have been edited by the time it ends.

use super::error::EditError;
use super::state::Session;
use crate::formats::Sizing;
use crate::job::{Edit, Part};
use std::path::PathBuf;

impl Session {
    /// The parts that came from `files` with no word on their unit, each ready to be read again with `sizing`.
    pub fn parts_to_resize(&self, files: &[PathBuf], sizing: Sizing) -> Vec<Part> {
        let mut parts = Vec::new();

        for part in self.job().parts() {
            let is_from_the_files = part.origin.source.as_ref().is_some_and(|file| files.contains(file));
            if is_from_the_files && part.origin.unit.is_none() {
                let mut part = part.clone();
                part.origin.unit = sizing.unit;
                part.origin.dpi = sizing.dpi;
                parts.push(part);
            }
        }
        parts
    }

    /// Gives parts what has been read from their files again, and returns how many have changed.
    ///
    /// Whatever the operator has set on a part meanwhile stays, and a part that is gone stays gone.
    pub fn take_reloaded(&mut self, reloaded: Vec<Part>) -> Result<usize, EditError> {
        let mut changed = Vec::new();

        for Part { id, model, alternatives, origin, warnings, marks, .. } in reloaded {
            let Some(present) = self.job().find_part(id) else { continue };
            let is_from_the_same_place =
                present.origin.source == origin.source && present.origin.object == origin.object;

            let mut renewed = Part { model, alternatives, origin, warnings, marks, ..present.clone() };
            // A file is read with no scaffold, which is no reason to give up one that still fits.
            if renewed.has_bare_models_of(present) {
                renewed.model = present.model.clone();
                renewed.alternatives = present.alternatives.clone();
            }

            if is_from_the_same_place && renewed != *present {
                changed.push(renewed);
            }
        }

        let count = changed.len();
        self.edit(Edit::ChangeParts(changed))?;
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::Project;
    use crate::geometry::primitives::cube;
    use crate::testing::{job_of, on_stilts, part_from, quick_settings};
    use glam::DVec3;

    #[test]
    fn a_part_that_is_read_again_keeps_its_scaffold_unless_its_mesh_has_changed() {
        let cube_of = |side: f64| part_from("cube", cube(DVec3::ZERO, side), 1);
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([on_stilts(&cube_of(10.0), 5.0, 1.0)]);
        let mut session = Session::new(Project { job, settings: quick_settings() });

        assert_eq!(session.take_reloaded(vec![cube_of(10.0)]).unwrap(), 0);
        assert!(session.job().parts()[0].model.scaffold().is_some());

        assert_eq!(session.take_reloaded(vec![cube_of(12.0)]).unwrap(), 1);
        assert!(session.job().parts()[0].model.scaffold().is_none());
    }
}
