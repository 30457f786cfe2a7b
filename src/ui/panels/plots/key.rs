//! The line that tells the plotted runs apart, by their colours and by the settings in which they differ.

use crate::job::Aim;
use crate::pack::Start;
use crate::ui::theme::{self, darker};
use crate::ui::widgets::short;
use crate::ui::workbench::Trace;
use egui::{Color32, Label, RichText, Ui};

// These lengths are in points.
const HEIGHT: f32 = 14.0;
const SPACING: f32 = 14.0;

/// The earlier runs take these of the parts' colours, which are the least like the accent.
const EARLIER_COLOURS: [usize; Trace::MOST_EARLIER] = [1, 2, 3];

/// Each words one setting of a run.
const SETTINGS: &[fn(&Trace) -> String] = &[
    |run| deed_of(run).into(),
    |run| if run.aim == Aim::FewestHours { "for hours" } else { "for plates" }.into(),
    |run| run.method.name().into(),
    |run| format!("chain {}", run.settings.schedule.chain_length),
    |run| format!("δ {}", run.settings.schedule.delta.map_or("auto".into(), short)),
    |run| format!("acceptance {} %", short(100.0 * run.settings.schedule.acceptance)),
    |run| run.settings.time_limit().map_or("no time limit".into(), |seconds| format!("{} s", short(seconds))),
    |run| format!("seed {}", run.settings.seed),
    |run| format!("gap {} mm", short(run.rules.gap)),
    |run| format!("margin {} mm", short(run.rules.margin)),
    |run| format!("rotation {}", run.rules.rotation),
];

/// The colour of the run at this index among the traces, where the present run is the first.
pub fn colour_of_run(ui: &Ui, index: usize) -> Color32 {
    let Some(earlier) = index.checked_sub(1) else { return theme::palette(ui).accent };

    // The parts' colours are pale, and would be lost on the light theme.
    let colour = theme::series_colour(EARLIER_COLOURS[earlier]);
    if ui.visuals().dark_mode { colour } else { darker(colour) }
}

pub fn key(ui: &mut Ui, traces: &[Trace]) {
    let names = |ui: &mut Ui| {
        for (index, name) in names_of(traces).into_iter().enumerate() {
            // A long name is cut short so that those after it keep their share of the line.
            let share = ui.available_width() / (traces.len() - index) as f32;
            let label = Label::new(RichText::new(name).small().color(colour_of_run(ui, index))).truncate();
            ui.scope(|ui| {
                ui.set_max_width(share);
                ui.add(label);
            });
        }
    };

    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = HEIGHT;
        ui.spacing_mut().item_spacing.x = SPACING;
        ui.horizontal(names);
    });
}

fn deed_of(run: &Trace) -> &'static str {
    match run.start {
        _ if run.is_oriented => "oriented",
        Start::Improve => "improved",
        Start::Tighten => "tightened",
        Start::Afresh | Start::Holding(_) | Start::Arrange | Start::Repair => "packed",
    }
}

/// Such as "Run 2: chain 400" and "Run 1: chain 100".
fn names_of(traces: &[Trace]) -> Vec<String> {
    let differs = |setting: &&fn(&Trace) -> String| traces.iter().any(|run| setting(run) != setting(&traces[0]));
    let telling: Vec<_> = SETTINGS.iter().filter(differs).collect();

    let name_of = |run: &Trace| {
        let settings: Vec<String> = telling.iter().map(|setting| setting(run)).collect();
        let colon = if settings.is_empty() { "" } else { ": " };
        format!("Run {}{colon}{}", run.number, settings.join(", "))
    };
    traces.iter().map(name_of).collect()
}
