//! Tests of the spellings that are understood, and of the words in which others are refused.

use super::*;
use crate::job::Rotation;
use std::fmt::Debug;

fn refusal<T: Debug>(result: Result<T, ValueError>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn usual_spellings_are_understood() {
    for text in ["2,5", " 2.5mm", "0,25 CM", "+2.50", "２．５"] {
        assert_eq!(distance(text), Ok(2.5), "{text}");
    }
    for text in ["250X200", "250 × 200", "25x20 cm", "250mm*200mm"] {
        assert_eq!(platform_size(text), Ok(Dimensions { width: 250.0, depth: 200.0, height: None }), "{text}");
    }
    for text in ["0.9", "90%", "90 %"] {
        assert_eq!(fraction(text), Ok(0.9), "{text}");
    }

    assert_eq!(rotation("90°"), Ok(Rotation::Step(90.0)));
    assert_eq!(rotation("FREE"), Ok(Rotation::Free));
    assert_eq!(seconds("2 min"), Ok(120.0));
    assert_eq!(copies("3.0"), Ok(3));
}

#[test]
fn what_could_be_thousands_or_decimals_is_refused() {
    assert_eq!(refusal(number("1,234")), "\"1,234\" is ambiguous: write 1234 or 1.234");
    assert_eq!(refusal(copies("1.000")), "\"1.000\" is ambiguous: write 1 or 1000");
    assert_eq!(number("0,125"), Ok(0.125));
}

#[test]
fn what_is_malformed_or_out_of_range_is_refused() {
    for text in ["nan", "inf", "-1", "", "mm", "1e9"] {
        assert!(distance(text).is_err(), "{text}");
    }
    for text in ["250", "0x10", "1x2x3x4"] {
        assert!(platform_size(text).is_err(), "{text}");
    }

    assert!(fraction("90").is_err());
    assert!(rotation("-5").is_err());
    assert_eq!(refusal(copies("2.5")), "\"2.5\" should be a whole number");
    assert_eq!(refusal(dpi(" 0 ")), "\"0\" should be from 0.01 to 1000000");
}

#[test]
fn a_layer_may_be_typed_with_either_letter_for_micro() {
    for text in ["50um", "50 \u{b5}m", "50\u{3bc}m"] {
        assert_eq!(layer(text).unwrap(), 0.05, "{text}");
    }
}
