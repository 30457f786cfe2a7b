//! The function that settling minimises: the strain of some active items, as a function of their moves.
//!
//! Each active item has three variables, all in mm: its shifts in x and in y, and the change of its angle times its
//! radius of gyration. So a step of 1 in any of them moves its outline about as far, which suits the minimiser. A strip
//! has one more variable, at the very end, for its length.
//!
//! Most pairs that are near do not touch, and measuring them at every step would waste most of the time. So each item
//! has an odometer, which bounds how far any of its points has travelled. A pair that was found to have some room is
//! not measured again until its two odometers have together gone up by that much.

use super::neighbours::Neighbours;
use super::overlap;
use super::penalties::{Penalties, Penalty};
use super::strain::Strain;
use super::strip_end::StripEnd;
use super::tuning::NEIGHBOURHOOD;
use crate::geometry::Pose;
use crate::pack::problem::{Contact, ItemIndex, Pair, Shapes, Side, WorkingPlate};
use glam::{DVec2, DVec3};
use typed_index_collections::TiVec;

const VARIABLES_PER_ITEM: usize = 3;

/// The active items and the pairs that they might make. It keeps its buffers from one settling to the next.
#[derive(Debug, Default)]
pub struct Scene {
    /// The items that move, in the order of their variables.
    active: Vec<Active>,
    motions: TiVec<ItemIndex, Motion>,
    end: Option<StripEnd>,
    /// How far the strip's end has travelled, in mm.
    edge_odometer: f64,
    watched: Vec<Watched>,
    neighbours: Neighbours,
}

#[derive(Clone, Copy, Debug)]
struct Active {
    item: ItemIndex,
    /// The pose that it has when its variables are 0.
    start: Pose,
}

#[derive(Clone, Copy, Debug, Default)]
struct Motion {
    /// Only an active item has variables.
    first_variable: Option<u32>,
    /// No point of the item has travelled further than this, in mm.
    odometer: f64,
}

/// A pair that might touch while settling. Its first item is active.
#[derive(Clone, Copy, Debug)]
struct Watched {
    /// The pair as it was last measured. Its strain is 0 unless it touches.
    contact: Contact,
    /// The two cannot touch until their odometers add up to this.
    apart_until: f64,
    /// It is looked up when the two first come near.
    penalty: Option<Penalty>,
}

impl Watched {
    fn new(item: ItemIndex, other: Side, room: f64) -> Self {
        let contact = Contact { pair: Pair { item, other }, strain: 0.0, depth: 0.0 };
        Self { contact, apart_until: room, penalty: None }
    }
}

impl Scene {
    /// Starts afresh from the plate as it lies, and lists the pairs that the `active` items might make.
    pub fn prepare(
        &mut self,
        shapes: &Shapes,
        penalties: &Penalties,
        plate: &WorkingPlate,
        active: &[ItemIndex],
        end: Option<StripEnd>,
    ) {
        self.active.clear();
        self.motions.clear();
        self.motions.resize(plate.items.len(), Motion::default());
        self.end = end;
        self.edge_odometer = 0.0;
        self.watched.clear();
        self.neighbours.sort(shapes, plate, active.len());

        for &item in active {
            self.motions[item].first_variable = Some((VARIABLES_PER_ITEM * self.active.len()) as u32);
            self.active.push(Active { item, start: plate.items[item].pose() });
            self.watch_pairs_of(shapes, plate, item, penalties.widest_extra_clearance());
        }
    }

    /// The room that a pair starts with is that between the circles round its items.
    #[inline]
    fn watch_pairs_of(&mut self, shapes: &Shapes, plate: &WorkingPlate, index: ItemIndex, extra_clearance: f64) {
        let position = plate.items[index].position();
        let reach = shapes[plate.items[index].shape].reach;

        let room_at_edge = shapes.platform(plate.size).room_at(position) - reach - shapes.edge_halo;
        self.watched.push(Watched::new(index, Side::Edge, room_at_edge - extra_clearance));

        let neighbourhood = NEIGHBOURHOOD * shapes.unit;
        for other_index in self.neighbours.near(position, reach + neighbourhood) {
            let other = &plate.items[other_index];
            let touching = reach + shapes[other.shape].reach;
            let distance_squared = position.distance_squared(other.position());

            // An item that has its variables is this one, or one that has listed this pair already.
            let is_near = distance_squared < (touching + neighbourhood).powi(2);
            if is_near && self.motions[other_index].first_variable.is_none() {
                let room = distance_squared.sqrt() - touching;
                self.watched.push(Watched::new(index, Side::Item(other_index), room - extra_clearance));
            }
        }
    }

    pub fn variable_count(&self) -> usize {
        VARIABLES_PER_ITEM * self.active.len() + usize::from(self.end.is_some())
    }

    pub fn is_active(&self, item: ItemIndex) -> bool {
        self.motions.get(item).is_some_and(|motion| motion.first_variable.is_some())
    }

