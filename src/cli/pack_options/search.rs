//! The method, and the settings of its annealing.

use crate::cli::values::{self, names_of_given};
use crate::formats::typed;
use crate::pack::{Detail, Method, Settings};
use clap::Args;

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub struct SearchOptions {
    /// The packing method [default: auto]
    #[arg(long, value_name = "NAME", value_parser = values::method(), ignore_case = true)]
    pub method: Option<Method>,

    /// The method exactly as its paper has it
    #[arg(long)]
    published: bool,

    /// How closely raycast and nfp follow an outline [default: fine]
    #[arg(long, value_name = "LEVEL", value_parser = values::variant::<Detail>(), ignore_case = true)]
    detail: Option<Detail>,

    /// How many of its nearest neighbours each part of a flock minds [default: 4]
    #[arg(long, value_name = "N", value_parser = values::from_one_to(Settings::MAX_NEIGHBOURS))]
    neighbours: Option<usize>,

    /// Draw the parts of a given layout together, and do not pack afresh. If all are locked, all move
    #[arg(long, conflicts_with_all = ["method", "fill"])]
    pub tighten: bool,

    /// Seconds for the whole command, besides growing supports [default: 10, or with --delta until cooling ends]
    #[arg(long, value_name = "S", value_parser = typed::seconds)]
    time: Option<f64>,

    /// Transitions that each thread makes at one temperature
    #[arg(long, value_name = "N", value_parser = values::from_one_to(values::MOST_COUNT))]
    chain_length: Option<usize>,

    /// The distance parameter δ; smaller cools more slowly [default: chosen to fill the time]
    #[arg(long, value_name = "D", value_parser = typed::positive)]
    pub delta: Option<f64>,

    /// The share accepted at the first temperature, of the transitions that change the cost [default: 0.4]
    #[arg(long, value_name = "X", value_parser = typed::fraction)]
    acceptance: Option<f64>,

    /// Transitions in the trial run that sets the first temperature
    #[arg(long, value_name = "N", value_parser = values::from_one_to(values::MOST_COUNT))]
    trial_length: Option<usize>,

    /// The first temperature itself, as a share of the platform's area
    #[arg(long, value_name = "T", value_parser = typed::positive)]
    temperature: Option<f64>,

    /// With --delta and no --time, the same seed and thread count give the same layout [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Worker threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = values::from_one_to(Settings::MAX_THREADS))]
    pub threads: Option<usize>,
}

impl SearchOptions {
    /// The settings, with these options on top.
    pub fn applied_to(&self, mut settings: Settings) -> Settings {
        // A project's time limit would cut short the cooling that --delta asks for, and its published form belongs to
        // its own method.
        if self.delta.is_some() {
            settings.seconds = None;
        }
        if let Some(method) = self.method {
            settings.method = method;
            settings.published = false;
        }

        settings.published |= self.published;
        settings.detail = self.detail.unwrap_or(settings.detail);
        settings.seconds = self.time.or(settings.seconds);
        settings.neighbours = self.neighbours.unwrap_or(settings.neighbours);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.threads = self.threads.or(settings.threads);

        let schedule = &mut settings.schedule;
        schedule.chain_length = self.chain_length.unwrap_or(schedule.chain_length);
        schedule.delta = self.delta.or(schedule.delta);
        schedule.acceptance = self.acceptance.unwrap_or(schedule.acceptance);
        schedule.trial_length = self.trial_length.unwrap_or(schedule.trial_length);
        schedule.first_temperature = self.temperature.or(schedule.first_temperature);

        settings
    }

    /// The options that were given and that this method has no use for.
    pub fn idle_with(&self, method: Method) -> Vec<&'static str> {
        let mut idle = names_of_given([
            ("--published", self.published && !method.has_published_form()),
            ("--detail", self.detail.is_some() && !method.has_detail()),
            ("--neighbours", self.neighbours.is_some() && method != Method::Flock),
        ]);

        // A flock does not anneal. All that a δ can do to it is to lift the usual time limit.
        if method == Method::Flock {
            idle.extend(self.given_for_the_trial());
            idle.extend(names_of_given([
                ("--chain-length", self.chain_length.is_some()),
                ("--temperature", self.temperature.is_some()),
                ("--delta", self.delta.is_some() && self.time.is_some()),
            ]));
        }
        idle
    }

    /// The options that were given for the trial run, which finds the first temperature.
    pub fn given_for_the_trial(&self) -> Vec<&'static str> {
        names_of_given([("--acceptance", self.acceptance.is_some()), ("--trial-length", self.trial_length.is_some())])
    }
}
