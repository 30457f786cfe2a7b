//! The library's job: its parts, platform, rules, goal and search, and packing it.

use super::error::Error;
use super::part::Part;
use super::settings::{Annealing, Goal, Rotation, Supports};
use super::summary::{CopyId, Summary};
use crate::anneal::Schedule;
use crate::formats::{self, Format, Output, ReadOptions};
use crate::geometry::Pose;
use crate::job::{self, Arrival, Edit, KeepOut, Platform, Rules, SpareRoom, Stock, Supporting, check};
use crate::monitor::Monitor;
use crate::pack::{Handle, Settings, Start};
use crate::session::{self, PlatformChoice, Session};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Parts, a machine, rules and a layout. Lengths are millimetres. A call that fails leaves the job as it was.
///
/// Whatever has no method here can be set in a parts list, a machine file or a project.
#[derive(Clone, Debug, Default)]
pub struct Job {
    session: Session,
    platform_choice: PlatformChoice,
}

/// # Parts and files
impl Job {
    /// A job with no parts, on a laser machine of 250 × 250 × 250 with a gap and a margin of 2.
    pub fn new() -> Self {
        Self::default()
    }

    /// Opens a `.vatnest` project.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let session = Session::open(path.as_ref()).map_err(Error::new)?;
        Ok(Self { session, platform_choice: PlatformChoice::Set })
    }

    /// Adds a mesh, an outline, a folder of them, a parts list or a benchmark instance, and returns any warnings.
    /// A platform, strip or hides that the file asks for are taken, unless a platform has been set.
    pub fn add(&mut self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let loaded = formats::load(&[path.as_ref().to_owned()], ReadOptions::default(), &Monitor::new());
        if !loaded.errors.is_empty() {
            let lines: Vec<String> = loaded.errors.iter().map(ToString::to_string).collect();
            return Err(Error::new(lines.join("\n")));
        }

        let mut warnings = session::warnings_of(&loaded);
        for declined in self.session.import(loaded, self.platform_choice).map_err(Error::new)? {
            if !declined.was_only_a_default() {
                warnings.push(declined.to_string());
            }
        }
        Ok(warnings)
    }

    /// Adds the parts of the built-in sample.
    pub fn add_sample(&mut self) -> Result<(), Error> {
        self.edit(Edit::AddParts(formats::sample_parts().into_iter().map(Arrival::from).collect()))
    }

    /// Adds parts that were made in memory, and returns their names in the job. A name that is taken gets a number.
    ///
    /// ```
    /// let tile = vatnest::Part::from_outline("tile", &[[0.0, 0.0], [20.0, 0.0], [0.0, 20.0]], &[])?;
    ///
    /// let mut job = vatnest::Job::new();
    /// assert_eq!(job.add_parts([tile.clone(), tile])?, ["tile", "tile (2)"]);
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    pub fn add_parts(&mut self, parts: impl IntoIterator<Item = Part>) -> Result<Vec<String>, Error> {
        let parts: Vec<Part> = parts.into_iter().collect();
        self.refuse_empty_plates(&parts)?;

        let layout = &self.job().layout;
        let arrivals: Vec<Arrival> =
            parts.into_iter().map(|part| part.into_arrival(layout)).collect::<Result<_, _>>()?;
        let parts_before = self.job().parts().len();

        self.edit(Edit::AddParts(arrivals))?;
        Ok(self.job().parts()[parts_before..].iter().map(|part| part.name.clone()).collect())
    }

    /// Checks the layout exactly, and writes it as `.3mf`, `.stl`, `.json`, `.csv`, `.svg`, `.dxf`, `.html` or
    /// `.vatnest`. Returns the files: where a format holds one plate, `out.3mf` becomes `out-1.3mf`, `out-2.3mf`, …
    pub fn export(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        self.export_with(path, |_| ())
    }

    /// Exports as [`Self::export`] does, and gives `warn` each thing that the operator should know: a slicer's setting
    /// that the files do not carry, a file of an earlier export that could be taken for one of these, or overhanging
    /// parts that have neither supports nor room for them.
    ///
    /// ```
    /// let folder = tempfile::tempdir().unwrap();
    /// std::fs::write(folder.path().join("plate-2.svg"), "from yesterday").unwrap();
    ///
    /// let mut job = vatnest::Job::new();
    /// job.add_parts([vatnest::Part::from_outline("tile", &[[0.0, 0.0], [20.0, 0.0], [0.0, 20.0]], &[])?])?;
    /// job.pack(std::time::Duration::from_secs(1))?;
    ///
    /// let mut warnings = Vec::new();
    /// job.export_with(folder.path().join("plate.svg"), |warning| warnings.push(warning))?;
    /// assert!(warnings[0].contains("plate-2.svg"));
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    pub fn export_with(&self, path: impl AsRef<Path>, mut warn: impl FnMut(String)) -> Result<Vec<PathBuf>, Error> {
        let path = path.as_ref();
        let output = Output { path: path.to_owned(), format: Format::of(path).map_err(Error::new)? };
        let goes_to_a_slicer = output.format.goes_to_a_slicer();
        let exported = self.session.export(&[output]).map_err(Error::new)?;

        for warning in exported.losses.iter().chain(&exported.leftovers) {
            warn(warning.to_string());
        }
        if goes_to_a_slicer && let Some(lack) = self.job().lack_of_supports() {
            warn(lack.to_string());
        }
        Ok(exported.files)
    }
}

