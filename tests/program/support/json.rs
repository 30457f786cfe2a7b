//! Reading the program's JSON. A value of the wrong type fails the test, at the line that asked for it.

use serde_json::Value;

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().expect("the value is not a number")
}

#[track_caller]
pub fn text(value: &Value) -> &str {
    value.as_str().expect("the value is not a string")
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().expect("the value is not an array")
}

/// The sum of one field over a list of objects.
pub fn total(objects: &[Value], field: &str) -> f64 {
    objects.iter().map(|object| number(&object[field])).sum()
}

/// Every placed part of a layout document, plate after plate.
pub fn placed(layout: &Value) -> Vec<&Value> {
    list(&layout["plates"]).iter().flat_map(|plate| list(&plate["parts"])).collect()
}
