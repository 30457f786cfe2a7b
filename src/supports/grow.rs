//! From a model and a recipe to a scaffold.
//!
//! ```text
//!   points ──▶ structure ──▶ proof ──▶ the best so far
//!      ▲                       │
//!      └── other points, where something is unheld
//! ```

use super::access::{Access, access_to};
use super::points::{Edits, Hold, Points};
use super::proof::flaws_of;
use super::site::{Built, Point, Site};
use super::tuning::{MOST_POINTS, MOST_POINTS_BESIDE_A_BASE, MOST_ROUNDS, MOST_STUBBORN_FLAWS, MOST_UNREACHED_SHARE};
use super::{label, pillars, walls};
use crate::job::{
    Contact, Flaw, Lift, Model, Recipe, Scaffold, Structure, SupportRecipe, SupportStyle, needs_few_supports,
    stands_alone,
};
use crate::monitor::Monitor;
use std::sync::Arc;

/// Grows the scaffold that `recipe` asks for round a bare model. Returns `None` if it is stopped.
///
/// The monitor is only asked whether to stop, so that the caller can count models on it.
pub fn grow(model: &Model, recipe: &Recipe, monitor: &Monitor) -> Option<Scaffold> {
    let Attempt { lift, built, flaws } = match &recipe.supports {
        Some(supports) => Grower::new(model, supports, recipe.style, monitor).best_attempt()?,
        None => Attempt::default(),
    };

    let mut scaffold = Scaffold {
        recipe: recipe.clone(),
        lift,
        frame: Arc::new(built.frame),
        raft: Arc::new(built.raft),
        contacts: built.contacts,
        flaws,
        label_flaws: Vec::new(),
    };

    if let Some(label) = &recipe.label {
        let mut site = Site::new(model, lift, recipe.style);
        site.is_kept_free = all_but_the_open(&access_to(model, &label.keep_free));
        label::add(&site, model, label, &mut scaffold, monitor)?;
    }
    Some(scaffold)
}

/// Supports, and what the proof has found wrong with them.
#[derive(Default)]
struct Attempt {
    lift: f64,
    built: Built,
    flaws: Vec<Flaw>,
}

impl Attempt {
    /// The earlier of two attempts stands, unless the later has fewer flaws, or as few and holds more points.
    fn or_better(self, later: Self) -> Self {
        let holds_more = later.lift == self.lift && later.built.contacts.len() > self.built.contacts.len();
        let is_better = later.flaws.len() < self.flaws.len() || (later.flaws.len() == self.flaws.len() && holds_more);
        if is_better { later } else { self }
    }
}

/// Each method returns `None` if it is stopped.
struct Grower<'a> {
    model: &'a Model,
    recipe: &'a SupportRecipe,
    style: SupportStyle,
    monitor: &'a Monitor,
}

impl<'a> Grower<'a> {
    fn new(model: &'a Model, recipe: &'a SupportRecipe, style: SupportStyle, monitor: &'a Monitor) -> Self {
        Self { model, recipe, style, monitor }
    }

    fn best_attempt(&self) -> Option<Attempt> {
        let footing = self.model.solid().supports.footing;
        let (Lift::Always(lift) | Lift::IfSupported(lift)) = self.recipe.lift;

        // A base that holds is better than any supports, so a part keeps it for the sake of a few overhangs.
        let may_stay = matches!(self.recipe.lift, Lift::IfSupported(_)) && footing.is_some_and(needs_few_supports);
        if lift > 0.0 && !may_stay {
            return self.attempt_at(lift);
        }

        if stands_alone(footing) && self.recipe.points.added.is_empty() {
            let bare = self.attempt_with(&Site::new(self.model, 0.0, self.style), &[])?;
            if bare.flaws.is_empty() {
                return Some(bare);
            }
        }

        let on_platform = self.attempt_at(0.0)?;
        if lift == 0.0 {
            return Some(on_platform);
        }
        if !stands_alone(footing) && !self.are_few(&on_platform.built.contacts) {
            return self.attempt_at(lift);
        }

        // A flaw that the operator may have made by removing a point is no reason to move the part.
        if on_platform.flaws.is_empty() || !self.recipe.points.removed.is_empty() {
            return Some(on_platform);
        }
        Some(on_platform.or_better(self.attempt_at(lift)?))
    }

