//! Values as people type them, in options, in the window and in parts lists.

use super::text::excerpt;
use crate::job::{KeepOut, LEAST_SIZE, MAX_COPIES, MAX_LENGTH, Metric, Orienting, Rotation, Unit};

type Parsed<T> = Result<T, String>;

/// A finite number, with a decimal point or comma. `1,234` could be either of two, and is refused.
pub fn number(text: &str) -> Parsed<f64> {
    // East Asian keyboards type digits at full width.
    let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    let text = text.trim().chars().map(narrow).collect::<String>().replace('−', "-");
    if let Some((whole, part)) = text.trim_start_matches(['-', '+']).split_once(',')
        && part.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && whole.bytes().chain(part.bytes()).all(|digit| digit.is_ascii_digit())
    {
        return Err(format!("{} is ambiguous: write {whole}{part} or {whole}.{part}", excerpt(&text)));
    }
    let parsed = text.replacen(',', ".", 1).parse::<f64>().ok().filter(|value| value.is_finite());
    parsed.ok_or_else(|| format!("{} is not a number", excerpt(&text)))
}

/// A number that may end in one of `units`, each with the factor that it stands for.
fn quantity_in(text: &str, units: &[(&str, f64)]) -> Parsed<f64> {
    let lower = text.trim().to_lowercase();
    match units.iter().find_map(|(unit, factor)| Some((lower.strip_suffix(unit)?, factor))) {
        Some((value, factor)) if !value.is_empty() => Ok(number(value)? * factor),
        _ => number(text),
    }
}

const LENGTH_UNITS: [(&str, f64); 6] =
    [("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("inch", 25.4), ("in", 25.4), ("\"", 25.4)];

/// Millimetres, of either sign.
pub fn coordinate(text: &str) -> Parsed<f64> {
    let value = quantity_in(text, &LENGTH_UNITS)?;
    require(value, value.abs() <= MAX_LENGTH, text, &format!("at most {MAX_LENGTH} mm"))
}

pub fn distance(text: &str) -> Parsed<f64> {
    let value = coordinate(text)?;
    require(value, value >= 0.0, text, "0 or more")
}

pub fn size(text: &str) -> Parsed<f64> {
    let value = coordinate(text)?;
    require(value, value >= LEAST_SIZE, text, &format!("at least {LEAST_SIZE} mm"))
}

pub fn layer(text: &str) -> Parsed<f64> {
    let value = quantity_in(text, &[("um", 0.001), ("µm", 0.001)]).or_else(|_| coordinate(text))?;
    require(value, (0.001..=MAX_LENGTH).contains(&value), text, "at least 0.001 mm")
}

/// `250x250` or `250 × 250 × 300`. A unit after the last size alone holds for all.
pub fn dimensions(text: &str) -> Parsed<(f64, f64, Option<f64>)> {
    let pieces: Vec<&str> = text.split(['x', 'X', '×', '*']).map(str::trim).collect();
    let is_bare = |piece: &str| piece.ends_with(|c: char| c.is_ascii_digit());
    let unit = pieces[pieces.len() - 1].trim_start_matches(|c: char| !c.is_alphabetic() && c != '"');
    let with_unit = |piece: &&str| {
        if is_bare(piece) && LENGTH_UNITS.iter().any(|known| unit.eq_ignore_ascii_case(known.0)) {
            size(&format!("{piece}{unit}"))
        } else {
            size(piece)
        }
    };
    match pieces.len() {
        2 | 3 => Ok((with_unit(&pieces[0])?, with_unit(&pieces[1])?, pieces.get(2).map(with_unit).transpose()?)),
        _ => Err(format!("{} should be width x depth, or width x depth x height, such as 250x250", excerpt(text))),
    }
}

/// `X,Y,W,D`. With semicolons between them, the numbers may have decimal commas.
pub fn keep_out(text: &str) -> Parsed<KeepOut> {
    match text.split(if text.contains(';') { ';' } else { ',' }).collect::<Vec<_>>()[..] {
        [x, y, width, depth] => Ok(KeepOut::Rectangle {
            corner: glam::dvec2(coordinate(x)?, coordinate(y)?),
            size: glam::dvec2(size(width)?, size(depth)?),
        }),
        _ => {
            Err(format!("{} should be four numbers: x and y of the front left corner, width and depth", excerpt(text)))
        }
    }
}