/// # The platform and the rules
///
/// ```
/// use vatnest::{Job, Part, Rotation};
///
/// let mut job = Job::new();
/// job.set_platform(100.0, 60.0)?;
/// job.set_spacing(1.0, 0.0)?;
/// job.set_support_allowance(0.5)?;
/// job.set_rotation(Rotation::Step(90.0))?;
/// job.set_parts_in_holes(false)?;
/// job.add_keep_out([0.0, 0.0], [40.0, 60.0])?;
///
/// let bar = [[0.0, 0.0], [50.0, 0.0], [50.0, 10.0], [0.0, 10.0]];
/// job.add_parts([Part::from_outline("bar", &bar, &[])?.with_quantity(4)])?;
///
/// let summary = job.pack(std::time::Duration::from_secs(1))?;
/// assert_eq!(summary.plates[0].parts, 4);
/// for placed in &summary.plates[0].placements {
///     assert!(placed.position[0] > 40.0 && placed.degrees % 90.0 == 0.0);
/// }
/// # Ok::<(), vatnest::Error>(())
/// ```
impl Job {
    /// Takes a preset or one of the user's own machines by name, or a machine file, with its gap and margin.
    /// Its platform takes the place of any sheets or strip.
    pub fn set_machine(&mut self, name_or_file: &str) -> Result<(), Error> {
        let machine = session::find_machine(name_or_file, |_| {}).map_err(Error::new)?;
        self.session.use_platform_of(machine).map_err(Error::new)?;
        self.platform_choice = PlatformChoice::Set;
        Ok(())
    }

    /// Gives the machine a plain rectangular platform, with no limit on height.
    pub fn set_platform(&mut self, width: f64, depth: f64) -> Result<(), Error> {
        self.session.use_plain_platform(Platform::rectangle(width, depth), None).map_err(Error::new)?;
        self.platform_choice = PlatformChoice::Set;
        Ok(())
    }

    /// Packs everything, from x = 0, into the least length of a strip this deep. A strip has no other goal: to
    /// set one is an error, and another plate limit makes it a plain platform that is long enough for the parts so far.
    ///
    /// ```
    /// let mut job = vatnest::Job::new();
    /// job.set_strip(40.0)?;
    /// job.set_spacing(0.0, 0.0)?;
    ///
    /// let square = [[0.0, 0.0], [20.0, 0.0], [20.0, 20.0], [0.0, 20.0]];
    /// job.add_parts([vatnest::Part::from_outline("tile", &square, &[])?.with_quantity(6)])?;
    ///
    /// let summary = job.pack(std::time::Duration::from_secs(1))?;
    /// assert!((summary.plates[0].length.unwrap() - 60.0).abs() < 0.1);
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    pub fn set_strip(&mut self, depth: f64) -> Result<(), Error> {
        self.session.use_strip(depth).map_err(Error::new)?;
        self.platform_choice = PlatformChoice::Set;
        Ok(())
    }

    /// Sets the least distance between parts, and the least distance to the edge and to keep-outs.
    pub fn set_spacing(&mut self, gap: f64, margin: f64) -> Result<(), Error> {
        self.edit(Edit::SetRules(Rules { gap, margin, ..self.job().rules }))
    }

