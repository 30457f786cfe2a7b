//! The packing methods by name, and the choice that `auto` makes.

use crate::geometry::{Bounds, Pose, squaring_angle};
use crate::job::{Job, KeepOut, Model, Part, Rotation, TOLERANCE};
use glam::DVec2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Auto,
    Relax,
    Rectangles,
    Genetic,
    Raycast,
    Nfp,
    Flock,
}

/// How closely `raycast` and `nfp` follow an outline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    #[default]
    Fine,
    Medium,
    Coarse,
}

impl Detail {
    pub const ALL: [Self; 3] = [Self::Fine, Self::Medium, Self::Coarse];

    pub fn name(self) -> &'static str {
        ["fine", "medium", "coarse"][self as usize]
    }
}

/// With more copies than this on a plate, one order of rectangles takes too long to lay for annealing to help.
const MOST_RECTANGLES: f64 = 600.0;

impl Method {
    pub const ALL: [Self; 7] =
        [Self::Auto, Self::Relax, Self::Rectangles, Self::Genetic, Self::Raycast, Self::Nfp, Self::Flock];

    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub fn summary(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Auto => ("auto", "Chooses by the job"),
            Self::Relax => ("relax", "True outlines at any angle; the densest for most parts"),
            Self::Rectangles => ("rectangles", "Anneals the order of bounding rectangles; tidy rows of boxes"),
            Self::Genetic => ("genetic", "Breeds orders of bounding rectangles; a baseline"),
            Self::Raycast => ("raycast", "Places by rectangle, then slides the outline by casting rays"),
            Self::Flock => ("flock", "Parts gather, each towards its neighbours, and more are added"),
            Self::Nfp => ("nfp", "Places by rectangle, then slides along no-fit polygons"),
        }
    }

    /// Whether a paper gives it in another form.
    pub fn has_published_form(self) -> bool {
        !matches!(self, Self::Auto | Self::Relax)
    }

    /// Whether it works on rectangles and insertion lines, which can be drawn.
    pub fn has_guides(self) -> bool {
        matches!(self, Self::Rectangles | Self::Genetic | Self::Raycast | Self::Nfp)
    }

    pub fn has_detail(self) -> bool {
        matches!(self, Self::Raycast | Self::Nfp)
    }

    /// What the job asks that the method cannot honour, in words.
    pub fn refusal(self, job: &Job) -> Option<String> {
        let (what, others) = match self {
            Self::Auto | Self::Relax => None,
            Self::Flock => job.goal().shortens().then_some(("shorten a strip", "another method")),
            _ if !job.stock().sheets().is_empty() => Some(("honour a sheet's outline and zones", "relax or flock")),
            _ => (!job.kits().is_empty()).then_some(("keep kits in complete sets", "relax or flock")),
        }?;
        Some(format!("the method {} cannot {what}: use {others}", self.name()))
    }

    /// Itself, unless it is `auto`; then the method for this job, and why.
    pub fn for_job(self, job: &Job) -> (Self, Option<&'static str>) {
        if self != Self::Auto {
            return (self, None);
        }
        let is_plain = |part: &Part| part.alternatives.is_empty() && is_square_box(job, part, &part.model);
        let locks_are_square = job.layout.placements().filter(|placed| placed.locked).all(|placed| {
            let model = job.model_of(placed);
            fills_its_box(model, placed.pose.degrees)
        });
        let is_platform_plain = job.platform().corner_radius == 0.0
            && job.all_keep_outs().all(|keep_out| matches!(keep_out, KeepOut::Rectangle { .. }));
        let (method, reason) = if !job.parts().iter().all(is_plain) {
            (Self::Relax, "not every part is a rectangle that lies square on the platform")
        } else if !is_platform_plain || !locks_are_square || !job.stock().sheets().is_empty() {
            (Self::Relax, "the free room is not made of rectangles")
        } else if !job.kits().is_empty() {
            (Self::Relax, "parts come in kits")
        } else if job.goal().counts_hours() || job.rules.max_section.is_some() {
            (Self::Relax, "heights matter")
        } else if most_on_a_plate(job) > MOST_RECTANGLES {
            (Self::Relax, "a plate holds very many parts")
        } else {
            (Self::Rectangles, "every part is a plain rectangle")
        };
        (method, Some(reason))
    }
}

fn size_at(model: &Model, degrees: f64) -> DVec2 {
    Bounds::of(model.hull().iter().copied().map(Pose::new(DVec2::ZERO, degrees).mapping())).size()
}

fn fills_its_box(model: &Model, degrees: f64) -> bool {
    model.area() > 0.999 * size_at(model, degrees).element_product()
}

/// Whether it is a rectangle that may lie square on the platform, and then fits if it fits at all.
fn is_square_box(job: &Job, part: &Part, model: &Model) -> bool {
    let rule = job.rotation_of(part);
    let degrees = rule.snap(squaring_angle(model.hull()));
    let (size, clearance) = (size_at(model, degrees), job.rules.margin + job.allowance_of(part));
    let fits = |size: DVec2| size.cmple(job.platform().size - 2.0 * clearance + TOLERANCE).all();
    let is_quartered = rule == Rotation::None || rule == Rotation::Step(90.0) || rule == Rotation::Step(180.0);
    fills_its_box(model, degrees)
        && (is_quartered || fits(size) || (rule.allows(degrees + 90.0) && fits(DVec2::new(size.y, size.x))))
}

fn most_on_a_plate(job: &Job) -> f64 {
    let room = |part: &Part| (part.model.area().sqrt() + job.rules.gap).powi(2);
    let fitting = |part: &Part| job.platform().area() / room(part);
    let asked = if job.goal().fills() { f64::INFINITY } else { job.copies_wanted() as f64 };
    job.parts().iter().map(fitting).fold(0.0, f64::max).min(asked)
}