pub fn degrees(text: &str) -> Parsed<f64> {
    quantity_in(text, &[("°", 1.0), ("degrees", 1.0), ("deg", 1.0)])
}

pub fn rotation(text: &str) -> Parsed<Rotation> {
    match text.trim().to_lowercase().as_str() {
        "free" | "any" => Ok(Rotation::Free),
        "none" | "no" | "fixed" => Ok(Rotation::None),
        _ => match degrees(text) {
            Ok(0.0 | 360.0) => Ok(Rotation::None),
            Ok(step) if (Rotation::LEAST_STEP..360.0).contains(&step) => Ok(Rotation::Step(step)),
            _ => Err(format!(
                "{} should be free, none, or a step of {} to 360 degrees",
                excerpt(text),
                Rotation::LEAST_STEP
            )),
        },
    }
}

pub fn positive(text: &str) -> Parsed<f64> {
    let value = number(text)?;
    require(value, value > 0.0, text, "more than 0")
}

/// `2`, `0.5` or `150%`.
pub fn factor(text: &str) -> Parsed<f64> {
    let value = quantity_in(text, &[("%", 0.01)])?;
    require(value, value > 0.0, text, "more than 0")
}

/// `0.9` or `90%`, strictly between 0 and 1.
pub fn fraction(text: &str) -> Parsed<f64> {
    let value = quantity_in(text, &[("%", 0.01)])?;
    require(value, value > 0.0 && value < 1.0, text, "above 0 and below 1, such as 0.9 or 90%")
}

/// `0.1` or `10%`.
pub fn tolerance(text: &str) -> Parsed<f64> {
    let value = quantity_in(text, &[("%", 0.01)])?;
    require(value, (0.0..=Orienting::MOST_TOLERANCE).contains(&value), text, "from 0 to 1, such as 0.1 or 10%")
}

/// In mm². `20%` is a share of `whole`.
pub fn area(text: &str, whole: f64) -> Parsed<f64> {
    let value = quantity_in(text, &[("mm2", 1.0), ("mm²", 1.0), ("cm2", 100.0), ("cm²", 100.0), ("%", whole / 100.0)])?;
    require(value, value > 0.0 && value.is_finite(), text, "more than 0")
}

/// `height=3`.
pub fn weight(text: &str) -> Parsed<(Metric, f64)> {
    let named = |name: &str| Metric::ALL.into_iter().find(|metric| metric.key().eq_ignore_ascii_case(name.trim()));
    let Some((Some(metric), value)) = text.split_once('=').map(|(name, value)| (named(name), value)) else {
        return Err(format!(
            "{} should be NAME=WEIGHT, with one of the names {}",
            excerpt(text),
            Metric::ALL.map(Metric::key).join(", ")
        ));
    };
    let value = number(value)?;
    require(
        (metric, value),
        (0.0..=Orienting::MOST_WEIGHT).contains(&value),
        text,
        &format!("from 0 to {}", Orienting::MOST_WEIGHT),
    )
}

pub fn seconds(text: &str) -> Parsed<f64> {
    let value = quantity_in(text, &[("ms", 0.001), ("sec", 1.0), ("s", 1.0), ("min", 60.0), ("h", 3600.0)])?;
    require(
        value,
        value > 0.0 && value < crate::pack::Settings::MAX_SECONDS,
        text,
        "more than 0 seconds, and less than three years",
    )
}

pub fn integer(text: &str) -> Parsed<i32> {
    let value = number(text)?;
    // In much of the world 1.000 is a thousand.
    if text.trim().ends_with(".000") && value != 0.0 && value.abs() < 1000.0 {
        return Err(format!("{} is ambiguous: write {value} or {value}000", excerpt(text)));
    }
    require(value as i32, f64::from(value as i32) == value, text, "a whole number")
}

/// `3`, `3 pcs` or `3×`.
pub fn copies(text: &str) -> Parsed<u32> {
    let lower = text.trim().to_lowercase();
    let bare =
        ["pcs.", "pcs", "pc", "x", "×"].iter().find_map(|word| lower.strip_suffix(word).or(lower.strip_prefix(word)));
    let value = bare.and_then(|bare| integer(bare).ok()).map_or_else(|| integer(text), Ok)?;
    require(value as u32, (0..=MAX_COPIES as i32).contains(&value), text, &format!("from 0 to {MAX_COPIES}"))
}