    /// Whether an item has moved so far that it might touch one whose pair was left out.
    pub fn is_outgrown(&self, shapes: &Shapes, variables: &[f64]) -> bool {
        let (moves, _) = variables.as_chunks::<VARIABLES_PER_ITEM>();
        moves.iter().any(|&[x, y, _]| DVec2::new(x, y).length() > NEIGHBOURHOOD / 2.0 * shapes.unit)
    }

    /// The contacts of the active items, as the last evaluation found them.
    pub fn contacts(&self) -> impl Iterator<Item = Contact> {
        self.watched.iter().map(|watched| watched.contact).filter(|contact| contact.strain > 0.0)
    }

    pub fn neighbours(&self) -> &Neighbours {
        &self.neighbours
    }

    /// Moves the plate's items and its end to where the `variables` put them, and returns the energy there.
    pub fn evaluate(
        &mut self,
        shapes: &Shapes,
        penalties: &Penalties,
        plate: &mut WorkingPlate,
        variables: &[f64],
        gradient: &mut [f64],
    ) -> f64 {
        let Some(end) = self.end else {
            self.move_items(shapes, plate, variables, 0.0);
            return self.measure(shapes, penalties, plate, gradient).strain;
        };

        let last = variables.len() - 1;
        let length = end.length_at(variables[last]);
        self.edge_odometer += (length - plate.size.x).abs();
        plate.size.x = length;
        self.move_items(shapes, plate, variables, end.stretch_at(length));

        let measured = self.measure(shapes, penalties, plate, gradient);
        let (slopes, _) = gradient.as_chunks::<VARIABLES_PER_ITEM>();
        // Stretching moves each item along x in proportion to where it started.
        let by_stretch =
            self.active.iter().zip(slopes).map(|(active, [by_x, ..])| active.start.position.x * by_x).sum();
        gradient[last] = end.slope_at(variables[last], measured.by_edge, by_stretch);
        measured.strain + end.energy_at(length)
    }

    fn move_items(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, variables: &[f64], stretch: f64) {
        let (moves, _) = variables.as_chunks::<VARIABLES_PER_ITEM>();
        for (&Active { item: index, start }, &[x, y, arc]) in self.active.iter().zip(moves) {
            let item = &mut plate.items[index];
            let shape = &shapes[item.shape];
            let pose = Pose {
                position: start.position + DVec2::new(x + stretch * start.position.x, y),
                degrees: start.degrees + (arc * shape.radians_per_mm()).to_degrees(),
            };

            let radians = (pose.degrees - item.pose().degrees).abs().to_radians();
            self.motions[index].odometer += pose.position.distance(item.position()) + radians * shape.collider.radius;
            item.move_to(pose);
        }
    }

    /// Measures every pair that might touch, and fills in the gradient by the items' variables.
    fn measure(
        &mut self,
        shapes: &Shapes,
        penalties: &Penalties,
        plate: &WorkingPlate,
        gradient: &mut [f64],
    ) -> Measured {
        let mut total = Measured { strain: 0.0, by_edge: 0.0 };
        gradient.fill(0.0);

        let motions = &self.motions;
        let mut add_to_gradient = |item: ItemIndex, by_pose: DVec3| {
            let Some(first) = motions[item].first_variable else { return };
            let own = &mut gradient[first as usize..][..VARIABLES_PER_ITEM];
            own[0] += by_pose.x;
            own[1] += by_pose.y;
            own[2] += by_pose.z * shapes[plate.items[item].shape].radians_per_mm();
        };

        for watched in &mut self.watched {
            let pair = watched.contact.pair;
            let others_odometer = match pair.other {
                Side::Item(other) => motions[other].odometer,
                Side::Edge => self.edge_odometer,
            };
            let travelled = motions[pair.item].odometer + others_odometer;
            if travelled < watched.apart_until {
                continue;
            }

            let penalty = *watched.penalty.get_or_insert_with(|| penalties.of(plate, pair));
            let overlap = overlap::of_pair(shapes, plate, pair, penalty.extra_clearance);
            // A negative depth is room, which the two must use up before they can touch.
            watched.apart_until = travelled - overlap.depth;
            watched.contact.depth = overlap.depth;
            watched.contact.strain = 0.0;

            if overlap.energy > 0.0 {
                let strain = Strain::of(shapes, overlap.energy, penalty.weight);
                watched.contact.strain = strain.value;
                total.strain += strain.value;

                add_to_gradient(pair.item, overlap.gradient * strain.by_energy);
                match pair.other {
                    Side::Item(other) => add_to_gradient(other, overlap.other_gradient * strain.by_energy),
                    Side::Edge => total.by_edge += overlap.other_gradient.x * strain.by_energy,
                }
            }
        }
        total
    }
}

/// The sum over all the watched pairs.
struct Measured {
    strain: f64,
    /// The strain's derivative by the plate's length, with the items held still.
    by_edge: f64,
}