    /// Whether vatnest's own points are few, beside those that the part's base would take if it were lifted.
    fn are_few(&self, contacts: &[Contact]) -> bool {
        let base_area = self.model.solid().supports.footing.map_or(0.0, |footing| footing.base_area);
        let found = contacts.iter().filter(|contact| !contact.is_the_operators).count();

        // The points that the operator has removed still count, so that removing one does not move the part.
        let count = found + self.recipe.points.removed.len();
        count as f64 <= MOST_POINTS_BESIDE_A_BASE * base_area / self.style.spacing.powi(2)
    }

    /// Supports stand in a spared hollow only if that leaves fewer flaws.
    fn attempt_at(&self, lift: f64) -> Option<Attempt> {
        let access = access_to(self.model, &self.recipe.keep_free);
        let mut site = Site::new(self.model, lift, self.style);

        site.is_kept_free = all_but_the_open(&access);
        let sparing = self.attempt_in_rounds(&site, &access)?;
        if sparing.flaws.is_empty() || !access.contains(&Access::Spared) {
            return Some(sparing);
        }

        site.is_kept_free = access.iter().map(|&access| access == Access::Barred).collect();
        let unsparing = self.attempt_in_rounds(&site, &access)?;
        Some(if unsparing.flaws.len() < sparing.flaws.len() { unsparing } else { sparing })
    }

    fn attempt_in_rounds(&self, site: &Site<'_>, access: &[Access]) -> Option<Attempt> {
        let is_on_its_base = site.lift == 0.0 && self.model.solid().supports.footing.is_some();
        let hold = if is_on_its_base { Hold::Base } else { Hold::Supports };
        let edits = Edits::new(&self.recipe.points, self.model, site.lift);
        let mut points = Points::find(site, access, edits, hold, self.monitor)?;
        if points.list().len() >= MOST_POINTS {
            // So many would take long to build, and still leave the part unheld.
            return self.attempt_with(site, &[]);
        }

        let mut latest = self.attempt_with(site, points.list())?;
        let mut best = None;
        for round in 1..MOST_ROUNDS {
            let unreached = &latest.built.unreached;
            let misses_many = unreached.len() as f64 > MOST_UNREACHED_SHARE * points.list().len() as f64;
            let is_good = latest.flaws.is_empty() && (round > 1 || !misses_many);
            if is_good || !points.amend(unreached, &latest.flaws) {
                break;
            }

            let earlier = std::mem::replace(&mut latest, self.attempt_with(site, points.list())?);
            let is_hopeless = latest.flaws.len() >= earlier.flaws.len().max(MOST_STUBBORN_FLAWS + 1);
            best = Some(better_of(best, earlier));
            if is_hopeless {
                break;
            }
        }
        Some(better_of(best, latest))
    }

    fn attempt_with(&self, site: &Site<'_>, points: &[Point]) -> Option<Attempt> {
        let built = match self.recipe.structure {
            _ if points.is_empty() => Built::default(),
            Structure::Pillars => pillars::build(site, points, self.monitor)?,
            Structure::Walls => walls::build(site, points, self.monitor)?,
        };

        let flaws = flaws_of(site, &built, self.monitor)?;
        Some(Attempt { lift: site.lift, built, flaws })
    }
}

/// For each triangle, whether it is barred or spared.
fn all_but_the_open(access: &[Access]) -> Vec<bool> {
    access.iter().map(|&access| access != Access::Open).collect()
}

fn better_of(best: Option<Attempt>, later: Attempt) -> Attempt {
    match best {
        Some(best) => best.or_better(later),
        None => later,
    }
}
