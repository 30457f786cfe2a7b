//! A part's support points as the operator sees and changes them. They are in the coordinates of its file.

use super::part::Part;
use super::scaffold::Contact;
use super::support_wishes::PointEdits;
use crate::geometry::Pose;

/// Places that are closer together than this, in the units of the file, are one point.
const SAME_POINT: f64 = 1e-6;

impl Part {
    /// The operator's points, and those that were found for the part as it stands. An edit shows here at once, before
    /// the scaffold has been renewed.
    pub fn support_points(&self) -> Vec<Contact> {
        let PointEdits { added, removed } = &self.supports.points;
        let mut points: Vec<Contact> =
            added.iter().map(|point| Contact { at: point.at, is_the_operators: true }).collect();

        let Some(scaffold) = self.model.scaffold() else { return points };
        let source_from_scaffold = self.model.platform_from_source(Pose::default()).inverse();

        for found in scaffold.contacts.iter().filter(|contact| !contact.is_the_operators) {
            let at = source_from_scaffold.transform_point3(found.at);
            if !removed.iter().any(|gone| gone.abs_diff_eq(at, SAME_POINT)) {
                points.push(Contact { at, ..*found });
            }
        }
        points
    }
}

impl PointEdits {
    /// Removes one of a part's [points](Part::support_points).
    pub fn remove(&mut self, point: Contact) {
        if point.is_the_operators {
            self.added.retain(|added| added.at != point.at);
        } else {
            self.removed.push(point.at);
        }
    }
}
