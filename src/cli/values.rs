//! Parsers for the values of options that several commands share. Numbers with units are in `formats::typed`.

use super::status::Failure;
use super::terminal::{misuse, warn};
use crate::formats::{Format, Output, typed};
use crate::job::Machine;
use crate::pack::Method;
use crate::session::{self, MachineError};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::path::Path;
use strum::VariantArray;

/// The greatest number of plates or transitions that an option takes.
pub const MOST_COUNT: usize = 1_000_000_000;

pub fn from_one_to(most: usize) -> impl Fn(&str) -> Result<usize, String> + Clone {
    move |text| {
        let number = typed::integer(text).map_err(|error| error.to_string())?;
        match usize::try_from(number) {
            Ok(count) if (1..=most).contains(&count) => Ok(count),
            _ => Err(format!("it should be from 1 to {most}")),
        }
    }
}

/// Takes the name of any variant of an enum.
pub fn variant<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantArray + Copy + Into<&'static str> + Send + Sync,
{
    PossibleValuesParser::new(T::VARIANTS.iter().map(|&variant| variant.into())).map(variant_named)
}

/// Takes the name of a method. `--help` gives a line on each.
pub fn method() -> impl TypedValueParser<Value = Method> {
    let described = |method: &Method| PossibleValue::new(method.name()).help(method.summary());
    PossibleValuesParser::new(Method::VARIANTS.iter().map(described)).map(variant_named)
}

fn variant_named<T: VariantArray + Copy + Into<&'static str>>(name: String) -> T {
    let mut variants = T::VARIANTS.iter().copied();
    variants.find(|&variant| name.eq_ignore_ascii_case(variant.into())).expect("the parser passes only these names")
}

/// A file to write, whose extension picks its format.
pub fn output(text: &str) -> Result<Output, String> {
    let path = Path::new(text);
    let format = Format::of(path).map_err(|error| error.cause().to_string())?;
    Ok(Output { path: path.to_owned(), format })
}

/// The machine that `--machine` means. A name that no machine has is wrong usage, and ends the program.
pub fn machine(name_or_file: &str) -> Result<Machine, Failure> {
    match session::find_machine(name_or_file, |warning| warn(warning)) {
        Ok(machine) => Ok(machine),
        Err(MachineError::File(error)) => Err(error.into()),
        Err(MachineError::Name(error)) => misuse(format!("--machine: {error}")),
    }
}

/// Picks the names of the options that were given, from pairs of a name and whether it was.
pub fn names_of_given(options: impl IntoIterator<Item = (&'static str, bool)>) -> Vec<&'static str> {
    options.into_iter().filter_map(|(name, is_given)| is_given.then_some(name)).collect()
}
