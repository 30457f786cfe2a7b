//! Keeping the parts' scaffolds up to date, and holding back whatever needs them until they are.
//!
//! ```text
//! edit ─▶ some scaffold is out of date ─▶ worker ─▶ a later stage of the same edit ─▶ the layout makes way
//!                                                                                  └▶ whatever waited goes ahead
//! ```

use super::renewal::{Orders, Renewal, Worker};
use super::state::{Waiting, Workbench};
use crate::job::Edit;
use crate::ui::command::Command;
use crate::ui::task::WorkStatus;
use crate::ui::tone::Tone;
use crate::words::count;

impl Workbench {
    /// Whether every part has the scaffolds that it should have, as far as locked plates allow.
    pub fn has_its_scaffolds(&self) -> bool {
        matches!(self.renewal, Renewal::Done)
    }

    /// The number of parts whose scaffolds are out of date, and are not being renewed.
    pub fn parts_left_out_of_date(&self) -> usize {
        match &self.renewal {
            Renewal::Stopped(orders) => orders.count(),
            Renewal::Done | Renewal::UnderWay(_) => 0,
        }
    }

    /// What the status bar says while scaffolds are being renewed.
    pub fn renewal_status(&self) -> Option<WorkStatus> {
        let Renewal::UnderWay(worker) = &self.renewal else { return None };

        let sequel = match self.waiting {
            Some(Waiting::Run(_)) => ", to pack",
            Some(Waiting::Command(Command::Export(_))) => ", to export",
            Some(Waiting::Command(_)) | None => "",
        };
        let words = format!("Supporting {}{sequel}", count(worker.orders.count(), "part"));
        Some(WorkStatus { words, fraction_done: Some(worker.monitor.fraction() as f32) })
    }

    /// Takes up the scaffolds that a stop has left out of date.
    pub fn resume_renewal(&mut self) {
        match &mut self.renewal {
            Renewal::Done => {}
            Renewal::UnderWay(worker) => worker.is_overtaken |= worker.monitor.is_stopped(),
            Renewal::Stopped(_) => {
                self.renewal = Renewal::Done;
                self.tend_scaffolds();
            }
        }
    }

    /// Keeps the scaffolds that are finished, and leaves the rest out of date.
    pub fn stop_renewal(&mut self) {
        let Renewal::UnderWay(worker) = &mut self.renewal else { return };
        worker.monitor.stop();
        worker.is_overtaken = false;
    }

    /// Keeps a command until the scaffolds are up to date, and the layout has made way for them.
    pub fn hold_back(&mut self, command: Command) {
        self.stop();
        self.wait_for_scaffolds(Waiting::Command(command));
    }

    /// The command that was held back, once its time has come.
    pub fn take_due_command(&mut self) -> Option<Command> {
        let Some(Waiting::Command(command)) = self.waiting else { return None };
        if self.is_busy() {
            return None;
        }

        self.waiting = None;
        Some(command)
    }

    pub(super) fn wait_for_scaffolds(&mut self, waiting: Waiting) {
        self.resume_renewal();
        self.waiting = Some(waiting);
    }

    /// Starts on any scaffolds that a change to the job has put out of date.
    pub(super) fn tend_scaffolds(&mut self) {
        let job = self.session.job();
        let orders = Orders::of(job);

        match &mut self.renewal {
            _ if orders.count() == 0 => self.renewal = Renewal::Done,
            Renewal::UnderWay(worker) => {
                if !worker.orders.are_all_among(&orders) {
                    worker.monitor.stop();
                    worker.is_overtaken = true;
                }
            }
            Renewal::Stopped(left) if orders.are_all_among(left) => *left = orders,
            Renewal::Done | Renewal::Stopped(_) => {
                self.renewal = Renewal::UnderWay(Worker::begin(job, orders, &self.waker));
            }
        }

        // A run would only spend its time on footprints that are about to change.
        let is_held = !self.has_its_scaffolds();
        if let Some(run) = self.search.as_mut().filter(|search| search.is_run()) {
            run.set_held(is_held);
        }
    }

    /// Has the worker make nothing, and go on until it is stopped.
    #[cfg(test)]
    pub fn stall_renewal(&mut self) {
        let Renewal::UnderWay(worker) = &mut self.renewal else { panic!("no scaffold is being renewed") };
        let monitor = worker.monitor.clone();

        worker.task = crate::ui::task::Task::spawn(&self.waker, move || {
            crate::testing::wait_until(|| monitor.is_stopped());
            Vec::new()
        });
    }

    /// Takes in the scaffolds, once the worker has ended.
    pub(super) fn poll_renewal(&mut self) {
        let Renewal::UnderWay(worker) = &self.renewal else { return };
        let Some(result) = worker.task.try_result() else { return };

        let wanted = Orders::of(self.job());
        let asked = worker.orders.clone();

        // Orders that the worker had and did not meet are not given to another, unless it was cut short for an edit.
        self.renewal = if worker.is_overtaken {
            Renewal::Done
        } else if worker.monitor.is_stopped() {
            Renewal::Stopped(wanted.clone())
        } else {
            Renewal::Stopped(asked.clone())
        };

        match result {
            Ok(mut parts) => {
                parts.retain(|part| asked.agree_on(&wanted, part.id));
                self.complete(Edit::Scaffold(parts));
            }
            Err(cause) => self.tell(Tone::Error, format!("Supporting ended with {cause}.")),
        }
        self.tend_scaffolds();

        if self.parts_left_out_of_date() > 0 {
            self.stop();
        }
    }
}
