//! The figures on a page: those of the plate at its head, and those of the whole job at its foot.

use crate::estimate::Estimate;
use crate::formats::stored::Project;
use crate::formats::write::markup::Text;
use crate::job::{Job, Plate, Rotation, Surface};
use crate::pack::Settings;
use crate::words::{MM3_PER_ML, amount, count, duration, percent};
use maud::{Markup, html};

pub fn plate_facts(job: &Job, plate: &Plate) -> Markup {
    let rules = job.rules;
    let estimate = Estimate::of_plate(job, plate);
    let load = format!("{}, {} covered", count(plate.placements.len(), "part"), percent(job.coverage(plate)));

    let support_ml = job.support_volume_of(plate) / MM3_PER_ML;

    html! {
        dl {
            (fact("Machine", &machine_name(job, plate)))
            (fact("Platform", &describe_surface(job, plate)))
            (fact("Load", &load))
            (fact("Tallest", &format!("{:.1} mm", job.height_of(plate))))
            (fact("Build time, about", &duration(estimate.seconds)))
            (fact("Resin, with supports", &format!("{} ml", amount(estimate.resin_ml))))
            @if support_ml > 0.0 { (fact("Of which supports", &format!("{} ml", amount(support_ml)))) }
            (fact("Cost", &job.machine_of(plate).process.currency.price(estimate.cost)))
            (fact("Layer", &format!("{} mm", job.machine_of(plate).layer)))
            (fact("Gap", &format!("{} mm", rules.gap)))
            (fact("Margin", &format!("{} mm", rules.margin)))
            (fact("Support allowance", &format!("{} mm", rules.allowance)))
            (fact("Rotation", &describe_rotation(rules.rotation)))
            (fact("Parts in holes", if rules.open_holes { "allowed" } else { "no" }))
        }
    }
}

pub fn job_footer(project: &Project) -> Markup {
    let job = &project.job;

    html! {
        footer {
            "Whole job, estimated: " (Text(&Estimate::of_job(job).describe(&job.machine)))
            br;
            "vatnest " (env!("CARGO_PKG_VERSION")) " · search: " (describe_search(&project.settings))
        }
    }
}

fn fact(name: &str, value: &str) -> Markup {
    html! { div { dt { (name) } dd { (Text(value)) } } }
}

fn machine_name(job: &Job, plate: &Plate) -> String {
    let machine = job.machine_of(plate);

    match job.surface_of(plate) {
        Surface::Platform(_) | Surface::Sheet(_) => machine.name.clone(),
        Surface::Strip(strip) => strip.as_platform_of(machine).name,
    }
}

fn describe_surface(job: &Job, plate: &Plate) -> String {
    if let Some(sheet) = job.sheet_of(plate) {
        return sheet.name.clone();
    }

    match job.used_size(plate) {
        Some(size) => format!("{:.1} × {} mm", size.x, size.y),
        None => job.machine_of(plate).describe_volume(),
    }
}

fn describe_rotation(rotation: Rotation) -> String {
    match rotation {
        Rotation::Free => "free".into(),
        Rotation::None => "none".into(),
        Rotation::Step(degrees) => format!("steps of {degrees}°"),
    }
}

fn describe_search(settings: &Settings) -> String {
    let schedule = settings.schedule;
    let time = match settings.time_limit() {
        Some(seconds) => format!("{seconds} s"),
        None => "until cooled".into(),
    };
    let delta = match schedule.delta {
        Some(delta) => delta.to_string(),
        None => "by the time".into(),
    };

    format!(
        "{method}, {time}, chain length {chain_length}, δ {delta}, initial acceptance {acceptance}, seed {seed}",
        method = settings.describe_method(),
        chain_length = schedule.chain_length,
        acceptance = percent(schedule.acceptance),
        seed = settings.seed,
    )
}
