//! Warnings about options that were given and can have no effect.
//!
//! An option is idle where the inputs, the stock or the method leave it nothing to act on. The command goes on all the
//! same, since a script may give the same options to every job. A rule that a layout would have kept anyway, such as a
//! limit that is not reached, has been honoured and is not idle.

use super::pack_options::PackOptions;
use super::terminal::warn;
use crate::formats::{Format, Project, Sizing};
use crate::job::{Job, Part, Stock, SupportChoice};
use crate::orient::free_to_orient;
use crate::pack::Method;
use crate::session::Session;
use crate::words::listed;
use std::path::Path;

/// Files of these kinds state their sizes in a way that `--units` has no say in.
const NOT_SIZED_BY_UNITS: [&str; 2] = [Project::EXTENSION, "json"];
/// Files of these kinds are no SVG, and hold none.
const NOT_SIZED_BY_DPI: [&str; 9] = [Project::EXTENSION, "json", "stl", "obj", "ply", "3mf", "step", "stp", "dxf"];

fn changes_nothing(option: &str, reason: &str) {
    warn(format!("{option} changes nothing: {reason}"));
}

/// Warns of `--units` and `--dpi` where none of the `files` can be of a kind that they apply to.
pub fn warn_of_sizing(sizing: Sizing, files: &[impl AsRef<Path>]) {
    let are_all_of = |kinds: &[&str]| files.iter().all(|file| is_of_any_kind(file.as_ref(), kinds));

    if sizing.unit.is_some() && are_all_of(&NOT_SIZED_BY_UNITS) {
        changes_nothing("--units", "no mesh or drawing is read");
    }
    if sizing.dpi.is_some() && are_all_of(&NOT_SIZED_BY_DPI) {
        changes_nothing("--dpi", "no SVG is read");
    }
}

fn is_of_any_kind(file: &Path, extensions: &[&str]) -> bool {
    file.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}

/// Warns of the options for reading and writing. `read` are the parts that were read from inputs other than a project.
pub fn warn_of_files(options: &PackOptions, read: &[Part], job: &Job) {
    let files = &options.files;

    // A part that was split off has no source, but remembers the file that it came from.
    let from_files = read.iter().filter(|part| part.origin.rectangle.is_none());
    let mut sources: Vec<&Path> = from_files.filter_map(|part| part.origin.files().next()).collect();
    let has_objects = sources.iter().any(|file| !is_of_any_kind(file, &NOT_SIZED_BY_UNITS));
    sources.extend(options.platform.sheets.iter().map(|sheet| sheet.as_path()));
    warn_of_sizing(files.sizing.sizing(), &sources);

    if files.group && !has_objects {
        changes_nothing("--group", "no mesh or drawing is read");
    }
    if files.mending.close_holes && !has_objects {
        changes_nothing("--close-holes", "no mesh or drawing is read");
    }
    if files.separate && !has_objects {
        changes_nothing("--separate", "no mesh or drawing is read");
    }
    if files.split && !has_objects {
        changes_nothing("--split", "no mesh or drawing is read");
    }

    let was_read = |id| read.binary_search_by_key(&id, |part| part.id).is_ok();
    let has_new_locks =
        has_objects && job.layout.placements().any(|placed| placed.locked && was_read(placed.copy.part));
    if files.keep_layout && !has_new_locks {
        changes_nothing("--keep-layout", "no input is a 3MF");
    }

    let writes = |format| options.outputs().iter().any(|output| output.format == format);
    if files.one_object && !writes(Format::ThreeMfAsOne) {
        changes_nothing("--one-object", "no 3MF is written");
    }
    if files.stl_per_part && !writes(Format::StlPerPart) {
        changes_nothing("--stl-per-part", "no STL is written");
    }
}