    /// Grows each footprint by this much, to leave room for supports and rafts.
    pub fn set_support_allowance(&mut self, allowance: f64) -> Result<(), Error> {
        self.edit(Edit::SetRules(Rules { allowance, ..self.job().rules }))
    }

    /// Sets how parts may be turned, unless they have a rule of their own.
    pub fn set_rotation(&mut self, rotation: Rotation) -> Result<(), Error> {
        self.edit(Edit::SetRules(Rules { rotation: rotation.rule(), ..self.job().rules }))
    }

    /// Sets whether parts may stand in each other's holes. At first they may.
    pub fn set_parts_in_holes(&mut self, allowed: bool) -> Result<(), Error> {
        self.edit(Edit::SetRules(Rules { open_holes: allowed, ..self.job().rules }))
    }

    /// Adds a rectangle that no part may enter, by its front left corner and its width and depth.
    pub fn add_keep_out(&mut self, corner: [f64; 2], size: [f64; 2]) -> Result<(), Error> {
        let mut of_job = self.job().keep_outs.clone();
        of_job.push(KeepOut::Rectangle { corner: corner.into(), size: size.into() });
        self.edit(Edit::SetKeepOuts { of_job, of_machine: self.job().machine.keep_outs.clone() })
    }
}

/// # Supports and labels
///
/// They are made when the job is next packed, and are exported with their parts. No printer has tried them yet.
///
/// ```
/// let corners = [[0.0, 0.0, 9.0], [12.0, 0.0, 9.0], [0.0, 12.0, 9.0], [4.0, 4.0, 0.0]];
/// let faces = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]];
///
/// let mut job = vatnest::Job::new();
/// job.set_machine("Form 4")?;
/// job.set_supports(vatnest::Supports::Medium)?;
/// job.set_labels(true)?;
/// job.add_parts([vatnest::Part::from_mesh("spinning top", &corners, &faces)?])?;
///
/// let summary = job.pack(std::time::Duration::from_secs(1))?;
/// let lift = summary.plates[0].placements[0].transform[2][3];
/// assert!(lift > 0.0 && summary.support_warnings.is_empty());
/// # Ok::<(), vatnest::Error>(())
/// ```
impl Job {
    /// Sets the supports of all parts that have no choice of their own, and bring none in their files.
    pub fn set_supports(&mut self, supports: Supports) -> Result<(), Error> {
        self.edit(Edit::SetSupporting(Supporting { weight: supports.weight(), ..self.job().supporting }))
    }

    /// Sets whether each copy carries its part's number, or the label that a parts list gives it.
    pub fn set_labels(&mut self, has_labels: bool) -> Result<(), Error> {
        self.edit(Edit::SetSupporting(Supporting { has_labels, ..self.job().supporting }))
    }
}

/// # The goal
///
/// ```
/// let mut job = vatnest::Job::new();
/// job.set_platform(64.0, 64.0)?;
/// job.set_goal(vatnest::Goal::FewestHours)?;
/// job.set_plate_limit(Some(1))?;
/// job.set_filling(true)?;
///
/// let square = [[0.0, 0.0], [28.0, 0.0], [28.0, 28.0], [0.0, 28.0]];
/// job.add_parts([vatnest::Part::from_outline("tile", &square, &[])?])?;
///
/// let summary = job.pack(std::time::Duration::from_millis(300))?;
/// assert_eq!(summary.plates[0].parts, 4);
/// # Ok::<(), vatnest::Error>(())
/// ```
impl Job {
    /// Sets what is to be saved where the parts need several plates.
    pub fn set_goal(&mut self, goal: Goal) -> Result<(), Error> {
        self.set_goal_of_plates(job::Goal { aim: goal.aim(), ..self.job().goal() })
    }

    /// Uses at most so many plates, as full as can be. With `None`, as few are used as hold everything.
    pub fn set_plate_limit(&mut self, most: Option<usize>) -> Result<(), Error> {
        let goal = job::Goal { max_plates: most, ..self.job().goal() };
        self.edit(Edit::SetGoal(goal))
    }

