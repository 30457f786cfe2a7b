//! What the operator should know about the supports of a job's parts, in the words that every front end uses.

use super::job::Job;
use super::layout::copies_by_model;
use super::part::{Caution, FlawKind, LabelFlaw, Model, Part, PartId, Scaffold, SupportChoice, Trap};
use crate::words::count;
use std::collections::BTreeMap;
use std::fmt;

/// One thing to know about one part. It displays as a sentence that begins with the part's name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{name}: {concern}")]
pub struct SupportNotice {
    pub part: PartId,
    name: String,
    pub concern: Concern,
}

/// Each number counts places on the part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Concern {
    Flaws(FlawKind, usize),
    SealedCavities(usize),
    /// No support meets the part at so many of the operator's points.
    UnusedPoints(usize),
    /// Nobody has marked the part, but its shape shows supports.
    SeemsSupported,
    /// The job's allowance does not count for the part, since it has its supports.
    AllowanceLapses,
    Label(LabelFlaw),
}

impl SupportNotice {
    /// Whether the part may well fail to print. The other notices only say what vatnest has decided.
    pub fn is_fault(&self) -> bool {
        matches!(self.concern, Concern::Flaws(..) | Concern::SealedCavities(_))
    }
}

impl Job {
    /// The notices of all parts, in the parts' order.
    pub fn support_notices(&self) -> Vec<SupportNotice> {
        let mut placed_models: BTreeMap<PartId, Vec<&Model>> = BTreeMap::new();
        for key in copies_by_model(self.layout.placements()).into_keys() {
            placed_models.entry(key.part).or_default().push(self.part(key.part).model_in(key.orientation));
        }

        let mut notices = Vec::new();
        for part in &self.parts {
            // An alternative that no copy stands in will not be built.
            let models = placed_models.remove(&part.id).unwrap_or_else(|| vec![&part.model]);

            let mut concerns = Vec::new();
            for concern in models.into_iter().flat_map(concerns_of_scaffold).chain(self.concerns_of_settings(part)) {
                if !concerns.contains(&concern) {
                    concerns.push(concern.clone());
                    notices.push(SupportNotice { part: part.id, name: part.name.clone(), concern });
                }
            }
        }
        notices
    }

    fn concerns_of_settings(&self, part: &Part) -> Vec<Concern> {
        let mut concerns = Vec::new();

        let would_be_tilted = self.orienting.objective.is_some() || self.orienting.ignores_bases;
        let makes_a_difference = self.supporting.weight.is_some() || self.rules.merge_rafts || would_be_tilted;
        if makes_a_difference && part.supports.choice == SupportChoice::Auto && part.has_own_supports() {
            concerns.push(Concern::SeemsSupported);
        }

        if part.allowance.is_none() && self.allowance_of(part) < self.rules.allowance {
            concerns.push(Concern::AllowanceLapses);
        }
        concerns
    }
}

fn concerns_of_scaffold(model: &Model) -> Vec<Concern> {
    let Some(Scaffold { recipe, flaws, contacts, label_flaws, .. }) = model.scaffold() else { return Vec::new() };
    let mut concerns: Vec<Concern> = label_flaws.iter().cloned().map(Concern::Label).collect();
    let Some(supports) = &recipe.supports else { return concerns };

    let mut flaws_by_kind: BTreeMap<FlawKind, usize> = BTreeMap::new();
    for flaw in flaws {
        *flaws_by_kind.entry(flaw.kind).or_default() += 1;
    }
    concerns.extend(flaws_by_kind.into_iter().map(|(kind, n)| Concern::Flaws(kind, n)));

    let sealed = Caution::all_about(model).into_iter().find(|caution| caution.trap == Trap::SealedCavity);
    concerns.extend(sealed.map(|caution| Concern::SealedCavities(caution.count)));

    let points_used = contacts.iter().filter(|contact| contact.is_the_operators).count();
    if points_used < supports.points.added.len() {
        concerns.push(Concern::UnusedPoints(supports.points.added.len() - points_used));
    }
    concerns
}

impl fmt::Display for Concern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Flaws(FlawKind::Island, places) => {
                write!(f, "it begins in the air in {}, which no support holds", count(places, "place"))
            }
            Self::Flaws(FlawKind::Overhang, places) => {
                write!(f, "it overhangs too far from any support in {}", count(places, "place"))
            }
            Self::Flaws(FlawKind::Piercing, places) => {
                write!(f, "a support runs through it in {}", count(places, "place"))
            }
            Self::SealedCavities(1) => f.write_str("its sealed cavity gets no supports inside"),
            Self::SealedCavities(cavities) => write!(f, "its {cavities} sealed cavities get no supports inside"),
            Self::UnusedPoints(points) => write!(f, "no support reaches {points} of the points that you added"),
            Self::SeemsSupported => {
                f.write_str("it seems to bring its own supports and raft, so it is not tilted or supported again")
            }
            Self::AllowanceLapses => f.write_str("it has its supports, so it is not given the job's support allowance"),
            Self::Label(ref flaw) => flaw.fmt(f),
        }
    }
}
