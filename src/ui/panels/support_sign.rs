//! What there is to say about one part's supports, and the sign for it in the parts list.

use crate::job::{Part, SupportNotice};
use crate::ui::theme;
use crate::ui::workbench::Workbench;
use egui::{Role, Sense, Ui, Vec2, WidgetInfo, vec2};

/// The sign is a bar on pillars on a raft. Its size is in points.
const SIGN_SIZE: Vec2 = vec2(11.0, 11.0);

/// A sentence for each thing that the operator should know.
pub fn support_warnings(bench: &Workbench, part: &Part) -> Vec<String> {
    let notices = bench.totals().support_notices_of(part.id);
    let mut warnings: Vec<String> = notices.iter().map(|notice| sentence(&notice.concern.to_string())).collect();

    if is_out_of_date(bench, part) {
        let reason = if bench.has_its_scaffolds() { ", and stay so while its plate is locked" } else { "" };
        warnings.push(format!("Its supports are out of date{reason}."));
    }
    warnings
}

fn is_out_of_date(bench: &Workbench, part: &Part) -> bool {
    !bench.is_renewing() && !bench.job().is_scaffolded_as_asked(part)
}

fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

/// Adds a sign if the part brings its own supports, or if those that vatnest builds do not hold it or are out of date.
pub fn support_sign(ui: &mut Ui, bench: &Workbench, part: &Part) {
    let palette = theme::palette(ui);

    let (name, colour) = if is_out_of_date(bench, part) {
        ("Supports out of date", palette.caution)
    } else if bench.totals().support_notices_of(part.id).iter().any(SupportNotice::is_fault) {
        ("Not fully held", palette.conflict)
    } else if part.has_own_supports() {
        ("Brings its own supports", palette.weak_text)
    } else {
        return;
    };

    let (rect, response) = ui.allocate_exact_size(SIGN_SIZE, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{name}: {}", part.name)));
    response.on_hover_ui(|ui| {
        ui.strong(name);
        for warning in support_warnings(bench, part) {
            ui.label(warning);
        }
    });

    for y in [rect.top(), rect.bottom()] {
        ui.painter().hline(rect.x_range(), y, theme::thick_line(colour));
    }
    for share in [0.2, 0.5, 0.8] {
        ui.painter().vline(rect.left() + share * rect.width(), rect.y_range(), theme::thin_line(colour));
    }
}