    /// Sets whether, after the quantities asked for, as many more copies are added as fit on the plates in use.
    pub fn set_filling(&mut self, fills: bool) -> Result<(), Error> {
        let goal = self.job().goal();
        if fills == goal.fills() {
            return Ok(());
        }

        let spare_room = if fills { SpareRoom::Fill } else { SpareRoom::Leave };
        self.set_goal_of_plates(job::Goal { spare_room, ..goal })
    }
}

/// # Locks
///
/// ```
/// let mut job = vatnest::Job::new();
/// let square = [[0.0, 0.0], [20.0, 0.0], [20.0, 20.0], [0.0, 20.0]];
/// job.add_parts([vatnest::Part::from_outline("tile", &square, &[])?.with_quantity(3)])?;
///
/// let time = std::time::Duration::from_secs(1);
/// let first = job.pack(time)?.plates[0].placements.clone();
/// job.lock(first[0].copy)?;
/// job.place(first[1].copy, [200.0, 200.0], 30.0)?;
///
/// let second = job.pack(time)?.plates[0].placements.clone();
/// let position_of = |copy| second.iter().find(|placed| placed.copy == copy).unwrap().position;
/// assert_eq!(position_of(first[0].copy), first[0].position);
/// assert_eq!(position_of(first[1].copy), [200.0, 200.0]);
///
/// job.unlock(first[1].copy)?;
/// assert_eq!(job.summary()?.plates[0].placements.iter().filter(|placed| placed.locked).count(), 1);
/// # Ok::<(), vatnest::Error>(())
/// ```
impl Job {
    /// Locks a copy where it lies, so that packing leaves it there.
    pub fn lock(&mut self, copy: CopyId) -> Result<(), Error> {
        self.edit(Edit::SetLocked([self.placed(copy)?].into(), true))
    }

    /// Lets packing move a copy again.
    pub fn unlock(&mut self, copy: CopyId) -> Result<(), Error> {
        self.edit(Edit::SetLocked([self.placed(copy)?].into(), false))
    }

    /// Moves a copy on its plate, and locks it there. Any unlocked parts in its way move with the next packing.
    pub fn place(&mut self, copy: CopyId, position: [f64; 2], degrees: f64) -> Result<(), Error> {
        self.edit(Edit::Place(vec![(self.placed(copy)?, Pose::new(position.into(), degrees))]))
    }

    fn placed(&self, CopyId(copy): CopyId) -> Result<job::CopyId, Error> {
        let is_placed = self.job().layout.placements().any(|placed| placed.copy == copy);
        if is_placed { Ok(copy) } else { Err(Error::new("that copy is on no plate of this job")) }
    }
}

/// # The search
///
/// With a δ and no time limit, the same seed and number of threads give the same layout:
///
/// ```
/// let mut job = vatnest::Job::new();
/// job.set_platform(90.0, 90.0)?;
/// job.set_plate_limit(Some(1))?;
/// let sail = vatnest::Part::from_outline("sail", &[[0.0, 0.0], [40.0, 0.0], [10.0, 30.0]], &[])?;
/// job.add_parts([sail.with_quantity(12)])?;
///
/// let mut annealing = job.annealing();
/// annealing.chain_length = 20;
/// annealing.delta = Some(1.0);
/// annealing.initial_acceptance = 0.5;
/// job.set_annealing(annealing)?;
/// job.set_seed(7);
/// job.set_threads(Some(2))?;
///
/// let first = job.clone().pack_with(None, &vatnest::Monitor::new())?;
/// let second = job.pack_with(None, &vatnest::Monitor::new())?;
/// assert_eq!(first.plates[0].placements, second.plates[0].placements);
/// # Ok::<(), vatnest::Error>(())
/// ```
impl Job {
    /// The settings of the annealing that are in force.
    pub fn annealing(&self) -> Annealing {
        let Schedule { chain_length, delta, acceptance, .. } = self.session.settings.schedule;
        Annealing { chain_length, delta, initial_acceptance: acceptance }
    }

    /// Sets how the annealing cools.
    pub fn set_annealing(&mut self, annealing: Annealing) -> Result<(), Error> {
        let Annealing { chain_length, delta, initial_acceptance } = annealing;
        let settings = self.session.settings;

        let schedule = Schedule { chain_length, delta, acceptance: initial_acceptance, ..settings.schedule };
        self.set_settings(Settings { schedule, ..settings })
    }