/// Warns of the options for the platform, the rules, supports, the goal and orienting. The job has them all applied.
pub fn warn_of_job(options: &PackOptions, job: &Job) {
    if let Stock::Strip(_) = job.stock() {
        for option in options.goal.given() {
            changes_nothing(option, "a strip takes every part, in the least length; --platform or --machine ends it");
        }
    }
    if options.platform.stock.is_some() && options.platform.sheets.is_empty() {
        changes_nothing("--stock", "no --sheet is given");
    }
    if options.platform.has_keep_out_beyond(job.platform()) {
        warn("a --keep-out lies wholly off the platform");
    }

    if options.rules.rotation.is_some() && job.parts().iter().all(|part| part.rotation.is_some()) {
        changes_nothing("--rotation", "every part has a rule of its own");
    }
    if options.rules.support_allowance.is_some() && job.parts().iter().all(|part| part.allowance.is_some()) {
        changes_nothing("--support-allowance", "every part has an allowance of its own");
    }

    warn_of_supports(options, job);

    let orientation = &options.orientation;
    if orientation.orient.is_none() && orientation.direction_search.is_given() {
        warn("--weights, --starts, --ignore-bases and --max-peel change nothing without --orient");
    }
    if orientation.orient.is_some() && free_to_orient(job, job.parts()).is_empty() {
        changes_nothing("--orient", "every part is a flat outline, has a locked copy or brings its own supports");
    }
}

fn warn_of_supports(options: &PackOptions, job: &Job) {
    let given = &options.supports;
    let supported: Vec<&Part> = job.parts().iter().filter(|part| job.support_weight_of(part).is_some()).collect();

    if job.supporting.weight.is_some() && given.supports.is_some() {
        if !supported.iter().any(|part| part.supports.choice == SupportChoice::Auto) {
            changes_nothing(
                "--supports",
                "every part is a flat outline, brings its supports or has a choice of its own",
            );
        }
    } else if given.supports.is_some() && !supported.is_empty() {
        let names: Vec<&str> = supported.iter().map(|part| part.name.as_str()).collect();
        warn(format!("--supports off leaves the supports of {}: a part's own weight outranks it", listed(&names)));
    }

    if given.lift.is_some() && supported.is_empty() {
        changes_nothing("--lift", "vatnest builds no supports for any part");
    } else if given.lift.is_some() && supported.iter().all(|part| part.supports.lift.is_some()) {
        changes_nothing("--lift", "every supported part has a lift of its own");
    }
    if given.labels && job.is_flat() {
        changes_nothing("--labels", "every part is a flat outline");
    }
}

/// Warns of what shows only once the scaffolds have been renewed.
pub fn warn_of_scaffolds(options: &PackOptions, job: &Job) {
    let may_merge = |part: &Part| part.models().any(|model| job.raft_of(part, model).is_some());
    if options.supports.merge_rafts && !job.parts().iter().any(may_merge) {
        changes_nothing("--merge-rafts", "no part has a raft that may run into another");
    }

    let frozen = job.parts().iter().filter(|part| !job.is_scaffolded_as_asked(part));
    let names: Vec<&str> = frozen.map(|part| part.name.as_str()).collect();
    if !names.is_empty() {
        warn(format!("the supports and labels of {} stay as they are: a copy is on a locked plate", listed(&names)));
    }
}

/// Warns of the options for the search that none of the `methods` takes up, and of the job's own idle settings.
pub fn warn_of_search(options: &PackOptions, session: &Session, methods: &[Method]) {
    let search = &options.search;
    let job = session.job();

    // Tightening is done by a flock, whatever method the settings name.
    let methods = if search.tighten { &[Method::Flock] } else { methods };
    let names: Vec<&str> = methods.iter().map(|method| method.name()).collect();
    let in_force = if search.tighten { "--tighten".into() } else { format!("the method {}", names.join(" or ")) };

    let is_idle_with_all = |option: &&str| methods.iter().all(|&method| search.idle_with(method).contains(option));
    for option in search.idle_with(methods[0]).into_iter().filter(is_idle_with_all) {
        warn(format!("{option} changes nothing with {in_force}"));
    }

    if session.settings.schedule.first_temperature.is_some() && methods != [Method::Flock] {
        for option in search.given_for_the_trial() {
            changes_nothing(option, "the first temperature is set, so there is no trial run");
        }
    }
    if search.tighten && job.goal().shortens() {
        warn("--tighten draws the parts to the front, and does not look for the least length");
    }

    // A setting is idle only if the method that makes the most of the job has no use for it.
    let has_relax = methods.iter().any(|method| method.choose(job).method == Method::Relax);
    for setting in session.idle_settings(if has_relax { Method::Relax } else { methods[0].choose(job).method }) {
        warn(setting);
    }
}
