//! The part numbers that a 3MF gives, by which a shop's other systems know a part.

/// These are any text, and have nothing to do with the number that a part has within its job.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PartNumbers {
    /// The number of the design.
    pub of_object: Option<String>,
    /// The number of what is built of it, such as a line of an order.
    pub of_item: Option<String>,
}
