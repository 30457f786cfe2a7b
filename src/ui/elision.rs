//! Shortening a name to the room that there is for it.
//!
//! The names of one job tend to begin alike, with a date, a practice or a file, and to differ at the end. So a name
//! loses its middle, and keeps more of its end than of its beginning.

use egui::{Color32, FontId, Painter};

/// The share of the letters that are kept which come from the name's beginning.
const SHARE_OF_BEGINNING: f32 = 0.35;

/// The name, or as much of it as is at most `width` points wide.
pub fn fitted(painter: &Painter, name: &str, font: &FontId, width: f32) -> String {
    let fits =
        |text: &str| painter.layout_no_wrap(text.to_owned(), font.clone(), Color32::PLACEHOLDER).size().x <= width;

    let name = name.replace(char::is_control, " ");
    if fits(&name) {
        return name;
    }

    let letters: Vec<char> = name.chars().collect();
    let counts: Vec<usize> = (0..letters.len()).collect();
    let too_many = counts.partition_point(|&kept| fits(&elided(&letters, kept)));
    elided(&letters, too_many.saturating_sub(1))
}

fn elided(letters: &[char], kept: usize) -> String {
    let from_the_beginning = (SHARE_OF_BEGINNING * kept as f32).round() as usize;
    let beginning = &letters[..from_the_beginning];
    let end = &letters[letters.len() - (kept - from_the_beginning)..];

    beginning.iter().chain(&['…']).chain(end).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui_kittest::Harness;

    #[test]
    fn names_that_begin_alike_are_told_apart_by_their_ends() {
        let harness = Harness::new_ui_state(
            |ui, shortened: &mut Vec<String>| {
                let names = ["2026-12-24_DrMiller_C-101_upper", "2026-12-24_DrMiller_C-102_upper", "die"];
                *shortened = names.map(|name| fitted(ui.painter(), name, &FontId::default(), 130.0)).to_vec();
            },
            Vec::new(),
        );

        let [first, second, short] = &harness.state()[..] else { panic!("there should be three names") };
        assert!(first.starts_with("202") && first.contains('…') && first.ends_with("101_upper"), "{first}");
        assert_ne!(first, second);
        assert_eq!(short, "die");
    }
}
