//! The sides of a part that are to be kept free of supports.

use super::error::{ValueError, Wanted};
use crate::job::KeepFree;
use glam::DVec3;

/// The sides as someone sees them who stands in front of the platform, with the part as its file has it.
const NAMED_SIDES: [NamedSide; 6] = [
    NamedSide { word: "top", axis: "+z", direction: DVec3::Z },
    NamedSide { word: "bottom", axis: "-z", direction: DVec3::NEG_Z },
    NamedSide { word: "right", axis: "+x", direction: DVec3::X },
    NamedSide { word: "left", axis: "-x", direction: DVec3::NEG_X },
    NamedSide { word: "back", axis: "+y", direction: DVec3::Y },
    NamedSide { word: "front", axis: "-y", direction: DVec3::NEG_Y },
];

const BETWEEN_SIDES: &str = "/";

struct NamedSide {
    word: &'static str,
    axis: &'static str,
    direction: DVec3,
}

/// Parses `hollow`, which a blank means too, `none`, or sides with `/` between them. A side is a word such as `top`, an axis such as `-z`, or a
/// direction such as `1,0,1` or `(1 0 1)`.
pub fn keep_free(text: &str) -> Result<KeepFree, ValueError> {
    let lower = text.trim().to_lowercase();
    match lower.as_str() {
        "" | "hollow" => return Ok(KeepFree::Hollow),
        "none" | "nothing" | "no" => return Ok(KeepFree::NOTHING),
        _ => {}
    }

    let sides: Option<Vec<DVec3>> = lower.split(BETWEEN_SIDES).map(side).collect();
    sides.map(KeepFree::Sides).filter(KeepFree::is_valid).ok_or_else(|| ValueError::unsuitable(text, Wanted::Sides))
}

fn side(text: &str) -> Option<DVec3> {
    let text = text.trim();
    let is_meant = |side: &&NamedSide| [side.word, side.axis, side.axis.trim_start_matches('+')].contains(&text);
    if let Some(named) = NAMED_SIDES.iter().find(is_meant) {
        return Some(named.direction);
    }

    let words = text.trim_matches(['(', ')']).split([',', ' ']).filter(|word| !word.is_empty());
    let numbers: Vec<f64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    DVec3::from_array(numbers.try_into().ok()?).try_normalize()
}

/// The text that [`keep_free`] reads back. It starts with no sign, which a spreadsheet would take for a formula.
pub fn keep_free_text(keep_free: &KeepFree) -> String {
    let text_of = |&side: &DVec3| match NAMED_SIDES.iter().find(|named| named.direction == side) {
        Some(named) => named.word.to_owned(),
        None => format!("({} {} {})", side.x, side.y, side.z),
    };

    match keep_free {
        KeepFree::Hollow => String::new(),
        KeepFree::Sides(sides) if sides.is_empty() => "none".into(),
        KeepFree::Sides(sides) => sides.iter().map(text_of).collect::<Vec<_>>().join(BETWEEN_SIDES),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec3;

    #[test]
    fn a_side_is_a_word_an_axis_or_a_direction_and_reads_back_as_written() {
        let marked = keep_free(" Top / -X / y / 3,0,-4 / (0 0 -2)").unwrap();

        let sides = [DVec3::Z, DVec3::NEG_X, DVec3::Y, dvec3(3.0, 0.0, -4.0).normalize(), DVec3::NEG_Z];
        assert_eq!(marked.marked_sides(), sides);
        for value in [marked, KeepFree::Hollow, KeepFree::NOTHING] {
            let read_back = keep_free(&keep_free_text(&value)).unwrap();
            assert_eq!(read_back.marked_sides().len(), value.marked_sides().len());
            assert!(read_back.marked_sides().iter().zip(sides).all(|(read, side)| read.abs_diff_eq(side, 1e-15)));
        }
    }

    #[test]
    fn what_names_no_side_is_refused() {
        for text in ["inside", "0,0,0", "1,0", "0,5 0 1", "nan,0,1", "top/", &["top"; 100].join("/")] {
            assert!(keep_free(text).is_err(), "{text}");
        }
    }
}