pub fn quality(text: &str) -> Parsed<u8> {
    let flawless = i32::from(crate::job::FLAWLESS);
    let value = if text.trim().eq_ignore_ascii_case("flawless") { flawless } else { integer(text)? };
    require(value as u8, (0..=flawless).contains(&value), text, &format!("from 0 to {flawless}, which is flawless"))
}

pub fn acute_angle(text: &str) -> Parsed<f64> {
    degrees(text).and_then(|value| require(value, (0.0..=90.0).contains(&value), text, "from 0 to 90 degrees"))
}

/// `0.1` or `10%`, from 0 up to `most`.
pub fn share(text: &str, most: f64) -> Parsed<f64> {
    let value = text.trim().strip_suffix('%').map_or_else(|| number(text), |bare| Ok(number(bare)? / 100.0))?;
    require(value, (0.0..=most).contains(&value), text, &format!("from 0 to {}%", 100.0 * most))
}

pub fn dpi(text: &str) -> Parsed<f64> {
    number(text).and_then(|value| require(value, (0.01..=1e6).contains(&value), text, "from 0.01 to 1000000"))
}

/// A plate's index, from its number.
pub fn plate(text: &str) -> Parsed<usize> {
    let value = integer(text)?;
    require(
        (value as usize).wrapping_sub(1),
        (1..=MAX_COPIES as i32).contains(&value),
        text,
        &format!("from 1 to {MAX_COPIES}"),
    )
}

pub fn unit(text: &str) -> Parsed<Unit> {
    match text.trim().to_lowercase().replace("meter", "metre").trim_end_matches('s') {
        "um" | "µm" | "μm" | "micron" | "micrometre" => Ok(Unit::Micrometre),
        "mm" | "millimetre" => Ok(Unit::Millimetre),
        "cm" | "centimetre" => Ok(Unit::Centimetre),
        "in" | "inch" | "inche" | "\"" => Ok(Unit::Inch),
        "ft" | "foot" | "feet" => Ok(Unit::Foot),
        "m" | "metre" => Ok(Unit::Metre),
        _ => Err(format!("{} should be mm, cm, m, inch, ft or um", excerpt(text))),
    }
}

pub fn yes_or_no(text: &str) -> Parsed<bool> {
    match text.trim().to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" => Ok(true),
        "no" | "n" | "false" | "0" => Ok(false),
        _ => Err(format!("{} should be yes or no", excerpt(text))),
    }
}

fn require<T>(value: T, holds: bool, text: &str, wanted: &str) -> Parsed<T> {
    if holds { Ok(value) } else { Err(format!("{} should be {wanted}", excerpt(text.trim()))) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_are_understood() {
        assert_eq!(["2,5", " 2.5mm", "0,25 CM", "+2.50", "２．５"].map(distance), [const { Ok(2.5) }; 5]);
        assert_eq!(
            ["250X200", "250 × 200", "25x20 cm", "250mm*200mm"].map(dimensions),
            [const { Ok((250.0, 200.0, None)) }; 4]
        );
        assert_eq!(["0.9", "90%", "90 %"].map(fraction), [const { Ok(0.9) }; 3]);
        assert_eq!(
            (rotation("90°"), rotation("FREE"), seconds("2 min"), copies("3.0")),
            (Ok(Rotation::Step(90.0)), Ok(Rotation::Free), Ok(120.0), Ok(3))
        );
    }

    #[test]
    fn what_is_ambiguous_or_out_of_range_is_refused() {
        assert!(
            number("1,234").unwrap_err().contains("1234 or 1.234")
                && copies("1.000").unwrap_err().contains("ambiguous")
        );
        assert_eq!(number("0,125"), Ok(0.125));
        assert!(["nan", "inf", "-1", "", "mm", "1e9"].iter().all(|text| distance(text).is_err()));
        assert!(["250", "0x10", "1x2x3x4"].iter().all(|text| dimensions(text).is_err()));
        assert!(fraction("90").is_err() && copies("2.5").is_err() && rotation("-5").is_err());
    }
}