    /// Sets the seed of the random choices. At first it is 1.
    pub fn set_seed(&mut self, seed: u64) {
        self.session.settings.seed = seed;
    }

    /// Sets the number of worker threads. With `None` there is one for each core.
    pub fn set_threads(&mut self, threads: Option<usize>) -> Result<(), Error> {
        self.set_settings(Settings { threads, ..self.session.settings })
    }

    /// Packs all that is not locked. It returns after about `time`, or sooner if nothing can improve. Any supports and
    /// labels are made first, and `time` does not count that.
    pub fn pack(&mut self, time: Duration) -> Result<Summary, Error> {
        self.pack_with(Some(time), &Monitor::new())
    }

    /// Packs as [`Self::pack`] does, while another thread follows the progress through a clone of `monitor`. If that
    /// stops the monitor, the best layout so far is the result.
    ///
    /// With no time limit, packing lasts until cooling by δ ends, or for 10 seconds if no δ is set.
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// let mut job = vatnest::Job::new();
    /// job.add_sample()?;
    /// job.set_platform(150.0, 150.0)?;
    /// job.set_plate_limit(Some(1))?;
    ///
    /// let monitor = vatnest::Monitor::new();
    /// let summary = std::thread::scope(|scope| {
    ///     let worker = scope.spawn(|| job.pack_with(Some(Duration::from_secs(300)), &monitor));
    ///     while monitor.fraction() == 0.0 && !worker.is_finished() {
    ///         std::thread::sleep(Duration::from_millis(10));
    ///     }
    ///     monitor.stop();
    ///     worker.join().unwrap()
    /// })?;
    /// assert!(summary.plates[0].parts > 0);
    /// # Ok::<(), vatnest::Error>(())
    /// ```
    pub fn pack_with(&mut self, time_limit: Option<Duration>, monitor: &Monitor) -> Result<Summary, Error> {
        let seconds = time_limit.map(|time| time.as_secs_f64().max(f64::MIN_POSITIVE));
        let handle = Handle::new(monitor.clone());

        let outcome = self.session.pack(Start::Afresh, seconds, Instant::now(), &handle).map_err(Error::new)?;
        Ok(Summary::of(self.job(), &outcome.conflicts))
    }

    /// The layout as it lies, such as that of a project that has just been opened. It fails if a change since the last
    /// packing has left an unlocked part breaking a rule, or any supports out of date.
    pub fn summary(&self) -> Result<Summary, Error> {
        let must_be_packed = |cause: String| Error::new(format!("it must be packed again, because {cause}"));
        self.session.check_scaffolds().map_err(|cause| must_be_packed(cause.to_string()))?;

        let faults = check(self.job());
        match faults.iter().find(|fault| !fault.by_locks) {
            Some(fault) => Err(must_be_packed(fault.describe(self.job()))),
            None => Ok(Summary::of(self.job(), &faults)),
        }
    }
}

impl Job {
    fn job(&self) -> &job::Job {
        self.session.job()
    }

    fn edit(&mut self, edit: Edit) -> Result<(), Error> {
        self.session.edit(edit).map_err(Error::new)
    }

    fn set_goal_of_plates(&mut self, goal: job::Goal) -> Result<(), Error> {
        if matches!(self.job().stock(), Stock::Strip(_)) && goal != self.job().goal() {
            return Err(Error::new("a strip has no goal but its length: set a machine or a platform first"));
        }
        self.edit(Edit::SetGoal(goal))
    }

    /// A layout has no empty plates, so a lock beyond one would not be at the position that it names.
    fn refuse_empty_plates(&self, parts: &[Part]) -> Result<(), Error> {
        let with_new_locks = parts.iter().flat_map(Part::plates);
        let in_use: BTreeSet<usize> = (0..self.job().layout.plates.len()).chain(with_new_locks).collect();

        match (0..in_use.len()).find(|plate| !in_use.contains(plate)) {
            Some(empty) => Err(Error::new(format!("a copy is locked beyond plate {empty}, which has no parts"))),
            None => Ok(()),
        }
    }

    fn set_settings(&mut self, settings: Settings) -> Result<(), Error> {
        settings.validate().map_err(Error::new)?;
        self.session.settings = settings;
        Ok(())
    }
}
