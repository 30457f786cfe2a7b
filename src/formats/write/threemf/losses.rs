//! What an export does not hand back to PrusaSlicer, of all that its projects brought in.

use super::anchor::bounds_of_parts;
use super::object::Copies;
use super::print_settings::PrintSettings;
use crate::geometry::Pose;
use crate::job::{DrainHole, Job, Model, Plate, Scaffold, Slicing, copies_by_model};
use crate::words::{amount, listed};
use std::collections::{BTreeMap, BTreeSet};

/// A part may pass the edge of PrusaSlicer's platform by this much, in mm, which is only rounding.
const IGNORED_OVERHANG: f64 = 0.01;

#[derive(Debug, thiserror::Error)]
pub enum LossWarning {
    #[error("{}: {loss}", listed(parts))]
    OfParts { parts: Vec<String>, loss: Loss },
    #[error("it has the print settings of {kept}, and the different ones of {} are left out", listed(parts))]
    PrintSettings { kept: String, parts: Vec<String> },
    #[error(
        "it has the print settings of {part}, whose printer's platform of {} × {} mm does not hold all the parts",
        amount(*width),
        amount(*depth)
    )]
    OtherPrinter { part: String, width: f64, depth: f64 },
}

/// What becomes of one part's slicing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Loss {
    #[error("an STL holds none of PrusaSlicer's hollowing, drain holes, support points or settings: export a 3MF")]
    Everything,
    #[error("tilted, so the support points are left out: place them again in PrusaSlicer")]
    TiltedPoints,
    #[error("vatnest's supports take the place of PrusaSlicer's support points, which are left out")]
    ReplacedPoints,
    #[error("a support meets the part at a drain hole, and will be cut loose or block it: move that support")]
    SupportAtAHole,
    #[error("tilted, so the drain holes may no longer lie low: check them in PrusaSlicer")]
    TiltedHoles,
    #[error("scaled, but support points, drain holes and walls keep their number and size: check them in PrusaSlicer")]
    Scaled,
    #[error("mended, so PrusaSlicer's solid volumes have become one, with the settings of the first")]
    Volumes,
    #[error("PrusaSlicer's modifiers, blockers and negative volumes are left out of a 3MF that is one object")]
    Modifiers,
    #[error("PrusaSlicer's modifiers, blockers and negative volumes are kept, and other slicers take them for solids")]
    ModifiersElsewhere,
}

pub fn in_items(job: &Job, plate: &Plate) -> Vec<LossWarning> {
    in_threemf(job, plate, Copies::AsItems)
}

pub fn in_one_object(job: &Job, plate: &Plate) -> Vec<LossWarning> {
    in_threemf(job, plate, Copies::AsComponents)
}

pub fn in_stl(job: &Job, plate: &Plate) -> Vec<LossWarning> {
    of_parts(job, plate, |_, _| vec![Loss::Everything])
}

fn in_threemf(job: &Job, plate: &Plate, copies: Copies) -> Vec<LossWarning> {
    let mut warnings = of_parts(job, plate, |slicing, model| losses_of(slicing, model, copies));
    if let Some(kept) = PrintSettings::of(job, plate) {
        warnings.extend(of_other_print_settings(job, plate, &kept));
        warnings.extend(of_other_printer(job, plate, &kept));
    }
    warnings
}

/// One warning for each kind of loss, which names the parts that suffer it.
fn of_parts(job: &Job, plate: &Plate, losses_of: impl Fn(&Slicing, &Model) -> Vec<Loss>) -> Vec<LossWarning> {
    let mut parts_by_loss: BTreeMap<Loss, BTreeSet<&str>> = BTreeMap::new();
    for key in copies_by_model(&plate.placements).into_keys() {
        let part = job.part(key.part);
        let Some(slicing) = &part.slicing else { continue };

        for loss in losses_of(slicing, part.model_in(key.orientation)) {
            parts_by_loss.entry(loss).or_default().insert(&part.name);
        }
    }

    let owned = |names: BTreeSet<&str>| names.into_iter().map(str::to_owned).collect();
    parts_by_loss.into_iter().map(|(loss, names)| LossWarning::OfParts { parts: owned(names), loss }).collect()
}

fn losses_of(slicing: &Slicing, model: &Model, copies: Copies) -> Vec<Loss> {
    let is_tilted = Slicing::is_tilted_by(model.orientation());
    let supports = model.scaffold().filter(|scaffold| scaffold.has_supports());
    let brings_points = !slicing.support_points.is_empty();
    let has_points = brings_points && supports.is_none();
    let has_holes = !slicing.drain_holes.is_empty();

    let conditions = [
        (Loss::TiltedPoints, is_tilted && has_points),
        (Loss::ReplacedPoints, brings_points && supports.is_some()),
        (
            Loss::SupportAtAHole,
            supports.is_some_and(|scaffold| has_a_contact_at_any(&slicing.drain_holes, model, scaffold)),
        ),
        (Loss::TiltedHoles, is_tilted && has_holes),
        (Loss::Scaled, model.scale() != 1.0 && (has_holes || (has_points && !is_tilted))),
        (Loss::Volumes, slicing.loses_volumes_of(model.mesh())),
        (Loss::Modifiers, slicing.has_modifiers() && copies == Copies::AsComponents),
        (Loss::ModifiersElsewhere, slicing.has_modifiers() && copies == Copies::AsItems),
    ];
    conditions.into_iter().filter_map(|(loss, holds)| holds.then_some(loss)).collect()
}

/// The `holes` are in the coordinates of the model's file.
fn has_a_contact_at_any(holes: &[DrainHole], model: &Model, scaffold: &Scaffold) -> bool {
    let scaffold_from_source = model.platform_from_source(Pose::default());

    holes.iter().any(|hole| {
        let mouth = scaffold_from_source.transform_point3(hole.position);
        let reach = hole.radius + scaffold.recipe.style.tip_width / 2.0;
        scaffold.contacts.iter().any(|contact| contact.at.distance(mouth) < reach)
    })
}

fn of_other_print_settings(job: &Job, plate: &Plate, kept: &PrintSettings) -> Option<LossWarning> {
    let ids: BTreeSet<_> = plate.placements.iter().map(|placed| placed.copy.part).collect();
    let brought = ids.into_iter().filter_map(|id| PrintSettings::of_part(job.part(id)));

    let parts: Vec<String> = brought.filter(|own| !own.agree_with(kept)).map(|own| own.part.name.clone()).collect();
    (!parts.is_empty()).then(|| LossWarning::PrintSettings { kept: kept.part.name.clone(), parts })
}

fn of_other_printer(job: &Job, plate: &Plate, kept: &PrintSettings) -> Option<LossWarning> {
    let bed = kept.bed()?;
    let parts = bounds_of_parts(job, plate);

    let holds_them = [parts.min, parts.max].into_iter().all(|corner| bed.grown(IGNORED_OVERHANG).contains(corner));
    let size = bed.size();
    (!holds_them).then(|| LossWarning::OtherPrinter { part: kept.part.name.clone(), width: size.x, depth: size.y })
}
