//! Choosing what the parts lie on: a machine, a plain platform, sheets or a strip.

use super::error::EditError;
use super::state::{Session, Undo};
use crate::config::{self, FindMachineError, MachineLibrary};
use crate::formats::FileError;
use crate::job::{Job, Machine, Platform, Sheet, Stock};
use crate::words::listed;
use std::fmt::Display;
use std::sync::Arc;

#[derive(Debug, thiserror::Error)]
pub enum MachineError {
    #[error(transparent)]
    File(#[from] FileError),
    /// No machine has the name, or several have.
    #[error(transparent)]
    Name(#[from] FindMachineError),
}

#[derive(Debug, thiserror::Error)]
#[error("the preset {preset} was taken, and not your own {}: give its whole name for that", listed(own))]
struct PassedOver {
    preset: String,
    own: Vec<String>,
}

/// Reads a machine file, or finds a preset or one of the user's own machines by its name.
///
/// `warn` hears of each of the user's own machine files that cannot be read, and of those that a preset's exact name
/// has passed over, since any of them may be the one that was meant.
pub fn find_machine(name_or_file: &str, warn: impl Fn(&dyn Display)) -> Result<Machine, MachineError> {
    if config::is_machine_file(name_or_file) {
        return Ok(config::read_machine(name_or_file.as_ref())?);
    }

    let (library, unreadable) = MachineLibrary::open(config::folder().as_deref());
    for error in &unreadable {
        warn(error);
    }

    let machine = library.find(name_or_file)?;
    let own = library.own_passed_over(name_or_file, &machine);
    if !own.is_empty() {
        warn(&PassedOver { preset: machine.name.clone(), own });
    }
    Ok(machine)
}

impl Session {
    /// Takes a machine, with its gap and margin. Its platform takes the place of any sheets or strip.
    ///
    /// To change the machine and keep the sheets, make the edit `SetMachine`.
    pub fn use_platform_of(&mut self, machine: Machine) -> Result<(), EditError> {
        self.change(Undo::Alone("change machine"), |job| {
            job.set_machine(machine);
            job.set_stock(Stock::Platform);
            Ok(())
        })
    }

    /// Gives the machine a plain platform, in place of its own or of any sheets or strip. The spacing stays.
    pub fn use_plain_platform(&mut self, platform: Platform, height_limit: Option<f64>) -> Result<(), EditError> {
        self.change(Undo::Alone("change platform"), |job| {
            job.set_stock(Stock::Platform);
            set_plain_platform(job, platform, height_limit);
            Ok(())
        })
    }

    /// Packs onto a strip of this depth. It is as long as the parts need, and grows with them.
    pub fn use_strip(&mut self, depth: f64) -> Result<(), EditError> {
        self.change(Undo::Alone("change platform"), |job| {
            set_strip(job, depth);
            Ok(())
        })
    }

    /// Makes these sheets the whole stock. See [`Self::add_sheets`] for how many there are of each.
    pub fn use_sheets(&mut self, sheets: Vec<Sheet>) -> Result<(), EditError> {
        self.change(Undo::Alone("change sheets"), |job| {
            job.set_stock(Stock::of_sheets(with_usual_stock(&[], sheets)));
            Ok(())
        })
    }

    /// Adds sheets to the stock. Unless a sheet says otherwise, there is any number of a lone sheet, and one each of
    /// several.
    pub fn add_sheets(&mut self, sheets: Vec<Sheet>) -> Result<(), EditError> {
        self.change(Undo::Alone("change sheets"), |job| {
            add_sheets(job, sheets);
            Ok(())
        })
    }
}

/// Sheets stay, since they take the place of the machine's platform whatever that is. A strip ends.
pub(super) fn set_plain_platform(job: &mut Job, platform: Platform, height_limit: Option<f64>) {
    job.machine = job.machine.with_plain_platform(platform, height_limit);
    if let Stock::Strip(_) = job.stock() {
        job.set_stock(Stock::Platform);
    }
}

pub(super) fn set_strip(job: &mut Job, depth: f64) {
    job.set_stock(Stock::Strip(job.strip_of_depth(depth)));
}

pub(super) fn add_sheets(job: &mut Job, sheets: Vec<Sheet>) {
    job.set_stock(Stock::of_sheets(with_usual_stock(job.stock().sheets(), sheets)));
}

/// The `old` sheets and then the `new` ones, with a number in stock for each that needs one.
fn with_usual_stock(old: &[Arc<Sheet>], new: Vec<Sheet>) -> Vec<Arc<Sheet>> {
    let mut sheets = old.to_vec();
    sheets.extend(new.into_iter().map(Arc::new));

    // A lone sheet needs no limit.
    if sheets.len() == 1 {
        return sheets;
    }

    // Where there were several sheets already, one without a limit has that by the operator's choice.
    let first_to_limit = if old.len() > 1 { old.len() } else { 0 };
    for sheet in &mut sheets[first_to_limit..] {
        if sheet.in_stock.is_none() {
            Arc::make_mut(sheet).in_stock = Some(1);
        }
    }
    sheets
}
