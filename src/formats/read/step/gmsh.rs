//! Finding gmsh, and running it.
//!
//! gmsh takes many files for scripts, which can run any command, and reads options from files beside its input. So it
//! never sees the operator's file or its name. It works on a copy with a fixed name, in a private folder that is
//! removed afterwards.

use super::error::StepError;
use crate::formats::disk::{MAX_FILE_BYTES, MEGABYTE};
use crate::formats::text::decode_leniently;
use crate::monitor::Monitor;
use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::RwLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

const SCRIPT: &str = include_str!("mesh.geo");

/// The files in the private folder. The script knows all but itself and the log by these names.
const SCRIPT_FILE: &str = "mesh.geo";
const MODEL_FILE: &str = "model.step";
const FACES_FILE: &str = "faces.stl";
const SOLIDS_FILE: &str = "solids.txt";
const LOG_FILE: &str = "log.txt";

/// The variable of the environment that names the program, where it is not on the PATH.
const PROGRAM_VARIABLE: &str = "VATNEST_GMSH";

/// Where installers put the program on macOS. A window that is started from the Finder has neither on its PATH.
const FOLDERS_ON_MACOS: [&str; 3] = ["/Applications/Gmsh.app/Contents/MacOS", "/opt/homebrew/bin", "/usr/local/bin"];

const TIME_LIMIT: Duration = Duration::from_secs(300);

/// A stop is heard within this time.
const POLLING_INTERVAL: Duration = Duration::from_millis(20);

/// Set when the program is about to end.
static IS_ABANDONED: AtomicBool = AtomicBool::new(false);
/// Each run of gmsh holds this for reading, until its process and its folder are gone.
static AT_WORK: RwLock<()> = RwLock::new(());

pub struct Gmsh {
    pub program: PathBuf,
    pub time_limit: Duration,
}

/// What the script writes.
pub struct Meshed {
    /// A text STL with the faces of each solid, whose name there ends in its number.
    pub faces: Vec<u8>,
    /// A line `solid LABEL` for each solid, and then a line `loose COUNT` for the faces that belong to none.
    pub solids: String,
}

/// Ends every run of gmsh, and waits until each has cleared up. This is for a program that is about to end.
pub fn abandon_meshing() {
    IS_ABANDONED.store(true, Relaxed);
    drop(AT_WORK.write());
}

pub fn is_installed() -> bool {
    Gmsh::installed().is_ok()
}

impl Gmsh {
    pub fn installed() -> Result<Self, StepError> {
        let program = candidates().into_iter().find(|candidate| candidate.is_file()).ok_or(StepError::NoGmsh)?;
        Ok(Self { program: std::path::absolute(program)?, time_limit: TIME_LIMIT })
    }

    /// Meshes the text of a STEP file. The tolerance and the result are in mm.
    pub fn mesh(&self, step: &str, tolerance: f64, monitor: &Monitor) -> Result<Meshed, StepError> {
        let _at_work = AT_WORK.read();
        if is_called_off(monitor) {
            return Err(StepError::Stopped);
        }

        let private = tempfile::Builder::new().prefix("vatnest-gmsh-").tempdir()?;
        let folder = private.path();
        fs::write(folder.join(SCRIPT_FILE), SCRIPT)?;
        fs::write(folder.join(MODEL_FILE), step)?;

        let child = self.command(folder, tolerance)?.spawn()?;
        let status = self.wait_for(Running(child), folder, monitor)?;

        match (fs::read(folder.join(FACES_FILE)), fs::read(folder.join(SOLIDS_FILE))) {
            (Ok(faces), Ok(solids)) if status.success() => {
                Ok(Meshed { faces, solids: decode_leniently(&solids).into_owned() })
            }
            // Ctrl-C in a terminal reaches gmsh too, and may end it first.
            _ if is_called_off(monitor) => Err(StepError::Stopped),
            _ => Err(StepError::Failed { complaint: complaint_in(folder).unwrap_or_else(|| status.to_string()) }),
        }
    }

    fn command(&self, folder: &Path, tolerance: f64) -> Result<Command, StepError> {
        let log = File::create(folder.join(LOG_FILE))?;

        let mut command = Command::new(&self.program);
        command.current_dir(folder).stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log);
        command.args([SCRIPT_FILE, "-parse_and_exit", "-nopopup", "-v", "1"]);
        command.args(["-setnumber", "tolerance", &tolerance.to_string()]);

        // Newer versions take the tolerance for a share of each edge's length. Older ones lack this option, and would
        // refuse it in the script.
        command.args(["-setnumber", "Mesh.StlLinearDeflectionRelative", "0"]);

        // The operator's own settings of gmsh must not count, and whatever it leaves behind must go with the folder.
        command.env("GMSH_HOME", folder).env("TMPDIR", folder);
        // Debian's build would start a daemon of Open MPI, which could outlive it.
        command.env("OMPI_MCA_ess_singleton_isolated", "1");
        Ok(command)
    }

    fn wait_for(&self, mut running: Running, folder: &Path, monitor: &Monitor) -> Result<ExitStatus, StepError> {
        let began = Instant::now();
        loop {
            if let Some(status) = running.0.try_wait()? {
                return Ok(status);
            }

            if is_called_off(monitor) {
                return Err(StepError::Stopped);
            }
            if began.elapsed() > self.time_limit {
                return Err(StepError::TooSlow { seconds: self.time_limit.as_secs() });
            }
            if folder.join(FACES_FILE).metadata().is_ok_and(|faces| faces.len() > MAX_FILE_BYTES) {
                return Err(StepError::TooLarge { megabytes: MAX_FILE_BYTES / MEGABYTE });
            }
            std::thread::sleep(POLLING_INTERVAL);
        }
    }
}

fn is_called_off(monitor: &Monitor) -> bool {
    monitor.is_stopped() || IS_ABANDONED.load(Relaxed)
}

/// A process that is ended when this is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // These fail only if the process has ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The paths at which the program may be, the likeliest first.
fn candidates() -> Vec<PathBuf> {
    if let Some(named) = env::var_os(PROGRAM_VARIABLE) {
        return vec![named.into()];
    }

    // A relative folder on the PATH could find a program that came with the download.
    let path = env::var_os("PATH").unwrap_or_default();
    let mut folders: Vec<PathBuf> = env::split_paths(&path).filter(|folder| folder.is_absolute()).collect();
    if cfg!(target_os = "macos") {
        folders.extend(FOLDERS_ON_MACOS.map(PathBuf::from));
    }

    folders.iter().map(|folder| folder.join("gmsh").with_extension(env::consts::EXE_EXTENSION)).collect()
}

/// The first line of gmsh's log, without its ornaments and colours.
fn complaint_in(folder: &Path) -> Option<String> {
    const MAX_CHARACTERS: usize = 160;

    let log = fs::read(folder.join(LOG_FILE)).ok()?;
    let log = decode_leniently(&log);
    let line = log.lines().find(|line| !line.trim().is_empty())?;

    // The CAD kernel writes "**** ERR StepFile : … ****" between codes of colour, and gmsh writes "Error   : …".
    let message = line.split("****").nth(1).unwrap_or(line);
    let message = message.split_once(" : ").map_or(message, |(_, rest)| rest).trim();
    Some(message.chars().filter(|character| !character.is_control()).take(MAX_CHARACTERS).collect())
}
