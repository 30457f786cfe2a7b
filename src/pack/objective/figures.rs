//! The figures by which the operator follows a run, and which of them its goal is about.
//!
//! The score ranks two layouts, but is no number that could be plotted. A [`Measure`] is the one number that comes
//! nearest to it. The status bar and the plots both read it from the [`Figures`] of a layout, so they cannot disagree.

use crate::estimate::Estimate;
use crate::job::{Aim, Job, LeftOff, Reason};
use crate::words::{duration, percent};

/// What a whole layout comes to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figures {
    /// The number of copies that have a place.
    pub placed: usize,
    pub plates: usize,
    /// The number of plates, where the last counts only for its load beside the others'. Seven plates and one that
    /// holds 40 % as much are 7.4, so this falls steadily while a run works towards saving a plate.
    pub plates_filled: f64,
    /// The share of all the plates together that footprints cover.
    pub coverage: f64,
    /// The length in mm, if the goal is the shortest and everything lies on one plate.
    pub length: Option<f64>,
    /// The build time, if the aim is the fewest hours.
    pub build_seconds: Option<f64>,
    /// Copies are left off that a better layout might hold.
    is_short: bool,
    is_filling: bool,
    /// The sheets in stock differ, so that their number says little.
    has_mixed_sheets: bool,
}

/// The one figure that a run is after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Coverage,
    PlatesFilled,
    BuildTime,
    Length,
}

impl Figures {
    /// The figures of the job's layout. There are none without a plate.
    pub fn of(job: &Job) -> Option<Self> {
        let plates = &job.layout.plates;
        let first_plate = plates.first()?;

        let covered: f64 = plates.iter().map(|plate| job.covered_area(plate)).sum();
        let spent: f64 = plates.iter().map(|plate| job.area_spent_on(plate)).sum();
        let counts_hours = job.goal().aim == Aim::FewestHours && !job.is_flat();

        Some(Self {
            placed: job.layout.placements().count(),
            plates: plates.len(),
            plates_filled: plates_filled(job),
            coverage: covered / spent,
            length: job.used_size(first_plate).map(|size| size.x),
            build_seconds: counts_hours.then(|| Estimate::of_job(job).seconds),
            is_short: job.left_off().iter().any(might_be_placed),
            is_filling: job.goal().fills(),
            has_mixed_sheets: job.stock().sheets().len() > 1,
        })
    }

    /// Whether a search could better such a layout. It cannot once everything is on one plate and no more is asked.
    pub fn leaves_room_to_gain(&self) -> bool {
        self.is_short || self.is_filling || self.plates > 1 || self.length.is_some()
    }
}

fn might_be_placed(left_off: &LeftOff) -> bool {
    matches!(left_off.reason, Reason::NotPacked | Reason::OutOfTime | Reason::OutOfStock | Reason::NoRoom { .. })
}

fn plates_filled(job: &Job) -> f64 {
    let plates = &job.layout.plates;
    let whole_plates = plates.len() as f64;

    // A locked plate takes no more parts, so it counts in full however little it holds.
    let loads: Vec<f64> = plates.iter().filter(|plate| !plate.locked).map(|plate| job.covered_area(plate)).collect();
    let Some((&last, others @ [_, ..])) = loads.split_last() else { return whole_plates };

    let usual_load = others.iter().sum::<f64>() / others.len() as f64;
    if last < usual_load { whole_plates - 1.0 + last / usual_load } else { whole_plates }
}

impl Measure {
    /// What a run that has gone from the layout `first` to `last` is after. This follows the order in `steps`: hours
    /// and length count only once no copy is left off, and filling comes last.
    pub fn of_a_run(first: &Figures, last: &Figures) -> Self {
        if last.is_short || last.is_filling {
            Self::Coverage
        } else if last.length.is_some() {
            Self::Length
        } else if first.is_short {
            Self::Coverage
        } else if last.build_seconds.is_some() {
            Self::BuildTime
        } else if first.plates == 1 || last.has_mixed_sheets {
            Self::Coverage
        } else {
            Self::PlatesFilled
        }
    }

    /// The layout's value, unless this does not measure such a layout.
    pub fn read(self, figures: &Figures) -> Option<f64> {
        match self {
            Self::Coverage => Some(figures.coverage),
            Self::PlatesFilled => Some(figures.plates_filled),
            Self::BuildTime => figures.build_seconds,
            Self::Length => figures.length,
        }
    }

    /// What a layout like `best` would come to, if its parts covered this share of the plates that they fill.
    pub fn at_coverage(self, coverage: f64, best: &Figures) -> Option<f64> {
        let spread = (coverage > 0.0).then(|| best.coverage / coverage)?;
        match self {
            Self::Coverage => Some(coverage),
            Self::PlatesFilled => Some(spread * best.plates as f64),
            Self::Length => Some(spread * best.length?),
            Self::BuildTime => None,
        }
    }

    /// By how much the value `to` is better than `from`. It is negative if it is worse.
    pub fn gain(self, from: f64, to: f64) -> f64 {
        match self {
            Self::Coverage => to - from,
            Self::PlatesFilled | Self::BuildTime | Self::Length => from - to,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Coverage => "Coverage",
            Self::PlatesFilled => "Plates filled",
            Self::BuildTime => "Build time",
            Self::Length => "Length",
        }
    }

    /// A value that stands without the measure's name, and so needs a unit even where it is a count.
    pub fn write_alone(self, value: f64) -> String {
        let unit = if self == Self::PlatesFilled { " plates" } else { "" };
        format!("{}{unit}", self.write(value))
    }

    /// A value as the operator reads it everywhere.
    pub fn write(self, value: f64) -> String {
        match self {
            Self::Coverage => percent(value),
            // This rounds up, since one small part on an eighth plate must not read as seven plates.
            Self::PlatesFilled => format!("{:.2}", (100.0 * value).ceil() / 100.0),
            Self::BuildTime => duration(value),
            Self::Length => format!("{value:.1} mm"),
        }
    }
}
